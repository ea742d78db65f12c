package boolean

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/cells"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

const (
	// fewFragments is the number up to which a cell is split by the plane of its largest face.
	fewFragments = 14
	sampleSize   = 20
)

// split divides a cell by the plane that promises the least work.
//
// The planes of a convex solid's faces each leave all the others on one side, which would take quadratic
// time. So planes that belong to no face are tried too: along the axes, and square to a face.
func (e *Evaluator) split(cell cells.Cell, fragments []fragment) (by cells.PlaneID, rear, front cells.Cell) {
	p := &e.general
	largest := &fragments[0]
	for i := range fragments {
		if fragments[i].rank > largest.rank {
			largest = &fragments[i]
		}
	}
	by = largest.plane
	if len(fragments) > fewFragments {
		if plane, isBetter := e.betterPlane(fragments, &by); isBetter {
			halving := p.AddPlane(plane)
			if rear, front = p.Split(cell, halving, e.precision); rear != nil && front != nil {
				return halving, rear, front
			}
		}
	}
	rear, front = p.Split(cell, by, p.slack)
	return by, rear, front
}

// betterPlane may improve on the plane of a face with that of another. It returns one of no face, if that is better still.
func (e *Evaluator) betterPlane(fragments []fragment, ofFace *cells.PlaneID) (best space.Plane, isBetter bool) {
	p := &e.general
	var memory [sampleSize]sampled
	sample := p.appendSample(memory[:0], fragments)
	// However many cross the plane of a face, it may well settle one side at once. So another must gain a good deal.
	least := min(e.costOf(p.Plane(*ofFace), sample), len(sample)*len(sample)*4/5)
	tryFace := func(f *fragment) {
		if cost := e.costOf(p.Plane(f.plane), sample); cost < least {
			*ofFace, least, isBetter = f.plane, cost, false
		}
	}
	try := func(plane space.Plane) {
		if cost := e.costOf(plane, sample) + len(sample); cost < least { // it settles no fragment, and so must gain more
			best, least, isBetter = plane, cost, true
		}
	}
	isGoodEnough := func() bool { return 5*least <= 3*len(sample)*len(sample) }
	for _, axis := range axesBySpread(sample) {
		if isGoodEnough() {
			return best, isBetter
		}
		slices.SortFunc(sample, func(a, b sampled) int { return cmp.Compare(a.point[axis], b.point[axis]) })
		var normal vector
		normal[axis] = 1
		if middle := sample[len(sample)/2]; p.Plane(middle.plane).Normal.Cross(normal) == (vector{}) {
			tryFace(middle.fragment)
		} else {
			try(space.PlaneThrough(middle.point, normal))
		}
	}
	for _, s := range sample[len(sample)/2-1:][:3] {
		if isGoodEnough() {
			break
		}
		tryFace(s.fragment)
		if normal, ok := p.Plane(s.plane).Normal.Cross(longestEdge(p.cornersOf(s.fragment))).Unit(); ok {
			try(space.PlaneThrough(s.point, normal))
		}
	}
	return best, isBetter
}

// sampled is a fragment with a point in it.
type sampled struct {
	*fragment
	point vector
}

func (p *partition) appendSample(sample []sampled, fragments []fragment) []sampled {
	count := min(len(fragments), sampleSize)
	for n := range count {
		// One from each stretch, but not at equal steps, which could always meet the same face of each operand.
		first, end := n*len(fragments)/count, (n+1)*len(fragments)/count
		f := &fragments[first+n*n*7%(end-first)]
		corners := p.cornersOf(f)
		// Odd shares keep the point off the planes of a regular model.
		sample = append(sample, sampled{f, corners[0].Towards(0.413, corners[len(corners)/3]).Towards(0.379, corners[2*len(corners)/3])})
	}
	return sample
}

func axesBySpread(sample []sampled) [3]int {
	box := space.NoBox
	for i := range sample {
		box.Include(sample[i].point)
	}
	size, axes := box.Size(), [3]int{0, 1, 2}
	slices.SortFunc(axes[:], func(a, b int) int { return cmp.Compare(size[b], size[a]) })
	return axes
}

// costOf is the sum of the squares of how many fragments each side of a plane gets.
func (e *Evaluator) costOf(plane space.Plane, sample []sampled) int {
	var counts [flush + 1]int
	for i := range sample {
		counts[e.positionOf(sample[i].fragment, &plane)]++
		e.general.Steps += int(sample[i].end - sample[i].first)
	}
	rear, front := counts[behind]+counts[across], counts[inFront]+counts[across]
	return rear*rear + front*front
}

func longestEdge(polygon []vector) (longest vector) {
	for i, from := range polygon {
		if edge := polygon[(i+1)%len(polygon)].Minus(from); edge.Dot(edge) > longest.Dot(longest) {
			longest = edge
		}
	}
	return longest
}
