package ids

import (
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/codec/output"
)

// exactEscapes keeps line ends and tabs as they are when the file is read again.
var exactEscapes = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}

// Encode writes d as IDS 1.0, which passes the official ids.xsd. A document that could not
// is refused with a [*schema.Error], before anything is written.
func Encode(w io.Writer, d *Document) error {
	if err := refusalToWrite(d); err != nil {
		return err
	}
	tree := etree.NewDocument()
	tree.WriteSettings = exactEscapes
	tree.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	tree.CreateText("\n")
	root := tree.CreateElement("ids")
	root.CreateAttr("xmlns", idsNamespace)
	root.CreateAttr("xmlns:xs", xsdNamespace)
	root.CreateAttr("xmlns:xsi", xsiNamespace)
	root.CreateAttr("xsi:schemaLocation", idsNamespace+" "+idsNamespace+"/1.0/ids.xsd")
	info := root.CreateElement("info")
	for _, field := range d.Info.fields() {
		if *field.text != "" || field.element == "title" {
			info.CreateElement(field.element).SetText(*field.text)
		}
	}
	list := root.CreateElement("specifications")
	for i := range d.Specifications {
		writeSpecification(list.CreateElement("specification"), &d.Specifications[i])
	}
	if err := refuseForbiddenCharacters(root); err != nil {
		return err
	}
	indent(root, "\n")
	tree.CreateText("\n")
	_, err := tree.WriteTo(w)
	return err
}

// EncodeFile is [Encode] to a file. After any error, whatever was at path is still there and whole.
func EncodeFile(path string, d *Document) error {
	return output.File(context.Background(), path, func(w io.Writer) error { return Encode(w, d) })
}

// indent puts each element on a line of its own. Unlike etree's, it leaves annotations as they are.
func indent(element *etree.Element, lineStart string) {
	children := element.ChildElements()
	if len(children) == 0 || element.Tag == "annotation" {
		return
	}
	for i := len(children) - 1; i >= 0; i-- {
		element.RemoveChildAt(i)
	}
	for _, child := range children {
		element.CreateText(lineStart + "  ")
		element.AddChild(child)
		indent(child, lineStart+"  ")
	}
	element.CreateText(lineStart)
}

func setUnlessEmpty(element *etree.Element, name, value string) {
	if value != "" {
		element.CreateAttr(name, value)
	}
}

func writeSpecification(element *etree.Element, s *Specification) {
	var releases []string
	for _, release := range s.Releases {
		releases = append(releases, releaseNames[release])
	}
	element.CreateAttr("name", s.Name)
	element.CreateAttr("ifcVersion", strings.Join(releases, " "))
	setUnlessEmpty(element, "identifier", s.Identifier)
	setUnlessEmpty(element, "description", s.Description)
	setUnlessEmpty(element, "instructions", s.Instructions)

	applicability := element.CreateElement("applicability")
	occurs := map[Cardinality][2]string{Required: {"1", "unbounded"}, Optional: {"0", "unbounded"}, Prohibited: {"0", "0"}}[s.Cardinality]
	applicability.CreateAttr("minOccurs", occurs[0])
	applicability.CreateAttr("maxOccurs", occurs[1])
	var facets []*etree.Element
	for _, facet := range s.Applicability {
		facets = append(facets, facetElement(facet))
	}
	slices.SortStableFunc(facets, func(a, b *etree.Element) int {
		return slices.Index(facetElements, a.Tag) - slices.Index(facetElements, b.Tag)
	})
	for _, facet := range facets {
		applicability.AddChild(facet)
	}

	if len(s.Requirements) == 0 && s.RequirementsDescription == "" {
		return
	}
	requirements := element.CreateElement("requirements")
	setUnlessEmpty(requirements, "description", s.RequirementsDescription)
	for _, requirement := range s.Requirements {
		facet := facetElement(requirement.Facet)
		setUnlessEmpty(facet, "uri", requirement.URI)
		if facet.Tag != "entity" {
			facet.CreateAttr("cardinality", requirement.Cardinality.String())
		}
		setUnlessEmpty(facet, "instructions", requirement.Instructions)
		requirements.AddChild(facet)
	}
}

func facetElement(facet Facet) (element *etree.Element) {
	switch f := byValue(facet).(type) {
	case Entity:
		element = etree.NewElement("entity")
		writeValue(element, "name", f.Name)
		writeValue(element, "predefinedType", f.PredefinedType)
	case PartOf:
		element = etree.NewElement("partOf")
		setUnlessEmpty(element, "relation", string(f.Relation))
		element.AddChild(facetElement(f.Whole))
	case Classification:
		element = etree.NewElement("classification")
		if f.System.IsZero() { // the XSD demands one
			f.System = anyText
		}
		writeValue(element, "value", f.Value)
		writeValue(element, "system", f.System)
	case Attribute:
		element = etree.NewElement("attribute")
		writeValue(element, "name", f.Name)
		writeValue(element, "value", f.Value)
	case Property:
		element = etree.NewElement("property")
		setUnlessEmpty(element, "dataType", f.DataType)
		writeValue(element, "propertySet", f.Set)
		writeValue(element, "baseName", f.Name)
		writeValue(element, "value", f.Value)
	case Material:
		element = etree.NewElement("material")
		writeValue(element, "value", f.Value)
	}
	return element
}

func writeValue(facet *etree.Element, name string, v Value) {
	switch {
	case v.IsZero():
	case v.isRestriction():
		writeRestriction(facet.CreateElement(name).CreateElement("xs:restriction"), v)
	default:
		facet.CreateElement(name).CreateElement("simpleValue").SetText(v.OneOf[0])
	}
}

func writeRestriction(restriction *etree.Element, v Value) {
	if v.Base == "" {
		v.Base = v.likelyBase()
	}
	restriction.CreateAttr("base", "xs:"+v.Base)
	type place struct{ constraint, value string }
	annotations := map[place][]string{}
	for _, a := range v.annotations {
		at := place{a.constraint, a.value}
		annotations[at] = append(annotations[at], a.xml)
	}
	addAnnotation(restriction, annotations[place{}])
	add := func(constraint, value string) {
		element := restriction.CreateElement("xs:" + constraint)
		element.CreateAttr("value", value)
		addAnnotation(element, annotations[place{constraint, value}])
		delete(annotations, place{constraint, value})
	}
	for _, text := range v.OneOf {
		add("enumeration", text)
	}
	for _, pattern := range v.Patterns {
		add("pattern", pattern)
	}
	for _, bound := range v.boundFields() {
		if *bound.text != "" {
			add(bound.element, *bound.text)
		}
	}
	for _, length := range v.lengthFields() {
		if *length.count != nil {
			add(length.element, strconv.Itoa(**length.count))
		}
	}
}

// addAnnotation joins several into one, which is all that XML Schema allows.
func addAnnotation(parent *etree.Element, annotations []string) {
	var joined *etree.Element
	for _, text := range annotations {
		tree := etree.NewDocument()
		_ = tree.ReadFromString(text) // it is what standaloneXML wrote
		if joined == nil {
			joined = tree.Root()
			parent.AddChild(joined)
			continue
		}
		for _, child := range tree.Root().ChildElements() {
			joined.AddChild(child)
		}
	}
}

func (v Value) likelyBase() string {
	for _, bound := range v.boundFields() {
		if durationPattern.MatchString(*bound.text) {
			return "duration"
		}
	}
	if v.countsDigits() {
		return "decimal"
	}
	if v.isBounded() {
		return "double"
	}
	return "string"
}
