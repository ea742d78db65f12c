// Package form says which XML form each entity, attribute and type takes in
// each edition of a release's XSD.
//
// The generator fills the tables from the official XSD files. The XSD writer
// turns them back into a schema, and the encoder follows them through a [View].
// The decoder has no use for them, as it accepts every form.
//
// A name in the tables has no prefix when it belongs to the edition's own
// namespace. The prefix "xs:" stands for XML Schema, and "ex:" for
// [CommonNamespace].
package form

// CommonNamespace holds the root, the header, the attributes of containers and
// the wrappers of built-in types in the element layout.
const CommonNamespace = "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"

// The marks of types that the XSD adds to those of EXPRESS.
const (
	// NarrowedSuffix ends the name of the type between an entity that [Narrows]
	// and its base.
	NarrowedSuffix = "-temp"
	// ListPrefix starts the name of the type of a [TextList]'s text.
	ListPrefix = "List-"
)

// Layout is the overall shape of a document.
type Layout uint8

const (
	// AttributeLayout has the root ifcXML and simple values in XML attributes.
	// One namespace holds every name, itemType, cType and arraySize included.
	AttributeLayout Layout = iota
	// ElementLayout has the root iso_10303_28, then uos, and every value in a
	// child element.
	ElementLayout
)

// Form is the way in which an attribute of an entity appears in XML. In the
// examples the attribute is named A.
type Form uint8

const (
	// Attribute is an XML attribute that holds one value of Type, which may be
	// the list type of a [TextList]:
	//
	//	A="text"
	Attribute Form = iota + 1
	// ListAttribute is an XML attribute that holds Min to Max values of Type.
	// A nested list is flattened.
	//
	//	A="1 2 3"
	ListAttribute
	// Value is a child element whose content is a value of Type:
	//
	//	<A>text</A>
	Value
	// Direct is a child element that is itself an instance of the entity Type,
	// or a reference to one:
	//
	//	<A xsi:type="IfcWall" id="i1"/>
	Direct
	// Around is a child element around the element of one instance of the
	// entity Type:
	//
	//	<A><IfcWall id="i1"/></A>
	Around
	// Choice is a child element around one member of the SELECT Type, which is
	// an entity's element or a type's wrapper:
	//
	//	<A><IfcLabel-wrapper>text</IfcLabel-wrapper></A>
	Choice
	// Container is a child element around Min to Max elements named Type: an
	// entity, for which its subtypes may stand, or a wrapper. A nested list is
	// flattened, so that its shape needs arraySize on the container or pos on
	// the items.
	//
	//	<A ifc:arraySize="2 2"><IfcReal-wrapper pos="0 0">1</IfcReal-wrapper>…</A>
	Container
	// ChoiceContainer is a Container of members of the SELECT Type.
	ChoiceContainer
	// Rows is a child element around one element for each row of a nested
	// list. Type is a [Row]. Neither element takes any XML attribute.
	//
	//	<A><Seq-IfcPositiveInteger-wrapper>1 2 3</Seq-IfcPositiveInteger-wrapper>…</A>
	Rows
)

// IsElement reports whether the form is a child element, not an XML attribute.
func (f Form) IsElement() bool { return f >= Value }

// Member is an explicit or INVERSE attribute as an XSD declares it.
type Member struct {
	Name string
	Form Form
	// Optional says that a child element may be left out. An XML attribute
	// always may.
	Optional bool
	// Nillable says that a child element may carry xsi:nil.
	Nillable bool
	// Repeats says that a Direct element may occur any number of times.
	Repeats bool
	// Type names a type, an element or a SELECT, as Form says.
	Type string
	// Min and Max bound the number of items. A Max of zero is no bound.
	Min, Max int
	// CType is the only value that a container's cType may have, one word for
	// each level of nesting. Its itemType may only be Type.
	CType string
}

// Derivation is the way in which an entity's XSD type builds on its base.
type Derivation uint8

const (
	// Extends adds Members to all that the base has.
	Extends Derivation = iota
	// Narrows first drops the base's child elements in favour of those in Kept,
	// by way of an abstract type with [NarrowedSuffix], then adds Members.
	// The base's XML attributes stay.
	Narrows
	// Restricts is Narrows with no type in between, and so with no Members.
	Restricts
)

// Entity is the XSD type of an entity and the element of the same name.
type Entity struct {
	Name string
	// Base is the supertype, which also heads the element's substitution
	// group. It is empty for an entity without one.
	Base     string
	Abstract bool
	// NoElement says that only xsi:type can name the entity.
	NoElement  bool
	Derivation Derivation
	// Kept restates the inherited members that a restriction keeps.
	Kept []Member
	// Members lists the entity's own child elements in the order required, and
	// then its own XML attributes.
	Members []Member
}

// Kind is the way in which a [Type] is built.
type Kind uint8

const (
	// Simple restricts Base to Min to Max characters, or to Values.
	Simple Kind = iota
	// Binary is hexadecimal text with an optional XML attribute extraBits.
	Binary
	// TextList is text that holds Min to Max values of Base, in an element that
	// takes the attributes of a container. The text alone has the type named
	// by [Type.ListName].
	TextList
	// ElementList is Min to Max elements named Base, as in a [Container].
	ElementList
	// Row is text that holds Min to Max values of Base.
	Row
	// BuiltIn is a type of XML Schema, listed for the sake of its wrapper.
	BuiltIn
)

// Type is the XSD type of a defined type or an enumeration.
type Type struct {
	Name string
	Kind Kind
	// Wrapped says that an element, named by [Layout.Wrapper], lets a value of
	// the type stand in a SELECT or a container.
	Wrapped bool
	Base    string
	// Min and Max bound the length. A Max of zero is no bound.
	Min, Max int
	// CType is the only value that a list's cType may have.
	CType string
	// Values are the items of an enumeration as XML spells them.
	Values []string
}

// ListName names the type of a TextList's text.
func (t *Type) ListName() string { return ListPrefix + t.Name }

// Select is the XSD group of a SELECT.
type Select struct {
	Name string
	// Elements names the entities and wrappers that may stand for the SELECT,
	// those of nested SELECTs included.
	Elements []string
}

// Declarations is what an XSD says about IFC's own entities and types, each
// list sorted by name. The root, the header and the attributes that all
// instances share follow from the [Layout].
type Declarations struct {
	Entities []Entity
	Types    []Type
	Selects  []Select
}
