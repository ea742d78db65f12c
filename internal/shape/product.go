package shape

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Shape is that of a product. It has no bodies if the product has no surfaces, or they could not be meshed.
type Shape struct {
	// Frame is the product's in the world.
	Frame  space.Frame
	Bodies []Placed
	Faults []Fault
	Weight int
}

// MostTrianglesOfModel is the limit on the weights of all shapes. A mapped shape counts each time that it is used.
const MostTrianglesOfModel = 500_000_000

// Product meshes one, with its openings and projections.
func (r *Reader) Product(product instance) Shape {
	return r.meshProduct(product, representationsOf(product), func(frame space.Frame, c *content) { r.applyFeatures(product, frame, c) })
}

// PlainProduct meshes one without those.
func (r *Reader) PlainProduct(product instance) Shape {
	return r.meshProduct(product, representationsOf(product), func(space.Frame, *content) {})
}

// TypeProduct meshes all maps of one that can be shapes, each where its origin puts it.
func (r *Reader) TypeProduct(kind instance) Shape {
	var c content
	fault := attempt(func() {
		for item := range kind.Get("RepresentationMaps").Items() {
			if source := item.Instance(); CanBeShape(target(source, "MappedRepresentation")) {
				r.addMap(&c, source, source, space.Affine(space.Identity), nil)
			}
		}
	})
	if fault != nil {
		return Shape{Faults: []Fault{*fault}}
	}
	return Shape{space.Identity, c.bodies, c.faults, c.weight}
}

// meshProduct takes the first of some representations that has surfaces, and has its bodies finished.
func (r *Reader) meshProduct(product instance, representations []instance, finish func(space.Frame, *content)) Shape {
	var c content
	var frame space.Frame
	fault := attempt(func() {
		var chosen instance
		for _, representation := range representations {
			if len(c.bodies)+len(c.faults) == 0 {
				chosen = representation
			}
			if representation == chosen || areOneBody(chosen, representation) {
				r.addItems(&c, representation)
			}
		}
		if len(c.bodies) > 0 {
			frame = r.placementOf(product, &c)
			finish(frame, &c)
		}
	})
	if fault != nil {
		return Shape{Faults: []Fault{*fault}}
	}
	if slices.ContainsFunc(c.bodies, func(p Placed) bool { return p.Colour == nil }) {
		colour := r.colourOfProduct(product)
		for i := range c.bodies {
			c.bodies[i].Colour = cmp.Or(c.bodies[i].Colour, colour)
		}
	}
	return Shape{frame, c.bodies, c.faults, c.weight}
}

func (r *Reader) placementOf(product instance, c *content) space.Frame {
	placement := product.Get("ObjectPlacement").Instance()
	if placement.IsZero() {
		c.note(instance{}, Fault{Code: schema.CodeShapeInexact, Message: "it has no placement, and is put at the origin"})
		return space.Identity
	}
	world := r.chains.Resolve(placement)
	if world.Err != nil {
		panic(&Fault{Code: schema.CodeNotMeshed, Item: placement, Message: world.Err.Error()})
	}
	return r.inMetres(world.Frame)
}

// ranks orders the identifiers of representations, in lower case. Any other has the rank 0, and one below 0 is no shape of the product itself.
var ranks = map[string]int{
	"body": 5, "body-fallback": 4, "facetation": 3, "mesh": 3, "surface": 2, "reference": 1,
	"box":        -1,
	"annotation": -2, "axis": -2, "clearance": -2, "cog": -2, "footprint": -2, "lighting": -2, "plan": -2, "profile": -2,
}

func rankOf(representation instance) int {
	context := representation.Get("ContextOfItems")
	name := cmp.Or(representation.Get("RepresentationIdentifier").Text(), context.Get("ContextIdentifier").Text())
	rank := ranks[strings.ToLower(name)]
	if representation.Get("RepresentationType").Text() == "BoundingBox" && rank >= 0 {
		rank = ranks["box"]
	}
	view := context.Get("TargetView").Text()
	if isForDrawings := view != "" && view != "MODEL_VIEW" && rank > 0; isForDrawings {
		return 0
	}
	return rank
}

// CanBeShape is false for a representation such as an axis or a footprint.
func CanBeShape(representation instance) bool { return rankOf(representation) >= ranks["box"] }

// areOneBody is true for two bodies in one context, as exporters write items of different kinds. In two contexts they are alternatives.
func areOneBody(a, b instance) bool {
	return rankOf(a) == ranks["body"] && rankOf(b) == ranks["body"] && a.Get("ContextOfItems").Instance() == b.Get("ContextOfItems").Instance()
}

// representationsOf returns those that could have the shape of a product, the best first.
func representationsOf(product instance) (found []instance) {
	for item := range product.Get("Representation").Get("Representations").Items() {
		if CanBeShape(item.Instance()) && !slices.Contains(found, item.Instance()) {
			found = append(found, item.Instance())
		}
	}
	slices.SortStableFunc(found, func(a, b instance) int { return rankOf(b) - rankOf(a) })
	return found
}
