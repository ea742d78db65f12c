package model

import (
	"fmt"
	"reflect"
	"strconv"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/substitution"
)

// Kind is what a type comes down to, beneath all its names.
type Kind uint8

// The kinds. KindNone is that of an absent value.
const (
	KindNone Kind = iota
	KindReal      // REAL and NUMBER
	KindInteger
	KindString
	KindBoolean
	KindLogical
	KindBinary
	KindEnum
	KindEntity
	KindAggregate
	KindSelect
)

// Type describes a named type, a simple type or an unnamed aggregate. A defined
// type repeats the fields of the type beneath it, so that no caller has to
// follow Under to learn its shape.
type Type struct {
	Kind   Kind
	layout layout
	// HasRefs reports whether a value can hold an entity, at any depth.
	HasRefs bool
	ID      ID      // negative for a simple type; meaningless when Name is ""
	Entity  *Entity // KindEntity
	Elem    *Type   // KindAggregate
	size    uintptr

	Name    string // "" for an unnamed aggregate; the keyword for a simple type
	Under   *Type  // beneath a defined type, else nil
	Bounds         // KindAggregate
	Width   int    // KindString and KindBinary, 0 for any
	Fixed   bool
	Items   []string // KindEnum; the value of Items[i] is i+1
	Former  []FormerItem
	Members []*Type // KindSelect: as declared, nested SELECTs among them

	release *Release
	goType  reflect.Type // of a named type; the interface where layout is asInterface
	goWord  addr         // what an `any` has as its type word to hold this type
	holds   []uint64     // KindSelect: a bit for each ID that it can hold
	itabs   atomic.Pointer[[]atomic.Pointer[itab]]
}

// layout is how a value lies in memory.
type layout uint8

const (
	asScalar    layout = iota // float64, int64, string, bool, Binary
	asCode                    // uint8 whose zero is unset
	asPointer                 // to an entity without subtypes
	asInterface               // an entity with subtypes, or a SELECT
	asSlice
	asArray // a row of fixed width
	asValue // a Value: see [AnyEntity]
)

// Holds reports whether a value whose own type is member may stand where t is
// declared, for t an entity or a SELECT. Entities follow the XSD's substitution
// groups.
func (t *Type) Holds(member *Type) bool {
	if t.Kind == KindEntity {
		return member.Kind == KindEntity && member.Entity.IsA(t.Entity)
	}
	if t.layout == asValue {
		return member.Kind == KindEntity
	}
	word := int(member.ID) >> 6
	return member.ID >= 0 && word < len(t.holds) && t.holds[word]>>(member.ID&63)&1 != 0
}

// IsOver reports whether t is under, or is defined as it at any remove.
func (t *Type) IsOver(under *Type) bool {
	for t != nil && t != under {
		t = t.Under
	}
	return t != nil
}

// MemberOver returns the member of the SELECT t that holds a value of named: that
// type itself or the nearest that it is defined as. It returns nil if there is none.
func (t *Type) MemberOver(named *Type) *Type {
	for named != nil && (named.Kind == KindEntity || !t.Holds(named)) {
		named = named.Under
	}
	return named
}

// IsRow reports whether t is an inner list of fixed width: a Go array.
func (t *Type) IsRow() bool { return t.layout == asArray }

// Leaf returns the type inside all of t's aggregates, and their number.
func (t *Type) Leaf() (leaf *Type, depth int) {
	for t.Kind == KindAggregate {
		t, depth = t.Elem, depth+1
	}
	return t, depth
}

// String spells the type as EXPRESS does.
func (t *Type) String() string {
	if t.Name != "" {
		return t.Name
	}
	return t.Spell(t.Elem.String())
}

// Spell writes an aggregate of elem as EXPRESS does.
func (b Bounds) Spell(elem string) string {
	low, last := b.Min, b.Max
	if b.Of == Array {
		low, last = b.First, b.First+b.Max-1
	}
	high := "?"
	if b.Max != Unbounded {
		high = strconv.Itoa(last)
	}
	if b.Unique {
		elem = "UNIQUE " + elem
	}
	return fmt.Sprintf("%s [%d:%s] OF %s", b.Of, low, high, elem)
}

// Entity describes an entity, with all that it inherits.
type Entity struct {
	Type     // the entity as the type of an attribute; Name and ID are here
	Super    *Entity
	Subtypes []*Entity
	Abstract bool
	Attrs    []*Attr    // explicit, in STEP order
	Derived  []*Derived // for each name, the most specific declaration
	Inverses []*Inverse
	// MayBeEmpty has those of Attrs that are mandatory aggregates with a lower bound of 0.
	MayBeEmpty []*Attr

	refAttrs   []*Attr // those of Attrs that can hold an entity and are not derived here
	listAttrs  []*Attr // those of Attrs that are aggregates
	redeclared uint32  // a bit for each of Attrs that is derived here
	allMissing missing // that of an instance without any value
	structType reflect.Type
	lacks      atomic.Pointer[[]*Lack] // see Lacking
}

// Release returns the release that declares the type.
func (t *Type) Release() *Release { return t.release }

// IsA reports whether e is super or one of its subtypes, in constant time.
func (e *Entity) IsA(super *Entity) bool {
	return e.release.Groups.Contains(substitution.ID(super.ID), substitution.ID(e.ID))
}

// IsDerived reports whether e, or a supertype, redeclares a as DERIVE. The field
// may hold what a file gave, but that is no part of the model: it is not
// written, compared or followed.
func (e *Entity) IsDerived(a *Attr) bool { return e.redeclared>>a.Index&1 != 0 }

// Attr finds an explicit attribute by its exact name, or returns nil.
func (e *Entity) Attr(name string) *Attr {
	for _, a := range e.Attrs {
		if a.Name == name {
			return a
		}
	}
	return nil
}

// Derive finds a derived attribute by its exact name, or returns nil.
func (e *Entity) Derive(name string) *Derived {
	for _, d := range e.Derived {
		if d.Name == name {
			return d
		}
	}
	return nil
}

// Inverse finds an INVERSE attribute by its exact name, or returns nil.
func (e *Entity) Inverse(name string) *Inverse {
	for _, v := range e.Inverses {
		if v.Name == name {
			return v
		}
	}
	return nil
}

// Attr describes an explicit attribute. Subtypes share their supertype's Attr.
type Attr struct {
	Type     *Type
	offset   uintptr
	Index    uint8 // in Entity.Attrs
	boxed    bool  // an OPTIONAL scalar: the field is a pointer
	Optional bool
	Serial   uint16 // distinct within the release, below Release.NumAttrs
	Name     string
	Formerly string
	Owner    *Entity // the entity that declares it
}

// Derived describes a DERIVE attribute.
type Derived struct {
	Name       string
	Owner      *Entity
	Type       *Type
	Redeclares *Attr // the explicit attribute that it replaces, or nil
}

// Inverse describes an INVERSE attribute: the instances of Entity whose
// attribute For refers to the Owner.
type Inverse struct {
	Name   string
	Owner  *Entity
	Entity *Entity
	For    *Attr
	Bounds // Of is 0, and Min and Max are 1, when it is no aggregate
}
