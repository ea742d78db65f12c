package query

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Follow returns the values that a path leads to from e. The paths are those of IfcOpenShell's selectors:
//
//	Name    type.Name    storey.Elevation    materials.count    /Pset_.*Common/.FireRating    easting
//
// There are also file, and in SI units shape.volume, area, footprint, length, width and height. A
// shape that cannot be meshed has no measures; package geometry tells why.
//
// A value that is no property has no Set, and its last key for a Name. The Text of an entity
// is its name. The error is for a path that is wrong in any model.
func (q *Query) Follow(e schema.Entity, path string) ([]Property, error) {
	keys, err := q.path(path)
	if err != nil {
		return nil, err
	}
	return q.follow(q.graph.Whole(e), keys), nil
}

func (q *Query) path(text string) (paths.Path, error) {
	parsed := &q.memory().paths
	if known, ok := parsed.Load(text); ok {
		return known.(paths.Path), nil
	}
	path, err := paths.Parse(text)
	if err == nil && path.Mistake(nil) != nil {
		err = path.Mistake(q.propertyNames())
	}
	if err != nil {
		return nil, fmt.Errorf("in the path %q: %w", finding.Shorten(text), err)
	}
	parsed.Store(text, path)
	return path, nil
}

func (q *Query) propertyNames() paths.Names {
	names := paths.Names{}
	names.Add(q.graph)
	return names
}

// A reach is where some keys of a path have led.
type reach struct {
	values []Property
	// isList is set if there could have been several.
	isList bool
}

func reachOf(key string, entities ...schema.Instance) (r reach) {
	for _, i := range entities {
		if !i.IsZero() {
			r.values = append(r.values, Property{Name: key, Value: schema.Ref(i)})
		}
	}
	return r
}

func listOf(key string, entities []schema.Instance) reach {
	return reach{reachOf(key, entities...).values, true}
}

func (q *Query) follow(start schema.Instance, path paths.Path) []Property {
	r := reachOf("", start)
	for len(path) > 0 {
		var used int
		r, used = q.step(r, path)
		path = path[used:]
	}
	for n, p := range r.values {
		if p.Text == "" && p.Value.IsSet() {
			r.values[n].Text = q.wordsFor(p.Value)
		}
	}
	return r.values
}

// wordsFor names an entity as a person would, and writes out any other value.
func (q *Query) wordsFor(v schema.Value) string {
	if v.Kind() != schema.KindEntity {
		return q.text(v)
	}
	i := v.Instance()
	for _, attribute := range []string{"Name", "LayerSetName", "ProfileName", "LongName", "Identification", "ItemReference", "GlobalId"} {
		if text := i.Get(attribute).Text(); text != "" {
			return text
		}
	}
	return q.text(v)
}

// step follows the first key, or the several that name a property, and returns their number.
func (q *Query) step(from reach, path paths.Path) (_ reach, used int) {
	if index, isIndex := path[0].Index(); isIndex && from.hasItems() {
		items := from.items()
		return reach{values: items[min(index, len(items)):min(index+1, len(items))]}, 1
	}
	switch path[0].Keyword {
	case paths.Count:
		return from.count(), 1
	case paths.Shape:
		return from.each(func(i schema.Instance) reach { return q.measure(i, paths.Measure(path[1].Text)) }), 2
	case "":
		return q.stepByName(from, path)
	}
	return from.each(func(i schema.Instance) reach { return q.keyword(i, path[0].Keyword, len(path) == 1) }), 1
}

// stepByName takes an attribute before a property, and a property with a long name before one with a short name.
func (q *Query) stepByName(from reach, path paths.Path) (_ reach, used int) {
	var attribute reach
	if path[0].Pattern == nil {
		attribute = from.each(func(i schema.Instance) reach { return q.attribute(i, path[0].Text) })
	}
	if slices.ContainsFunc(attribute.values, func(p Property) bool { return p.Value.Kind() == schema.KindEntity }) {
		return attribute, 1
	}
	for used = len(path); used > 1; used-- {
		test := nameTest{nameTestKey{path: &path[0], keys: used}, path[:used].Names}
		properties := from.each(func(i schema.Instance) reach { return reach{values: q.propertiesNamed(i, test)} })
		if len(properties.values) > 0 {
			return properties, used
		}
	}
	return attribute, 1
}

func (r reach) hasItems() bool {
	return r.isList || len(r.values) > 1 || len(r.values) == 1 && r.values[0].Value.Kind() == schema.KindList
}

// items returns the values, or those within a single list.
func (r reach) items() []Property {
	if r.isList || len(r.values) != 1 || r.values[0].Value.Kind() != schema.KindList {
		return r.values
	}
	var items []Property
	for v := range r.values[0].Value.Items() {
		item := r.values[0]
		item.Value, item.Text = v, ""
		items = append(items, item)
	}
	return items
}

func (r reach) count() reach {
	if !r.isList && len(r.values) == 0 {
		return reach{}
	}
	return valueOf(paths.Count, schema.Int(int64(len(r.items()))), "")
}

func valueOf(keyword paths.Keyword, v schema.Value, unit string) reach {
	return reach{values: []Property{{Name: string(keyword), Value: v, Unit: unit}}}
}

// each goes on from every entity. In a long list it passes over repeats, so that a path to and fro stays small.
func (r reach) each(next func(schema.Instance) reach) reach {
	const longList = 100
	if len(r.values) == 1 && !r.isList && r.values[0].Value.Kind() == schema.KindEntity {
		return next(r.values[0].Value.Instance())
	}
	all, seen := reach{isList: r.isList}, map[schema.Instance]bool{}
	for _, p := range r.values {
		if i := p.Value.Instance(); !i.IsZero() && !seen[i] {
			seen[i] = len(r.values) > longList
			all.values = append(all.values, next(i).values...)
		}
	}
	return all
}

// attribute reads an explicit or an inverse one.
func (q *Query) attribute(i schema.Instance, name string) reach {
	entity := model.Ref(i).Entity()
	if name == "Name" && entity.Attr(name) == nil {
		name = cmp.Or(firstAttribute(entity, "LayerSetName", "ProfileName"), name)
	}
	if inverse := entity.Inverse(name); inverse != nil {
		return reach{reachOf(name, q.graph.Referrers(i, inverse.Entity.Name, inverse.For.Name)...).values, inverse.Of != 0}
	}
	a := entity.Attr(name)
	if a == nil {
		return reach{}
	}
	if targets := q.graph.TargetsIn(i, a); len(targets) > 0 {
		return reach{reachOf(name, targets...).values, a.Type.Kind == model.KindAggregate}
	}
	v, unit := q.Attribute(i, name)
	if !v.IsSet() {
		return reach{}
	}
	return reach{values: []Property{{Name: name, Value: v, Unit: unit, Source: i}}}
}

func firstAttribute(entity *model.Entity, names ...string) string {
	for _, name := range names {
		if entity.Attr(name) != nil {
			return name
		}
	}
	return ""
}
