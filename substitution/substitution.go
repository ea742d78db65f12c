// Package substitution answers the question that an XSD's substitutionGroup
// attributes pose: may this element, or this xsi:type, stand where that one is
// declared? Every answer takes constant time.
//
// The hierarchy of an IFC release comes from schema.Release.Substitution. There,
// IfcCartesianPoint may stand for IfcPoint, and IfcPoint itself for nothing, as it is
// abstract. [New] builds a [Hierarchy] from the elements of any other schema, and
// [Hierarchy.Check] gives the reason why an element may not stand for another.
package substitution

import (
	"fmt"
	"iter"
)

// Element is a top-level element declaration of an XSD.
type Element struct {
	Name     string
	Head     string // the substitutionGroup, or "" for none
	Abstract bool
}

// ID is an element's index in the slice given to [New].
type ID int

// Hierarchy is a set of substitution groups. It is safe for concurrent use.
type Hierarchy struct {
	elements []Element
	ids      map[string]ID
	// A group is one run of the depth-first order, which makes membership a
	// comparison of two numbers.
	order []ID
	spans []span
}

type span struct{ first, size uint32 }

// New builds the hierarchy of elements, which the caller must not change
// afterwards. It refuses a repeated name, an undeclared head and a cycle.
func New(elements []Element) (*Hierarchy, error) {
	h := &Hierarchy{
		elements: elements,
		ids:      make(map[string]ID, len(elements)),
		order:    make([]ID, 0, len(elements)),
		spans:    make([]span, len(elements)),
	}
	for i, e := range elements {
		if _, seen := h.ids[e.Name]; seen {
			return nil, fmt.Errorf("substitution: element %s is declared twice", e.Name)
		}
		h.ids[e.Name] = ID(i)
	}
	var roots []ID
	members := make([][]ID, len(elements))
	for i, e := range elements {
		head, ok := h.ids[e.Head]
		switch {
		case e.Head == "":
			roots = append(roots, ID(i))
		case ok:
			members[head] = append(members[head], ID(i))
		default:
			return nil, fmt.Errorf("substitution: head %s of %s is not declared", e.Head, e.Name)
		}
	}
	h.number(roots, members)
	for i, s := range h.spans {
		if s.size == 0 {
			return nil, fmt.Errorf("substitution: the heads above %s form a cycle", elements[i].Name)
		}
	}
	return h, nil
}

func (h *Hierarchy) number(ids []ID, members [][]ID) {
	for _, id := range ids {
		first := len(h.order)
		h.order = append(h.order, id)
		h.number(members[id], members)
		h.spans[id] = span{uint32(first), uint32(len(h.order) - first)}
	}
}

// Lookup finds an element by its exact name.
func (h *Hierarchy) Lookup(name string) (ID, bool) {
	id, ok := h.ids[name]
	return id, ok
}

// Element returns the declaration of id.
func (h *Hierarchy) Element(id ID) Element { return h.elements[id] }

// Contains reports whether member is head itself or belongs to head's group at
// any depth, be it abstract or not.
func (h *Hierarchy) Contains(head, member ID) bool {
	group := h.spans[head]
	return h.spans[member].first-group.first < group.size
}

// Check returns nil if a document may have member where head is declared, and
// otherwise an error that names the element at fault.
func (h *Hierarchy) Check(head, member ID) error {
	switch {
	case !h.Contains(head, member):
		return fmt.Errorf("%s is not in the substitution group of %s", h.elements[member].Name, h.elements[head].Name)
	case h.elements[member].Abstract:
		return fmt.Errorf("%s is abstract, only a member of its substitution group may appear", h.elements[member].Name)
	}
	return nil
}

// Members yields the elements that a document may have where head is declared:
// head and its group, less the abstract ones.
func (h *Hierarchy) Members(head ID) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		group := h.spans[head]
		for _, id := range h.order[group.first : group.first+group.size] {
			if !h.elements[id].Abstract && !yield(id) {
				return
			}
		}
	}
}
