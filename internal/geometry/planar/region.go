package planar

import (
	"errors"
	"slices"
)

// Region is a part of the plane, in triangles. Its slices are those of its Triangulator until the next call.
type Region struct {
	// Points are those that were given, followed by the crossings of their loops.
	Points []Point
	// Triangles run anticlockwise. Of several points in one place they use one.
	Triangles [][3]uint32
	// Edges are those of the triangles that have the outside on their right.
	Edges [][2]uint32
	// Overlap is the area that the loops enclose twice or the wrong way round. Rounding alone makes a little.
	Overlap float64
}

// ErrTangled is the result for loops that cross each other too often, or too narrowly to tell where.
var ErrTangled = errors.New("its edges are too tangled to fill")

// Triangulator divides regions, and keeps its memory from one to the next.
type Triangulator struct {
	net
	region   Region
	windings []int32 // by triangle
	order    []uint64
	sides    [][2]int32
}

// Fill divides what closed loops wind around anticlockwise. Holes run clockwise. The loops follow each
// other in points, each up to its end. Further points become corners too, if they lie inside.
//
// It takes a time of about n log n.
func (t *Triangulator) Fill(points []Point, ends []int) (Region, error) {
	t.region = Region{points, t.region.Triangles[:0], t.region.Edges[:0], 0}
	if isOneLoop := len(ends) == 1 && ends[0] == len(points); isOneLoop && (t.fan(points) || t.clipEars(points)) {
		return t.region, nil
	}
	return t.FillEvenly(points, ends)
}

// FillEvenly is Fill with Delaunay's triangles, which are the least thin that the loops allow.
func (t *Triangulator) FillEvenly(points []Point, ends []int) (Region, error) {
	t.region = Region{points, t.region.Triangles[:0], t.region.Edges[:0], 0}
	if len(ends) == 1 && ends[0] == len(points) && isPlumpQuad(points) && t.fan(points) {
		return t.region, nil
	}
	t.start(points)
	t.insertAll(len(points))
	t.fixAll(ends)
	if t.work < 0 {
		return Region{}, ErrTangled
	}
	t.region.Points = t.points[outerCorners:]
	t.wind()
	t.collect()
	return t.region, nil
}

// isConvex is for a loop that clearly turns left at each corner, and goes round once.
func isConvex(loop []Point) bool {
	if len(loop) < 3 {
		return false
	}
	a, b := &loop[len(loop)-2], &loop[len(loop)-1]
	for i := range loop {
		c := &loop[i]
		if !isClearlyLeft(a, b, c) || i >= 2 && len(loop) > 4 && !isClearlyLeft(&loop[0], b, c) {
			return false
		}
		a, b = b, c
	}
	return true
}

// isPlumpQuad is for four corners, of which the first diagonal makes two triangles of a like area.
func isPlumpQuad(loop []Point) bool {
	if len(loop) != 4 {
		return false
	}
	one, other := side(&loop[0], &loop[1], &loop[2]), side(&loop[0], &loop[2], &loop[3])
	return one < 4*other && other < 4*one
}

// fan fails for a loop that is not convex.
func (t *Triangulator) fan(loop []Point) bool {
	if !isConvex(loop) {
		return false
	}
	for i := uint32(2); i < uint32(len(loop)); i++ {
		t.region.Triangles = append(t.region.Triangles, [3]uint32{0, i - 1, i})
	}
	t.addEdges(uint32(len(loop)))
	return true
}

// addEdges adds those of the only loop.
func (t *Triangulator) addEdges(corners uint32) {
	for i := uint32(1); i < corners; i++ {
		t.region.Edges = append(t.region.Edges, [2]uint32{i - 1, i})
	}
	t.region.Edges = append(t.region.Edges, [2]uint32{corners - 1, 0})
}

// insertAll takes many points in rounds of doubling size, each along a curve that fills the plane.
// The rounds keep the flips few, and the curve keeps the walks short.
func (t *Triangulator) insertAll(count int) {
	const fewPoints = 32
	if count <= fewPoints {
		for i := range int32(count) {
			t.insert(i + outerCorners)
		}
		return
	}
	t.order = t.order[:0]
	for i := range count {
		t.order = append(t.order, t.rank(i)<<indexBits|uint64(i))
	}
	slices.Sort(t.order)
	for _, key := range t.order {
		t.insert(int32(key&(1<<indexBits-1)) + outerCorners)
	}
}

