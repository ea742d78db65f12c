package surface

import (
	"errors"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
)

// node is a point of a face's edge, in space and in the plane of the cells.
type node struct {
	point Vector
	cell  planar.Point
}

// loop is an edge of a face in that plane.
type loop struct {
	nodes []node
	// shift leads from its start to its end, which is elsewhere if it goes around the surface.
	shift planar.Point
}

func (l *loop) goesAround() bool { return l.shift != planar.Point{} }

func (l *loop) cells() []planar.Point {
	cells := make([]planar.Point, len(l.nodes))
	for i, n := range l.nodes {
		cells[i] = n.cell
	}
	return cells
}

func (l *loop) middle(axis int) float64 {
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, n := range l.nodes {
		least, greatest = min(least, n.cell[axis]), max(greatest, n.cell[axis])
	}
	return (least + greatest) / 2
}

func (l *loop) move(axis int, by float64) {
	for i := range l.nodes {
		l.nodes[i].cell[axis] += by
	}
}

func (l *loop) reverse() {
	slices.Reverse(l.nodes)
	l.shift = planar.Point{-l.shift[0], -l.shift[1]}
}

// startAt makes a node the first.
func (l *loop) startAt(first int) {
	for i := range first {
		l.nodes[i].cell = plus(l.nodes[i].cell, l.shift)
	}
	l.nodes = slices.Concat(l.nodes[first:], l.nodes[:first])
}

func plus(a, b planar.Point) planar.Point { return planar.Point{a[0] + b[0], a[1] + b[1]} }

// freeAxis returns that along which a place does not move, as at a pole, or -1.
func (f *face) freeAxis(cell planar.Point) int {
	here := f.atCell(cell)
	for axis, a := range f.Axes {
		isStill := func(share float64) bool {
			other := cell
			other[axis] = share * a.cells()
			return f.atCell(other).Distance(here) <= f.precision
		}
		if isStill(0.13) && isStill(0.61) {
			return axis
		}
	}
	return -1
}

// unroll follows a loop in the plane of the cells. A pole becomes a stretch of that plane's border.
func (f *face) unroll(points []Vector) (l loop) {
	nodes, free := make([]node, len(points)), make([]int, len(points))
	for i, p := range points {
		u, v := f.Locate(p)
		nodes[i] = node{p, planar.Point{f.Axes[0].cellOf(u), f.Axes[1].cellOf(v)}}
		free[i] = f.freeAxis(nodes[i].cell)
	}
	first := slices.Index(free, -1)
	if first < 0 {
		return loop{}
	}
	l.nodes = nodes[first : first+1 : first+1]
	var poles []int // the first node after each
	for n := 1; n <= len(nodes); n++ {
		i := (first + n) % len(nodes)
		last, current := l.nodes[len(l.nodes)-1].cell, nodes[i]
		for axis, a := range f.Axes {
			current.cell[axis] = a.nearest(current.cell[axis], last[axis])
		}
		if axis := free[i]; axis >= 0 {
			current.cell[axis] = last[axis]
			l.nodes, poles = append(l.nodes, current), append(poles, len(l.nodes)+1)
			current.cell[axis] = f.leavePole(current.cell, nodes[(i+1)%len(nodes)].cell[axis], axis)
		}
		l.nodes = append(l.nodes, current)
	}
	end := l.nodes[len(l.nodes)-1].cell
	for axis, a := range f.Axes {
		l.shift[axis] = a.cells() * math.Round((end[axis]-l.nodes[0].cell[axis])/a.cells())
		if poles != nil && l.shift[axis] != 0 { // it runs the wrong way round, and the last pole makes up for that
			rest := loop{nodes: l.nodes[poles[len(poles)-1]:]}
			rest.move(axis, -l.shift[axis])
			l.shift[axis] = 0
		}
	}
	l.nodes = l.nodes[:len(l.nodes)-1]
	return l
}

// leavePole returns where along a pole's stretch a loop goes on, with the face on its left.
func (f *face) leavePole(at planar.Point, onward float64, axis int) float64 {
	a := f.Axes[axis]
	if !a.IsClosed {
		return onward
	}
	forwards := 1.0
	if isAtFarSide := at[1-axis] > f.Axes[1-axis].cells()/2; isAtFarSide == (axis == 0) {
		forwards = -1
	}
	const sameCell = 1e-3 // a loop that comes back along its seam has gone all the way round
	return a.nearest(onward, at[axis]+forwards*(a.cells()/2+sameCell))
}

