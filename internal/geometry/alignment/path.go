package alignment

import (
	"fmt"
	"math"
	"math/cmplx"
	"sort"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// path is an IfcPolyline or an IfcIndexedPolyCurve, in the plane or in space. It has a
// leg at least.
type path []leg

// leg is a straight or circular part of a path.
type leg struct {
	from, length float64 // along the path
	start        geometry.Vector
	// ahead is the tangent at the start, and inwards points from there to an arc's centre.
	ahead, inwards geometry.Vector
	curvature      float64
}

func unit(v geometry.Vector) geometry.Vector {
	return geometry.Vector{}.Plus(1/math.Sqrt(v.Dot(v)), v)
}

func straightLeg(a, b geometry.Vector) leg {
	return leg{length: a.Distance(b), start: a, ahead: unit(b.Plus(-1, a))}
}

// arcLeg returns the arc through three points, or the straight leg if they are in line.
func arcLeg(a, through, b geometry.Vector) leg {
	first, chord := through.Plus(-1, a), b.Plus(-1, a)
	normal := first.Cross(chord)
	if normal.Dot(normal) == 0 {
		return straightLeg(a, b)
	}
	// The path through the middle point bends by half of the angle that the arc turns.
	half := math.Atan2(math.Sqrt(normal.Dot(normal)), first.Dot(b.Plus(-1, through)))
	sin, cos := math.Sincos(half)
	forwards := unit(chord)
	left := unit(normal).Cross(forwards)
	curvature := 2 * sin / a.Distance(b)
	return leg{
		length: 2 * half / curvature, start: a, curvature: curvature,
		ahead:   geometry.Vector{}.Plus(cos, forwards).Plus(-sin, left),
		inwards: geometry.Vector{}.Plus(sin, forwards).Plus(cos, left),
	}
}

func (c *Curves) pathOf(curve schema.Instance) (path, error) { return c.paths.get(curve, readPath) }

func readPath(curve schema.Instance) (path, error) {
	legs, err := legsOf(curve)
	if err != nil {
		return nil, err
	}
	length := 0.0
	for i := range legs {
		legs[i].from = length
		length += legs[i].length
	}
	if length == 0 || !isFinite(length) {
		return nil, fmt.Errorf("%s has the length %g", curve, length)
	}
	return legs, nil
}

func legsOf(curve schema.Instance) ([]leg, error) {
	var points []geometry.Vector
	for point := range curve.Get("Points").Items() {
		if !point.Get("Coordinates").IsSet() {
			return nil, fmt.Errorf("a point of %s has no Coordinates", curve)
		}
		points = append(points, vectorOf(point.Get("Coordinates")))
	}
	for coordinates := range curve.Get("Points").Get("CoordList").Items() {
		points = append(points, vectorOf(coordinates))
	}
	if !curve.Get("Segments").IsSet() {
		return straightLegs(points), nil
	}
	var legs []leg
	for indices := range curve.Get("Segments").Items() {
		var chosen []geometry.Vector
		for index := range indices.Items() {
			if index.Int() < 1 || index.Int() > int64(len(points)) {
				return nil, fmt.Errorf("%s has the index %d and %d points", curve, index.Int(), len(points))
			}
			chosen = append(chosen, points[index.Int()-1])
		}
		if indices.TypeName() == "IfcArcIndex" && len(chosen) == 3 {
			legs = append(legs, arcLeg(chosen[0], chosen[1], chosen[2]))
		} else {
			legs = append(legs, straightLegs(chosen)...)
		}
	}
	return legs, nil
}

func straightLegs(points []geometry.Vector) []leg {
	var legs []leg
	for i := 1; i < len(points); i++ {
		legs = append(legs, straightLeg(points[i-1], points[i]))
	}
	return legs
}

func (p path) length() float64 { return p[len(p)-1].from + p[len(p)-1].length }

// lengthTo turns the parameter of a polyline, which grows by 1 with each leg, into a length.
func (p path) lengthTo(parameter float64) float64 {
	if !isFinite(parameter) {
		return parameter
	}
	i := int(min(max(parameter, 0), float64(len(p)-1)))
	return p[i].from + (parameter-float64(i))*p[i].length
}

// legTo returns the leg that leads to a length along the path. It passes over legs
// without a length, which have no direction.
func (p path) legTo(along float64) leg {
	along = min(max(along, math.SmallestNonzeroFloat64), p.length())
	return p[sort.Search(len(p)-1, func(i int) bool { return p[i].from+p[i].length >= along })]
}

// at returns the point and the tangent at a length along the path.
func (l leg) at(along float64) (point, tangent geometry.Vector) {
	chord, _, turn := arc{l.curvature}.between(0, along-l.from)
	point = l.start.Plus(real(chord), l.ahead).Plus(imag(chord), l.inwards)
	return point, geometry.Vector{}.Plus(math.Cos(turn), l.ahead).Plus(math.Sin(turn), l.inwards)
}

func (p path) between(from, to float64) (chord complex128, fromHeading, toHeading float64) {
	// At a corner, the leg counts that lies between the two points.
	inside := (to - from) * accuracy
	a, aTangent := p.legTo(from + inside).at(from)
	b, bTangent := p.legTo(to - inside).at(to)
	return inPlan(b) - inPlan(a), cmplx.Phase(inPlan(aTangent)), cmplx.Phase(inPlan(bTangent))
}