// fixAll takes the edges in no order. Each then shields many others, where long ones lie side by side.
func (t *Triangulator) fixAll(ends []int) {
	t.sides = t.sides[:0]
	first := int32(outerCorners)
	for _, count := range ends {
		end := int32(count + outerCorners)
		for i, previous := first, end-1; i < end; i, previous = i+1, i {
			t.sides = append(t.sides, [2]int32{t.standIn[previous], t.standIn[i]})
		}
		first = end
	}
	for i := range t.sides {
		other := diceFor(i) % uint64(i+1)
		t.sides[i], t.sides[other] = t.sides[other], t.sides[i]
	}
	for _, side := range t.sides {
		t.fix(side[0], side[1], 1)
	}
}

// diceFor looks random, and is the same on each run.
func diceFor(index int) uint64 {
	const golden = 0x9E3779B97F4A7C15
	dice := uint64(index+1) * golden
	dice = (dice ^ dice>>32) * golden
	return dice ^ dice>>32
}

// indexBits is what a sort key has left for the index of a point.
const indexBits = 28

func (t *Triangulator) rank(index int) uint64 {
	const lastRound, cellBits = 15, 16
	dice, rank := diceFor(index), uint64(lastRound)
	for ; rank > 0 && dice>>63 == 0; dice <<= 1 {
		rank--
	}
	p := t.points[index+outerCorners]
	cell := func(axis int) uint64 { return uint64((p[axis] - t.least[axis]) / t.size * (1<<cellBits - 1)) }
	x, y := cell(0), cell(1)
	for bit := cellBits - 1; bit >= 0; bit-- {
		rank = rank<<2 | x>>bit&1<<1 | y>>bit&1
	}
	return rank
}

// wind spreads from the outside, and finds how often the loops wind around each triangle.
func (t *Triangulator) wind() {
	const unknown = 1 << 30
	t.windings = t.windings[:0]
	for range len(t.edges) / 3 {
		t.windings = append(t.windings, unknown)
	}
	outside := t.leaving[0] / 3
	t.windings[outside] = 0
	for t.pending = append(t.pending[:0], outside); len(t.pending) > 0; {
		triangle := t.pop()
		for _, e := range t.edges[3*triangle : 3*triangle+3] {
			if e.twin >= 0 && t.windings[e.twin/3] == unknown {
				t.windings[e.twin/3] = t.windings[triangle] - e.winding
				t.pending = append(t.pending, e.twin/3)
			}
		}
	}
}

func (t *Triangulator) collect() {
	for triangle, winding := range t.windings {
		sides := t.edges[3*triangle : 3*triangle+3]
		if winding < 0 || winding > 1 {
			t.region.Overlap += Area([]Point{t.points[sides[0].from], t.points[sides[1].from], t.points[sides[2].from]})
		}
		if winding <= 0 {
			continue
		}
		var corners [3]uint32
		for i, e := range sides {
			corners[i] = uint32(e.from - outerCorners)
		}
		t.region.Triangles = append(t.region.Triangles, corners)
		for i, e := range sides {
			if t.windings[e.twin/3] <= 0 {
				t.region.Edges = append(t.region.Edges, [2]uint32{corners[i], corners[(i+1)%3]})
			}
		}
	}
}

// WithoutUnusedPoints returns it with only the corners of its triangles, which it renumbers in place.
func (r Region) WithoutUnusedPoints() Region {
	points, numbers := make([]Point, 0, len(r.Points)), make([]uint32, len(r.Points)) // each plus 1
	renumber := func(corners []uint32) {
		for i, corner := range corners {
			if numbers[corner] == 0 {
				points = append(points, r.Points[corner])
				numbers[corner] = uint32(len(points))
			}
			corners[i] = numbers[corner] - 1
		}
	}
	for i := range r.Triangles {
		renumber(r.Triangles[i][:])
	}
	for i := range r.Edges {
		renumber(r.Edges[i][:])
	}
	r.Points = points
	return r
}
