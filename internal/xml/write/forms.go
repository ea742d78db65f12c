package write

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// forms is an edition's [xmlform.View] with the fixed text of every tag spelt
// out. Its parts are made when first needed, and shared by all documents.
type forms struct {
	view          *xmlform.View
	elementLayout bool
	// partial says that the edition may admit less than the structs can hold.
	partial  bool
	entities []atomic.Pointer[entityForm] // by ID
	wrappers []atomic.Pointer[field]      // by ID
}

var formsByEdition sync.Map

func formsOf(edition *xmlform.Edition) *forms {
	if known, ok := formsByEdition.Load(edition); ok {
		return known.(*forms)
	}
	view := edition.View()
	known, _ := formsByEdition.LoadOrStore(edition, &forms{
		view:          view,
		elementLayout: edition.Layout == xmlform.ElementLayout,
		partial:       edition != xmlform.Editions(edition.Release)[0],
		entities:      make([]atomic.Pointer[entityForm], len(view.Release.Entities)),
		wrappers:      make([]atomic.Pointer[field], len(view.Release.Types)),
	})
	return known.(*forms)
}

// tag is the text around an element's attributes and content.
type tag struct{ open, close string }

func tagOf(name string) tag { return tag{"<" + name, "</" + name + ">"} }

// entityForm is how the instances of one entity are written.
type entityForm struct {
	tag
	shape *xmlform.Shape // nil if the edition lacks the entity
	// asType is the xsi:type attribute that names the entity.
	asType string
	// attributes and elements follow the shape. The ends are the references that
	// it omits, in the form that they take when no INVERSE has room for them.
	attributes, elements, ends []*field
	// newer lists the other attributes that the shape omits.
	newer []*model.Attr
}

// field is how one attribute is written, or the value inside a wrapper.
type field struct {
	*xmlform.Field
	tag      // of an XML attribute, open is all up to the value
	item tag // of a row, or of an item that is a simple value
	text spelling
	// bit tells an INVERSE from the entity's other fields.
	bit uint32
	// numbered says that the items carry pos, without which some readers of the
	// element layout do not keep their order.
	numbered bool
	// typeOfBinary is the xsi:type of an attribute's element that holds a binary of a
	// named type, without which xBIM does not read it.
	typeOfBinary string
}

// spelling is what the XSD says about the text of a simple value.
type spelling struct {
	shortest, longest int      // in characters; 0 is no bound
	items             []string // by enumeration value less one; "" where the edition has none
	otherMeaning      bool     // an integer that the edition has as a measure
}

func (s *forms) entity(e *model.Entity) *entityForm {
	if form := s.entities[e.ID].Load(); form != nil {
		return form
	}
	return s.newEntity(e)
}

func (s *forms) newEntity(e *model.Entity) *entityForm {
	form := &entityForm{shape: s.view.Shape(e), tag: tagOf(e.Name), asType: ` xsi:type="` + e.Name + `"`}
	if shape := form.shape; shape != nil {
		if shape.Element != e.Name {
			form.tag = tagOf(shape.Element)
			form.open += form.asType
		}
		for _, f := range shape.Attributes {
			form.attributes = append(form.attributes, s.newField(f, f.Attr.Type))
		}
		inverses := 0
		for _, f := range shape.Elements {
			if f.Attr != nil {
				form.elements = append(form.elements, s.newField(f, f.Attr.Type))
				continue
			}
			form.elements = append(form.elements, &field{Field: f, tag: tagOf(f.Name), bit: 1 << inverses})
			inverses++
		}
		for _, a := range shape.Omitted {
			if a.Type.HasRefs {
				form.ends = append(form.ends, s.newField(forward(a), a.Type))
			} else {
				form.newer = append(form.newer, a)
			}
		}
	}
	s.entities[e.ID].CompareAndSwap(nil, form)
	return s.entities[e.ID].Load()
}

// forward returns the form that the XSD gives to attributes like a, which it
// omits. With no Type, the field admits whatever EXPRESS does.
func forward(a *model.Attr) *xmlform.Field {
	f := &xmlform.Field{Attr: a, Member: xmlform.Member{Name: a.Name, Form: xmlform.Direct, Optional: true, Nillable: true}}
	switch a.Type.Kind {
	case model.KindAggregate:
		f.Form = xmlform.Container
	case model.KindSelect:
		f.Form = xmlform.Choice
	}
	return f
}

// wrapper returns the element that holds a value of t in a SELECT, or nil if the
// edition has none.
func (s *forms) wrapper(t *model.Type) *field {
	if f := s.wrappers[t.ID].Load(); f != nil {
		return f
	}
	element, declared := s.view.Wrapper(t)
	if declared == nil {
		return nil
	}
	member := xmlform.Member{Name: element, Form: xmlform.Value, Type: declared.Base, Min: declared.Min, Max: declared.Max, CType: declared.CType}
	if declared.Kind == xmlform.ElementList {
		member.Form = xmlform.Container
	}
	f := s.newField(&xmlform.Field{Member: member, Declared: declared}, t)
	s.wrappers[t.ID].Store(f)
	return f
}

func (s *forms) newField(from *xmlform.Field, t *model.Type) *field {
	f := &field{Field: from, tag: tagOf(from.Name), item: tagOf(from.Type)}
	switch f.Form {
	case xmlform.Attribute, xmlform.ListAttribute:
		f.tag = tag{" " + f.Name + `="`, `"`}
	case xmlform.Value:
		if f.Attr != nil && t.Kind == model.KindBinary && f.Type == t.Name && f.Declared != nil {
			f.typeOfBinary = ` xsi:type="` + f.Type + `"`
		}
	case xmlform.Rows:
		f.item = tagOf(f.RowElement())
	case xmlform.Container, xmlform.ChoiceContainer:
		if s.elementLayout {
			f.open += ` ex:cType="` + f.CType + `"`
			f.numbered = t.Of == model.List || t.Of == model.Array
		}
	}
	leaf, _ := t.Leaf()
	f.text = s.spellingOf(leaf, f.Declared)
	return f
}

// spellingOf gathers the facets of declared and of the types that it restricts.
func (s *forms) spellingOf(leaf *model.Type, declared *xmlform.Type) spelling {
	var text spelling
	for d := declared; d != nil; d = s.view.Edition.Declarations().Type(d.Base) {
		if d.Kind != xmlform.Simple {
			continue
		}
		if text.longest == 0 {
			text.shortest, text.longest = d.Min, d.Max
		}
		if leaf.Kind == model.KindEnum && d.Values != nil {
			text.items = spellItems(leaf, d.Values)
		}
		text.otherMeaning = leaf.Kind == model.KindInteger && d.Base == "xs:double"
	}
	return text
}

func spellItems(enum *model.Type, values []string) []string {
	items := make([]string, len(enum.Items))
	for _, value := range values {
		name := strings.ToUpper(value)
		for _, former := range enum.Former {
			if former.Was == name {
				name = former.Is
			}
		}
		if i := slices.Index(enum.Items, name); i >= 0 {
			items[i] = value
		}
	}
	return items
}

// carrier returns the INVERSE of form's entity that refers to an instance of from
// whose attribute a is omitted, or nil.
func (form *entityForm) carrier(from *model.Entity, a *model.Attr) *field {
	if form.shape == nil {
		return nil
	}
	if i := slices.Index(form.shape.Elements, form.shape.Carrier(from, a)); i >= 0 {
		return form.elements[i]
	}
	return nil
}
