package shape

import (
	"cmp"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (r *Reader) addTriangulated(set instance) space.Frame {
	points := must(geometry.NewPointList(target(set, "Coordinates"), set.Get("PnIndex")))
	indices, flags, colourOf := geometry.Indices(list(set, "CoordIndex", 1)), geometry.Indices(set.Get("Flags")), r.colourMap(set)
	r.spend(len(indices) / 3)
	// It has each known corner plus 1. Sets may share a list of points that is far longer than their own.
	renumbered := make([]uint32, min(points.Len(), len(indices))+1)
	r.builder.Expect(len(renumbered))
	corner := func(index int64) uint32 {
		if index < 1 || index >= int64(len(renumbered)) {
			return r.builder.Point(must(points.At(index)))
		}
		if renumbered[index] == 0 {
			renumbered[index] = r.builder.Point(must(points.At(index))) + 1
		}
		return renumbered[index] - 1
	}
	for n := range len(indices) / 3 {
		if isHole := n < len(flags) && flags[n] < 0; !isHole {
			r.paint(colourOf(n))
			r.builder.Triangle(corner(indices[3*n]), corner(indices[3*n+1]), corner(indices[3*n+2]))
		}
	}
	return r.finishFaceSet(set)
}

func (r *Reader) addPolygonal(set instance) space.Frame {
	points := must(geometry.NewPointList(target(set, "Coordinates"), set.Get("PnIndex")))
	faces, colourOf := list(set, "Faces", 1), r.colourMap(set)
	r.builder.Expect(faces.Len())
	for n := range faces.Len() {
		face := faces.Index(n).Instance()
		r.points = must(points.Append(r.points[:0], geometry.Indices(required(face, "CoordIndex"))))
		r.ends = append(r.ends[:0], len(r.points))
		for hole := range face.Get("InnerCoordIndices").Items() {
			r.points = must(points.Append(r.points, geometry.Indices(hole)))
			r.ends = append(r.ends, len(r.points))
		}
		r.spend(len(r.points))
		r.paint(cmp.Or(colourOf(n), r.colourOf(face)))
		r.addFlatFace(face, r.points, r.ends)
	}
	return r.finishFaceSet(set)
}

func (r *Reader) finishFaceSet(set instance) space.Frame {
	if isSolid := set.Get("Closed").Logical() == schema.True; !isSolid {
		r.turnOutwardsSince(0)
	} else if !r.makeSolidSince(0) {
		r.warnOfUnclosedSolid()
	}
	return space.Identity
}
