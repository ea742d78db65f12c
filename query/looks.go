package query

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// looks are what an object can be known by without its GlobalId.
type looks struct {
	class, name, tag, typeName string
	shape                      uint64 // 0 for none
	// centre is roughly the middle of its shape, or else its placement, in metres.
	centre geometry.Vector
	// own sums up all that the object says of itself, and related that with the same of its neighbours.
	own, related uint64
}

var seed = maphash.MakeSeed()

func hashOf[T comparable](v T) uint64 { return maphash.Comparable(seed, v) }

func (r *revision) looksOf(object schema.Instance) *looks {
	if known := r.looks[object]; known != nil {
		return known
	}
	l := &looks{class: object.Type().Name(), name: object.Get("Name").Text(), tag: object.Get("Tag").Text(), typeName: r.Type(object).Get("Name").Text()}
	for _, attribute := range shapeAttributes {
		for representation := range schema.Value(r.shapes(object, attribute)).Items() {
			l.shape += hashOf(r.side.Hash(model.Value(representation)))
		}
	}
	contents := r.contentsOf(object)
	p, err := r.inSI.Placement(object)
	if err != nil { // it then counts as at the origin, and is known by how its placement is described
		contents += r.side.Hash(r.content(object, "ObjectPlacement"))
	}
	frame := geometry.Frame{Origin: p.Origin, X: p.XAxis, Y: p.YAxis, Z: p.ZAxis}
	middle := r.extentOf(r.graph.Target(object, "Representation"), 0).middle()
	l.centre = frame.Place(geometry.Frame{Origin: geometry.Vector{}.Plus(r.graph.Metres(), middle)}).Origin
	l.own = hashOf(struct {
		looks
		frame    [3]cell
		contents uint64
	}{looks{class: l.class, shape: l.shape}, [3]cell{cellOf(frame.Origin, samePoint, 0), cellOf(frame.X, samePoint, 0), cellOf(frame.Z, samePoint, 0)}, contents})
	r.looks[object] = l
	return l
}

// samePoint is the distance in metres within which two exports agree on a point that has not moved.
const samePoint = 1e-5

// contentsOf sums up the attributes, properties, material and classifications of an object.
func (r *revision) contentsOf(object schema.Instance) (sum uint64) {
	for _, name := range attributeNames(object) {
		if !slices.Contains(comparedOtherwise, name) {
			sum = hashOf([2]uint64{sum, r.side.Hash(r.content(object, name))})
		}
	}
	sum += r.sumOfSets(r.inSI.setsOf(object))
	for _, c := range r.Classifications(object) {
		sum += hashOf([2]string{c.Code, c.Reference.Get("Name").Text()})
	}
	return sum + r.side.Hash(model.Ref(r.converted(r.AssignedMaterial(object))).Value())
}

// sumOfSets sums up a large set only once for all objects that share it.
func (r *revision) sumOfSets(sets attachedSets) (sum uint64) {
	if !sets.hasLargeSet() {
		return sumOf(sets.properties())
	}
	for _, part := range sets.byName() {
		key, hasKey := part.key()
		if !hasKey || !part.hasLargeSet() {
			sum += sumOf(part.properties())
			continue
		}
		if _, isKnown := r.sumsOfSets[key]; !isKnown {
			r.sumsOfSets[key] = sumOf(part.properties())
		}
		sum += r.sumsOfSets[key]
	}
	return sum
}

func sumOf(properties []Property) (sum uint64) {
	for _, p := range properties {
		sum += hashOf([3]string{p.Set, p.Name, p.Text})
	}
	return sum
}

// relatedLooksOf is looksOf with the field related.
func (r *revision) relatedLooksOf(object schema.Instance) *looks {
	l := r.looksOf(object)
	l.related = l.own
	note := func(role int, others ...schema.Instance) {
		for _, other := range others {
			if !other.IsZero() {
				l.related += hashOf([2]uint64{uint64(role), r.looksOf(other).own})
			}
		}
	}
	note(len(otherRelations), r.Parent(object), r.Type(object))
	for n, relation := range otherRelations {
		note(n, r.neighbours(object, relation)...)
	}
	return l
}

// A cell is a cube of a grid in space.
type cell [3]int64

// cellOf shifts the grid by a part of a cell, and by an odd bit more, which keeps round numbers off its walls.
func cellOf(v geometry.Vector, size, shift float64) (c cell) {
	const oddBit, farthest = 0.318, 1e18
	for axis, x := range v {
		if n := math.Floor(x/size + shift + oddBit); math.Abs(n) < farthest {
			c[axis] = int64(n)
		}
	}
	return c
}

// extent is the box around the points of a shape, whatever their placements within it. That is
// no true box, and is the same for two exports of one thing.
type extent struct {
	least, greatest geometry.Vector
	hasPoints       bool
}

func (e extent) middle() geometry.Vector { return e.least.Plus(0.5, e.greatest.Minus(e.least)) }

func (e *extent) include(points ...geometry.Vector) {
	for _, p := range points {
		if !e.hasPoints {
			*e = extent{p, p, true}
		}
		for axis, x := range p {
			e.least[axis], e.greatest[axis] = min(e.least[axis], x), max(e.greatest[axis], x)
		}
	}
}

func (r *revision) extentOf(i schema.Instance, depth int) (e extent) {
	const deepest = 64 // which only a long chain of operations passes
	switch t := i.Type().Name(); {
	case i.IsZero() || depth > deepest || t == "IfcDirection" || i.Type().Is("IfcRepresentationContext"):
		return e
	case t == "IfcCartesianPoint":
		if p, err := geometry.Point(i); err == nil {
			e.include(p)
		}
		return e
	}
	e, isKnown := r.extents[i]
	if isKnown {
		return e
	}
	r.extents[i] = e // which stands in a cycle
	if list, err := geometry.NewPointList(i, schema.Value{}); err == nil {
		points, _ := list.AppendAll(nil) // as many as are places
		e.include(points...)
	}
	for _, a := range model.Ref(i).Entity().Attrs {
		if !a.Type.HasRefs {
			continue
		}
		for _, part := range semantics.EntitiesIn(schema.Value(model.Ref(i).Get(a))) {
			if inner := r.extentOf(part, depth+1); inner.hasPoints {
				e.include(inner.least, inner.greatest)
			}
		}
	}
	r.extents[i] = e
	return e
}
