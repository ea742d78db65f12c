package ids

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

var constraintElements = []string{
	"enumeration", "pattern", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "length", "minLength", "maxLength",
	"totalDigits", "fractionDigits", "annotation",
}

// readValue returns the zero Value for no element.
func (r *reader) readValue(element *etree.Element) Value {
	if element == nil {
		return Value{}
	}
	r.attributes(element)
	switch content := r.children(element, "simpleValue", "restriction"); {
	case len(content) != 1:
		r.errorf(element, "<%s> has %d values, expected one <simpleValue> or <restriction>", element.Tag, len(content))
		return Value{}
	case content[0].Tag == "simpleValue":
		return OneOf(r.text(content[0]))
	default:
		return r.readRestriction(content[0])
	}
}

func (r *reader) readRestriction(element *etree.Element) Value {
	base := strings.TrimSpace(r.attributes(element, "base")["base"])
	v := Value{Base: base[strings.IndexByte(base, ':')+1:]}
	for _, constraint := range r.children(element, constraintElements...) {
		if constraint.Tag == "annotation" {
			v.annotations = append(v.annotations, annotation{xml: standaloneXML(constraint)})
			continue
		}
		text, hasValue := r.attributes(constraint, "value", "fixed")["value"]
		if !hasValue {
			r.errorf(constraint, "<%s> has no value", constraint.Tag)
		}
		r.addConstraint(&v, constraint, text)
		for _, note := range r.children(constraint, "annotation") {
			v.annotations = append(v.annotations, annotation{constraint.Tag, text, standaloneXML(note)})
		}
	}
	if v.Base == "" {
		v.Base = v.likelyBase()
	}
	return v
}

func (r *reader) addConstraint(v *Value, constraint *etree.Element, text string) {
	switch constraint.Tag {
	case "enumeration":
		v.OneOf = append(v.OneOf, text)
	case "pattern":
		v.Patterns = append(v.Patterns, text)
	}
	for _, bound := range v.boundFields() {
		if bound.element != constraint.Tag {
			continue
		}
		if *bound.text != "" || text == "" {
			r.errorf(constraint, "<%s> is empty or given twice", constraint.Tag)
		}
		*bound.text = text
	}
	for _, length := range v.lengthFields() {
		if length.element != constraint.Tag {
			continue
		}
		count, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || *length.count != nil {
			r.errorf(constraint, "<%s> has the value %s, expected one whole number", constraint.Tag, quote(text))
		}
		*length.count = &count
	}
}

// standaloneXML writes an annotation so that it means the same wherever the prefix xs is bound.
func standaloneXML(element *etree.Element) string {
	tree := etree.NewDocumentWithRoot(withOwnNamespaces(element))
	tree.WriteSettings = exactEscapes
	text, _ := tree.WriteToString() // writing to memory does not fail
	return text
}

func withOwnNamespaces(element *etree.Element) *etree.Element {
	copied := etree.NewElement(element.Tag)
	if namespace := element.NamespaceURI(); namespace == xsdNamespace {
		copied.Space = "xs"
	} else {
		copied.CreateAttr("xmlns", namespace)
	}
	for i, a := range element.Attr {
		switch {
		case a.Space == "xmlns" || a.Space == "" && a.Key == "xmlns":
		case a.Space == "" || a.Space == "xml":
			copied.CreateAttr(a.FullKey(), a.Value)
		default:
			prefix := "n" + strconv.Itoa(len(copied.Attr))
			copied.CreateAttr("xmlns:"+prefix, element.Attr[i].NamespaceURI())
			copied.CreateAttr(prefix+":"+a.Key, a.Value)
		}
	}
	for _, token := range element.Child {
		switch child := token.(type) {
		case *etree.Element:
			copied.AddChild(withOwnNamespaces(child))
		case *etree.CharData:
			copied.CreateText(child.Data)
		}
	}
	return copied
}
