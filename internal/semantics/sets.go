package semantics

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// memberLists has the attribute with the members of each set or complex property.
var memberLists = map[string]string{
	"IfcPropertySet": "HasProperties", "IfcComplexProperty": "HasProperties",
	"IfcElementQuantity": "Quantities", "IfcPhysicalComplexQuantity": "HasQuantities",
	"IfcMaterialProperties": "Properties", "IfcProfileProperties": "Properties", "IfcExtendedMaterialProperties": "ExtendedProperties",
}

// MembersAttribute names the list of a set or of a complex property or quantity. It is "" for
// anything else, a predefined set included.
func MembersAttribute(i schema.Instance) string {
	attribute := memberLists[i.Type().Name()]
	if attribute == "" || model.Ref(i).Entity().Attr(attribute) == nil { // the profile properties of IFC2X3 are predefined
		return ""
	}
	return attribute
}

// ValueAttribute names the one attribute with the value of a property or a quantity. It is ""
// for a bounded value and a table, which have several, and for what is no simple property.
func ValueAttribute(property schema.Instance) string {
	name := property.Type().Name()
	switch name {
	case "IfcPropertySingleValue":
		return "NominalValue"
	case "IfcPropertyEnumeratedValue":
		return "EnumerationValues"
	case "IfcPropertyListValue":
		return "ListValues"
	case "IfcPropertyReferenceValue":
		return "PropertyReference"
	}
	if kind, isQuantity := strings.CutPrefix(name, "IfcQuantity"); isQuantity {
		return kind + "Value"
	}
	return ""
}

// HeldSets returns the sets that a type, a material or a profile has without a relationship.
func (g *Graph) HeldSets(i schema.Instance) []schema.Instance {
	switch {
	case i.Type().Is("IfcObjectDefinition"):
		return g.Targets(i, "HasPropertySets")
	case i.Type().Is("IfcProfileDef"):
		return g.Referrers(i, "IfcProfileProperties", "ProfileDefinition")
	}
	return g.Referrers(i, "IfcMaterialProperties", "Material")
}

// OwnSets returns all sets that something has itself, and not through its type.
func (g *Graph) OwnSets(i schema.Instance) []schema.Instance {
	return Distinct(slices.Concat(g.HeldSets(i), g.Above(i, Properties)))
}

// PropertiesKey is the same for objects whose sets, type and context give them the same properties.
func (g *Graph) PropertiesKey(object schema.Instance) string {
	deciders := append(g.OwnSets(object), g.Type(object), g.ContextOf(object))
	for link := range g.LinksUp(object, Properties) {
		if link.Type().Is("IfcRelOverridesProperties") {
			deciders = append(deciders, link)
		}
	}
	var key []byte
	for _, i := range deciders {
		key = binary.AppendVarint(key, int64(g.Ordinal(i)))
	}
	return string(key)
}

// HolderOf returns the first type that has a property or a quantity, whose library may have units of its own.
// For anything else it returns that itself.
func (g *Graph) HolderOf(property schema.Instance) schema.Instance {
	const mostLevels = 16
	g.catchUp()
	if len(g.contexts().units) < 2 || !IsAny(property, "IfcProperty", "IfcPhysicalQuantity") {
		return property
	}
	whole := property
	for level := 0; level < mostLevels && IsAny(whole, "IfcProperty", "IfcPhysicalQuantity"); level++ {
		whole = First(slices.Concat(g.Referrers(whole, "IfcPropertySet", "HasProperties"), g.Referrers(whole, "IfcElementQuantity", "Quantities"),
			g.Referrers(whole, "IfcComplexProperty", "HasProperties"), g.Referrers(whole, "IfcPhysicalComplexQuantity", "HasQuantities")))
	}
	return cmp.Or(First(g.Referrers(whole, "IfcTypeObject", "HasPropertySets")), property)
}

// MaterialPartAttributes lead from what is assigned as a material down to each IfcMaterial.
// The schema allows no cycle here.
var MaterialPartAttributes = []string{
	"ForLayerSet", "ForProfileSet", "ForProfileEndSet", "MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials", "Material",
}

// Materials returns what is assigned to an object as its material, or else to its type.
func (g *Graph) Materials(i schema.Instance) []schema.Instance {
	if own := g.Above(i, Material); own != nil {
		return own
	}
	return g.Above(g.Type(i), Material)
}

// Classifications returns those that an object or a resource has itself.
func (g *Graph) Classifications(i schema.Instance) []schema.Instance {
	found := g.Above(i, Classification)
	for _, link := range g.Referrers(i, "IfcMaterialClassificationRelationship", "ClassifiedMaterial") {
		found = append(found, g.Targets(link, "MaterialClassifications")...)
	}
	for _, link := range g.Referrers(i, "IfcExternalReferenceRelationship", "RelatedResourceObjects") {
		if reference := g.Target(link, "RelatingReference"); reference.Type().Is("IfcClassificationReference") {
			found = append(found, reference)
		}
	}
	return Distinct(found)
}
