package boolean

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// planeTable gives faces that are flush one plane: that of the first of them. Among many
// planes it may miss a pair, whose faces then become one when they meet in a cell.
type planeTable struct {
	planes    []space.Plane
	precision float64
	// worstMiss is how far a corner has been from the plane that it was given.
	worstMiss float64
	// latest has the last plane in each bin, and earlier the one before each in its bin, or -1. The first few are in none.
	latest  map[planeBin]int32
	earlier []int32
}

type planeBin [4]int32

const (
	fewPlanes = 24
	// parallel is the cosine of the widest angle between flush faces, 2.5°. The normal of a narrow face is that uncertain.
	parallel = 0.999
)

func (t *planeTable) reset(precision float64) {
	*t = planeTable{planes: t.planes[:0], earlier: t.earlier[:0], precision: precision}
}

// find returns the number of the plane for a polygon, and whether that faces the other way.
func (t *planeTable) find(corners []vector, normal vector) (number int32, isReversed bool) {
	for number := range int32(min(len(t.planes), fewPlanes)) {
		if cosine := t.planes[number].Normal.Dot(normal); math.Abs(cosine) > parallel && t.holds(number, corners) {
			return number, cosine < 0
		}
	}
	own, before := space.PlaneThrough(corners[0], normal), int32(-1)
	if len(t.planes) >= fewPlanes {
		bin := t.binOf(own)
		if latest, isKnown := t.latest[bin]; isKnown {
			before = latest
		}
		const mostTries = 16
		for number, tries := before, 0; number >= 0 && tries < mostTries; number, tries = t.earlier[number], tries+1 {
			if t.holds(number, corners) {
				return number, t.planes[number].Normal.Dot(normal) < 0
			}
		}
		if t.latest == nil {
			t.latest = map[planeBin]int32{}
		}
		t.latest[bin] = int32(len(t.planes))
	}
	t.planes, t.earlier = append(t.planes, own), append(t.earlier, before)
	return int32(len(t.planes) - 1), false
}

func (t *planeTable) holds(number int32, corners []vector) bool {
	lowest, highest := t.planes[number].Heights(corners)
	if lowest < -t.precision || highest > t.precision {
		return false
	}
	t.worstMiss = max(t.worstMiss, -lowest, highest)
	return true
}

// binOf is the same for both sides of a plane. Its odd numbers keep round ones off the walls of the bins.
func (t *planeTable) binOf(p space.Plane) planeBin {
	if p.Normal.Dot(oddDirection) < 0 {
		p = p.Reversed()
	}
	const binsForEachUnit, precisionsForEachBin = 509, 251
	bin := func(x float64) int32 { return int32(math.Floor(x + 0.37)) }
	return planeBin{
		bin(p.Normal[0] * binsForEachUnit), bin(p.Normal[1] * binsForEachUnit), bin(p.Normal[2] * binsForEachUnit),
		bin(p.Offset / (precisionsForEachBin * t.precision)),
	}
}

// normalOf returns that of a convex polygon, and its area. It fails for one so narrow that its normal means nothing.
func normalOf(polygon []vector, precision float64) (normal vector, area float64, ok bool) {
	normal = space.AreaVector(polygon)
	area = normal.Length()
	var longest float64
	for i := 1; i < len(polygon); i++ {
		longest = max(longest, polygon[i].Distance(polygon[0]))
	}
	const narrowest, noise = 1.0 / 16, 1e-14
	if !(area > narrowest*precision*longest) {
		return vector{}, 0, false
	}
	for axis, x := range normal {
		normal[axis] = x / area
		if math.Abs(normal[axis]) < noise {
			normal[axis] = 0
		}
	}
	return normal, area, true
}
