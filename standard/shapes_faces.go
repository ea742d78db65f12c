package standard

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/shell"
	"github.com/go-ifcxml/ifcxml/schema"
)

func checkFacesAreFlat(p *schema.Pass) {
	r, precisions := newShapeReader(p), precisionsOf(p)
	var points []geometry.Vector
	for face := range exactly(p, "IfcFace") {
		var outer int
		var err error
		ordinal := r.ordinalOf(face)
		points, outer, err = r.appendPointsOfPolygonalFace(points[:0], ordinal)
		if err != nil {
			p.NotEvaluatedf(face, "%v", err)
			continue
		}
		if len(points) <= 3 { // none, or a triangle
			continue
		}
		precision := precisions.at(int(ordinal))
		if warp, isWarped := shell.FindWarp(points, outer, precision); isWarped {
			p.Reportf(face, "has the point %s at a distance of %.3g from the plane of its outer bound, expected at most %g", warp.Point, warp.Distance, precision)
		}
	}
}

// appendPointsOfPolygonalFace adds the points of all bounds to a slice, and counts those of the
// outer bound, which come first. It adds none unless the face has just one IfcFaceOuterBound,
// and that is a polygon: the Service holds other faces to no plane.
func (r *shapeReader) appendPointsOfPolygonalFace(points []geometry.Vector, face uint32) (all []geometry.Vector, outer int, err error) {
	bounds, err := r.members(face, r.bounds)
	if err != nil {
		return points, 0, err
	}
	var outerBound uint32
	outerBounds := 0
	for _, bound := range bounds {
		if r.is(bound.To, r.outerBound) {
			outerBound = bound.To
			outerBounds++
		}
	}
	if outerBounds != 1 {
		return points, 0, nil
	}
	loop, err := r.loopOf(outerBound)
	if err != nil || !r.is(loop, r.polyLoop) {
		return points, 0, err
	}
	all, err = r.appendPoints(points, loop, r.polygon)
	outer = len(all) - len(points)
	for i := 0; i < len(bounds) && err == nil; i++ {
		if bounds[i].To == outerBound {
			continue
		}
		loop, err = r.loopOf(bounds[i].To)
		if err == nil {
			all, err = r.appendVertices(all, loop)
		}
	}
	return all, outer, err
}
