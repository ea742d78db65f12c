package mesh

import (
	"math"
	"slices"
)

// Orient turns triangles over until neighbours agree on which side is outside, and reports whether
// that closes the mesh. Otherwise it changes nothing. Each connected part faces as most of its area did.
func (m *Mesh) Orient() bool {
	neighbours, hasRim := m.neighbours()
	if hasRim || len(m.Triangles) == 0 {
		return false
	}
	parts, isAgainst := m.connectedParts(neighbours)
	turnOver := func() {
		for _, p := range parts {
			isSeedRight := p.majority >= 0
			for _, i := range p.triangles {
				if isAgainst[i] == isSeedRight {
					invert(&m.Triangles[i])
				}
			}
		}
	}
	if turnOver(); m.IsClosed() {
		return true
	}
	turnOver()
	return false
}

// part is triangles that are connected by their edges. The first is its seed.
type part struct {
	triangles []int
	// majority is by how much area those that face as the seed does are ahead.
	majority float64
}

// connectedParts also tells the triangles that face the other way than their seed.
func (m *Mesh) connectedParts(neighbours [][]neighbour) (parts []part, isAgainst []bool) {
	isReached, isAgainst := make([]bool, len(m.Triangles)), make([]bool, len(m.Triangles))
	for seed := range m.Triangles {
		if isReached[seed] {
			continue
		}
		isReached[seed] = true
		p := part{triangles: []int{seed}}
		for n := 0; n < len(p.triangles); n++ {
			i, side := p.triangles[n], 1.0
			if isAgainst[i] {
				side = -1
			}
			p.majority += side * m.AreaVector(m.Triangles[i]).Length()
			for _, other := range neighbours[i] {
				if !isReached[other.triangle] {
					isReached[other.triangle], isAgainst[other.triangle] = true, isAgainst[i] != other.disagrees
					p.triangles = append(p.triangles, other.triangle)
				}
			}
		}
		parts = append(parts, p)
	}
	return parts, isAgainst
}

type neighbour struct {
	triangle  int
	disagrees bool
}

// neighbours returns, for each triangle, those with which it alone shares an edge.
func (m *Mesh) neighbours() (found [][]neighbour, hasRim bool) {
	var balance uint64
	undirected := func(t Triangle, i int) uint64 { return edgeKey(min(t[i], t[(i+1)%3]), max(t[i], t[(i+1)%3])) }
	for _, t := range m.Triangles {
		balance ^= Scramble(undirected(t, 0)) ^ Scramble(undirected(t, 1)) ^ Scramble(undirected(t, 2))
	}
	if balance != 0 {
		return nil, true
	}
	type users struct{ count, first, last int }
	edges := make(map[uint64]users, 3*len(m.Triangles)/2)
	for n, t := range m.Triangles {
		for i := range t {
			u := edges[undirected(t, i)]
			edges[undirected(t, i)] = users{u.count + 1, u.last, 3*n + i}
		}
	}
	found = make([][]neighbour, len(m.Triangles))
	for n, t := range m.Triangles {
		for i, from := range t {
			if u := edges[undirected(t, i)]; u.count == 2 {
				other := u.first + u.last - (3*n + i)
				found[n] = append(found[n], neighbour{other / 3, m.Triangles[other/3][other%3] == from})
			}
		}
	}
	return found, false
}

// Enclosed returns the volume of a mesh that is closed, or would be if its triangles agreed on the outside, and is not flat.
func (m *Mesh) Enclosed() (volume float64, isClosed bool) {
	if !m.IsClosed() {
		if m = (&Mesh{m.Points, slices.Clone(m.Triangles)}); !m.Orient() {
			return 0, false
		}
		m.TurnOutwards()
	}
	const thinnest = 1e-9 // which a sheet with a face on each side does not reach
	if volume = m.Volume(); math.Abs(volume) <= thinnest*m.Area() {
		return 0, false
	}
	return volume, true
}
