package mesh

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Corners returns those of a triangle.
func (m *Mesh) Corners(t Triangle) [3]Vector { return [3]Vector{m.At(t[0]), m.At(t[1]), m.At(t[2])} }

// Tree has the box of each triangle.
func (m *Mesh) Tree() *space.Tree {
	boxes := make([]space.Box, len(m.Triangles))
	for i, t := range m.Triangles {
		corners := m.Corners(t)
		boxes[i] = space.BoxOf(corners[:])
	}
	return space.NewTree(boxes)
}

// DistanceFrom is that between a triangle and a point.
func (m *Mesh) DistanceFrom(t Triangle, p Vector) float64 {
	corners, normal := m.Corners(t), m.AreaVector(t)
	least, isAbove := math.Inf(1), true
	for i, from := range corners {
		to := corners[(i+1)%3]
		least = min(least, p.DistanceFromSegment(from, to))
		isAbove = isAbove && to.Minus(from).Cross(p.Minus(from)).Dot(normal) > 0
	}
	if isAbove {
		return math.Abs(p.Minus(corners[0]).Dot(normal)) / normal.Length()
	}
	return least
}

// ShortestEdge returns its length.
func (m *Mesh) ShortestEdge() float64 {
	shortest := math.Inf(1)
	for _, t := range m.Triangles {
		for i, from := range t {
			shortest = min(shortest, m.At(from).Distance(m.At(t[(i+1)%3])))
		}
	}
	return shortest
}
