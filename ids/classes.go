package ids

import (
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/schema"
)

// class is a name that an instance can have in IDS.
type class struct {
	name    string // in upper case
	release schema.Release
	entity  schema.EntityType
	// typedBy is the type object that it takes to have the name, for the classes that IFC2X3 lacks.
	typedBy schema.EntityType
}

var classesByRelease sync.Map // of schema.Release to []class

// classesOf lists those of a release. The caller must not change the result.
func classesOf(release schema.Release) []class {
	if known, isKnown := classesByRelease.Load(release); isKnown {
		return known.([]class)
	}
	var classes []class
	for _, entity := range release.EntityTypes() {
		if !entity.Abstract() {
			classes = append(classes, class{name: strings.ToUpper(entity.Name()), release: release, entity: entity})
		}
		if occurrence, isMapped := occurrenceOf(release, entity); isMapped {
			classes = append(classes, class{strings.ToUpper(strings.TrimSuffix(entity.Name(), "Type")), release, occurrence, entity})
		}
	}
	classesByRelease.Store(release, classes)
	return classes
}

// occurrenceOf tells which entity of IFC2X3 a type object gives the name that it has in IFC4:
// an IfcFlowTerminal with an IfcLampType is an IFCLAMP. The standard lists 57 such types.
func occurrenceOf(release schema.Release, typeObject schema.EntityType) (occurrence schema.EntityType, isMapped bool) {
	_, hasOwnOccurrence := release.EntityType(strings.TrimSuffix(typeObject.Name(), "Type"))
	if release != schema.IFC2X3 || hasOwnOccurrence {
		return occurrence, false
	}
	switch typeObject.Name() {
	case "IfcElectricHeaterType", "IfcGasTerminalType": // which IFC4 lacks
		return occurrence, false
	case "IfcVibrationIsolatorType":
		return release.EntityType("IfcEquipmentElement")
	}
	if !typeObject.Is("IfcDistributionElementType") && !typeObject.Is("IfcFurnishingElementType") {
		return occurrence, false
	}
	super, _ := typeObject.Supertype()
	return release.EntityType(strings.TrimSuffix(super.Name(), "Type"))
}

// canHavePredefinedType is true of every product, as its type object may give it one.
func (c class) canHavePredefinedType() bool {
	return c.entity.Is("IfcProduct") || slices.ContainsFunc(c.entity.Attributes(), func(a schema.Attribute) bool { return a.Name == "PredefinedType" })
}

func entitiesOf(classes []class) map[schema.EntityType]bool {
	entities := map[schema.EntityType]bool{}
	for _, c := range classes {
		entities[c.entity] = true
	}
	return entities
}

// overlap reports whether an instance can be of a class in each list.
func overlap(some, others []class) bool {
	entities := entitiesOf(some)
	return slices.ContainsFunc(others, func(c class) bool { return entities[c.entity] })
}
