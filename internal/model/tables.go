// Package model is what all generic code stands on: the descriptors of a
// release, and access through them to the generated structs.
//
// A generated package describes its release in [Tables], which are static data.
// The first use links them into [Entity], [Attr] and [Type]. [Ref] and [Value]
// read an instance, [Arena] and [Slot] build one, and [Store], [Graph] and
// [Index] are a model's contents, their closure and who refers to whom.
package model

import "github.com/go-ifcxml/ifcxml/substitution"

// ID numbers the named types of a release: first the entities, then the other
// types, each in order of declaration. The negative IDs are EXPRESS's own.
type ID int16

// The simple types of EXPRESS.
const (
	REAL ID = -1 - iota
	NUMBER
	INTEGER
	STRING
	BOOLEAN
	LOGICAL
	BINARY
)

// Tables is the generated description of a release.
type Tables struct {
	Entities []EntityDef
	Types    []TypeDef
	Elements []substitution.Element // the XSD's, in the order of Entities
}

// EntityDef declares an entity, without what it inherits.
type EntityDef struct {
	Name     string
	Super    ID // its own ID when it has no supertype
	Abstract bool
	Struct   GoType
	Any      GoType // the interface, if the entity has subtypes
	Attrs    []AttrDef
	Derived  []AttrDef
	Inverses []InverseDef
}

// GoType names the Go type T by holding a nil *T, the only way to do so in
// static data.
type GoType any

// AttrDef declares an explicit or a derived attribute.
type AttrDef struct {
	Name     string
	Type     ID
	In       []Bounds // the aggregates around Type, outermost first
	Optional bool
	Formerly string // its name in an earlier edition of the release
}

// InverseDef declares an INVERSE attribute.
type InverseDef struct {
	Name   string
	Entity ID
	For    string
	Bounds Bounds // zero when there is exactly one, not a SET
}

// TypeDef declares a defined type, an enumeration (Items) or a SELECT (Members).
type TypeDef struct {
	Name     string
	Go       GoType
	Under    ID
	In       []Bounds
	Width    int // of a STRING or BINARY, 0 for any
	Fixed    bool
	Items    []string
	Formerly []FormerItem
	Members  []ID
}

// FormerItem is the spelling of an enumeration item in an earlier edition.
type FormerItem struct{ Was, Is string }

// Collection tells the aggregates of EXPRESS apart.
type Collection uint8

// The aggregates.
const (
	List Collection = iota + 1
	Set
	Bag
	Array
)

// String returns the EXPRESS keyword.
func (c Collection) String() string { return [...]string{"", "LIST", "SET", "BAG", "ARRAY"}[c] }

// Unbounded is the Max of an aggregate that has no upper bound.
const Unbounded = -1

// Bounds describes one level of aggregation. Min and Max count items, for an
// ARRAY too.
type Bounds struct {
	Of       Collection
	Min, Max int
	First    int // the first index of an ARRAY
	Unique   bool
}
