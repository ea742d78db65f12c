package semantics

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Meaning is what a relationship says of the objects at its lower end.
type Meaning uint8

// The meanings.
const (
	ContainedIn  Meaning = iota + 1 // it is in a spatial element
	PartOf                          // it cannot be without its whole
	Fills                           // it sits in an opening, and can be without that
	ReferencedIn                    // it reaches into a spatial element that does not contain it
	TypedBy                         // it has the shape, properties and materials of a type
	DeclaredIn                      // it belongs to a project or a library
	MemberOf                        // it is in a group, a system or a zone
	DescribedBy                     // it has properties, a material, a classification or the like
	AssignedTo                      // it is in the charge of an actor, a task or the like
	ConnectedTo                     // it touches, bounds, covers or follows another
)

// A Relation is a kind of relationship, by which one entity is above one or more others.
type Relation struct {
	Entity string
	// Above and Below name the attributes with its two ends.
	Above, Below string
	Meaning      Meaning
	// Noun is what a message calls one.
	Noun string

	// subtypes mean the same as Entity.
	subtypes []string
	// aboveInIFC2X3 is set where that release has another name.
	aboveInIFC2X3 string
	// isOnlyOne limits an object to one, though some release has no INVERSE that says so.
	isOnlyOne bool
	number    int // in Relations
}

// The relations that code names.
var (
	Containment = &Relation{Entity: "IfcRelContainedInSpatialStructure", Above: "RelatingStructure", Below: "RelatedElements", Meaning: ContainedIn, Noun: "containment"}
	Aggregation = &Relation{Entity: "IfcRelAggregates", Above: "RelatingObject", Below: "RelatedObjects", Meaning: PartOf, Noun: "aggregation"}
	Nesting     = &Relation{Entity: "IfcRelNests", Above: "RelatingObject", Below: "RelatedObjects", Meaning: PartOf, Noun: "nesting"}
	// The attributes of this one are named the other way round.
	PortOfElement = &Relation{Entity: "IfcRelConnectsPortToElement", Above: "RelatedElement", Below: "RelatingPort", Meaning: PartOf, Noun: "port"}
	Voiding       = &Relation{Entity: "IfcRelVoidsElement", Above: "RelatingBuildingElement", Below: "RelatedOpeningElement", Meaning: PartOf, Noun: "opening"}
	Projection    = &Relation{Entity: "IfcRelProjectsElement", Above: "RelatingElement", Below: "RelatedFeatureElement", Meaning: PartOf, Noun: "projection"}
	Adhesion      = &Relation{Entity: "IfcRelAdheresToElement", Above: "RelatingElement", Below: "RelatedSurfaceFeatures", Meaning: PartOf, Noun: "surface feature"}
	Filling       = &Relation{Entity: "IfcRelFillsElement", Above: "RelatingOpeningElement", Below: "RelatedBuildingElement", Meaning: Fills, Noun: "filling"}
	Reference     = &Relation{Entity: "IfcRelReferencedInSpatialStructure", Above: "RelatingStructure", Below: "RelatedElements", Meaning: ReferencedIn, Noun: "spatial reference"}

	Typing      = &Relation{Entity: "IfcRelDefinesByType", Above: "RelatingType", Below: "RelatedObjects", Meaning: TypedBy, Noun: "type", isOnlyOne: true}
	Declaration = &Relation{Entity: "IfcRelDeclares", Above: "RelatingContext", Below: "RelatedDefinitions", Meaning: DeclaredIn, Noun: "declaration"}
	Grouping    = &Relation{Entity: "IfcRelAssignsToGroup", Above: "RelatingGroup", Below: "RelatedObjects", Meaning: MemberOf, Noun: "membership", subtypes: []string{"IfcRelAssignsToGroupByFactor"}}

	Properties     = &Relation{Entity: "IfcRelDefinesByProperties", Above: "RelatingPropertyDefinition", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "property set", subtypes: []string{"IfcRelOverridesProperties"}}
	Material       = &Relation{Entity: "IfcRelAssociatesMaterial", Above: "RelatingMaterial", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "material", isOnlyOne: true}
	Classification = &Relation{Entity: "IfcRelAssociatesClassification", Above: "RelatingClassification", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "classification"}

	Positioning = &Relation{Entity: "IfcRelPositions", Above: "RelatingPositioningElement", Below: "RelatedProducts", Meaning: ConnectedTo, Noun: "position on an alignment"}
)

// TreeRelations can give a product its parent, and have the strongest claim first.
var TreeRelations = []*Relation{Containment, Aggregation, Nesting, PortOfElement, Voiding, Projection, Adhesion, Filling, Reference}

// PartRelations lead from an object to what cannot be without it.
var PartRelations = WithMeaning(PartOf)

