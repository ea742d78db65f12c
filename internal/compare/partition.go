package compare

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A partition divides the nodes of both models into classes that nothing has yet
// told apart. It is refined as Hopcroft minimises automata: when a class splits,
// all parts but the largest go on to split their neighbours. So a node's edges
// are followed a logarithmic number of times, whatever the chains and cycles.
type partition struct {
	*graph
	// order has the first model's nodes and then the second's, each by class.
	order   []node
	index   []int32 // by node, into order
	classOf []int32
	classes []class
	queue   []int32 // the classes that have yet to split their neighbours

	// byReferrers is set once nodes also differ by what refers to them.
	byReferrers bool
	unbalanced  bool // a class has more nodes of one model than of the other
	work        int  // edges followed

	marks   []uint64 // by node, the sum of its edges to the splitting class
	touched []node   // those with a mark
}

type class struct {
	start, end [2]int32 // by side, in order
	parent     int32
	queued     bool
}

func (c *class) count(side int) int32 { return c.end[side] - c.start[side] }

func (c *class) size() int32 { return c.count(0) + c.count(1) }

// newPartition returns the classes of equal content: the same values, and
// references to equal content.
func newPartition(g *graph) *partition {
	p := &partition{
		graph: g, order: make([]node, g.size), index: make([]int32, g.size), classOf: make([]int32, g.size), marks: make([]uint64, g.size),
		classes: []class{{start: [2]int32{0, int32(g.second)}, end: [2]int32{int32(g.second), int32(g.size)}}},
	}
	p.unbalanced = p.classes[0].count(0) != p.classes[0].count(1)
	for n := range node(g.size) {
		p.order[n], p.index[n] = n, int32(n)
		p.mark(n, g.valuesHash(n))
	}
	p.enqueue(0)
	p.splitMarked()
	p.refine()
	return p
}

func (p *partition) enqueue(id int32) {
	if c := &p.classes[id]; !c.queued {
		c.queued = true
		p.queue = append(p.queue, id)
	}
}

func (p *partition) mark(n node, hash uint64) {
	if p.marks[n] == 0 {
		p.touched = append(p.touched, n)
	}
	p.marks[n] += hash>>32 + 1 // too small for a sum to come round to zero
}

// refine splits classes until none tells the nodes of another apart. In the search
// for an isomorphism it gives up at the first unbalanced class.
func (p *partition) refine() {
	for len(p.queue) > 0 {
		c := &p.classes[p.queue[len(p.queue)-1]]
		c.queued = false
		p.queue = p.queue[:len(p.queue)-1]
		if p.byReferrers && p.unbalanced {
			continue
		}
		for side := range 2 {
			for _, n := range p.order[c.start[side]:c.end[side]] {
				p.markEnds(p.in.of(n), 0)
				if p.byReferrers {
					p.markEnds(p.out.of(n), 1)
				}
			}
		}
		p.splitMarked()
	}
}

func (p *partition) markEnds(edges []edge, direction uint64) {
	p.work += len(edges) + 1
	for _, e := range edges {
		p.mark(e.other, mix(direction, e.label()))
	}
}

// splitMarked divides each class by the marks of its nodes, and clears them.
func (p *partition) splitMarked() {
	slices.SortFunc(p.touched, func(x, y node) int {
		if p.classOf[x] != p.classOf[y] {
			return int(p.classOf[x] - p.classOf[y])
		}
		return cmp.Compare(p.marks[x], p.marks[y])
	})
	for rest := p.touched; len(rest) > 0; {
		n := leading(rest, func(x node) bool { return p.classOf[x] == p.classOf[rest[0]] })
		p.split(rest[:n])
		rest = rest[n:]
	}
	for _, n := range p.touched {
		p.marks[n] = 0
	}
	p.touched = p.touched[:0]
}

// leading counts the items at the start of s that pass the test.
func leading[T any](s []T, test func(T) bool) int {
	n := 0
	for n < len(s) && test(s[n]) {
		n++
	}
	return n
}

// split divides one class, given its marked nodes in the order of their marks.
func (p *partition) split(marked []node) {
	parent, first := p.classOf[marked[0]], int32(len(p.classes))
	for len(marked) > 0 {
		n := leading(marked, func(x node) bool { return p.marks[x] == p.marks[marked[0]] })
		if int32(n) < p.classes[parent].size() {
			p.splitOff(parent, marked[:n])
		}
		marked = marked[n:]
	}
	largest := parent
	for id := first; id < int32(len(p.classes)); id++ {
		if !p.classes[parent].queued && p.classes[id].size() > p.classes[largest].size() {
			largest = id
		}
	}
	for id := first; id < int32(len(p.classes)); id++ {
		if id != largest {
			p.enqueue(id)
		}
	}
	if largest != parent {
		p.enqueue(parent)
	}
}

// splitOff makes a class of some nodes of another, at the end of its place in order.
func (p *partition) splitOff(parent int32, nodes []node) {
	from := &p.classes[parent]
	c := class{end: from.end, parent: parent}
	for _, n := range nodes {
		side := p.side(n)
		from.end[side]--
		here, there := p.index[n], from.end[side]
		other := p.order[there]
		p.order[here], p.order[there] = other, n
		p.index[other], p.index[n] = here, there
		p.classOf[n] = int32(len(p.classes))
	}
	c.start = from.end
	p.unbalanced = p.unbalanced || c.count(0) != c.count(1)
	p.classes = append(p.classes, c)
}

// undo merges back all but the first count classes.
func (p *partition) undo(count int) {
	for _, c := range slices.Backward(p.classes[count:]) {
		p.classes[c.parent].end = c.end
		for side := range 2 {
			for _, n := range p.order[c.start[side]:c.end[side]] {
				p.classOf[n] = c.parent
			}
		}
	}
	p.classes = p.classes[:count]
	p.unbalanced = false
}

// isomorphism returns a pairing under which the models seem the same, or nil.
func (p *partition) isomorphism() pairing {
	p.byReferrers = true
	for id := range p.classes {
		p.enqueue(int32(id))
	}
	p.refine()
	if p.unbalanced {
		return nil
	}
	s := search{p, rand.New(rand.NewPCG(1, 1)), 1<<20 + 64*(p.size+len(p.out.edges))}
	for id := int32(0); id < int32(len(p.classes)); id++ {
		for p.classes[id].count(0) > 1 {
			if !s.pairOne(id) {
				return nil
			}
		}
	}
	pairs := newPairing(p.size)
	for _, c := range p.classes {
		if c.size() > 0 {
			pairs.join(p.order[c.start[0]], p.order[c.start[1]])
		}
	}
	return pairs
}

// A search chooses among nodes that refinement cannot tell apart. Nearly always
// they are interchangeable and the first try holds, but not in cycles of equal
// entities that differ only in length.
type search struct {
	*partition
	random *rand.Rand
	budget int // the work that failed tries may still take
}

// pairOne makes a class of one node of each model from the given class.
func (s *search) pairOne(id int32) bool {
	const triesPerNode = 32
	c, count := s.classes[id], len(s.classes)
	x, y := s.order[c.start[0]], s.order[c.start[1]]
	for range triesPerNode * int(c.count(1)) {
		s.work = 0
		s.splitOff(id, []node{x, y})
		s.enqueue(int32(count))
		s.refine()
		if !s.unbalanced {
			return true
		}
		s.budget -= s.work
		if s.budget < 0 {
			break
		}
		s.undo(count)
		y = s.order[c.start[1]+s.random.Int32N(c.count(1))]
	}
	return false
}
