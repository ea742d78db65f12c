package query

import (
	"context"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// ShapeChange has the measures of an element whose placement or geometry has changed.
type ShapeChange struct {
	// Moved is how far the middle of its box has, in metres.
	Moved float64 `json:"moved"`
	// The volumes are in cubic metres, less the openings. One is 0 if that shape is not closed.
	VolumeBefore float64 `json:"volumeBefore,omitempty"`
	VolumeAfter  float64 `json:"volumeAfter,omitempty"`
}

// finer is by how much the deflection falls for a second look at curves.
const finer = 16

// meshers make the shapes of a revision, as usual and finer.
type meshers struct{ usual, fine *shape.Reader }

func (r *revision) mesher() *meshers {
	if r.meshers == nil {
		reader := func(deflection float64) *shape.Reader {
			return shape.NewSource(r.graph, deflection).NewReader(context.Background())
		}
		r.meshers = &meshers{reader(shape.DefaultDeflection), reader(shape.DefaultDeflection / finer)}
	}
	return r.meshers
}

// meshing is a way to make the shape of an object.
type meshing func(*shape.Reader, schema.Instance) shape.Shape

// placeAndShape compares the descriptions of both, and where those differ, what they come to.
func (c *comparer) placeAndShape(a, b schema.Instance) ([]Detail, *ShapeChange) {
	details := c.placement(a, b)
	isInPlace := details == nil
	isRedescribed := slices.ContainsFunc(shapeAttributes, func(name string) bool {
		return !c.content.AlikeInAnyOrder(c.a.shapes(a, name), c.b.shapes(b, name))
	})
	if isRedescribed {
		details = append(details, Detail{Kind: DetailGeometry})
	}
	if details == nil {
		return nil, nil
	}
	mesh := meshing((*shape.Reader).Product)
	if a.Type().Is("IfcTypeProduct") {
		mesh = (*shape.Reader).TypeProduct
	}
	before, after := mesh(c.a.mesher().usual, a), mesh(c.b.mesher().usual, b)
	if !before.IsWhole() || !after.IsWhole() {
		return details, nil
	}
	if isRedescribed && (!isInPlace || c.differOnlyInSurfaces(a, b)) && c.areSameSolid(a, b, mesh, &before, &after) {
		return nil, nil
	}
	return details, c.measured(&before, &after)
}

func (c *comparer) measured(before, after *shape.Shape) *ShapeChange {
	var change ShapeChange
	if distance := before.Box().Middle().Distance(after.Box().Middle()); distance > c.shapeTolerance() {
		change.Moved = distance
	}
	change.VolumeBefore, _ = before.Volume()
	change.VolumeAfter, _ = after.Volume()
	return &change
}

// shapeTolerance allows for the rounding of meshing itself.
func (c *comparer) shapeTolerance() float64 { return max(c.content.Tolerance, 1e-8) }

// areSameSolid also passes a curve that is only divided in another way, since that differs less when it is divided more finely.
func (c *comparer) areSameSolid(a, b schema.Instance, mesh meshing, before, after *shape.Shape) bool {
	one, other, tolerance := before.Box(), after.Box(), c.shapeTolerance()
	if reach := tolerance + shape.DefaultDeflection; !one.Grown(reach).Contains(other) || !other.Grown(reach).Contains(one) {
		return false
	}
	reader := c.a.mesher().usual
	mismatch := reader.Mismatch(before, after, tolerance)
	if mismatch == 0 || math.IsInf(mismatch, 0) {
		return mismatch == 0
	}
	fineBefore, fineAfter := mesh(c.a.mesher().fine, a), mesh(c.b.mesher().fine, b)
	hasCurves := fineBefore.Triangles() > before.Triangles() && fineAfter.Triangles() > after.Triangles()
	return hasCurves && fineBefore.IsWhole() && fineAfter.IsWhole() && reader.Mismatch(&fineBefore, &fineAfter, tolerance) <= 2*mismatch/finer
}

// differOnlyInSurfaces is false if an axis, a footprint or the like differs that both objects have.
func (c *comparer) differOnlyInSurfaces(a, b schema.Instance) bool {
	after := c.b.drawings(b)
	for name, before := range c.a.drawings(a) {
		if after[name] != nil && !c.content.AlikeInAnyOrder(model.Value(schema.List(before...)), model.Value(schema.List(after[name]...))) {
			return false
		}
	}
	return true
}

// drawings returns an object's representations that are never its shape, by their identifiers.
func (r *revision) drawings(object schema.Instance) map[string][]schema.Value {
	found := map[string][]schema.Value{}
	for _, attribute := range shapeAttributes {
		for item := range schema.Value(r.shapes(object, attribute)).Items() {
			representation := item
			if mapped := item.Get("MappedRepresentation"); mapped.IsSet() {
				representation = mapped
			}
			if name := representation.Get("RepresentationIdentifier").Text(); !shape.CanBeShape(representation.Instance()) {
				found[name] = append(found[name], item)
			}
		}
	}
	return found
}
