package surface

import (
	"errors"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// mostCells bounds the work for one face.
const mostCells = 300_000

var errTooFine = errors.New("it needs more than 300000 points")

// face is a part of a surface that is being divided.
type face struct {
	*Surface
	precision float64
}

// AddFace adds the part that some loops enclose, facing the front. They run anticlockwise around it as
// seen from there, which matters only where they could enclose another part too. Their points become
// corners, so that faces with the same edges close. Without loops it adds the whole surface.
//
// It returns the share of the area in which the loops overlap.
func (s *Surface) AddFace(b *mesh.Builder, loops [][]Vector, precision float64) (overlap float64, err error) {
	f := &face{s, precision}
	var rims, others []loop
	for _, points := range loops {
		switch l := f.unroll(points); {
		case slices.ContainsFunc(l.nodes, func(n node) bool { return !(Vector{n.cell[0], n.cell[1]}).IsInRange() }):
			return 0, errors.New("its edges cannot be found on its surface")
		case l.goesAround():
			rims = append(rims, l)
		case len(l.nodes) > 2:
			others = append(others, l)
		}
	}
	if rims == nil && others == nil {
		return 0, s.AddWhole(b, precision)
	}
	if rims != nil {
		band, err := f.joinRims(rims, others)
		if err != nil {
			return 0, err
		}
		others = append(others, band)
	}
	return f.fill(b, others)
}

// arrange has the largest loop run anticlockwise, and the others clockwise within it. It returns the area of the first.
func (f *face) arrange(loops []loop) float64 {
	areas, largest := make([]float64, len(loops)), 0
	for i := range loops {
		if areas[i] = planar.Area(loops[i].cells()); math.Abs(areas[i]) > math.Abs(areas[largest]) {
			largest = i
		}
	}
	for i := range loops {
		if (areas[i] > 0) != (i == largest) {
			loops[i].reverse()
		}
		for axis, a := range f.Axes {
			middle := loops[i].middle(axis)
			loops[i].move(axis, a.nearest(middle, loops[largest].middle(axis))-middle)
		}
	}
	return math.Abs(areas[largest])
}

func (f *face) fill(b *mesh.Builder, loops []loop) (overlap float64, err error) {
	area := f.arrange(loops)
	var cells []planar.Point
	var points []Vector
	var ends []int
	for _, l := range loops {
		for i, n := range l.nodes {
			cells, points = append(cells, n.cell), append(points, n.point)
			if following := l.nodes[(i+1)%len(l.nodes)]; following.point == n.point { // along a pole
				for _, between := range f.nodesBetween(n.cell, following.cell) {
					cells, points = append(cells, between.cell), append(points, n.point)
				}
			}
		}
		ends = append(ends, len(cells))
	}
	inner, err := f.innerCorners(cells, ends)
	if err != nil {
		return 0, err
	}
	region, err := b.FillEvenly(append(cells, inner...), ends)
	if err != nil {
		return 0, err
	}
	corner := func(i uint32) uint32 {
		if int(i) < len(points) {
			return b.Point(points[i])
		}
		return b.Point(f.atCell(region.Points[i]))
	}
	for _, t := range region.Triangles {
		b.Triangle(corner(t[0]), corner(t[1]), corner(t[2]))
	}
	if region.Overlap == 0 {
		return 0, nil
	}
	return region.Overlap / (region.Overlap + area), nil
}

// innerCorners returns those of the cells in the box around some loops, but for those near a loop.
func (f *face) innerCorners(cells []planar.Point, ends []int) (corners []planar.Point, err error) {
	if f.Axes[0].cells() == 1 || f.Axes[1].cells() == 1 { // it is straight one way
		return nil, nil
	}
	box := space.NoBox
	for _, c := range cells {
		box.Include(Vector{c[0], c[1]})
	}
	if (box.Max[0]-box.Min[0]+1)*(box.Max[1]-box.Min[1]+1) > mostCells {
		return nil, errTooFine
	}
	const near = 0.35
	isNearLoop, first := map[planar.Point]bool{}, 0
	for _, end := range ends {
		for i, previous := first, end-1; i < end; i, previous = i+1, i {
			from, to := Vector{cells[previous][0], cells[previous][1]}, Vector{cells[i][0], cells[i][1]}
			steps := math.Floor(from.Distance(to)/near) + 1
			for step := 0.0; step < steps; step++ {
				p := from.Towards(step/steps, to)
				if corner := (Vector{math.Round(p[0]), math.Round(p[1])}); corner.Distance(p) < near {
					isNearLoop[planar.Point{corner[0], corner[1]}] = true
				}
			}
		}
		first = end
	}
	for u := math.Ceil(box.Min[0]); u < box.Max[0]; u++ {
		for v := math.Ceil(box.Min[1]); v < box.Max[1]; v++ {
			if !isNearLoop[planar.Point{u, v}] {
				corners = append(corners, planar.Point{u, v})
			}
		}
	}
	return corners, nil
}

// AddWhole adds two triangles for each cell.
func (s *Surface) AddWhole(b *mesh.Builder, precision float64) error {
	axes := s.Axes
	if axes[0].cells()*axes[1].cells() > mostCells {
		return errTooFine
	}
	var edges [][2]uint32
	for i := range uint32(axes[1].cells()) {
		edges = append(edges, [2]uint32{i + 1, i})
	}
	var rings []mesh.Ring
	for _, u := range axes[0].Lines {
		ring := make(mesh.Ring, len(axes[1].Lines))
		for j, v := range axes[1].Lines {
			// At a seam or a pole, a point is one that was made before.
			p, earlier := s.At(u, v), slices.Clone(ring[:min(j, 1)])
			if rings != nil {
				earlier = append(earlier, rings[0][j])
			}
			if same := slices.IndexFunc(earlier, func(i uint32) bool { return b.At(i).Distance(p) <= precision }); same >= 0 {
				p = b.At(earlier[same])
			}
			ring[j] = b.Point(p)
		}
		if rings != nil {
			b.Band(rings[len(rings)-1], ring, edges)
		}
		rings = append(rings, ring)
	}
	return nil
}
