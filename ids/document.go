// Package ids checks a model against an Information Delivery Specification (IDS 1.0),
// buildingSMART's format for what a client requires of a delivery.
//
//	requirements, err := ids.DecodeFile("client.ids")
//	…
//	result, err := ids.Check(ctx, m, requirements)
//	…
//	for _, outcome := range result.Specifications {
//		fmt.Println(outcome.Name, outcome.Status, outcome.Failed, "of", outcome.Applicable)
//	}
//
// A [Document] is plain Go values, which a program may build or change, and [Encode] writes.
// Each [Specification] chooses elements by its applicability, and holds them against its
// requirements. Both are made of facets: [Entity], [Attribute], [Classification],
// [Property], [Material] and [PartOf]. Measures are in SI units, whatever the model's are.
//
// Reading takes any well-formed specification as it is. Whether it makes sense is for
// [Check] to say, with the status [Invalid].
package ids

import "github.com/go-ifcxml/ifcxml/schema"

// Document is the content of an IDS file.
type Document struct {
	Info           Info
	Specifications []Specification
	// Report has the warnings of reading.
	Report schema.Report
}

// Info is what a document says about itself.
type Info struct {
	Title, Copyright, Version, Description string
	Author                                 string // an email address
	Date                                   string // as in "2026-12-24"
	Purpose, Milestone                     string
}

// Specification is one thing that a model must meet.
type Specification struct {
	Name, Identifier, Description string
	// Instructions tell a modeller how to meet it.
	Instructions string
	// Releases are those that it was written for. A model of another is checked all the same.
	Releases []schema.Release
	// Cardinality says whether the model must, may or must not have an applicable element.
	Cardinality Cardinality
	// Applicability chooses the elements that match all of its facets.
	Applicability []Facet
	// Requirements must all be met by each applicable element.
	Requirements            []Requirement
	RequirementsDescription string

	// Line is where it starts in its file, or 0.
	Line int
	// Unread has an error for each part of it that reading could not give a meaning.
	// While there is any, it is [Invalid] and cannot be written.
	Unread []schema.Finding
}

// Requirement is a facet that applicable elements must, may or must not match.
type Requirement struct {
	Facet       Facet
	Cardinality Cardinality
	// Instructions tell a modeller how to meet it, in place of the specification's.
	Instructions string
	// URI names the definition of a classification, property or material. It is never opened.
	URI string
	// Line is where it starts in its file, or 0.
	Line int
}

// Cardinality tells whether something must be there.
type Cardinality uint8

// The cardinalities. What is optional may be absent, but must match where it is there.
const (
	Required Cardinality = iota
	Optional
	Prohibited
)

var cardinalityNames = []string{"required", "optional", "prohibited"}

// String returns the name that IDS has for c.
func (c Cardinality) String() string {
	if !c.isKnown() {
		return "unknown"
	}
	return cardinalityNames[c]
}

func (c Cardinality) isKnown() bool { return c <= Prohibited }

// releaseNames has the releases that IDS 1.0 can name.
var releaseNames = map[schema.Release]string{schema.IFC2X3: "IFC2X3", schema.IFC4: "IFC4", schema.IFC4X3: "IFC4X3_ADD2"}