// Relations has a row for each subtype of IfcRelationship in any release, which a test holds.
var Relations = numbered(
	Containment, Aggregation, Nesting, PortOfElement, Voiding, Projection, Adhesion, Filling, Reference,
	Typing, Declaration, Grouping, Properties, Material, Classification, Positioning,

	&Relation{Entity: "IfcRelDefinesByTemplate", Above: "RelatingTemplate", Below: "RelatedPropertySets", Meaning: DescribedBy, Noun: "template"},
	&Relation{Entity: "IfcRelAssociatesAppliedValue", Above: "RelatingAppliedValue", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "applied value"},
	&Relation{Entity: "IfcRelAssociatesApproval", Above: "RelatingApproval", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "approval"},
	&Relation{Entity: "IfcRelAssociatesConstraint", Above: "RelatingConstraint", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "constraint"},
	&Relation{Entity: "IfcRelAssociatesDocument", Above: "RelatingDocument", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "document"},
	&Relation{Entity: "IfcRelAssociatesLibrary", Above: "RelatingLibrary", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "library reference"},
	&Relation{Entity: "IfcRelAssociatesProfileDef", Above: "RelatingProfileDef", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "profile"},
	&Relation{Entity: "IfcRelAssociatesProfileProperties", Above: "RelatingProfileProperties", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "profile"},
	// IFC2X3 forgot to make this one abstract. It has no upper end.
	&Relation{Entity: "IfcRelAssociates", Below: "RelatedObjects", Meaning: DescribedBy, Noun: "association"},

	&Relation{Entity: "IfcRelDefinesByObject", Above: "RelatingObject", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "definition by an object"},
	&Relation{Entity: "IfcRelAssignsToActor", Above: "RelatingActor", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "assignment to an actor", subtypes: []string{"IfcRelOccupiesSpaces"}},
	&Relation{Entity: "IfcRelAssignsToControl", Above: "RelatingControl", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "assignment to a control", subtypes: []string{"IfcRelAssignsTasks", "IfcRelAssignsToProjectOrder", "IfcRelSchedulesCostItems"}},
	&Relation{Entity: "IfcRelAssignsToProcess", Above: "RelatingProcess", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "assignment to a process"},
	&Relation{Entity: "IfcRelAssignsToProduct", Above: "RelatingProduct", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "assignment to a product"},
	&Relation{Entity: "IfcRelAssignsToResource", Above: "RelatingResource", Below: "RelatedObjects", Meaning: AssignedTo, Noun: "assignment to a resource"},

	&Relation{Entity: "IfcRelConnectsElements", Above: "RelatingElement", Below: "RelatedElement", Meaning: ConnectedTo, Noun: "connection", subtypes: []string{"IfcRelConnectsPathElements", "IfcRelConnectsWithRealizingElements"}},
	&Relation{Entity: "IfcRelConnectsPorts", Above: "RelatingPort", Below: "RelatedPort", Meaning: ConnectedTo, Noun: "connection of ports"},
	&Relation{Entity: "IfcRelConnectsStructuralActivity", Above: "RelatingElement", Below: "RelatedStructuralActivity", Meaning: ConnectedTo, Noun: "structural activity"},
	&Relation{Entity: "IfcRelConnectsStructuralElement", Above: "RelatingElement", Below: "RelatedStructuralMember", Meaning: ConnectedTo, Noun: "structural member"},
	&Relation{Entity: "IfcRelConnectsStructuralMember", Above: "RelatingStructuralMember", Below: "RelatedStructuralConnection", Meaning: ConnectedTo, Noun: "structural connection", subtypes: []string{"IfcRelConnectsWithEccentricity"}},
	&Relation{Entity: "IfcRelCoversBldgElements", Above: "RelatingBuildingElement", Below: "RelatedCoverings", Meaning: ConnectedTo, Noun: "covering"},
	&Relation{Entity: "IfcRelCoversSpaces", Above: "RelatingSpace", aboveInIFC2X3: "RelatedSpace", Below: "RelatedCoverings", Meaning: ConnectedTo, Noun: "covering"},
	&Relation{Entity: "IfcRelFlowControlElements", Above: "RelatingFlowElement", Below: "RelatedControlElements", Meaning: ConnectedTo, Noun: "flow control"},
	&Relation{Entity: "IfcRelInteractionRequirements", Above: "RelatingSpaceProgram", Below: "RelatedSpaceProgram", Meaning: ConnectedTo, Noun: "interaction"},
	&Relation{Entity: "IfcRelInterferesElements", Above: "RelatingElement", Below: "RelatedElement", Meaning: ConnectedTo, Noun: "interference"},
	&Relation{Entity: "IfcRelSequence", Above: "RelatingProcess", Below: "RelatedProcess", Meaning: ConnectedTo, Noun: "sequence"},
	&Relation{Entity: "IfcRelServicesBuildings", Above: "RelatingSystem", Below: "RelatedBuildings", Meaning: ConnectedTo, Noun: "service"},
	&Relation{Entity: "IfcRelSpaceBoundary", Above: "RelatingSpace", Below: "RelatedBuildingElement", Meaning: ConnectedTo, Noun: "space boundary", subtypes: []string{"IfcRelSpaceBoundary1stLevel", "IfcRelSpaceBoundary2ndLevel"}},
)

func numbered(relations ...*Relation) []*Relation {
	for number, r := range relations {
		r.number = number
	}
	return relations
}

// WithMeaning returns the relations that have one of the meanings.
func WithMeaning(meanings ...Meaning) (relations []*Relation) {
	for _, r := range Relations {
		if slices.Contains(meanings, r.Meaning) {
			relations = append(relations, r)
		}
	}
	return relations
}

// Count words a number of relationships by their Noun: "2 space boundaries", "3 connections of ports".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	end := len(noun)
	if at := preposition.FindStringIndex(noun); at != nil {
		end = at[0]
	}
	if stem, ok := strings.CutSuffix(noun[:end], "y"); ok {
		return fmt.Sprintf("%d %sies%s", n, stem, noun[end:])
	}
	return fmt.Sprintf("%d %ss%s", n, noun[:end], noun[end:])
}

var preposition = regexp.MustCompile(` (of|to|by|on) `)
