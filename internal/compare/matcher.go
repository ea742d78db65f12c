package compare

import (
	"cmp"
	"slices"
)

// A matcher pairs the entities of models that differ, so that few differences are
// left. Pairs spread from the certain ones along references, both ways.
//
// The neighbours of a pair make groups. Each group meets each clue at most once,
// so the work is near linear.
type matcher struct {
	*graph
	pairs         pairing
	content       []int32  // by node, its class of equal content
	referrersHash []uint64 // by node, a hash of the values of its referrers
	// surplus has for each such class how many more unpaired nodes the first model
	// has than the second.
	surplus []int32
	waiting []worklist // by clue
}

type candidate struct {
	node  node
	place uint32
	key   uint64
}

// A group is nodes of both models among which to look for pairs.
type group []candidate

type worklist struct {
	groups []group
	// runs are pairs of nodes with one key, for a clue that lets alike ones pair.
	runs [][2]group
}

// closestPairing returns the pairing. It takes the classes of equal content.
func closestPairing(g *graph, content []int32) pairing {
	m := &matcher{
		graph: g, pairs: newPairing(g.size), content: content,
		referrersHash: make([]uint64, g.size), surplus: make([]int32, g.size+1), waiting: make([]worklist, len(clues)),
	}
	var all, unused group
	for n := range node(g.size) {
		m.surplus[content[n]] += m.weight(n)
		for _, e := range g.out.of(n) {
			m.referrersHash[e.other] += mix(g.valuesHash(n), e.label())
		}
		all = append(all, candidate{node: n})
		if len(g.in.of(n)) == 0 {
			unused = append(unused, candidate{node: n})
		}
	}
	m.submit(all, anywhere, 0)
	m.submit(unused, roots, 0)
	for m.step() {
		continue
	}
	return m.pairs
}

// weight is a node's part in a surplus.
func (m *matcher) weight(n node) int32 { return int32(1 - 2*m.side(n)) }

// submit hands a group to the first clue of its scope, from the given one on.
func (m *matcher) submit(g group, s scope, from int) {
	for i := from; i < len(clues); i++ {
		if clues[i].scope == s {
			m.waiting[i].groups = append(m.waiting[i].groups, g)
			return
		}
	}
}

// step does one piece of the work of the strongest clue that has any.
func (m *matcher) step() bool {
	for i := range m.waiting {
		switch w := &m.waiting[i]; {
		case len(w.runs) > 0:
			m.joinNextOfRun(w)
			return true
		case len(w.groups) > 0:
			g := w.groups[0]
			w.groups = w.groups[1:]
			m.apply(i, slices.DeleteFunc(g, m.paired))
			return true
		}
	}
	return false
}

// joinNextOfRun makes one pair only, since what follows from it may decide the others.
func (m *matcher) joinNextOfRun(w *worklist) {
	run := &w.runs[0]
	for side, rest := range run {
		run[side] = rest[leading(rest, m.paired):]
	}
	if len(run[0]) == 0 || len(run[1]) == 0 {
		w.runs = w.runs[1:]
		return
	}
	m.join(run[0][0].node, run[1][0].node)
}

func (m *matcher) paired(c candidate) bool { return m.pairs[c.node] != nobody }

func (m *matcher) inFirst(c candidate) bool { return c.node < m.second }

func (m *matcher) hasBothSides(g group) bool {
	return slices.ContainsFunc(g, func(c candidate) bool { return m.inFirst(c) != m.inFirst(g[0]) })
}

// isOneNode reports whether a sorted group has only one node, however often.
func (g group) isOneNode() bool { return g[0].node == g[len(g)-1].node }

func (m *matcher) hasOneReferrer(n node) bool { return len(m.in.of(n)) == 1 }

// apply tries a clue on a group of unpaired nodes, and passes the group on.
func (m *matcher) apply(index int, g group) {
	if !m.hasBothSides(g) {
		return
	}
	clue := &clues[index]
	for i := range g {
		g[i].key = clue.key(m, g[i])
	}
	slices.SortFunc(g, func(x, y candidate) int { return cmp.Or(cmp.Compare(x.key, y.key), cmp.Compare(x.node, y.node)) })
	for rest := g; len(rest) > 0; {
		run := rest[:leading(rest, func(c candidate) bool { return c.key == rest[0].key })]
		rest = rest[len(run):]
		firsts := leading(run, m.inFirst)
		first, second := run[:firsts], run[firsts:]
		switch {
		case run[0].key == 0 || len(first) == 0 || len(second) == 0:
		case first.isOneNode() && second.isOneNode():
			if !clue.unshared || m.hasOneReferrer(first[0].node) || m.hasOneReferrer(second[0].node) {
				m.join(first[0].node, second[0].node)
			}
		case clue.alike:
			m.waiting[index].runs = append(m.waiting[index].runs, [2]group{slices.Clone(first), slices.Clone(second)})
		}
	}
	m.submit(g, clue.scope, index+1)
}

// join pairs two nodes, unless one is taken, and makes groups of their neighbours.
func (m *matcher) join(x, y node) {
	if m.pairs[x] != nobody || m.pairs[y] != nobody {
		return
	}
	m.pairs.join(x, y)
	m.surplus[m.content[x]]--
	m.surplus[m.content[y]]++
	m.submitNeighbours(m.out.of(x), m.out.of(y))
	m.submitNeighbours(m.in.of(x), m.in.of(y))
}

// submitNeighbours makes a group, for each attribute, of the unpaired ends of the edges.
func (m *matcher) submitNeighbours(first, second []edge) {
	var all group
	for _, edges := range [2][]edge{first, second} {
		for _, e := range edges {
			if m.pairs[e.other] == nobody {
				all = append(all, candidate{e.other, e.place, uint64(e.attr)})
			}
		}
	}
	slices.SortFunc(all, func(x, y candidate) int { return cmp.Compare(x.key, y.key) })
	for len(all) > 0 {
		n := leading(all, func(c candidate) bool { return c.key == all[0].key })
		m.submit(all[:n], near, 0)
		all = all[n:]
	}
}
