package form

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// View ties an edition to the descriptors of its release, which are those of
// the release's latest edition. Nothing in it changes once it is built.
type View struct {
	Edition *Edition
	Release *model.Release

	all    *Declarations
	shapes []*Shape // by entity ID
	fields map[*Member]*Field
}

// Shape is the XML form of the instances of one entity, with all that the
// entity inherits.
type Shape struct {
	Entity *model.Entity
	// Element names the instance's element. It is the entity's name, unless the
	// XSD has no such element: then it is a supertype's, and the instance needs
	// an xsi:type wherever it stands.
	Element string
	// Attributes lists the XML attributes, the supertypes' first. Elements
	// lists the child elements in the order that the XSD requires. Neither has
	// an attribute that the entity redeclares as DERIVE.
	Attributes, Elements []*Field
	// Omitted lists the explicit attributes, other than derived ones, for which
	// the XSD has no place. Most are the end of a relationship that shows in
	// where the relationship stands: see [Shape.Carrier]. The rest are newer than
	// the edition, or lost to a defect of its XSD.
	Omitted []*model.Attr
}

// Field is a [Member] and the attribute that it holds. Its Name is the XSD's,
// which in an earlier edition may be the attribute's former name.
//
// A named list type is spelt out, so that Form alone says what to write: an
// Attribute of a [TextList] becomes a ListAttribute, and a Value of an
// [ElementList] a Container.
type Field struct {
	Member
	// Exactly one of Attr and Inverse is set.
	Attr    *model.Attr
	Inverse *model.Inverse
	// Declared is what the tables say of the value's type, or of each item's.
	// It is nil for an entity, a SELECT and most built-in types.
	Declared *Type
}

// View returns the edition's view, which it builds on the first call.
func (e *Edition) View() *View {
	e.tie.Do(func() {
		v := &View{Edition: e, Release: model.Lookup(e.Release), all: e.Declarations(), fields: map[*Member]*Field{}}
		v.shapes = make([]*Shape, len(v.Release.Entities))
		for i, entity := range v.Release.Entities {
			v.shapes[i] = v.newShape(entity)
		}
		v.fields = nil
		e.view = v
	})
	return e.view
}

// Shape returns the form of an entity, or nil if the edition lacks the entity.
func (v *View) Shape(e *model.Entity) *Shape { return v.shapes[e.ID] }

// Wrapper returns the element that holds a value of a defined type or an
// enumeration inside a SELECT, and the declaration that gives the element's
// content. The declaration is nil if the edition has no such element.
func (v *View) Wrapper(t *model.Type) (element string, declared *Type) {
	declared = v.all.Type(t.Name)
	if declared == nil || !declared.Wrapped {
		return "", nil
	}
	return v.Edition.Layout.Wrapper(t.Name), declared
}

// Admits reports whether the XSD lets a value whose own type is t stand in a
// field that holds entities or members of a SELECT. An earlier edition admits
// less than EXPRESS does.
func (v *View) Admits(f *Field, t *model.Type) bool {
	heads := []string{f.Type}
	if f.Form == Choice || f.Form == ChoiceContainer {
		heads = v.all.Select(f.Type).Elements
	}
	if t.Kind != model.KindEntity {
		return slices.Contains(heads, v.Edition.Layout.Wrapper(t.Name))
	}
	for e := v.all.Entity(t.Name); e != nil; e = v.all.Entity(e.Base) {
		if slices.Contains(heads, e.Name) {
			return true
		}
	}
	return false
}

// Carrier returns the INVERSE among s's child elements in which an instance of
// from stands when its attribute a refers to an instance of s's entity. It
// returns nil if there is none.
func (s *Shape) Carrier(from *model.Entity, a *model.Attr) *Field {
	for _, f := range s.Elements {
		if f.Inverse != nil && f.Inverse.For == a && from.IsA(f.Inverse.Entity) {
			return f
		}
	}
	return nil
}

// Single reports whether the field has room for no more than one value.
func (f *Field) Single() bool {
	switch f.Form {
	case ListAttribute, Container, ChoiceContainer, Rows:
		return f.Max == 1
	default:
		return !f.Repeats
	}
}

func (v *View) newShape(e *model.Entity) *Shape {
	declared := v.all.Entity(e.Name)
	if declared == nil {
		return nil
	}
	named := declared
	for named.NoElement {
		named = v.all.Entity(named.Base)
	}
	s := &Shape{Entity: e, Element: named.Name}
	s.Omitted = slices.DeleteFunc(slices.Clone(e.Attrs), e.IsDerived)
	for _, m := range v.all.inherited(declared) {
		f := v.field(e, m)
		switch {
		case f == nil, f.Attr != nil && e.IsDerived(f.Attr):
			continue
		case f.Form.IsElement():
			s.Elements = append(s.Elements, f)
		default:
			s.Attributes = append(s.Attributes, f)
		}
		s.Omitted = slices.DeleteFunc(s.Omitted, func(a *model.Attr) bool { return a == f.Attr })
	}
	return s
}

// inherited lists all the members of an entity, its supertypes' first.
func (d *Declarations) inherited(e *Entity) []*Member {
	var members []*Member
	if e.Base != "" {
		members = d.inherited(d.Entity(e.Base))
	}
	if e.Derivation != Extends {
		members = slices.DeleteFunc(members, func(m *Member) bool { return m.Form.IsElement() })
		for i := range e.Kept {
			if e.Kept[i].Form.IsElement() {
				members = append(members, &e.Kept[i])
			}
		}
	}
	for i := range e.Members {
		members = append(members, &e.Members[i])
	}
	return members
}

// field ties m to an attribute of e. It returns nil for a member that the
// release's latest edition no longer has.
func (v *View) field(e *model.Entity, m *Member) *Field {
	var attr *model.Attr
	if i := slices.IndexFunc(e.Attrs, func(a *model.Attr) bool { return a.Name == m.Name || a.Formerly == m.Name }); i >= 0 {
		attr = e.Attrs[i]
	}
	inverse := e.Inverse(m.Name)
	if attr == nil && inverse == nil {
		return nil
	}
	if f := v.fields[m]; f != nil && f.Attr == attr && f.Inverse == inverse {
		return f
	}
	f := &Field{Member: *m, Attr: attr, Inverse: inverse}
	switch list := v.all.Type(strings.TrimPrefix(m.Type, ListPrefix)); {
	case list == nil:
	case m.Form == Attribute && list.Kind == TextList:
		f.Form, f.Type, f.Min, f.Max = ListAttribute, list.Base, list.Min, list.Max
	case m.Form == Value && list.Kind == ElementList:
		f.Form, f.Type, f.Min, f.Max, f.CType = Container, list.Base, list.Min, list.Max, list.CType
	}
	f.Declared = v.all.Type(strings.TrimSuffix(f.Type, wrapperSuffix))
	v.fields[m] = f
	return f
}
