package edit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// joinedClasses are those that JoinByName joins, from the top down.
var joinedClasses = []string{"IfcSite", "IfcBuilding", "IfcBuildingStorey"}

// doubles counts, for each of joinedClasses, those that joining by name would have made one.
type doubles [3]int

func labelOf(i schema.Instance) string {
	return strings.ToLower(strings.TrimSpace(i.Get("Name").Text()))
}

// willBeJoined reports whether two spatial elements become one by their names.
func (j *joiner) willBeJoined(earlier, later schema.Instance) bool {
	isStorey := later.Type().Is("IfcBuildingStorey")
	return j.JoinByName && earlier.Type() == later.Type() && semantics.IsAny(later, joinedClasses...) && (!isStorey || labelOf(earlier) == labelOf(later))
}

// pairSpatialStructure joins by name, or else counts what that would join.
func (j *joiner) pairSpatialStructure() {
	namesakes := map[schema.Instance]schema.Instance{}
	for level, class := range joinedClasses {
		candidates, all := j.earlier.g.All(class), j.later.g.All(class)
		// A storey is joined within its building, and the others wherever they are.
		type key struct {
			label    string
			building schema.Instance
		}
		keyOf := func(g *semantics.Graph, i schema.Instance) key {
			if class != "IfcBuildingStorey" {
				return key{label: labelOf(i)}
			}
			parent := g.AncestryOf(i).Parent
			return key{labelOf(i), cmp.Or(namesakes[parent], j.twinOf(parent))}
		}
		byKey := map[key]schema.Instance{}
		for _, i := range slices.Backward(candidates) {
			byKey[keyOf(j.earlier.g, i)] = i
		}
		for _, later := range slices.DeleteFunc(slices.Clone(all), j.hasTwin) {
			earlier := byKey[keyOf(j.later.g, later)]
			switch isOnlyOne := len(all) == 1 && len(candidates) == 1; {
			case class != "IfcBuildingStorey" && isOnlyOne:
				earlier = candidates[0]
			case labelOf(later) == "" || earlier.IsZero():
				continue
			}
			namesakes[later] = earlier
			if j.JoinByName {
				j.joinByName(earlier, later)
			} else {
				j.doubled[level]++
			}
		}
	}
}

func (j *joiner) joinByName(earlier, later schema.Instance) {
	j.pairObject(earlier, later)
	if labelOf(earlier) != labelOf(later) {
		j.note("its %s %q is joined to %q", later.Type().Name(), later.Get("Name").Text(), earlier.Get("Name").Text())
	}
	here, _ := j.earlier.query.InSI().Placement(earlier) // one that has none is at the origin
	there, _ := j.later.query.InSI().Placement(later)
	if later.Type().Is("IfcBuildingStorey") && !(geometry.Vector{here.Origin[2]}.Distance(geometry.Vector{there.Origin[2]}) <= 1e3*samePlace) {
		j.note("its storey %q is at %g m, and the one that it is joined to at %g m; its elements stay where they are",
			later.Get("Name").Text(), semantics.Tidy(there.Origin[2]), semantics.Tidy(here.Origin[2]))
	}
}

func (g *merger) noteDoubles() {
	var counts []string
	for level, noun := range []string{"site", "building", "storey"} {
		if n := g.doubled[level]; n == 1 {
			counts = append(counts, "1 "+noun)
		} else if n > 1 {
			counts = append(counts, fmt.Sprintf("%d %ss", n, noun))
		}
	}
	if counts != nil {
		g.notes = append(g.notes, "doubled, since each model has its own: "+strings.Join(counts, ", ")+"; --join name makes them one")
	}
}

// joinPlacements has what is placed relative to a twin be relative to the earlier's placement,
// at the same place in the world.
func (j *joiner) joinPlacements() {
	var ours, theirs geometry.Chains
	type move struct {
		placement, base schema.Instance
		frame           geometry.Frame
	}
	var moves []move
	products := slices.DeleteFunc(slices.Clone(j.paired), func(i schema.Instance) bool { return !i.Type().Is("IfcProduct") })
	j.keepShapesOfJoined(products)
	leaving := setOf(j.later.placementsOf(products))
	for _, product := range products {
		own, twins := j.later.g.Target(product, "ObjectPlacement"), j.earlier.g.Target(j.twins[product], "ObjectPlacement")
		if leaving.lacks(own) || j.hasTwin(own) {
			continue
		}
		here, there := geometry.Resolved{Frame: geometry.Identity}, theirs.Resolve(own)
		if !twins.IsZero() {
			here = ours.Resolve(twins)
		}
		if cmp.Or(here.Err, there.Err) != nil { // as on a grid, where only the comparison can tell
			if !j.overruled[product] && globalIDOf(product) == globalIDOf(j.twins[product]) {
				j.twins[own] = twins
			}
			continue
		}
		if !twins.IsZero() && here.Frame.IsNear(there.Frame, 0) {
			j.twins[own] = twins
			continue
		}
		for _, placement := range slices.DeleteFunc(j.later.g.Referrers(own, "IfcLocalPlacement", "PlacementRelTo"), leaving.has) {
			if inWorld := theirs.Resolve(placement); inWorld.Err == nil {
				moves = append(moves, move{placement, twins, here.Frame.Within(inWorld.Frame)})
			}
		}
	}
	for _, m := range moves {
		j.later.set(m.placement, "PlacementRelTo", schema.Value{})
		j.later.set(m.placement, "RelativePlacement", schema.Ref(j.later.createAxes(m.frame)))
		j.afterwards = append(j.afterwards, func() { j.earlier.set(m.placement, "PlacementRelTo", schema.Ref(m.base)) })
	}
}

// keepShapesOfJoined turns the shape of a site or a building that gives way, such as its terrain, into an element.
func (j *joiner) keepShapesOfJoined(products []schema.Instance) {
	for _, i := range products {
		shape := i.Get("Representation")
		if !shape.IsSet() || globalIDOf(i) == globalIDOf(j.twins[i]) {
			continue
		}
		placement := j.later.create("IfcLocalPlacement", values{
			"PlacementRelTo": i.Get("ObjectPlacement"), "RelativePlacement": schema.Ref(j.later.createAxes(geometry.Identity)),
		})
		name := schema.Text(cmp.Or(i.Get("Name").Text(), i.Type().Name()))
		proxy := j.later.createRooted("IfcBuildingElementProxy", i, values{"Name": name, "ObjectPlacement": schema.Ref(placement), "Representation": shape})
		j.later.relate(semantics.Containment, i, []schema.Instance{proxy})
		j.note("the shape of its %s %q is now an IfcBuildingElementProxy", i.Type().Name(), name.Text())
	}
}
