// Package express parses EXPRESS (ISO 10303-11), the language of the IFC
// schemas, into a syntax tree in declaration order.
//
// Names keep the spelling of the source and are not resolved. EXPRESS ignores
// letter case, and the schemas make use of that: compare names with
// [strings.EqualFold].
package express

import "fmt"

// Pos is a place in the source. Lines and columns count from 1.
type Pos struct{ Line, Column int }

// String returns "line:column".
func (p Pos) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// Position returns p, so that every node that embeds a Pos can tell its place.
func (p Pos) Position() Pos { return p }

// Schema is one SCHEMA declaration.
type Schema struct {
	Name      string
	Types     []*TypeDecl
	Entities  []*Entity
	Functions []*Function
	Rules     []*Rule
}

// TypeDecl is a TYPE declaration: a defined type, an ENUMERATION or a SELECT.
type TypeDecl struct {
	Pos
	Name  string
	Type  *Type
	Where []*Where
}

// Kind tells the forms of [Type] apart.
type Kind uint8

// The kinds of type.
const (
	Named Kind = iota + 1 // an entity or a TYPE, by name
	Real
	Number
	Integer
	Boolean
	Logical
	String
	Binary
	Enumeration
	Select
	Generic
	List
	Set
	Bag
	Array
)

// IsAggregate reports whether k is LIST, SET, BAG or ARRAY.
func (k Kind) IsAggregate() bool { return k >= List }

// Unbounded stands for the upper bound "?".
const Unbounded = -1

// Type is the type of an attribute, a variable or a TYPE declaration.
type Type struct {
	Pos
	Kind Kind
	// Name is the type referred to (Named), or the optional label (Generic).
	Name string
	// Items are the items of an Enumeration or the members of a Select.
	Items []string

	// Width limits a String or a Binary; zero means no limit.
	Width int
	// Fixed makes Width the exact length.
	Fixed bool

	// Elem is the element type of an aggregate.
	Elem *Type
	// Min and Max are an aggregate's bounds where they are constants, and
	// otherwise 0 and [Unbounded]. For an Array they are its first and last
	// index, for the other kinds they limit the size.
	Min, Max int
	// Low and High are the bounds as written, or nil if there are none.
	Low, High Expr
	// Unique forbids equal elements in a List or an Array.
	Unique bool
	// Sparse allows the elements of an Array to be indeterminate.
	Sparse bool
}

// Entity is an ENTITY declaration. It holds what the entity itself declares,
// and nothing that it inherits.
type Entity struct {
	Pos
	Name     string
	Abstract bool
	// Supertype is empty for a root. Multiple inheritance is refused.
	Supertype string
	// Subtypes are the names in SUPERTYPE OF (ONEOF (...)).
	Subtypes []string
	Explicit []*Attribute
	Derived  []*Derived
	Inverse  []*Inverse
	Unique   []*Unique
	Where    []*Where
}

// Attribute is an explicit attribute.
type Attribute struct {
	Pos
	Name     string
	Optional bool
	Type     *Type
}

// Derived is a DERIVE attribute.
type Derived struct {
	Pos
	Name string
	// Redeclares is X in SELF\X.Name, or empty for a new attribute.
	Redeclares string
	Type       *Type
	Expr       Expr
}

// Inverse is an INVERSE attribute: the instances of Entity whose attribute For
// refers to this instance.
type Inverse struct {
	Pos
	Name string
	// Type is Named, or a Set or Bag of Named.
	Type   *Type
	Entity string
	For    string
}

// Unique is a UNIQUE rule over one or more attributes.
type Unique struct {
	Pos
	Label      string
	Attributes []string
}

// Where is one labelled condition of a WHERE clause.
type Where struct {
	Pos
	Label string
	Expr  Expr
}

// Variable is a parameter or a LOCAL variable.
type Variable struct {
	Pos
	Name string
	Type *Type
	// Init is a local variable's initial value, or nil.
	Init Expr
}

// Function is a FUNCTION declaration.
type Function struct {
	Pos
	Name   string
	Params []*Variable
	Result *Type
	Locals []*Variable
	Body   []Stmt
}

// Rule is a global RULE over all instances of the entities in For.
type Rule struct {
	Pos
	Name   string
	For    []string
	Locals []*Variable
	Body   []Stmt
	Where  []*Where
}
