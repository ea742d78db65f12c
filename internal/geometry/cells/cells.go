// Package cells divides a box into convex cells by planes, exactly.
//
// Its one guarantee: whichever cells are filled, the faces between those and the others are closed,
// and no corner lies within another's edge. A corner is the meeting of three planes, and never a rounded
// point, so no decision contradicts another.
package cells

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Complex is a box and its cells. Neighbours share their faces, edges and corners. It keeps its
// memory from one box to the next.
type Complex struct {
	// Steps counts the work so far, in about the cost of looking at a corner.
	Steps int

	reach   float64 // a power of 2 that no coordinate exceeds
	planes  []plane
	corners []corner
	edges   []edge
	faces   []face
	rims    []way
	walls   []wall
	// round counts the splits.
	round int32
	// whole and section are scratch for one split.
	whole   []wall
	section []way
}

// PlaneID is the number of a plane.
type PlaneID int32

// BoxPlanes is the number of those that come first, which are the walls of the box.
const BoxPlanes = 6

type corner struct {
	at     space.Vector
	planes [3]PlaneID
	// side is that of the plane of the split with that round, and onwards the edge that leaves it around the new face.
	round   int32
	onwards way
	side    int8
}

// An edge or a face that is split stays, and names the first of its halves. A cell learns of that when it is next split.
type edge struct {
	ends   [2]int32
	planes [2]PlaneID
	halves int32
}

// way is an edge with a direction: twice its number, plus 1 if it is run along backwards.
type way int32

func (w way) reversed() way { return w ^ 1 }

func (c *Complex) start(w way) int32 { return c.edges[w>>1].ends[w&1] }
func (c *Complex) end(w way) int32   { return c.start(w.reversed()) }

type face struct {
	plane PlaneID
	// Its rim is a range of rims, and runs anticlockwise as seen from the front of its plane.
	first, end int32
	halves     int32
	// fillings are those of the cells behind it and in front of it.
	fillings [2]Filling
}

// wall is a face as one of its cells has it: twice its number, plus 1 if that is in front of it.
type wall int32

// Cell is convex.
type Cell []wall

// Filling is what a cell is filled with. It is 0 for an empty one.
type Filling int32

// Start returns the one cell of a box.
func (c *Complex) Start(box space.Box) Cell {
	farthest := max(-box.Min[0], -box.Min[1], -box.Min[2], box.Max[0], box.Max[1], box.Max[2])
	*c = Complex{
		reach:  math.Ldexp(1, math.Ilogb(farthest)+1),
		planes: c.planes[:0], corners: c.corners[:0], edges: c.edges[:0], faces: c.faces[:0], rims: c.rims[:0], walls: c.walls[:0],
		whole: c.whole, section: c.section,
	}
	// The plane 2a is the lesser on the axis a, and 2a+1 the greater. The bits of a corner's number choose the greater X, Y and Z.
	for axis, normal := range [3]space.Vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		c.AddPlane(space.Plane{Normal: normal, Offset: box.Min[axis]})
		c.AddPlane(space.Plane{Normal: normal, Offset: box.Max[axis]})
	}
	planeAt := func(number, axis int) PlaneID { return PlaneID(2*(axis%3) + number>>(axis%3)&1) }
	var rising [8][3]way // by its lesser end and its axis
	for number := range 8 {
		c.corners = append(c.corners, corner{planes: [3]PlaneID{planeAt(number, 0), planeAt(number, 1), planeAt(number, 2)}})
		for axis := range 3 {
			c.corners[number].at[axis] = c.planes[planeAt(number, axis)].Offset
			if greater := number | 1<<axis; greater != number {
				rising[number][axis] = c.addEdge(int32(number), int32(greater), [2]PlaneID{planeAt(number, axis+1), planeAt(number, axis+2)})
			}
		}
	}
	for id := range BoxPlanes {
		axis, isGreater := id/2, id%2
		least, right, up, first := isGreater<<axis, (axis+1)%3, (axis+2)%3, len(c.rims)
		c.rims = append(c.rims, rising[least][right], rising[least|1<<right][up], rising[least|1<<up][right].reversed(), rising[least][up].reversed())
		c.walls = append(c.walls, c.addFace(PlaneID(id), first)+wall(1-isGreater))
	}
	return c.walls
}

// AddPlane takes one that passes through the box, and rounds it by 2⁻⁵² of that.
func (c *Complex) AddPlane(p space.Plane) PlaneID {
	c.planes = append(c.planes, roundedPlane(p, c.reach))
	return PlaneID(len(c.planes) - 1)
}

// Plane returns one as it is rounded.
func (c *Complex) Plane(id PlaneID) space.Plane { return c.planes[id].Plane }

func (c *Complex) addEdge(from, to int32, planes [2]PlaneID) way {
	c.edges = append(c.edges, edge{ends: [2]int32{from, to}, planes: planes})
	return way(2 * (len(c.edges) - 1))
}

// addFace takes the rims from a first one on, and returns the wall of the cell behind it.
func (c *Complex) addFace(on PlaneID, first int) wall {
	c.faces = append(c.faces, face{plane: on, first: int32(first), end: int32(len(c.rims))})
	return wall(2 * (len(c.faces) - 1))
}

func (c *Complex) rim(f *face) []way { return c.rims[f.first:f.end] }

// Inside returns a point well within a cell.
func (c *Complex) Inside(cell Cell) (sum space.Vector) {
	count := 0
	for _, w := range cell {
		rim := c.rim(&c.faces[w>>1])
		count += len(rim)
		for _, edge := range rim {
			at := &c.corners[c.start(edge)].at
			sum[0], sum[1], sum[2] = sum[0]+at[0], sum[1]+at[1], sum[2]+at[2]
		}
	}
	c.Steps += count
	return sum.Times(1 / float64(count))
}

// Fill marks a cell that will not be split again.
func (c *Complex) Fill(cell Cell, with Filling) {
	for _, w := range cell {
		c.faces[w>>1].fillings[w&1] = with
	}
}

// AppendCorners adds the places of all corners, by their numbers.
func (c *Complex) AppendCorners(points []space.Vector) []space.Vector {
	for i := range c.corners {
		points = append(points, c.corners[i].at)
	}
	return points
}

// Face is one between a filled cell and an empty one.
type Face struct {
	Plane PlaneID
	// IsReversed is set if the empty cell is behind the plane.
	IsReversed bool
	Filling    Filling
	// Corners run anticlockwise as seen from the empty cell. The slice lasts for one call.
	Corners []int32
}

// EachFace calls visit for each. No cell can be split after that.
func (c *Complex) EachFace(visit func(Face)) {
	var corners []int32
	for number := range c.faces {
		f := &c.faces[number]
		if f.halves != 0 {
			c.handDown(f)
			continue
		}
		behind, inFront := f.fillings[0], f.fillings[1]
		if (behind == 0) == (inFront == 0) {
			continue
		}
		c.refreshRim(f)
		corners = corners[:0]
		for _, edge := range c.rim(f) {
			corners = append(corners, c.start(edge))
		}
		if behind == 0 {
			slices.Reverse(corners)
		}
		visit(Face{f.plane, behind == 0, behind + inFront, corners})
	}
}

// handDown gives the fillings of a face to its halves, which come later.
func (c *Complex) handDown(f *face) {
	for side, filling := range f.fillings {
		if filling != 0 {
			c.faces[f.halves].fillings[side] = filling
			c.faces[f.halves+1].fillings[side] = filling
		}
	}
}
