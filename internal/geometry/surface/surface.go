// Package surface has curved surfaces, and divides a face on one into triangles.
package surface

import (
	"math"
	"slices"
	"sort"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Vector is a point or a direction.
type Vector = space.Vector

// Surface has two parameters. Its front is the side from which the first turns anticlockwise into the second.
type Surface struct {
	At func(u, v float64) Vector
	// Locate returns the parameters of the nearest point.
	Locate func(Vector) (u, v float64)
	Axes   [2]Axis
}

// Axis is the range of a parameter, in cells that are nearly flat. Triangles are made in a plane
// where each cell is a square of 1, so that none spans much more than a cell.
type Axis struct {
	// Lines are the parameters between the cells, from the first to the last. There are two at least.
	Lines    []float64
	IsClosed bool
}

func (a Axis) cells() float64 { return float64(len(a.Lines) - 1) }

// cellOf turns a parameter into a number of cells.
func (a Axis) cellOf(parameter float64) float64 {
	i := sort.SearchFloat64s(a.Lines[1:len(a.Lines)-1], parameter)
	return float64(i) + (parameter-a.Lines[i])/(a.Lines[i+1]-a.Lines[i])
}

func (a Axis) parameterOf(cell float64) float64 {
	if a.IsClosed {
		cell -= a.cells() * math.Floor(cell/a.cells())
	}
	i := 0
	if cell > 0 {
		i = int(min(cell, a.cells()-1))
	}
	return a.Lines[i] + (cell-float64(i))*(a.Lines[i+1]-a.Lines[i])
}

// nearest returns the place that is the same as cell and the least far from another.
func (a Axis) nearest(cell, other float64) float64 {
	if !a.IsClosed {
		return cell
	}
	return cell - a.cells()*math.Round((cell-other)/a.cells())
}

func (s *Surface) atCell(p planar.Point) Vector {
	return s.At(s.Axes[0].parameterOf(p[0]), s.Axes[1].parameterOf(p[1]))
}

// Even returns an axis of equal cells.
func Even(from, to float64, cells int) Axis {
	lines := make([]float64, cells+1)
	for i := range lines {
		lines[i] = from + (to-from)*float64(i)/float64(cells)
	}
	return Axis{Lines: lines}
}

func axisAlong(p path.Path, f path.Fineness, precision float64) Axis {
	lines := p.Positions(f)
	return Axis{lines, len(lines) > 3 && p.Start().Distance(p.End()) <= precision}
}

// Revolution turns a profile about the Z axis of a frame. Its parameters are the angle, and the position on the profile.
func Revolution(profile path.Path, frame space.Frame, f path.Fineness, precision float64) *Surface {
	local := profile.Transformed(space.Affine(frame.Within(space.Identity)))
	unrolled := func(p Vector) Vector { return Vector{math.Hypot(p[0], p[1]), p[2]} }
	meridian := make(path.Path, len(local))
	for i := range local {
		meridian[i] = path.Part(path.Func(func(share float64) Vector { return unrolled(local[i].At(share)) }), 0, 1)
	}
	radius := 0.0
	for _, position := range local.Positions(f) {
		radius = max(radius, meridian.At(position)[0])
	}
	if slices.ContainsFunc(local, func(p path.Piece) bool { return p.Curve != nil }) {
		const finestAngle = path.FullTurn / 512 // since the cells grow with the square
		f = f.ForBothWays()
		f.Deflection = max(f.Deflection, radius*finestAngle*finestAngle/8)
	}
	along := axisAlong(local, f, precision)
	around := Even(0, path.FullTurn, f.Steps(radius, path.FullTurn))
	around.IsClosed = true
	return &Surface{
		Axes: [2]Axis{around, along},
		At: func(angle, position float64) Vector {
			p := local.At(position)
			sin, cos := math.Sincos(angle)
			return frame.Point(Vector{cos*p[0] - sin*p[1], sin*p[0] + cos*p[1], p[2]})
		},
		Locate: func(p Vector) (angle, position float64) {
			p = frame.Local(p)
			position = meridian.Nearest(unrolled(p), along.Lines)
			unturned := local.At(position)
			return path.WithinTurn(math.Atan2(p[1], p[0]) - math.Atan2(unturned[1], unturned[0])), position
		},
	}
}

// Extrusion moves a profile along a direction of the length 1. Its parameters are the position on the
// profile, and the distance, which has no end and one cell in a range.
func Extrusion(profile path.Path, direction Vector, from, to float64, f path.Fineness, precision float64) *Surface {
	squash := func(v Vector) Vector { return v.Plus(-v.Dot(direction), direction) }
	shadow := profile.Transformed(space.Affine{X: squash(space.Identity.X), Y: squash(space.Identity.Y), Z: squash(space.Identity.Z)})
	along := axisAlong(profile, f, precision)
	return &Surface{
		Axes: [2]Axis{along, Even(from, to, 1)},
		At:   func(position, distance float64) Vector { return profile.At(position).Plus(distance, direction) },
		Locate: func(p Vector) (position, distance float64) {
			position = shadow.Nearest(squash(p), along.Lines)
			return position, p.Minus(profile.At(position)).Dot(direction)
		},
	}
}
