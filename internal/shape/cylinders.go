package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// cylinder is a round side of a body, about a line along its Z axis. It is in metres.
type cylinder struct {
	centre vector
	radius float64
	// outwards is 1 if the body is within it, and -1 if around it.
	outwards float64
	// miss is the most by which triangles miss it.
	miss float64
}

// mostCylinders is how many a body remembers.
const mostCylinders = 64

// noteCircles takes a loop of a section, which has its area on its left unless it is backwards.
func (r *Reader) noteCircles(loop path.Path, isBackwards bool) {
	for i := range loop {
		conic, isConic := loop[i].Curve.(path.Conic)
		radius := conic.X.Length()
		if !isConic || len(r.circles) == mostCylinders || math.Abs(conic.Y.Length()-radius) > r.precision {
			continue
		}
		c := cylinder{conic.Centre.Times(r.metres), radius * r.metres, 1, min(r.fineness.Deflection, radius*r.fineness.Angle*r.fineness.Angle/8) * r.metres}
		if turnsLeft := conic.X.Cross(conic.Y)[2]*(loop[i].To-loop[i].From) > 0; turnsLeft == isBackwards {
			c.outwards = -1
		}
		r.circles = append(r.circles, c)
	}
}

// pastSharedCylinders returns the mesh of a body that is subtracted.
//
// A round side that is flush with one of the first operand's is divided at other angles, and the two
// would leave skins between their chords. So its corners move until it clears the other's triangles.
func (x *expression) pastSharedCylinders(cutter Placed) mesh.Mesh {
	if len(cutter.cylinders) == 0 || len(x.first.cylinders) == 0 {
		return cutter.Mesh
	}
	frame := x.first.Frame.Within(cutter.Frame)
	if math.Abs(frame.Z[2]) < 1-1e-9 {
		return cutter.Mesh
	}
	m := mesh.Mesh{Points: slices.Clone(cutter.Mesh.Points), Triangles: cutter.Mesh.Triangles}
	for _, own := range cutter.cylinders {
		centre := frame.Point(own.centre)
		at := slices.IndexFunc(x.first.cylinders, func(c cylinder) bool {
			return fromAxis(centre, c.centre).Length() <= x.tolerance && math.Abs(c.radius-own.radius) <= x.tolerance
		})
		if at < 0 {
			continue
		}
		shared := x.first.cylinders[at]
		way := shared.outwards * (max(shared.miss, own.miss) + 4*x.tolerance)
		x.spend(len(m.Points))
		for i, p := range m.Points {
			if radial := fromAxis(p, own.centre); math.Abs(radial.Length()-own.radius) <= x.tolerance {
				m.Points[i] = space.Vector(p).Plus(way/own.radius, radial)
			}
		}
	}
	return m
}

func fromAxis(p, centre vector) vector { return vector{p[0] - centre[0], p[1] - centre[1]} }
