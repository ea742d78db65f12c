package mesh

import (
	"cmp"
	"math"
	"slices"
)

// lump is triangles that are connected by their corners.
type lump struct {
	triangles []int
	volume    float64
}

// TurnOutwards makes each lump of a closed mesh face outwards. One that faces the other way than the
// largest is a cavity if it lies within the others, and stays so.
func (m *Mesh) TurnOutwards() {
	lumps := m.lumps()
	if lumps == nil {
		if m.Volume() < 0 {
			m.Invert()
		}
		return
	}
	largest := slices.MaxFunc(lumps, func(a, b lump) int { return cmp.Compare(math.Abs(a.volume), math.Abs(b.volume)) })
	if largest.volume < 0 {
		m.Invert()
	}
	const mostWork = 50_000_000 // past which the rest count as cavities, as the file has them
	work := 0
	for _, l := range lumps {
		if l.volume*largest.volume >= 0 || work > mostWork {
			continue
		}
		if work += len(m.Triangles); !m.isCavity(l) {
			for _, n := range l.triangles {
				invert(&m.Triangles[n])
			}
		}
	}
}

// isCavity is for a lump that faces inwards. Just within it, the mesh then has nothing, where it would otherwise have less than nothing.
func (m *Mesh) isCavity(l lump) bool {
	areaOf := func(n int) float64 { return m.AreaVector(m.Triangles[n]).Length() }
	t := m.Triangles[slices.MaxFunc(l.triangles, func(a, b int) int { return cmp.Compare(areaOf(a), areaOf(b)) })]
	corners, area := m.Corners(t), m.AreaVector(t)
	const depth = 1e-5 // as a share of the triangle's size
	within := corners[0].Towards(0.43, corners[1]).Towards(0.31, corners[2]).Plus(depth/math.Sqrt(area.Length()), area)
	winding := 0
	for _, other := range m.Triangles {
		winding += m.Crossing(other, &within, area.LongestAxis())
	}
	return winding >= 0
}

// lumps returns nil for a mesh that is just one, as most are.
func (m *Mesh) lumps() (lumps []lump) {
	if len(m.Triangles) == 0 {
		return nil
	}
	first, last := m.Triangles[0][0], m.Triangles[0][0] // a shell uses only some of a builder's points
	for i := range m.Triangles {
		t := &m.Triangles[i]
		first, last = min(first, t[0], t[1], t[2]), max(last, t[0], t[1], t[2])
	}
	var few [256]int32
	sets := append(disjointSets(few[:0]), make([]int32, last-first+1)...)
	for i := range m.Triangles {
		t := &m.Triangles[i]
		sets.join(sets.join(t[0]-first, t[1]-first), t[2]-first)
	}
	rootOf := func(t Triangle) uint32 { return sets.root(t[0] - first) }
	if one := rootOf(m.Triangles[0]); !slices.ContainsFunc(m.Triangles, func(t Triangle) bool { return rootOf(t) != one }) {
		return nil
	}
	numbers := map[uint32]int{}
	for n, t := range m.Triangles {
		root := rootOf(t)
		if _, isKnown := numbers[root]; !isKnown {
			numbers[root], lumps = len(lumps), append(lumps, lump{})
		}
		l := &lumps[numbers[root]]
		l.triangles = append(l.triangles, n)
		l.volume += m.At(t[0]).Minus(m.At(root+first)).Dot(m.AreaVector(t)) / 3
	}
	return lumps
}

// disjointSets has, for each number, how far below it another of its set is. The least of a set is its root.
type disjointSets []int32

func (s disjointSets) root(n uint32) uint32 {
	for s[n] != 0 {
		s[n] += s[n-uint32(s[n])] // which halves the way for the next time
		n -= uint32(s[n])
	}
	return n
}

// join returns the root of both.
func (s disjointSets) join(a, b uint32) uint32 {
	a, b = s.root(a), s.root(b)
	s[max(a, b)] = int32(max(a, b) - min(a, b))
	return min(a, b)
}
