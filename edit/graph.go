package edit

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A tie is what a reference means for the life of its two ends.
type tie uint8

const (
	// owns keeps the target while the entity that refers to it is kept.
	owns tie = iota
	// attaches is the reverse. A relationship or a style says something about its
	// target, and is kept while each such attribute has a target that is kept.
	attaches
	// binds has each end keep the other.
	binds
	// mentions keeps neither end.
	mentions
)

// attachments has the attributes that attach an entity which is no IfcRelationship.
var attachments = []string{
	"IfcStyledItem.Item", "IfcPresentationLayerAssignment.AssignedItems", "IfcShapeAspect.PartOfProductDefinitionShape",
	"IfcIndexedColourMap.MappedTo", "IfcIndexedTextureMap.MappedTo", "IfcTextureMap.MappedTo",
	"IfcMaterialDefinitionRepresentation.RepresentedMaterial", "IfcMaterialProperties.Material",
	"IfcMaterialClassificationRelationship.ClassifiedMaterial", "IfcMaterialRelationship.RelatingMaterial", "IfcProfileProperties.ProfileDefinition",
	"IfcGeometricRepresentationSubContext.ParentContext", "IfcCoordinateOperation.SourceCRS", "IfcWellKnownText.CoordinateReferenceSystem",
	"IfcExternalReferenceRelationship.RelatedResourceObjects", "IfcResourceConstraintRelationship.RelatedResourceObjects",
	"IfcResourceApprovalRelationship.RelatedResourceObjects", "IfcPropertyConstraintRelationship.RelatedProperties",
	"IfcApprovalPropertyRelationship.ApprovedProperties",
	"IfcPropertyDependencyRelationship.DependingProperty", "IfcPropertyDependencyRelationship.DependantProperty",
}

// bindings has the attributes by which IFC2X3 gives a reference its source, where later
// releases point the other way.
var bindings = []string{"IfcDocumentInformation.DocumentReferences", "IfcLibraryInformation.LibraryReference"}

func tieOf(a *model.Attr) tie {
	release := a.Owner.Release()
	leaf, _ := a.Type.Leaf()
	holds := func(name string) bool {
		isOne := func(t *model.Type) bool { return t.Entity != nil && t.Entity.IsA(release.Entity(name)) }
		return isOne(leaf) || leaf.Kind == model.KindSelect && slices.ContainsFunc(leaf.Leaves(), isOne)
	}
	switch {
	case slices.Contains(attachments, a.Owner.Name+"."+a.Name):
		return attaches
	case slices.Contains(bindings, a.Owner.Name+"."+a.Name):
		return binds
	case !a.Type.HasRefs || !a.Owner.IsA(release.Entity("IfcRelationship")):
		return owns
	case holds("IfcRelationship"), a.Optional && !strings.HasPrefix(a.Name, "Related") && holds("IfcObjectDefinition"):
		return mentions
	case strings.HasPrefix(a.Name, "Related") || holds("IfcObjectDefinition"):
		return attaches
	}
	return owns
}

// graph is the references of a model at one moment.
type graph struct {
	*model.Index
	attrs []*model.Attr // by their serial
	ties  []tie         // likewise
	// measures has the types of all its values, once they have been asked for.
	measures map[*model.Type]bool
}

func newGraph(m *schema.Model) *graph {
	g := &graph{Index: model.NewIndex(model.StoreOf(m))}
	release := g.Release()
	g.attrs, g.ties = make([]*model.Attr, release.NumAttrs), make([]tie, release.NumAttrs)
	for _, e := range release.Entities {
		for _, a := range e.Attrs {
			if a.Owner == e {
				g.attrs[a.Serial], g.ties[a.Serial] = a, tieOf(a)
			}
		}
	}
	return g
}

func (g *graph) instance(ordinal int) schema.Instance { return schema.Instance(g.Refs()[ordinal]) }

func (g *graph) ordinal(i schema.Instance) int { return g.Ordinal(model.Ref(i)) }

// all returns the instances of an entity and its subtypes.
func (g *graph) all(entity string) (found []schema.Instance) {
	super := g.Release().Entity(entity)
	for _, r := range g.Refs() {
		if super != nil && r.Entity().IsA(super) {
			found = append(found, schema.Instance(r))
		}
	}
	return found
}

// referrers returns the instances of an entity that have i in that attribute.
func (g *graph) referrers(i schema.Instance, entity, attribute string) (found []schema.Instance) {
	e := g.Release().Entity(entity)
	if e == nil {
		return nil
	}
	for _, edge := range g.Through(g.ordinal(i), e.Attr(attribute)) {
		if from := g.Refs()[edge.From]; from.Entity().IsA(e) {
			found = append(found, schema.Instance(from))
		}
	}
	return found
}

// targets returns the entities in an attribute as it is now.
func targets(i schema.Instance, attribute string) (found []schema.Instance) {
	v := i.Get(attribute)
	if v.Kind() == schema.KindEntity {
		return []schema.Instance{v.Instance()}
	}
	for item := range v.Items() {
		if item.Kind() == schema.KindEntity {
			found = append(found, item.Instance())
		}
	}
	return found
}

func listOf(instances []schema.Instance) schema.Value {
	items := make([]schema.Value, len(instances))
	for n, i := range instances {
		items[n] = schema.Ref(i)
	}
	return schema.List(items...)
}

// set is a set of instances.
type set map[schema.Instance]bool

func setOf(instances []schema.Instance) set {
	s := make(set, len(instances))
	for _, i := range instances {
		s[i] = true
	}
	return s
}

func (s set) has(i schema.Instance) bool { return s[i] }

func (s set) lacks(i schema.Instance) bool { return !s[i] }
