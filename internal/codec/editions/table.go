package editions

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Table is what the readers ask about the earlier editions of a release. The nil
// Table is that of a release without any.
type Table struct {
	*Changes
	former map[string]*Former // by the earlier name, in upper case
	byID   []*Former          // by the ID of today's entity of the same name
}

// Former is an entity that was different in an earlier edition, or is gone.
type Former struct {
	Name string
	// Is is the entity that an instance starts as, or nil if there is no counterpart.
	Is      *model.Entity
	Layouts []*BoundLayout // the latest first
	In      Set
}

// BoundLayout is a layout with today's place for each attribute.
type BoundLayout struct {
	Layout
	// Places has nil where the value is a [Leftover].
	Places []*model.Attr
}

var ifc4x3Table = sync.OnceValue(func() *Table {
	return newTable(model.Lookup("IFC4X3"), IFC4X3, slices.Concat(layouts, revisedLayouts))
})

// TableOf returns the table of a release.
func TableOf(release *model.Release) *Table {
	if release.Name != "IFC4X3" {
		return nil
	}
	return ifc4x3Table()
}

func newTable(release *model.Release, changes *Changes, all []Layout) *Table {
	t := &Table{Changes: changes, former: map[string]*Former{}}
	entry := func(name string) *Former {
		key := strings.ToUpper(name)
		if t.former[key] == nil {
			t.former[key] = &Former{Name: name, Is: changes.Successor(release, name)}
		}
		return t.former[key]
	}
	for _, layout := range all {
		f := entry(layout.Entity)
		f.In |= layout.In
		if f.Is != nil {
			f.Layouts = append(f.Layouts, t.bind(layout, f.Is))
		}
	}
	for name := range changes.Entities {
		f := entry(name)
		f.In = cmp.Or(f.In, RC1|RC2|RC3|RC4)
	}
	for _, f := range t.former {
		slices.SortStableFunc(f.Layouts, func(a, b *BoundLayout) int { return cmp.Compare(b.In, a.In) })
	}
	for _, e := range release.Entities {
		t.byID = append(t.byID, t.Former(e.Name))
	}
	return t
}

func (t *Table) bind(layout Layout, e *model.Entity) *BoundLayout {
	bound := &BoundLayout{Layout: layout, Places: make([]*model.Attr, len(layout.Attrs))}
	for i, was := range layout.Attrs {
		change := t.Attribute(layout.Entity, was.Owner, was.Name)
		a := e.Attr(cmp.Or(change.Is, was.Name))
		if a != nil && ShapeOf(a.Type) == was.Shape && change.Value == nil && !change.Dropped {
			bound.Places[i] = a
		}
	}
	return bound
}

// Former returns the earlier entity of that name in any letter case, or nil.
func (t *Table) Former(name string) *Former {
	if t == nil {
		return nil
	}
	return t.former[strings.ToUpper(name)]
}

// FormerOf is [Table.Former] for the name of one of today's entities.
func (t *Table) FormerOf(e *model.Entity) *Former {
	if t == nil {
		return nil
	}
	return t.byID[e.ID]
}

// IsGone reports whether today's release has no entity of this name that can have
// instances.
func (f *Former) IsGone() bool { return f.Is == nil || f.Is.Name != f.Name }

// Attr finds an attribute by name, in any layout, and prefers one whose value is a
// [Leftover]. The place is nil for such a one.
func (f *Former) Attr(name string) (was *Attr, place *model.Attr, in Set) {
	if f == nil {
		return nil, nil, 0
	}
	for _, layout := range f.Layouts {
		for i := range layout.Attrs {
			if strings.EqualFold(layout.Attrs[i].Name, name) && (was == nil || place != nil && layout.Places[i] == nil) {
				was, place, in = &layout.Attrs[i], layout.Places[i], layout.In
			}
		}
	}
	return was, place, in
}

// HadItem reports whether an enumeration had an item, in upper case, that it now lacks.
func (t *Table) HadItem(enum *model.Type, item string) bool {
	return t != nil && t.Items[Name{enum.Name, item}] != ""
}

// SuccessorType returns the type that holds a value which names its type as was
// and does not fit as that, or nil.
func (t *Table) SuccessorType(was *model.Type) *model.Type {
	if t == nil || t.Types[was.Name] == "" {
		return nil
	}
	return was.Release().Type(t.Types[was.Name])
}

// WiderMember is [Table.SuccessorType] for a type of integers in a SELECT.
func (t *Table) WiderMember(choice, was *model.Type) *model.Type {
	wider := t.SuccessorType(was)
	if wider == nil || was.Kind != model.KindInteger || !choice.Holds(wider) {
		return nil
	}
	return wider
}

// All is the set of every edition.
const All = ADD1<<1 - 1

var classes = map[model.Kind]Class{
	model.KindReal: Real, model.KindInteger: Integer, model.KindString: Text, model.KindBoolean: Boolean,
	model.KindLogical: Logical, model.KindEnum: Item, model.KindBinary: Binary, model.KindEntity: Entity,
}

// ShapeOf returns the shape of one of today's types.
func ShapeOf(t *model.Type) Shape {
	leaf, depth := t.Leaf()
	if leaf.Kind != model.KindSelect {
		return Shape{classes[leaf.Kind], depth}
	}
	if hasOnlyEntities(leaf) {
		return Shape{Entity, depth}
	}
	return Shape{Select, depth}
}

func hasOnlyEntities(t *model.Type) bool {
	return t.Kind == model.KindEntity ||
		t.Kind == model.KindSelect && !slices.ContainsFunc(t.Members, func(member *model.Type) bool { return !hasOnlyEntities(member) })
}

// Parse reads a simple value of a class from its text, less any delimiters. It is
// absent if the text is no such value.
func (c Class) Parse(text string) model.Value {
	truth := map[string]model.Logical{
		"T": model.True, "TRUE": model.True, "1": model.True, "F": model.False, "FALSE": model.False, "0": model.False,
		"U": model.Unknown, "UNKNOWN": model.Unknown,
	}[strings.ToUpper(text)]
	switch c {
	case Real, Integer:
		if x, ok := literal.ParseReal([]byte(text)); ok {
			return model.RealOf(x)
		}
	case Boolean:
		if truth == model.True || truth == model.False {
			return model.BoolOf(truth == model.True)
		}
	case Logical:
		return model.LogicalOf(truth)
	case Item, Select:
		return model.TextOf(strings.ToUpper(text))
	case Text:
		return model.TextOf(text)
	}
	return model.Value{}
}
