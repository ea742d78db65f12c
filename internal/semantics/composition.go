package semantics

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Composition says which entities, with their subtypes, may be aggregated in which.
type Composition []struct{ part, whole string }

// WholesFor returns what i may be a part of. It is nil if the table does not say.
func (c Composition) WholesFor(i schema.Instance) []string {
	var wholes []string
	for _, row := range c {
		if i.Type().Is(row.part) && !slices.Contains(wholes, row.whole) {
			wholes = append(wholes, row.whole)
		}
	}
	return wholes
}

// PartsFor returns what i may be made of.
func (c Composition) PartsFor(i schema.Instance) []string {
	var parts []string
	for _, row := range c {
		if i.Type().Is(row.whole) && !slices.Contains(parts, row.part) {
			parts = append(parts, row.part)
		}
	}
	return parts
}

// OccurrenceOf returns the class of the objects that a type is for. The schemas say so only
// by their names: IfcDoorStyle is for IfcDoor. Where a release lacks that class, as IFC2X3
// lacks IfcAirTerminal, it is that of the supertype.
func OccurrenceOf(release schema.Release, kind schema.EntityType) schema.EntityType {
	for hasMore := true; hasMore; kind, hasMore = kind.Supertype() {
		name := strings.TrimSuffix(strings.TrimSuffix(kind.Name(), "Type"), "Style")
		name = strings.Replace(name, "IfcType", "Ifc", 1) // IfcTypeProduct is for IfcProduct
		if class, exists := release.EntityType(name); exists && class.Is("IfcObject") {
			return class
		}
	}
	return schema.EntityType{}
}
