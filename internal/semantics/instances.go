package semantics

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// EntitiesIn returns those in a value, at any depth and in order.
func EntitiesIn(v schema.Value) (found []schema.Instance) {
	model.Value(v).EachRef(func(r model.Ref) { found = append(found, schema.Instance(r)) })
	return found
}

// First returns the zero Instance for an empty list.
func First(instances []schema.Instance) schema.Instance {
	if len(instances) == 0 {
		return schema.Instance{}
	}
	return instances[0]
}

// IsAny reports whether i is one of the entities, or of their subtypes.
func IsAny(i schema.Instance, entities ...string) bool {
	return slices.ContainsFunc(entities, i.Type().Is)
}

// IsSpatial names two entities because IFC2X3 has only the second.
func IsSpatial(i schema.Instance) bool {
	return IsAny(i, "IfcSpatialElement", "IfcSpatialStructureElement")
}

// Closure returns the given instances and all that next leads to from them, once each.
func Closure(start []schema.Instance, next func(schema.Instance) []schema.Instance) (all []schema.Instance) {
	seen := map[schema.Instance]bool{}
	add := func(instances []schema.Instance) {
		for _, i := range instances {
			if !seen[i] {
				seen[i] = true
				all = append(all, i)
			}
		}
	}
	add(start)
	for n := 0; n < len(all); n++ {
		add(next(all[n]))
	}
	return all
}

// Distinct returns each instance once, in the order in which they first come.
func Distinct(instances []schema.Instance) []schema.Instance {
	if len(instances) < 2 {
		return instances
	}
	return Closure(instances, func(schema.Instance) []schema.Instance { return nil })
}

func instancesOf(refs []model.Ref) []schema.Instance {
	if len(refs) == 0 {
		return nil
	}
	instances := make([]schema.Instance, len(refs))
	for n, r := range refs {
		instances[n] = schema.Instance(r)
	}
	return instances
}
