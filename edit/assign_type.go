package edit

import (
	"context"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// AssignType gives objects a type in place of the one that they have. A type that is not
// in the model is added, and one for another class is refused.
//
// Where the type has a shape, a material or a predefined type, that takes the place of the
// object's own. Where it has none, the object keeps its own.
func AssignType(m *schema.Model, objects []schema.Instance, kind schema.Entity) error {
	return Batch(context.Background(), m, func(tx *Tx) error { return tx.AssignType(objects, kind) })
}

// AssignType is [AssignType] in a batch.
func (tx *Tx) AssignType(objects []schema.Instance, kind schema.Entity) error {
	return tx.do(func() {
		members, former := tx.objects(objects), map[schema.Instance]schema.Instance{}
		for _, object := range members {
			tx.requireFittingType(object, tx.g.Whole(kind))
			former[object] = tx.g.Type(object)
		}
		for _, object := range tx.assign(semantics.Typing, members, kind) {
			tx.takeShapeOfType(object, former[object])
			tx.takeMaterialOfType(object)
			tx.takePredefinedType(object)
		}
	})
}

// UnassignType takes their type from objects, and so its properties, material and
// classifications. They keep their shapes.
func (tx *Tx) UnassignType(objects []schema.Instance) error {
	return tx.do(func() {
		for _, object := range tx.objects(objects) {
			tx.unrelate(semantics.Typing, object)
		}
	})
}

// requireFittingType lets a general object, such as an IfcFlowTerminal, have a more exact type.
func (tx *Tx) requireFittingType(object, kind schema.Instance) {
	if !kind.Type().Is("IfcTypeObject") {
		return // which assigning refuses
	}
	class := semantics.OccurrenceOf(tx.m.Release(), kind.Type())
	if !object.Type().Is(class.Name()) && !class.Is(object.Type().Name()) {
		tx.refuse(object, "%s cannot have the type %s, which is for an %s", object, kind, class.Name())
	}
}

func (tx *Tx) takeShapeOfType(object, formerType schema.Instance) {
	kind := tx.g.Type(object)
	maps, formerMaps := tx.g.Targets(kind, "RepresentationMaps"), setOf(tx.g.Targets(formerType, "RepresentationMaps"))
	own := tx.representationsOf(object)
	mapsFormerType := func(r schema.Instance) bool { return formerMaps[tx.mappedSource(r)] }
	if len(maps) == 0 || !object.Type().Is("IfcProduct") {
		if slices.ContainsFunc(own, mapsFormerType) {
			tx.warn(object, schema.CodeShapeKept, "%s keeps the shape of its former type, since %s has none", object, kind)
		}
		return
	}
	var mapped []schema.Instance
	for _, source := range maps {
		mapped = append(mapped, tx.mapInto(own, source))
	}
	tx.replaceRepresentations(object, slices.DeleteFunc(own, mapsFormerType), mapped)
}

// mappedSource returns the map that all items of a representation use, or the zero Instance.
func (tx *Tx) mappedSource(representation schema.Instance) schema.Instance {
	items := tx.g.Targets(representation, "Items")
	source := tx.g.Target(semantics.First(items), "MappingSource")
	if slices.ContainsFunc(items, func(item schema.Instance) bool { return tx.g.Target(item, "MappingSource") != source }) {
		return schema.Instance{}
	}
	return source
}

// mapInto makes an object's representation for one of its type's maps. It lies where the
// object's own of that identifier had its mapped shape, and on the same layers.
func (tx *Tx) mapInto(own []schema.Instance, source schema.Instance) schema.Instance {
	shape := tx.g.Target(source, "MappedRepresentation")
	var former schema.Instance
	if n := slices.IndexFunc(own, func(r schema.Instance) bool { return identifierOf(r) == identifierOf(shape) }); n >= 0 {
		former = own[n]
	}
	var operators []schema.Value
	if !tx.mappedSource(former).IsZero() {
		for _, item := range tx.g.Targets(former, "Items") {
			operators = append(operators, item.Get("MappingTarget"))
		}
	} else {
		origin := values{"LocalOrigin": schema.Ref(tx.createPoint(geometry.Vector{}))}
		operators = append(operators, schema.Ref(tx.create("IfcCartesianTransformationOperator3D", origin)))
	}
	var items []schema.Instance
	for _, operator := range operators {
		items = append(items, tx.create("IfcMappedItem", values{"MappingSource": schema.Ref(source), "MappingTarget": operator}))
	}
	mapped := tx.create("IfcShapeRepresentation", values{
		"ContextOfItems": shape.Get("ContextOfItems"), "RepresentationIdentifier": shape.Get("RepresentationIdentifier"),
		"RepresentationType": schema.Text("MappedRepresentation"), "Items": listOf(items),
	})
	for _, layer := range tx.g.Referrers(former, "IfcPresentationLayerAssignment", "AssignedItems") {
		tx.include(layer, "AssignedItems", mapped)
	}
	return mapped
}

// usages has, for a set of materials, how an occurrence says where the set lies in it.
var usages = map[string]struct{ entity, attribute string }{
	"IfcMaterialLayerSet":   {"IfcMaterialLayerSetUsage", "ForLayerSet"},
	"IfcMaterialProfileSet": {"IfcMaterialProfileSetUsage", "ForProfileSet"},
}

// takeMaterialOfType drops an object's own material, which would hide that of its type. A
// usage stays, for the type's set.
func (tx *Tx) takeMaterialOfType(object schema.Instance) {
	own := semantics.First(tx.g.Above(object, semantics.Material))
	ofType := semantics.First(tx.g.Above(tx.g.Type(object), semantics.Material))
	if own.IsZero() || ofType.IsZero() {
		return
	}
	usage, isSet := usages[ofType.Type().Name()]
	if !isSet || !own.Type().Is(usage.entity) {
		if strings.HasSuffix(object.Type().Name(), "StandardCase") {
			tx.warn(object, schema.CodeShapeKept, "%s keeps its %s, which its shape is built on, since its type has only an %s", object, own.Type().Name(), ofType.Type().Name())
			return
		}
		tx.unrelate(semantics.Material, object)
		return
	}
	before, after := thicknessOf(own.Get(usage.attribute).Instance()), thicknessOf(ofType)
	if !content.Near(before, after) && len(tx.g.Targets(tx.g.Type(object), "RepresentationMaps")) == 0 {
		tx.warn(object, schema.CodeShapeKept, "%s keeps its shape, though the thickness of its layers goes from %g to %g", object, before, after)
	}
	successor := own.Copy()
	tx.refuseIf(object, successor.Set(usage.attribute, schema.Ref(ofType)))
	tx.assign(semantics.Material, []schema.Instance{object}, successor)
}

func thicknessOf(layers schema.Instance) (sum float64) {
	for layer := range layers.Get("MaterialLayers").Items() {
		sum += layer.Get("LayerThickness").Real()
	}
	return sum
}

// takePredefinedType unsets an object's own, which could contradict that of its type.
func (tx *Tx) takePredefinedType(object schema.Instance) {
	const attribute = "PredefinedType"
	ofType, a := tx.g.Type(object).Get(attribute).Text(), attrOf(object, attribute)
	typeSaysIt := ofType != "" && ofType != "NOTDEFINED"
	if typeSaysIt && a != nil && a.Optional && object.Get(attribute).IsSet() {
		tx.set(object, attribute, schema.Value{})
	}
}
