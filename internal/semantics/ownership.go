package semantics

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Tie is what a reference means for the life of its two ends.
type Tie uint8

const (
	// Owns keeps the target while the entity that refers to it is kept.
	Owns Tie = iota
	// Attaches is the reverse. A relationship or a style says something about its
	// target, and is kept while each such attribute has a target that is kept.
	Attaches
	// Binds has each end keep the other.
	Binds
	// Mentions keeps neither end.
	Mentions
)

// attachments has, for each entity that is no IfcRelationship and belongs to what it refers to,
// the attributes that attach it. A row holds for the subtypes too. A test fails for an entity
// that only points at others and has none.
var attachments = map[string][]string{
	// How a shape looks.
	"IfcStyledItem":                  {"Item"},
	"IfcPresentationLayerAssignment": {"AssignedItems"},
	"IfcShapeAspect":                 {"PartOfProductDefinitionShape"},
	"IfcIndexedColourMap":            {"MappedTo"},
	"IfcIndexedTextureMap":           {"MappedTo"},
	"IfcTextureMap":                  {"MappedTo"},
	"IfcTextureCoordinateGenerator":  {"Maps"},

	// What is known of a material or a profile.
	"IfcMaterialDefinitionRepresentation":   {"RepresentedMaterial"},
	"IfcMaterialProperties":                 {"Material"},
	"IfcMaterialClassificationRelationship": {"ClassifiedMaterial"},
	"IfcMaterialRelationship":               {"RelatingMaterial"},
	"IfcProfileProperties":                  {"ProfileDefinition"},

	// The views of a context, and its place on the map.
	"IfcGeometricRepresentationSubContext": {"ParentContext"},
	"IfcCoordinateOperation":               {"SourceCRS"},
	"IfcWellKnownText":                     {"CoordinateReferenceSystem"},

	// In IFC2X3 a notation finds its system through the items that have its facets.
	"IfcClassificationItem":             {"Notation"},
	"IfcClassificationItemRelationship": {"RelatedItems"},

	// Relationships between resources go with the one that they are about.
	"IfcAppliedValueRelationship":             {"ComponentOfTotal"},
	"IfcApprovalActorRelationship":            {"Approval"},
	"IfcApprovalPropertyRelationship":         {"ApprovedProperties"},
	"IfcApprovalRelationship":                 {"RelatingApproval"},
	"IfcConstraintAggregationRelationship":    {"RelatingConstraint"},
	"IfcConstraintClassificationRelationship": {"ClassifiedConstraint"},
	"IfcConstraintRelationship":               {"RelatingConstraint"},
	"IfcCurrencyRelationship":                 {"RelatingMonetaryUnit"},
	"IfcDocumentInformationRelationship":      {"RelatingDocument"},
	"IfcDraughtingCalloutRelationship":        {"RelatingDraughtingCallout", "RelatedDraughtingCallout"},
	"IfcExternalReferenceRelationship":        {"RelatedResourceObjects"},
	"IfcOrganizationRelationship":             {"RelatingOrganization"},
	"IfcPropertyConstraintRelationship":       {"RelatedProperties"},
	"IfcPropertyDependencyRelationship":       {"DependingProperty", "DependantProperty"},
	"IfcReferencesValueDocument":              {"ReferencingValues"},
	"IfcResourceApprovalRelationship":         {"RelatedResourceObjects"},
	"IfcResourceConstraintRelationship":       {"RelatedResourceObjects"},
	"IfcTimeSeriesReferenceRelationship":      {"ReferencedTimeSeries"},
}

// bindings has the attributes by which IFC2X3 gives a reference its source, where later
// releases point the other way.
var bindings = map[string][]string{"IfcDocumentInformation": {"DocumentReferences"}, "IfcLibraryInformation": {"LibraryReference"}}

func isListed(table map[string][]string, e *model.Entity, a *model.Attr) bool {
	for ; e != nil; e = e.Super {
		if slices.Contains(table[e.Name], a.Name) {
			return true
		}
	}
	return false
}

func (t *Tables) findTie(e *model.Entity, a *model.Attr) Tie {
	relation := t.RelationOf(e)
	switch {
	case !a.Type.HasRefs:
		return Owns
	case isListed(attachments, e, a):
		return Attaches
	case isListed(bindings, e, a):
		return Binds
	case relation == nil:
		return Owns
	case a == t.Ends(relation).Below:
		return Attaches
	case holds(a, "IfcRelationship"), a.Optional && holds(a, "IfcObjectDefinition"):
		return Mentions
	case holds(a, "IfcObjectDefinition"):
		return Attaches
	}
	return Owns
}

// holds reports whether an attribute is for some subtype of an entity.
func holds(a *model.Attr, entity string) bool {
	super := a.Owner.Release().Entity(entity)
	isSubtype := func(t *model.Type) bool { return t.Entity != nil && t.Entity.IsA(super) }
	leaf, _ := a.Type.Leaf()
	return isSubtype(leaf) || slices.ContainsFunc(leaf.Leaves(), isSubtype)
}

// exclusiveAttributes lead from an object to what the schema, or good sense, lets only one have.
var exclusiveAttributes = []string{
	"ObjectPlacement", "RelativePlacement", "Location", "Axis", "RefDirection", "UAxes", "VAxes", "WAxes",
	"Representation", "Representations", "ShapeRepresentations", "HasPropertySets",
}

// ExclusiveParts returns the resources that a copy of an entity cannot share with it.
func (g *Graph) ExclusiveParts(i schema.Instance) []schema.Instance {
	parts := g.Referrers(i, "IfcShapeAspect", "PartOfProductDefinitionShape")
	for _, attribute := range exclusiveAttributes {
		parts = append(parts, g.Targets(i, attribute)...)
	}
	// Sets may share a property, and complex properties may not.
	if IsAny(i, "IfcComplexProperty", "IfcPhysicalComplexQuantity") {
		parts = append(parts, g.Targets(i, MembersAttribute(i))...)
	}
	return parts
}

// IsResourceRelationship reports whether an entity relates resources. IFC2X3 has no supertype for those.
func IsResourceRelationship(e *model.Entity) bool {
	return strings.HasSuffix(e.Name, "Relationship") && e.Attr("GlobalId") == nil
}
