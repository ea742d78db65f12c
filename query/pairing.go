package query

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/schema"
)

// clues are those of an object's looks that a round of pairing asks to be the same.
type clues uint8

const (
	sameClass clues = 1 << iota
	sameShape
	sameName
	sameTag
	sameType
	sameInAll = sameClass | sameShape | sameName | sameTag | sameType
)

// A round pairs objects that agree in some clues, the nearest first.
type round struct {
	clues
	// reach is the farthest that they may be apart, in metres.
	reach float64
	// needs are clues of which they must have one, and not just both lack it.
	needs clues
	// isForOnlyOnes limits it to clues that one object on each side has, at any distance.
	isForOnlyOnes bool
}

const (
	inPlace  = 1e-3
	nearby   = 1.0
	anywhere = 1e7
)

// rounds has the surest first. What has stayed in its place comes before what may have moved,
// since exporters renumber names and tags too.
var rounds = []round{
	{clues: sameInAll, reach: inPlace},
	{clues: sameClass | sameShape, reach: inPlace, needs: sameShape},
	{clues: sameClass | sameName | sameTag, reach: inPlace, needs: sameName | sameTag},
	{clues: sameClass | sameTag, needs: sameTag, isForOnlyOnes: true},
	{clues: sameInAll, reach: anywhere, needs: sameShape | sameName | sameTag},
	{clues: sameClass | sameName, reach: inPlace, needs: sameName},
	{clues: sameShape, reach: inPlace, needs: sameShape},
	{clues: sameClass | sameName | sameType, reach: nearby, needs: sameName},
	{clues: sameClass | sameShape, reach: nearby, needs: sameShape},
	{clues: sameClass | sameName, needs: sameName, isForOnlyOnes: true},
	{clues: sameClass | sameType, reach: nearby / 10, needs: sameShape},
}

// pair finds the partners.
func (c *comparer) pair() {
	type namesakes struct{ before, after []schema.Instance }
	byID := make(map[string]namesakes, len(c.a.objects))
	for _, a := range c.a.objects {
		n := byID[globalIDOf(a)]
		byID[globalIDOf(a)] = namesakes{append(n.before, a), nil}
	}
	for _, b := range c.b.objects {
		if n, isShared := byID[globalIDOf(b)]; isShared {
			byID[globalIDOf(b)] = namesakes{n.before, append(n.after, b)}
		}
	}
	for _, b := range c.b.objects {
		n := byID[globalIDOf(b)]
		if len(n.before)+len(n.after) > 2 {
			c.pairByLikeness(n.before, n.after)
		}
		c.pairInOrder(c.a.unpaired(n.before), c.b.unpaired(n.after))
		delete(byID, globalIDOf(b))
	}
	if c.byLikeness {
		c.pairByLikeness(c.a.unpaired(c.a.objects), c.b.unpaired(c.b.objects))
		for _, class := range []string{"IfcProject", "IfcSite", "IfcBuilding"} { // of which there is mostly one, however it is named
			if before, after := c.a.unpaired(c.a.graph.All(class)), c.b.unpaired(c.b.graph.All(class)); len(before) == 1 && len(after) == 1 {
				c.pairInOrder(before, after)
			}
		}
	}
}

func (r *revision) unpaired(objects []schema.Instance) []schema.Instance {
	return slices.DeleteFunc(slices.Clone(objects), func(i schema.Instance) bool { return !r.partners[i].IsZero() })
}

func (c *comparer) pairInOrder(before, after []schema.Instance) {
	for n := range min(len(before), len(after)) {
		c.a.partners[before[n]], c.b.partners[after[n]] = after[n], before[n]
	}
}

// candidate is an object that has no partner yet.
type candidate struct {
	schema.Instance
	*looks
}

// candidates sorts them by their places, so that the order of a file does not show.
func (r *revision) candidates(objects []schema.Instance) []candidate {
	all := make([]candidate, len(objects))
	for n, i := range objects {
		all[n] = candidate{i, r.relatedLooksOf(i)}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return slices.Compare(a.centre[:], b.centre[:]) })
	return all
}

// matching has the objects that are still to be paired.
type matching struct {
	*comparer
	before, after []candidate
}

func (c *comparer) pairByLikeness(before, after []schema.Instance) {
	if len(before) == 0 || len(after) == 0 {
		return
	}
	m := &matching{comparer: c}
	findBefore, findAfter := func() { m.before = c.a.candidates(before) }, func() { m.after = c.b.candidates(after) }
	const worthTwoCores = 1000
	if len(before) > worthTwoCores {
		parallel.All(findBefore, findAfter)
	} else {
		findBefore()
		findAfter()
	}
	m.join(false, func(l *looks) (uint64, bool) { return l.related, true })
	m.join(false, func(l *looks) (uint64, bool) { return l.own, true })
	for _, r := range rounds {
		m.play(r)
	}
}

// play widens the cells within which partners are looked for. Two near objects lie in one cell of
// one of the shifted grids, or soon of a wider one.
func (m *matching) play(r round) {
	if r.isForOnlyOnes {
		m.join(true, func(l *looks) (uint64, bool) { return r.keyOf(l, cell{}) })
		return
	}
	for size := inPlace; len(m.before) > 0 && len(m.after) > 0; size = min(4*size, r.reach) {
		for _, shift := range []float64{0, 1.0 / 3, 2.0 / 3} {
			m.join(false, func(l *looks) (uint64, bool) { return r.keyOf(l, cellOf(l.centre, size, shift)) })
		}
		if size == r.reach {
			return
		}
	}
}

func (r round) keyOf(l *looks, place cell) (key uint64, takesPart bool) {
	var has clues
	for _, clue := range []struct {
		clues
		isThere bool
		hash    uint64
	}{
		{sameClass, true, hashOf(l.class)}, {sameShape, l.shape != 0, l.shape}, {sameName, l.name != "", hashOf(l.name)},
		{sameTag, l.tag != "", hashOf(l.tag)}, {sameType, l.typeName != "", hashOf(l.typeName)},
	} {
		if clue.isThere {
			has |= clue.clues
		}
		if r.clues&clue.clues != 0 {
			key = hashOf([2]uint64{key, clue.hash})
		}
	}
	return key + hashOf(place), r.needs == 0 || r.needs&has != 0
}

// join pairs, in their order, the candidates that have one key.
func (m *matching) join(isForOnlyOnes bool, keyOf func(*looks) (uint64, bool)) {
	if len(m.before) == 0 || len(m.after) == 0 {
		return
	}
	byKey := func(candidates []candidate) map[uint64][]schema.Instance {
		found := make(map[uint64][]schema.Instance, len(candidates))
		for _, c := range candidates {
			if key, takesPart := keyOf(c.looks); takesPart {
				found[key] = append(found[key], c.Instance)
			}
		}
		return found
	}
	after := byKey(m.after)
	for key, before := range byKey(m.before) { // no object has two keys, so the order is of no account
		if !isForOnlyOnes || len(before) == 1 && len(after[key]) == 1 {
			m.pairInOrder(before, after[key])
		}
	}
	m.before = slices.DeleteFunc(m.before, func(c candidate) bool { return !m.a.partners[c.Instance].IsZero() })
	m.after = slices.DeleteFunc(m.after, func(c candidate) bool { return !m.b.partners[c.Instance].IsZero() })
}
