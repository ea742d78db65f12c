package xsdread

import (
	"strings"

	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

func (r *reader) definedType(e *etree.Element) xmlform.Type {
	t := xmlform.Type{Name: attr(e, "name")}
	t.Wrapped = r.elements[r.schema.Layout.Wrapper(t.Name)] != nil
	extension := e.FindElement("simpleContent/extension")
	switch {
	case strings.HasPrefix(t.Name, "Seq-"):
		t.Kind = xmlform.Row
		t.Base, t.Min, t.Max = r.list(e)
	case e.Tag == "simpleType":
		restriction := r.need(e, "restriction")
		t.Base = qname(restriction, "base")
		t.Min, t.Max, t.Values = r.facets(restriction)
	case extension == nil:
		item := r.only(r.need(e, "sequence"))
		t.Kind, t.Base = xmlform.ElementList, qname(item, "ref")
		t.Min, t.Max = r.occurs(item)
		t.CType = r.cType(e, t.Base)
	case qname(extension, "base") == r.schema.Layout.Common("hexBinary"):
		t.Kind = xmlform.Binary
	case qname(extension, "base") == t.ListName() && r.types[t.ListName()] != nil:
		t.Kind = xmlform.TextList
		t.Base, t.Min, t.Max = r.list(r.types[t.ListName()])
		t.CType = r.cType(extension, t.Base)
	default:
		r.fail(e, "unexpected base %s", attr(extension, "base"))
	}
	return t
}

// builtInWrapper records the type of XML Schema that a top-level element
// wraps, if it wraps one.
func (r *reader) builtInWrapper(element *etree.Element) {
	extension := element.FindElement("complexType/simpleContent/extension")
	if extension != nil && strings.HasPrefix(attr(extension, "base"), "xs:") {
		r.schema.Types = append(r.schema.Types, xmlform.Type{Name: attr(extension, "base"), Kind: xmlform.BuiltIn, Wrapped: true})
	}
}

// list reads a simple type that restricts the length of a list.
func (r *reader) list(simpleType *etree.Element) (item string, low, high int) {
	restriction := r.need(simpleType, "restriction")
	low, high, values := r.facets(restriction)
	if values != nil {
		r.fail(restriction, "unexpected enumeration of a list")
	}
	return qname(r.need(restriction, "simpleType/list"), "itemType"), low, high
}

func (r *reader) facets(restriction *etree.Element) (low, high int, values []string) {
	for _, facet := range restriction.ChildElements() {
		switch facet.Tag {
		case "minLength":
			low = r.number(facet, "value", 0)
		case "maxLength":
			high = r.number(facet, "value", 0)
		case "enumeration":
			values = append(values, attr(facet, "value"))
		case "simpleType":
		default:
			r.fail(facet, "unexpected facet %s", facet.Tag)
		}
	}
	return low, high, values
}

func (r *reader) selectGroup(e *etree.Element) xmlform.Select {
	s := xmlform.Select{Name: attr(e, "name")}
	for _, member := range r.need(e, "choice").ChildElements() {
		if member.Tag != "element" {
			r.fail(member, "unexpected %s", member.Tag)
		}
		s.Elements = append(s.Elements, qname(member, "ref"))
	}
	return s
}
