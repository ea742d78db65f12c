package planar

import "math"

// net is a triangulation of one large triangle, whose corners are the first points.
type net struct {
	points []Point
	// standIn has, for each point, the one in the same place that is a corner.
	standIn []int32
	// leaving has, for each corner, an edge that starts there.
	leaving []int32
	// edges has three for each triangle, anticlockwise.
	edges []edge

	least   Point
	size    float64
	recent  int32 // an edge near the last point
	pending []int32
	crossed [][2]int32
	// work is the number of steps that are left for fixing edges.
	work int
}

const outerCorners = 3

// edge is a side of a triangle, which lies on its left.
type edge struct {
	from, twin int32
	// winding is how much more often the loops wind around its left than around its right.
	winding int32
	isFixed bool
}

func next(e int32) int32 {
	if e%3 == 2 {
		return e - 2
	}
	return e + 1
}

func previous(e int32) int32 { return next(next(e)) }

func (n *net) from(e int32) int32 { return n.edges[e].from }
func (n *net) to(e int32) int32   { return n.edges[next(e)].from }
func (n *net) apex(e int32) int32 { return n.edges[previous(e)].from }

func (n *net) side(a, b, c int32) float64 { return side(&n.points[a], &n.points[b], &n.points[c]) }

func (n *net) pop() int32 {
	last := n.pending[len(n.pending)-1]
	n.pending = n.pending[:len(n.pending)-1]
	return last
}

func (n *net) start(points []Point) {
	least, greatest := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for _, p := range points {
		least, greatest = Point{min(least[0], p[0]), min(least[1], p[1])}, Point{max(greatest[0], p[0]), max(greatest[1], p[1])}
	}
	// The second term keeps the corners apart where all points are in one place.
	n.least, n.size = least, max(greatest[0]-least[0], greatest[1]-least[1])+1e-9*(math.Abs(least[0])+math.Abs(least[1]))+1e-100
	x, y := least[0]-n.size, least[1]-n.size
	n.points = append(append(n.points[:0], Point{x, y}, Point{x + 8*n.size, y}, Point{x, y + 8*n.size}), points...)
	n.standIn, n.leaving = n.standIn[:0], n.leaving[:0]
	for i := range int32(len(n.points)) {
		n.standIn, n.leaving = append(n.standIn, i), append(n.leaving, i)
	}
	n.edges = append(n.edges[:0], edge{from: 0, twin: -1}, edge{from: 1, twin: -1}, edge{from: 2, twin: -1})
	const leastWork, workForEachPoint = 1_000_000, 2_000
	n.recent, n.work = 0, leastWork+workForEachPoint*len(points)
}

// put stores an edge, and tells its twin and its corner where it is.
func (n *net) put(at int32, e edge) {
	n.edges[at], n.leaving[e.from] = e, at
	if e.twin >= 0 {
		n.edges[e.twin].twin = at
	}
}

func (n *net) addTriangles(count int32) (first int32) {
	first = int32(len(n.edges))
	n.edges = append(n.edges, make([]edge, 3*count)...)
	return first
}

// locate returns an edge of the triangle that has a point. If the point is on an edge, it is that.
func (n *net) locate(point int32) (e int32, isOnEdge bool) {
	e = n.recent
	for dice := uint32(1); ; { // a walk that always tries the same side first may go in circles
		dice = dice*1664525 + 1013904223
		if dice>>31 == 1 {
			e = next(e)
		}
		on, hasLeft := int32(-1), false
		for range 3 {
			side := n.side(n.from(e), n.to(e), point)
			if side < 0 {
				e, hasLeft = next(n.edges[e].twin), true
				break
			}
			if side == 0 {
				on = e
			}
			e = next(e)
		}
		if !hasLeft && on >= 0 {
			return on, true
		}
		if !hasLeft {
			return e, false
		}
	}
}

// insert makes a point a corner, or finds its stand-in.
func (n *net) insert(point int32) {
	e, isOnEdge := n.locate(point)
	n.pending = n.pending[:0]
	switch {
	case !isOnEdge:
		n.splitTriangle(e, point)
	case n.points[n.from(e)] == n.points[point]:
		n.standIn[point] = n.from(e)
	case n.points[n.to(e)] == n.points[point]:
		n.standIn[point] = n.to(e)
	default:
		n.splitEdge(e, point)
	}
	n.improve(false)
	n.recent = n.leaving[n.standIn[point]]
}

// fanOut makes a triangle in each of some places, from the point to each edge of the ring around it.
func (n *net) fanOut(point int32, places []int32, ring []edge) {
	for i, at := range places {
		following := (i + 1) % len(places)
		n.put(at, ring[i])
		n.put(at+1, edge{from: ring[following].from, twin: places[following] + 2})
		n.put(places[following]+2, edge{from: point, twin: at + 1})
		n.pending = append(n.pending, at)
	}
}

func (n *net) splitTriangle(e, point int32) {
	first, added := e-e%3, n.addTriangles(2)
	n.fanOut(point, []int32{first, added, added + 3}, []edge{n.edges[first], n.edges[first+1], n.edges[first+2]})
}

func (n *net) splitEdge(e, point int32) {
	whole, added := n.edges[e], n.addTriangles(2)
	twin := whole.twin
	places := []int32{e - e%3, added, twin - twin%3, added + 3}
	n.fanOut(point, places, []edge{n.edges[next(e)], n.edges[previous(e)], n.edges[next(twin)], n.edges[previous(twin)]})
	if whole.isFixed {
		n.mark(places[1]+1, whole.winding)
		n.mark(places[0]+2, whole.winding)
	}
}

func (n *net) mark(e, winding int32) {
	one, other := &n.edges[e], &n.edges[n.edges[e].twin]
	one.isFixed, other.isFixed = true, true
	one.winding += winding
	other.winding -= winding
}

// flip turns the diagonal of two triangles. Then e is the new one, and starts at its former apex.
func (n *net) flip(e int32) {
	twin := n.edges[e].twin
	bc, ca, ad, db := n.edges[next(e)], n.edges[previous(e)], n.edges[next(twin)], n.edges[previous(twin)]
	n.put(e, edge{from: ca.from, twin: twin})
	n.put(twin, edge{from: db.from, twin: e})
	n.put(next(e), db)
	n.put(previous(e), bc)
	n.put(next(twin), ca)
	n.put(previous(twin), ad)
}

// improve flips the pending edges, and those beyond them, until the triangles are Delaunay's. After
// an insertion only the edges that face the new point can need it.
func (n *net) improve(onAllSides bool) {
	for len(n.pending) > 0 {
		e := n.pop()
		twin := n.edges[e].twin
		if twin < 0 || n.edges[e].isFixed || !isSurelyInCircle(&n.points[n.from(e)], &n.points[n.to(e)], &n.points[n.apex(e)], &n.points[n.apex(twin)]) {
			continue
		}
		n.flip(e)
		n.pending = append(n.pending, next(e), previous(twin))
		if onAllSides {
			n.pending = append(n.pending, previous(e), next(twin))
		}
	}
}