var errRims = errors.New("its edges go around the surface, and enclose no part of it")

// joinRims cuts open the band between two loops that go around the surface, or between one and a pole.
func (f *face) joinRims(rims, holes []loop) (loop, error) {
	axis := 0
	if math.Abs(rims[0].shift[1]) > 0 {
		axis = 1
	}
	across, first := 1-axis, rims[0]
	if math.Abs(first.shift[axis]) != f.Axes[axis].cells() || first.shift[across] != 0 || len(rims) > 2 {
		return loop{}, errRims
	}
	towardsFace := math.Copysign(1, first.shift[axis]) * float64(1-2*axis)
	second, ok := f.poleBeyond(first, axis, towardsFace)
	if len(rims) == 2 {
		second, ok = rims[1], true
	}
	if second.shift == first.shift {
		second.reverse()
	}
	if !ok || plus(first.shift, second.shift) != (planar.Point{}) {
		return loop{}, errRims
	}
	a, middle := f.Axes[across], second.middle(across)
	second.move(across, a.nearest(middle, first.middle(across)+towardsFace*a.cells()/2)-middle)

	first.startAt(f.clearestNode(first, holes, axis))
	start := first.nodes[0].cell[axis]
	second.startAt(f.nearestNode(second, start, axis))
	second.move(axis, f.Axes[axis].nearest(second.nodes[0].cell[axis], start+first.shift[axis])-second.nodes[0].cell[axis])

	cut := slices.Concat([]node{{first.nodes[0].point, plus(first.nodes[0].cell, first.shift)}}, second.nodes[:1])
	cut = slices.Insert(cut, 1, f.nodesBetween(cut[0].cell, cut[1].cell)...)
	back := loop{nodes: slices.Clone(cut)}
	back.reverse()
	back.move(axis, second.shift[axis])
	return loop{nodes: slices.Concat(first.nodes, cut, second.nodes, back.nodes)}, nil
}

// poleBeyond returns the pole on one side of a rim, or else on the other, as a loop.
func (f *face) poleBeyond(rim loop, axis int, towardsFace float64) (loop, bool) {
	for _, side := range []float64{towardsFace, -towardsFace} {
		cell := rim.nodes[0].cell
		cell[1-axis] = max(side, 0) * f.Axes[1-axis].cells()
		if f.freeAxis(cell) != axis {
			continue
		}
		pole, point := loop{shift: rim.shift}, f.atCell(cell)
		for _, n := range rim.nodes {
			cell[axis] = n.cell[axis]
			pole.nodes = append(pole.nodes, node{point, cell})
		}
		return pole, true
	}
	return loop{}, false
}

func (f *face) nearestNode(l loop, cell float64, axis int) (nearest int) {
	distance := func(i int) float64 { return math.Abs(f.Axes[axis].nearest(l.nodes[i].cell[axis], cell) - cell) }
	for i := range l.nodes {
		if distance(i) < distance(nearest) {
			nearest = i
		}
	}
	return nearest
}

// clearestNode returns that of a rim from which a cut stays farthest from the holes.
func (f *face) clearestNode(rim loop, holes []loop, axis int) (clearest int) {
	const mostTries = 64
	widest := 0.0
	for i := 0; i < len(rim.nodes) && holes != nil; i += len(rim.nodes)/mostTries + 1 {
		cell, room := rim.nodes[i].cell[axis], math.Inf(1)
		for _, hole := range holes {
			nearest := hole.nodes[f.nearestNode(hole, cell, axis)].cell[axis]
			room = min(room, math.Abs(f.Axes[axis].nearest(nearest, cell)-cell), math.Abs(f.Axes[axis].nearest(hole.middle(axis), cell)-cell))
		}
		if room > widest {
			clearest, widest = i, room
		}
	}
	return clearest
}

// nodesBetween returns one for about each cell on the way between two places.
func (f *face) nodesBetween(from, to planar.Point) (nodes []node) {
	steps := math.Round(min(max(math.Abs(to[0]-from[0]), math.Abs(to[1]-from[1])), f.Axes[0].cells()+f.Axes[1].cells()))
	for step := 1.0; step < steps; step++ {
		cell := planar.Point{from[0] + (to[0]-from[0])*step/steps, from[1] + (to[1]-from[1])*step/steps}
		nodes = append(nodes, node{f.atCell(cell), cell})
	}
	return nodes
}
