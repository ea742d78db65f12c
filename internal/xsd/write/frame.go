package write

import (
	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// headerFields are the children of a header, in order.
var headerFields = []string{
	"name", "time_stamp", "author", "organization",
	"preprocessor_version", "originating_system", "authorization", "documentation",
}

// attributeFrame declares all that the attribute layout has besides IFC's own
// entities and types.
func (w *writer) attributeFrame() {
	add(w.root, "element", "name", "uos", "type", "ifc:uos", "abstract", "true")
	uos := add(w.root, "complexType", "name", "uos", "abstract", "true")
	w.header(add(uos, "sequence/element", "name", "header", "minOccurs", "0"))
	optional(uos, "xs:ID", "id")
	optional(uos, "ifc:Seq-anyURI", "express", "configuration")
	w.population("ifcXML")

	add(add(w.root, "attribute", "name", "itemType"), "simpleType/list", "itemType", "xs:QName")
	w.instances()
	w.containerAttributes()
	w.logical("xs:normalizedString")
	w.binary("hexBinary")
}

// elementFrame is attributeFrame for the element layout, which imports most of
// its frame.
func (w *writer) elementFrame() {
	w.root.CreateAttr("xmlns:ex", xmlform.CommonNamespace)
	add(w.root, "import", "namespace", xmlform.CommonNamespace, "schemaLocation", commonFile)
	w.population("uos")
}

// commonSchema returns the schema that the element layout imports.
func commonSchema() *etree.Element {
	w := writer{root: newSchema("ex", xmlform.CommonNamespace), layout: xmlform.ElementLayout}
	root := add(add(w.root, "element", "name", "iso_10303_28"), "complexType")
	content := add(root, "sequence")
	add(content, "element", "ref", "ex:iso_10303_28_header", "minOccurs", "0")
	add(content, "element", "ref", "ex:uos")
	add(root, "attribute", "name", "version", "type", "xs:string", "use", "required")
	w.header(add(w.root, "element", "name", "iso_10303_28_header"))

	add(w.root, "element", "name", "uos", "type", "ex:uos", "abstract", "true")
	uos := add(w.root, "complexType", "name", "uos")
	add(uos, "attribute", "name", "id", "type", "xs:ID", "use", "required")
	optional(uos, "ex:Seq-anyURI", "express", "configuration", "schemaLocation")
	optional(uos, "xs:anyURI", "edo")
	optional(uos, "xs:string", "description")

	add(w.root, "attribute", "name", "itemType", "type", "xs:QName")
	kinds := add(add(w.root, "attribute", "name", "attributeType"), "simpleType/restriction", "base", "xs:normalizedString")
	facets(kinds, 0, 0, "explicit", "inverse", "derived", "renamed")
	w.instances()
	w.containerAttributes()
	w.logical("xs:string")
	w.binary("hexBinary")
	w.binary("base64Binary")

	for _, name := range []string{"hexBinary", "base64Binary", "logical"} {
		w.wrapper(name+"-wrapper", "simpleContent", "ex:"+name)
	}
	for _, name := range []string{"boolean", "decimal", "double", "integer", "long"} {
		w.wrapper(name+"-wrapper", "simpleContent", "xs:"+name)
	}
	w.wrapper("string-wrapper", "simpleContent", "xs:normalizedString")
	return w.root
}

// header gives element the fields of a header. The element layout requires
// them all.
func (w *writer) header(element *etree.Element) {
	fields := add(element, "complexType/sequence")
	for _, name := range headerFields {
		fieldType := "xs:string"
		switch {
		case name == "time_stamp":
			fieldType = "xs:dateTime"
		case name == "name" && w.layout == xmlform.ElementLayout:
			fieldType = "xs:anyURI"
		}
		add(fields, "element", "name", name, "type", fieldType, "minOccurs", when(w.layout == xmlform.AttributeLayout, "0"))
	}
}

// population declares the element that holds the instances.
func (w *writer) population(name string) {
	add(w.root, "element", "name", name, "type", qualified(name), "substitutionGroup", w.common("uos"))
	extension := add(add(w.root, "complexType", "name", name), "complexContent/extension", "base", w.common("uos"))
	choice := add(extension, "choice")
	occurs(choice, 0, 0)
	add(choice, "element", "ref", w.common("Entity"))
}

// instances declares the head of all entities and what identifies an instance.
func (w *writer) instances() {
	add(w.root, "element", "name", "Entity", "type", w.common("Entity"), "abstract", "true",
		"nillable", when(w.layout == xmlform.AttributeLayout, "true"))
	entity := add(w.root, "complexType", "name", "Entity", "abstract", "true")
	optional(entity, "xs:anyURI", "href")
	optional(entity, "xs:IDREF", "ref")
	if w.layout == xmlform.ElementLayout {
		optional(entity, "xs:IDREF", "proxy")
		optional(entity, "xs:anyURI", "edo")
	}
	add(entity, "attributeGroup", "ref", w.common("instanceAttributes"))

	group := add(w.root, "attributeGroup", "name", "instanceAttributes")
	optional(group, "xs:ID", "id")
	optional(group, "xs:NMTOKENS", "path")
	boundedList(add(add(group, "attribute", "name", "pos"), "simpleType"), "xs:integer", 1, 0)
	add(add(w.root, "simpleType", "name", "Seq-anyURI"), "list", "itemType", "xs:anyURI")
}

// containerAttributes declares those that are alike in both layouts.
func (w *writer) containerAttributes() {
	boundedList(add(add(w.root, "attribute", "name", "arraySize"), "simpleType"), "xs:integer", 1, 0)
	add(add(w.root, "attribute", "name", "cType"), "simpleType/list", "itemType", w.common("aggregateType"))
	kinds := add(add(w.root, "simpleType", "name", "aggregateType"), "restriction", "base", "xs:normalizedString")
	facets(kinds, 0, 0, "array", "list", "set", "bag", "array-unique", "array-optional", "array-optional-unique", "list-unique")
}

func (w *writer) logical(base string) {
	facets(add(add(w.root, "simpleType", "name", "logical"), "restriction", "base", base), 0, 0, "false", "true", "unknown")
}

func (w *writer) binary(name string) {
	extension := add(add(w.root, "complexType", "name", name), "simpleContent/extension", "base", "xs:"+name)
	optional(extension, "xs:integer", "extraBits")
}

// optional declares XML attributes of one type.
func optional(parent *etree.Element, typeName string, names ...string) {
	for _, name := range names {
		add(parent, "attribute", "name", name, "type", typeName)
	}
}
