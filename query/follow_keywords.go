package query

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// toOne has the keywords that lead to an entity.
var toOne = map[paths.Keyword]func(*Query, schema.Instance) schema.Instance{
	paths.Type:      (*Query).typeOrSelf,
	paths.Material:  (*Query).materialWithoutUsage,
	paths.Container: func(q *Query, i schema.Instance) schema.Instance { return q.Container(i) },
	paths.Parent:    func(q *Query, i schema.Instance) schema.Instance { return q.Parent(i) },
	paths.Space:     containerOfClass("IfcSpace"),
	paths.Storey:    containerOfClass("IfcBuildingStorey"),
	paths.Building:  containerOfClass("IfcBuilding"),
	paths.Site:      containerOfClass("IfcSite"),
}

// toMany has those that lead to a list of them.
var toMany = map[paths.Keyword]func(*Query, schema.Instance) []schema.Instance{
	paths.Occurrences: func(q *Query, i schema.Instance) []schema.Instance { return q.Occurrences(i) },
	paths.Materials: func(q *Query, i schema.Instance) []schema.Instance {
		return only("IfcMaterial", q.materialPartsWithRepeats(i))
	},
	paths.Item:     (*Query).itemsOfMaterial,
	paths.Profiles: (*Query).profiles,
	paths.Styles:   (*Query).styles,
	paths.Group:    func(q *Query, i schema.Instance) []schema.Instance { return q.Groups(i) },
	paths.System:   func(q *Query, i schema.Instance) []schema.Instance { return q.Systems(i) },
	paths.Zone:     func(q *Query, i schema.Instance) []schema.Instance { return only("IfcZone", q.Groups(i)) },
	paths.Classification: func(q *Query, i schema.Instance) (references []schema.Instance) {
		for _, c := range q.Classifications(i) {
			references = append(references, c.Reference)
		}
		return references
	},
}

func (q *Query) keyword(i schema.Instance, k paths.Keyword, isLast bool) reach {
	if k == paths.Material && isLast { // a set of layers often has no name, or that of the type
		return listOf(string(k), q.Materials(i))
	}
	switch {
	case toOne[k] != nil:
		return reachOf(string(k), toOne[k](q, i))
	case toMany[k] != nil:
		return listOf(string(k), toMany[k](q, i))
	case k == paths.Class:
		return valueOf(k, schema.Text(i.Type().Name()), "")
	case k == paths.File && q.file != "":
		return valueOf(k, schema.Text(q.file), "")
	case k == paths.ID && i.ID() != "":
		return valueOf(k, idOf(i), "")
	case k == paths.PredefinedType:
		return q.predefinedType(i)
	case slices.Contains(paths.Coordinates, k):
		return q.coordinate(i, k)
	}
	return reach{}
}

// idOf gives a number for the id of an instance of STEP.
func idOf(i schema.Instance) schema.Value {
	if number, err := strconv.ParseInt(strings.TrimLeft(i.ID(), "#i"), 10, 64); err == nil {
		return schema.Int(number)
	}
	return schema.Text(i.ID())
}

// predefinedType takes that of the type first, and a label for a user-defined one.
func (q *Query) predefinedType(i schema.Instance) reach {
	for _, holder := range []schema.Instance{q.Type(i), i} {
		values := predefinedTypes(holder)
		if len(values) == 0 {
			continue
		}
		if last := values[len(values)-1]; holder == i || last.Text() != "NOTDEFINED" && last.Text() != "" {
			return valueOf(paths.PredefinedType, last, "")
		}
	}
	return reach{}
}

func (q *Query) typeOrSelf(i schema.Instance) schema.Instance {
	if i.Type().Is("IfcTypeObject") {
		return i
	}
	return q.Type(i)
}

func containerOfClass(class string) func(*Query, schema.Instance) schema.Instance {
	const mostLevels = 256
	return func(q *Query, i schema.Instance) schema.Instance {
		for range mostLevels {
			if i = q.Container(i); i.IsZero() || i.Type().Is(class) {
				return i
			}
		}
		return schema.Instance{}
	}
}

func (q *Query) materialWithoutUsage(i schema.Instance) schema.Instance {
	assigned := q.AssignedMaterial(i)
	return cmp.Or(q.graph.Target(assigned, "ForLayerSet"), q.graph.Target(assigned, "ForProfileSet"), assigned)
}

// itemsOfMaterial returns the layers or other parts of a set, and anything else itself.
func (q *Query) itemsOfMaterial(i schema.Instance) []schema.Instance {
	for _, attribute := range []string{"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"} {
		if items := q.graph.Targets(i, attribute); items != nil {
			return items
		}
	}
	return []schema.Instance{i}
}

func only(class string, instances []schema.Instance) []schema.Instance {
	return slices.DeleteFunc(instances, func(i schema.Instance) bool { return !i.Type().Is(class) })
}

// targetsOf returns what some entities have in some attributes.
func (q *Query) targetsOf(instances []schema.Instance, attributes ...string) (targets []schema.Instance) {
	for _, i := range instances {
		for _, attribute := range attributes {
			targets = append(targets, q.graph.Targets(i, attribute)...)
		}
	}
	return targets
}

// bodyItems returns the items of a product's or a type's body, with what they map and what they have in some other attributes.
func (q *Query) bodyItems(product schema.Instance, attributes ...string) []schema.Instance {
	isOther := func(r schema.Instance) bool { return r.Get("RepresentationIdentifier").Text() != "Body" }
	shapes := q.targetsOf([]schema.Instance{product}, "Representation", "RepresentationMaps")
	bodies := slices.DeleteFunc(q.targetsOf(shapes, "Representations", "MappedRepresentation"), isOther)
	if product.Type().Is("IfcTypeProduct") { // whose maps are alternatives
		bodies = bodies[:min(len(bodies), 1)]
	}
	attributes = append(attributes, "Items", "MappingSource", "MappedRepresentation")
	return semantics.Closure(bodies, func(i schema.Instance) []schema.Instance { return q.targetsOf([]schema.Instance{i}, attributes...) })
}

// profiles returns those of the material, or else those that the body extrudes.
func (q *Query) profiles(i schema.Instance) []schema.Instance {
	if profiles := q.targetsOf(q.graph.Targets(q.materialWithoutUsage(i), "MaterialProfiles"), "Profile"); profiles != nil {
		return profiles
	}
	return q.targetsOf(only("IfcExtrudedAreaSolid", q.bodyItems(i, "FirstOperand")), "SweptArea")
}

// styles returns the surface styles of the materials, and then those of the body.
func (q *Query) styles(i schema.Instance) []schema.Instance {
	var styledItems []schema.Instance
	for _, material := range q.Materials(i) {
		looks := q.graph.Referrers(material, "IfcMaterialDefinitionRepresentation", "RepresentedMaterial")
		styledItems = append(styledItems, q.targetsOf(q.targetsOf(looks, "Representations"), "Items")...)
	}
	for _, item := range q.bodyItems(i, "FirstOperand", "SecondOperand") {
		styledItems = append(styledItems, q.graph.Referrers(item, "IfcStyledItem", "Item")...)
	}
	styles := q.targetsOf(styledItems, "Styles")
	inAssignments := q.targetsOf(styles, "Styles")
	return semantics.Distinct(only("IfcSurfaceStyle", append(styles, inAssignments...)))
}
