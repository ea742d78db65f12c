// Package mesh makes and measures surfaces of triangles.
package mesh

import (
	"math/bits"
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
	x, y, z := space.Span(&m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]])
	return Vector{x / 2, y / 2, z / 2}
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
	for i := range m.Triangles {
		t := &m.Triangles[i]
		origin, a := &m.Points[m.Triangles[0][0]], &m.Points[t[0]]
		x, y, z := space.Span(a, &m.Points[t[1]], &m.Points[t[2]])
		volume += (a[0]-origin[0])*x + (a[1]-origin[1])*y + (a[2]-origin[2])*z
	}
	return volume / 6
}

// IsClosed reports whether each edge is run along as often in one direction as in the other. It
// compares sums of hashes, which have 64 bits and so do not agree by chance.
func (m *Mesh) IsClosed() bool {
	// An edge counts as the one hash of its start times the other of its end, less the same for its reverse.
	var balance uint64
	for i := range m.Triangles {
		t := &m.Triangles[i]
		a, otherA := twoHashes(t[0])
		b, otherB := twoHashes(t[1])
		c, otherC := twoHashes(t[2])
		balance += a*(otherB-otherC) + b*(otherC-otherA) + c*(otherA-otherB)
	}
	return balance == 0
}

func twoHashes(index uint32) (one, other uint64) {
	const golden = 0x9E3779B97F4A7C15
	one = Scramble(uint64(index) + golden)
	return one, bits.ReverseBytes64(one)
}

func edgeKey(from, to uint32) uint64 { return uint64(from)<<32 | uint64(to) }

// Scramble spreads each bit over all.
func Scramble(x uint64) uint64 {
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
