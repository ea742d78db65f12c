package mesh

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
)

// Prism returns the solid that a region of the XY plane sweeps along a vector.
func Prism(region planar.Region, way Vector) Mesh {
	count := uint32(len(region.Points))
	m := Mesh{make([][3]float64, 2*count), make([]Triangle, 0, 2*len(region.Triangles)+2*len(region.Edges))}
	for i, p := range region.Points {
		m.Points[i], m.Points[uint32(i)+count] = Vector{p[0], p[1]}, Vector{p[0] + way[0], p[1] + way[1], way[2]}
	}
	for _, t := range region.Triangles {
		m.Triangles = append(m.Triangles, Triangle{t[0], t[2], t[1]}, Triangle{t[0] + count, t[1] + count, t[2] + count})
	}
	for _, e := range region.Edges {
		m.Triangles = append(m.Triangles, Triangle{e[0], e[1], e[1] + count}, Triangle{e[0], e[1] + count, e[0] + count})
	}
	if way[2] < 0 {
		m.Invert()
	}
	return m
}

// Ring has the indices of a section's points in one of its places.
type Ring []uint32

// Ring adds count points.
func (b *Builder) Ring(count int, at func(int) Vector) Ring {
	ring := make(Ring, count)
	for i := range ring {
		ring[i] = b.Point(at(i))
	}
	return ring
}

// Band joins two rings along the edges of their section.
func (b *Builder) Band(from, to Ring, edges [][2]uint32) {
	for _, e := range edges {
		b.Triangle(from[e[0]], from[e[1]], to[e[1]])
		b.Triangle(from[e[0]], to[e[1]], to[e[0]])
	}
}

// Cap closes the first or the last ring of some bands with the triangles of its section.
func (b *Builder) Cap(ring Ring, triangles []Triangle, isFirst bool) {
	for _, t := range triangles {
		if isFirst {
			invert(&t)
		}
		b.Triangle(ring[t[0]], ring[t[1]], ring[t[2]])
	}
}

// WithoutOpposites takes out each two triangles that lie back to back.
func WithoutOpposites(triangles []Triangle) []Triangle {
	fromLeast := func(t Triangle) Triangle {
		for t[0] > t[1] || t[0] > t[2] {
			t = Triangle{t[1], t[2], t[0]}
		}
		return t
	}
	excess := make(map[Triangle]int, len(triangles))
	for _, t := range triangles {
		excess[fromLeast(t)]++
		excess[fromLeast(Triangle{t[0], t[2], t[1]})]--
	}
	return slices.DeleteFunc(triangles, func(t Triangle) bool {
		excess[fromLeast(t)]--
		return excess[fromLeast(t)] < 0
	})
}
