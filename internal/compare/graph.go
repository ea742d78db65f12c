package compare

import "github.com/go-ifcxml/ifcxml/internal/model"

// graph is both models reduced to hashes of values, and references.
type graph struct {
	*models
	// firstHash and restHash hash a node's first attribute and its others, without telling
	// references apart. The first is often a name or an identifier.
	firstHash, restHash []uint64
	out, in             adjacency
}

// An edge is a reference, seen from either end.
type edge struct {
	other node
	attr  uint16 // its Serial
	place uint32 // a hash of its indices in lists; a SET has none
}

func (e edge) label() uint64 { return uint64(e.attr)<<32 | uint64(e.place) }

type adjacency struct {
	first []int // by node, into edges
	edges []edge
}

func (a *adjacency) of(n node) []edge { return a.edges[a.first[n]:a.first[n+1]] }

func newGraph(m *models) *graph {
	g := &graph{models: m, firstHash: make([]uint64, m.size), restHash: make([]uint64, m.size)}
	g.out.first = make([]int, m.size+1)
	s := speller{name: func(model.Ref) node { return nobody }}
	for n := range node(m.size) {
		r := m.ref(n)
		for i, a := range r.Entity().Attrs {
			if r.Entity().IsDerived(a) {
				continue
			}
			v := r.Get(a)
			if h := hashOf(s.spell(v)); i == 0 {
				g.firstHash[n] = h
			} else {
				g.restHash[n] = mix(g.restHash[n], h)
			}
			g.addEdges(m.side(n), v, edge{attr: a.Serial})
		}
		g.out.first[n+1] = len(g.out.edges)
	}
	g.in = g.out.reversed()
	return g
}

func (g *graph) addEdges(side int, v model.Value, e edge) {
	switch {
	case !v.IsSet() || !v.Type().HasRefs:
	case v.Kind() == model.KindEntity:
		e.other = g.node(side, v.Ref())
		g.out.edges = append(g.out.edges, e)
	default:
		for i := range v.Len() {
			item := e
			if !unordered(v.Type()) {
				item.place = uint32(mix(uint64(e.place), uint64(i)))
			}
			g.addEdges(side, v.Index(i), item)
		}
	}
}

func (a *adjacency) reversed() adjacency {
	size := len(a.first) - 1
	r := adjacency{make([]int, size+2), make([]edge, len(a.edges))}
	for _, e := range a.edges {
		r.first[e.other+2]++
	}
	for i := 2; i < len(r.first); i++ {
		r.first[i] += r.first[i-1]
	}
	// Filling moves each start to its end, which is the start of the next node.
	for n := range node(size) {
		for _, e := range a.of(n) {
			r.edges[r.first[e.other+1]] = edge{n, e.attr, e.place}
			r.first[e.other+1]++
		}
	}
	return r
}

// entityHash hashes a node's entity.
func (g *graph) entityHash(n node) uint64 { return uint64(g.ref(n).Entity().ID) }

// valuesHash hashes all that a node has but the targets of its references.
func (g *graph) valuesHash(n node) uint64 {
	return mix(mix(g.entityHash(n), g.firstHash[n]), g.restHash[n])
}
