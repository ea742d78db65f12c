package xsdread

import (
	"strings"

	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

func (r *reader) entity(e *etree.Element) xmlform.Entity {
	entity := xmlform.Entity{Name: attr(e, "name"), Abstract: flag(e, "abstract")}
	step := r.need(e, "complexContent/*")
	temp := r.types[entity.Name+xmlform.NarrowedSuffix]
	switch {
	case step.Tag == "restriction":
		entity.Derivation, entity.Kept = xmlform.Restricts, r.members(step)
	case temp != nil && qname(step, "base") == attr(temp, "name"):
		entity.Members = r.members(step)
		step = r.need(temp, "complexContent/restriction")
		entity.Derivation, entity.Kept = xmlform.Narrows, r.members(step)
	default:
		entity.Members = r.members(step)
	}
	base := qname(step, "base")
	if base != r.schema.Layout.Common("Entity") {
		entity.Base = base
	}

	element := r.elements[entity.Name]
	switch {
	case element == nil:
		entity.NoElement = true
	case qname(element, "type") != entity.Name, qname(element, "substitutionGroup") != base,
		flag(element, "abstract") != entity.Abstract, !flag(element, "nillable"):
		r.fail(element, "the element does not mirror the type of the same name")
	}
	return entity
}

// members reads the content of an extension or a restriction.
func (r *reader) members(step *etree.Element) []xmlform.Member {
	var members []xmlform.Member
	for _, e := range step.ChildElements() {
		switch e.Tag {
		case "sequence":
			for _, child := range e.ChildElements() {
				members = append(members, r.childElement(child))
			}
		case "attribute":
			members = append(members, r.xmlAttribute(e))
		default:
			r.fail(e, "unexpected %s", e.Tag)
		}
	}
	return members
}

func (r *reader) xmlAttribute(e *etree.Element) xmlform.Member {
	m := xmlform.Member{Name: attr(e, "name"), Form: xmlform.Attribute, Type: qname(e, "type")}
	if attr(e, "use") != "optional" {
		r.fail(e, "an XML attribute must be optional")
	}
	if m.Type == "" {
		m.Form = xmlform.ListAttribute
		m.Type, m.Min, m.Max = r.list(r.need(e, "simpleType"))
	}
	return m
}

func (r *reader) childElement(e *etree.Element) xmlform.Member {
	low, high := r.occurs(e)
	m := xmlform.Member{
		Name: attr(e, "name"), Type: qname(e, "type"),
		Optional: low == 0, Repeats: high == 0, Nillable: flag(e, "nillable"),
	}
	switch {
	case m.Type == "":
		r.anonymousType(&m, r.need(e, "complexType"))
	case r.isEntity(m.Type):
		m.Form = xmlform.Direct
	default:
		m.Form = xmlform.Value
	}
	if low > 1 || high > 1 || m.Repeats && m.Form != xmlform.Direct {
		r.fail(e, "unexpected bounds")
	}
	return m
}

func (r *reader) isEntity(typeName string) bool {
	t := r.types[typeName]
	return t != nil && t.SelectElement("complexContent") != nil
}

// anonymousType reads the type of a child element that holds other elements.
func (r *reader) anonymousType(m *xmlform.Member, t *etree.Element) {
	content := r.need(t, "*")
	isContainer := t.SelectElement("attribute") != nil
	switch {
	case isContainer && content.Tag == "group":
		m.Form = xmlform.ChoiceContainer
	case isContainer:
		m.Form, content = xmlform.Container, r.only(content)
	case content.Tag == "group":
		m.Form = xmlform.Choice
	case content.Tag == "choice":
		m.Form, content = xmlform.Around, r.only(content)
	default:
		m.Form, content = xmlform.Rows, r.only(content)
	}
	m.Type = qname(content, "ref")
	low, high := r.occurs(content)
	switch {
	case isContainer:
		m.Min, m.Max, m.CType = low, high, r.cType(t, m.Type)
	case m.Form == xmlform.Rows:
		m.Min, m.Max, m.Type = low, high, qname(content, "type")
		if !strings.HasPrefix(m.Type, "Seq-") || attr(content, "name") != m.RowElement() {
			r.fail(content, "expected the rows of a nested list")
		}
	case low != 1 || high != 1:
		r.fail(content, "unexpected bounds")
	}
}

// cType reads the attributes of a container, whose itemType must name item.
func (r *reader) cType(container *etree.Element, item string) string {
	fixed := map[string]string{}
	for _, a := range container.SelectElements("attribute") {
		fixed[qname(a, "ref")] = qname(a, "fixed")
	}
	layout := r.schema.Layout
	if itemType := fixed[layout.Common("itemType")]; itemType != item {
		r.fail(container, "itemType is %q, expected %q", itemType, item)
	}
	return fixed[layout.Common("cType")]
}
