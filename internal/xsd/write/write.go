// Package write writes the XSD of an edition from its tables, whole or cut
// down to what one document uses.
package write

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

const schemaNamespace = "http://www.w3.org/2001/XMLSchema"

// commonFile declares [xmlform.CommonNamespace] for the element layout.
const commonFile = "ex.xsd"

// File is one document of an XSD.
type File struct {
	Name string
	Data []byte
}

// Whole returns the XSD of an edition: its own file, and then any that it
// imports from beside it.
func Whole(edition *xmlform.Edition) ([]File, error) {
	return write(edition, extent{whole: true})
}

// CutDown is like [Whole], but the XSD serves only documents in which each
// element's local name, and each xsi:type's, is among names or is unknown to
// the edition. To those it gives the same verdict, and libxml2 validates them
// in constant memory.
func CutDown(edition *xmlform.Edition, names []string) ([]File, error) {
	return write(edition, newExtent(edition, names))
}

func write(edition *xmlform.Edition, wanted extent) ([]File, error) {
	w := writer{layout: edition.Layout, wanted: wanted}
	w.root = newSchema("ifc", edition.Namespace)
	documents := []*etree.Element{w.root}
	names := []string{edition.Name + ".xsd"}
	if w.layout == xmlform.ElementLayout {
		w.elementFrame()
		documents = append(documents, commonSchema())
		names = append(names, commonFile)
	} else {
		w.attributeFrame()
	}
	w.declarations(edition.Declarations())
	if !wanted.whole {
		unrollLoops(w.root)
	}

	files := make([]File, len(documents))
	for i, root := range documents {
		doc := etree.NewDocument()
		doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
		doc.CreateComment(" Derived from the schemas of the Industry Foundation Classes, copyright buildingSMART International Ltd. ")
		doc.SetRoot(root)
		doc.IndentTabs()
		data, err := doc.WriteToBytes()
		if err != nil {
			return nil, err
		}
		files[i] = File{Name: names[i], Data: data}
	}
	return files, nil
}

// writer adds declarations to one schema document.
type writer struct {
	root   *etree.Element
	layout xmlform.Layout
	wanted extent
}

func newSchema(prefix, namespace string) *etree.Element {
	return add(etree.NewElement("document"), "schema",
		"xmlns:xs", schemaNamespace, "xmlns:"+prefix, namespace, "targetNamespace", namespace,
		"elementFormDefault", "qualified", "attributeFormDefault", "unqualified")
}

// add appends an element of XML Schema to parent, or a chain of them for a path
// such as "simpleContent/extension". It returns the last, which takes the
// attributes: keys and values by turns, where an empty value is left out.
func add(parent *etree.Element, path string, attributes ...string) *etree.Element {
	for tag := range strings.SplitSeq(path, "/") {
		parent = parent.CreateElement("xs:" + tag)
	}
	for i := 0; i < len(attributes); i += 2 {
		if value := attributes[i+1]; value != "" {
			parent.CreateAttr(attributes[i], value)
		}
	}
	return parent
}

// when returns value, or the empty value that add leaves out.
func when(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}

// qualified prefixes a name from the tables.
func qualified(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return "ifc:" + name
}

// common qualifies the name of a declaration that all schemas share.
func (w *writer) common(name string) string { return qualified(w.layout.Common(name)) }

// occurs bounds a particle, where a high of zero is no bound.
func occurs(particle *etree.Element, low, high int) {
	if low != 1 {
		particle.CreateAttr("minOccurs", strconv.Itoa(low))
	}
	switch high {
	case 0:
		particle.CreateAttr("maxOccurs", "unbounded")
	case 1:
	default:
		particle.CreateAttr("maxOccurs", strconv.Itoa(high))
	}
}

// facets completes a restriction, where a bound of zero is none.
func facets(restriction *etree.Element, low, high int, values ...string) {
	if low > 0 {
		add(restriction, "minLength", "value", strconv.Itoa(low))
	}
	if high > 0 {
		add(restriction, "maxLength", "value", strconv.Itoa(high))
	}
	for _, v := range values {
		add(restriction, "enumeration", "value", v)
	}
}

// boundedList makes simpleType a list of low to high items.
func boundedList(simpleType *etree.Element, item string, low, high int) {
	restriction := add(simpleType, "restriction")
	add(restriction, "simpleType/list", "itemType", qualified(item))
	facets(restriction, low, high)
}
