package shape

import (
	"context"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

// linker works out placements on grids and along curves too.
type linker struct{ *Reader }

// NewLinker returns one for a [geometry.Chains].
func NewLinker(g *semantics.Graph) geometry.Linker {
	return linker{newCurveSource(g, DefaultDeflection).newCurveReader(context.Background())}
}

// BaseOf is the grid's placement for what is placed on one, since its axes are given in that.
func (l linker) BaseOf(placement instance) instance {
	if axis := placement.Get("PlacementLocation").Get("IntersectingAxes").Index(0).Instance(); !axis.IsZero() {
		if grid := l.g.GridOf(axis); !grid.IsZero() {
			return grid.Get("ObjectPlacement").Instance()
		}
	}
	return placement.Get("PlacementRelTo").Instance()
}

func (l linker) Relative(placement instance) (frame space.Frame, err error) {
	l.work, l.depth = 0, 0
	if fault := attempt(func() { frame = l.relative(placement) }); fault != nil {
		return frame, fault
	}
	return frame, nil
}

func (l linker) relative(placement instance) (frame space.Frame) {
	switch {
	case placement.Type().Name() == "IfcGridPlacement":
		frame = l.onGrid(placement)
	case placement.Get("CartesianPosition").IsSet(): // programs agree on that, and not on the axes along a curve
		frame = l.frame(placement, "CartesianPosition")
	case placement.Get("Distance").IsSet():
		frame = l.byDistance(placement)
	default:
		required(placement, "RelativePlacement")
		frame = l.frame(placement, "RelativePlacement")
	}
	if !frame.Point(vector{1, 1, 1}).IsInRange() {
		fail("%s leads to no place", placement)
	}
	return frame
}

// byDistance reads an IfcLinearPlacement of IFC4X1 or IFC4X2.
func (l linker) byDistance(placement instance) space.Frame {
	curve := placement.Get("PlacementMeasuredAlong").Instance()
	if curve.IsZero() {
		curve = target(placement, "PlacementRelTo")
	}
	frame := l.frameAlong(curve, target(placement, "Distance"))
	orientation := placement.Get("Orientation").Instance()
	if orientation.IsZero() {
		return frame
	}
	up := direction(orientation, "VerticalAxisDirection")
	axes, ok := space.NewFrame(vector{}, up, direction(orientation, "LateralAxisDirection").Cross(up))
	if !ok {
		fail("the axes of %s are parallel", orientation)
	}
	return frame.Place(axes)
}

func (l linker) onGrid(placement instance) space.Frame {
	origin, x := l.intersection(target(placement, "PlacementLocation"))
	switch towards := placement.Get("PlacementRefDirection").Instance(); {
	case towards.Type().Is("IfcDirection"):
		x = direction(placement, "PlacementRefDirection")
	case !towards.IsZero():
		other, _ := l.intersection(towards)
		x = other.Minus(origin)
	}
	frame, ok := space.NewFrame(origin, space.Identity.Z, x)
	if !ok {
		fail("%s has no direction in the plane of its grid", placement)
	}
	return frame
}

// gridLine is an axis of a grid, moved to its left. Beyond its ends it goes on straight.
type gridLine struct {
	path.Path
	positions []float64
	offset    float64
}

func (l linker) gridLine(axis instance, offset float64) gridLine {
	curve := target(axis, "AxisCurve")
	var p path.Path
	if curve.Type().Is("IfcLine") {
		p = l.partOfLine(curve, trim{parameter: 0}, trim{parameter: 1})
	} else {
		p = l.afford(l.curve(curve))
	}
	if !isTrue(axis, "SameSense") {
		p = p.Reversed()
	}
	return gridLine{p, p.Positions(l.fineness), offset}
}

func (g gridLine) tangentAt(position float64) (point, heading vector) {
	piece, share := g.Split(position)
	heading, _ = piece.Velocity(share).Unit()
	return piece.At(share).Plus(g.offset, space.Identity.Z.Cross(heading)), heading
}

// meeting returns where the tangents of two lines cross, and how far that is from where they touch.
func meeting(a, b gridLine, onA, onB float64) (point vector, distance float64) {
	p, u := a.tangentAt(onA)
	q, v := b.tangentAt(onB)
	point = p.Plus(q.Minus(p).Cross(v)[2]/u.Cross(v)[2], u)
	return point, point.Distance(p) + point.Distance(q)
}

// intersection reads an IfcVirtualGridIntersection. It also returns the heading of the first axis there.
func (l linker) intersection(i instance) (point, heading vector) {
	axes, offsets := list(i, "IntersectingAxes", 2), i.Get("OffsetDistances")
	a, b := l.gridLine(axes.Index(0).Instance(), offsets.Index(0).Real()), l.gridLine(axes.Index(1).Instance(), offsets.Index(1).Real())
	l.spend(len(a.positions) * len(b.positions))
	least := math.Inf(1)
	for _, onA := range a.positions {
		for _, onB := range b.positions {
			if found, distance := meeting(a, b, onA, onB); distance < least {
				point, least = found, distance
			}
		}
	}
	const rounds = 6 // of Newton's method, each of which doubles the digits
	for range rounds {
		onA := a.Nearest(point, a.positions)
		point, _ = meeting(a, b, onA, b.Nearest(point, b.positions))
		_, heading = a.tangentAt(onA)
	}
	if !(point.Length() < largest) {
		fail("the axes of %s do not cross", i)
	}
	point[2] = offsets.Index(2).Real()
	return point, heading
}
