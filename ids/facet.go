package ids

import (
	"fmt"
	"strings"
)

// Facet is an [Entity], an [Attribute], a [Classification], a [Property], a [Material] or
// a [PartOf]: something that an element matches or does not.
type Facet interface {
	// String says in plain words what an element must have to match.
	String() string

	// prepare readies the facet for matching, and notes in a what is wrong with it.
	prepare(a *audit) matcher
}

// Entity matches by class. A subtype does not match its supertype's name.
type Entity struct {
	// Name is in upper case: "IFCWALL". In IFC2X3, an IfcFlowTerminal with an IfcLampType
	// is also an "IFCLAMP", and so on.
	Name Value
	// PredefinedType is that of the element's type object, or else its own. For USERDEFINED,
	// the label that goes with it matches too.
	PredefinedType Value
}

// Attribute matches by an explicit attribute that is not empty. It is never inherited from a type.
type Attribute struct{ Name, Value Value }

// Classification matches by a classification of the element or of its type.
type Classification struct {
	System Value
	// Value is the code of the reference, or of one above it.
	Value Value
}

// Property matches by a property or a quantity of the element or of its type. Each set
// that matches must have a property that does, and each such property a fitting value.
type Property struct {
	Set, Name Value
	// DataType is the value's type in upper case, such as "IFCLABEL", or "" for any.
	DataType string
	Value    Value
}

// Material matches by the name or category of the element's material, or of any part of it.
type Material struct{ Value Value }

// PartOf matches what is a part of some whole, at any remove.
type PartOf struct {
	Whole    Entity
	Relation Relation
}

// Relation is a way to be a part of something.
type Relation string

// The relations.
const (
	AnyRelation    Relation = "" // any mixture of the others
	Aggregation    Relation = "IFCRELAGGREGATES"
	Grouping       Relation = "IFCRELASSIGNSTOGROUP"
	Containment    Relation = "IFCRELCONTAINEDINSPATIALSTRUCTURE"
	Nesting        Relation = "IFCRELNESTS"
	VoidingFilling Relation = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"
)

// relationWords has every relation.
var relationWords = map[Relation]string{
	AnyRelation: "a whole", Aggregation: "an aggregate above it", Grouping: "a group", Containment: "a container",
	Nesting: "a host that nests it", VoidingFilling: "an opening or a voided element",
}

// String implements [Facet].
func (f Entity) String() string {
	return "the class " + f.Name.String() + optionally(" and the predefined type ", f.PredefinedType)
}

// String implements [Facet].
func (f Attribute) String() string {
	return "the attribute " + f.Name.String() + optionally(" with the value ", f.Value)
}

// String implements [Facet].
func (f Classification) String() string {
	return "a classification" + optionally(" in the system ", f.System) + optionally(" with the code ", f.Value)
}

// String implements [Facet].
func (f Property) String() string {
	var words strings.Builder
	fmt.Fprintf(&words, "the property %s in the set %s", f.Name, f.Set)
	if f.DataType != "" {
		words.WriteString(" as " + f.DataType)
	}
	return words.String() + optionally(" with the value ", f.Value)
}

// String implements [Facet].
func (f Material) String() string {
	return "a material" + optionally(" with the name or category ", f.Value)
}

// String implements [Facet].
func (f PartOf) String() string { return relationWords[f.Relation] + " with " + f.Whole.String() }

// String says in plain words what an element must have.
func (r Requirement) String() string {
	switch r.Cardinality {
	case Optional:
		return fmt.Sprint(r.Facet, ", or none")
	case Prohibited:
		return fmt.Sprint("it not to have ", r.Facet)
	}
	return fmt.Sprint(r.Facet)
}

func optionally(lead string, v Value) string {
	if v.asksNothing() {
		return ""
	}
	return lead + v.String()
}
