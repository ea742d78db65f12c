// Package mesh makes and measures surfaces of triangles.
package mesh

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Vector is a point or a direction.
type Vector = space.Vector

// Triangle has the indices of its corners, anticlockwise as seen from outside.
type Triangle = [3]uint32

// Mesh is triangles that share their corners.
type Mesh struct {
	Points    [][3]float64
	Triangles []Triangle
}

// At returns a point.
func (m *Mesh) At(index uint32) Vector { return m.Points[index] }

// AreaVector is normal to a triangle, and as long as its area.
func (m *Mesh) AreaVector(t Triangle) Vector {
	a := m.At(t[0])
	return m.At(t[1]).Minus(a).Cross(m.At(t[2]).Minus(a)).Times(0.5)
}

// Area is that of all its triangles.
func (m *Mesh) Area() (area float64) {
	for _, t := range m.Triangles {
		area += m.AreaVector(t).Length()
	}
	return area
}

// Volume is negative for a closed mesh that is inside out. It is summed about a corner, which keeps
// its digits far from the origin.
func (m *Mesh) Volume() (volume float64) {
	for _, t := range m.Triangles {
		volume += m.At(t[0]).Minus(m.At(m.Triangles[0][0])).Dot(m.AreaVector(t))
	}
	return volume / 3
}

// IsClosed reports whether each edge is run along as often in one direction as in the other. It
// compares sums of hashes, which agree by chance once in 2⁶⁴ times.
func (m *Mesh) IsClosed() bool {
	var balance uint64
	for _, t := range m.Triangles {
		for i, from := range t {
			to := t[(i+1)%3]
			balance += scramble(edgeKey(from, to)) - scramble(edgeKey(to, from))
		}
	}
	return balance == 0
}

func edgeKey(from, to uint32) uint64 { return uint64(from)<<32 | uint64(to) }

// scramble spreads each bit over all.
func scramble(x uint64) uint64 {
	const odd = 0xD6E8FEB86659FD93
	x = (x ^ x>>32) * odd
	x = (x ^ x>>32) * odd
	return x ^ x>>32
}

// Invert turns it inside out.
func (m *Mesh) Invert() {
	for i := range m.Triangles {
		invert(&m.Triangles[i])
	}
}

func invert(t *Triangle) { t[1], t[2] = t[2], t[1] }

// TurnOutwards inverts a closed mesh that is inside out.
func (m *Mesh) TurnOutwards() {
	if m.Volume() < 0 {
		m.Invert()
	}
}

// Transformed returns its image, whose outside is still outside.
func (m *Mesh) Transformed(a space.Affine) Mesh {
	image := Mesh{make([][3]float64, len(m.Points)), m.Triangles}
	for i, p := range m.Points {
		image.Points[i] = a.Point(p)
	}
	if a.Mirrors() {
		image.Triangles = slices.Clone(m.Triangles)
		image.Invert()
	}
	return image
}

// Subset returns some of its triangles, with only the points that those use.
func (m *Mesh) Subset(triangles []Triangle) Mesh {
	subset, renumbered := Mesh{Triangles: slices.Clone(triangles)}, map[uint32]uint32{}
	for i, t := range triangles {
		for corner, index := range t {
			if _, isKnown := renumbered[index]; !isKnown {
				renumbered[index] = uint32(len(subset.Points))
				subset.Points = append(subset.Points, m.Points[index])
			}
			subset.Triangles[i][corner] = renumbered[index]
		}
	}
	return subset
}
