package write

import (
	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// declarations writes the wanted part of IFC's own entities and types.
func (w *writer) declarations(all *xmlform.Declarations) {
	for i := range all.Entities {
		if e := &all.Entities[i]; w.wanted.hasType(e.Name) {
			w.entity(e)
		}
	}
	for i := range all.Types {
		if t := &all.Types[i]; w.wanted.hasType(t.Name) {
			w.definedType(t)
		}
	}
	for i := range all.Selects {
		if s := &all.Selects[i]; w.wanted.hasType(s.Name) {
			w.selectGroup(s)
		}
	}
	for _, name := range w.wanted.placeholders() {
		add(w.root, "element", "name", name)
	}
}

func (w *writer) entity(e *xmlform.Entity) {
	base := w.common("Entity")
	if e.Base != "" {
		base = qualified(e.Base)
	}
	if !e.NoElement && w.wanted.hasElement(e.Name) {
		add(w.root, "element", "name", e.Name, "type", qualified(e.Name), "substitutionGroup", base,
			"abstract", when(e.Abstract, "true"), "nillable", "true")
	}
	switch e.Derivation {
	case xmlform.Extends:
		w.derivedType(e.Name, e.Abstract, "extension", base, e.Members)
	case xmlform.Narrows:
		temp := e.Name + xmlform.NarrowedSuffix
		w.derivedType(temp, true, "restriction", base, e.Kept)
		w.derivedType(e.Name, e.Abstract, "extension", qualified(temp), e.Members)
	case xmlform.Restricts:
		w.derivedType(e.Name, e.Abstract, "restriction", base, e.Kept)
	}
}

func (w *writer) derivedType(name string, abstract bool, method, base string, members []xmlform.Member) {
	complexType := add(w.root, "complexType", "name", name, "abstract", when(abstract, "true"))
	step := add(complexType, "complexContent/"+method, "base", base)
	var sequence *etree.Element
	for i := range members {
		m := &members[i]
		switch m.Form {
		case xmlform.Attribute:
			optional(step, qualified(m.Type), m.Name)
		case xmlform.ListAttribute:
			boundedList(add(add(step, "attribute", "name", m.Name), "simpleType"), m.Type, m.Min, m.Max)
		default:
			if sequence == nil {
				sequence = add(step, "sequence")
			}
			w.childElement(sequence, m)
		}
	}
}

func (w *writer) childElement(sequence *etree.Element, m *xmlform.Member) {
	element := add(sequence, "element", "name", m.Name, "nillable", when(m.Nillable, "true"),
		"minOccurs", when(m.Optional, "0"), "maxOccurs", when(m.Repeats, "unbounded"))
	if !w.wanted.hasElement(m.Name) {
		return
	}
	target := qualified(m.Type)
	switch m.Form {
	case xmlform.Value, xmlform.Direct:
		element.CreateAttr("type", target)
	case xmlform.Around:
		add(element, "complexType/choice/element", "ref", target)
	case xmlform.Choice:
		add(element, "complexType/group", "ref", target)
	case xmlform.Container:
		w.container(add(element, "complexType"), "sequence/element", target, m.Min, m.Max, m.CType)
	case xmlform.ChoiceContainer:
		w.container(add(element, "complexType"), "group", target, m.Min, m.Max, m.CType)
	case xmlform.Rows:
		occurs(add(element, "complexType/sequence/element", "name", m.RowElement(), "type", target), m.Min, m.Max)
	}
}

// container fills complexType with a particle that refers to item.
func (w *writer) container(complexType *etree.Element, particle, item string, low, high int, cType string) {
	occurs(add(complexType, particle, "ref", item), low, high)
	w.describeItems(complexType, item, cType)
}

func (w *writer) describeItems(parent *etree.Element, item, cType string) {
	add(parent, "attribute", "ref", w.common("itemType"), "fixed", item)
	add(parent, "attribute", "ref", w.common("cType"), "fixed", cType)
	add(parent, "attribute", "ref", w.common("arraySize"))
}

func (w *writer) definedType(t *xmlform.Type) {
	content, base := "simpleContent", qualified(t.Base)
	switch t.Kind {
	case xmlform.Simple:
		facets(add(add(w.root, "simpleType", "name", t.Name), "restriction", "base", base), t.Min, t.Max, t.Values...)
	case xmlform.Binary:
		add(add(w.root, "complexType", "name", t.Name), "simpleContent/extension", "base", w.common("hexBinary"))
	case xmlform.TextList:
		boundedList(add(w.root, "simpleType", "name", t.ListName()), base, t.Min, t.Max)
		extension := add(add(w.root, "complexType", "name", t.Name), "simpleContent/extension", "base", qualified(t.ListName()))
		w.describeItems(extension, base, t.CType)
	case xmlform.ElementList:
		content = "complexContent"
		w.container(add(w.root, "complexType", "name", t.Name), "sequence/element", base, t.Min, t.Max, t.CType)
	case xmlform.Row:
		boundedList(add(w.root, "simpleType", "name", t.Name), base, t.Min, t.Max)
	case xmlform.BuiltIn:
	}
	if name := w.layout.Wrapper(t.Name); t.Wrapped && w.wanted.hasElement(name) {
		w.wrapper(name, content, qualified(t.Name))
	}
}

// wrapper declares an element that holds a value of base and may have an id.
func (w *writer) wrapper(name, content, base string) {
	element := add(w.root, "element", "name", name, "nillable", "true")
	extension := add(element, "complexType/"+content+"/extension", "base", base)
	add(extension, "attributeGroup", "ref", w.common("instanceAttributes"))
}

func (w *writer) selectGroup(s *xmlform.Select) {
	choice := add(add(w.root, "group", "name", s.Name), "choice")
	for _, name := range s.Elements {
		add(choice, "element", "ref", qualified(name))
	}
	if w.layout == xmlform.ElementLayout {
		add(add(w.root, "complexType", "name", s.Name), "group", "ref", qualified(s.Name))
	}
}
