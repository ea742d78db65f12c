package outline

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// ErrTangled ends a search that would take quadratic time.
var ErrTangled = errors.New("too many of its edges lie close to each other")

// search finds the segments that come near each other, without trying every pair.
//
// It splits space by planes until few segments are left in each part. The planes may run
// along the segments: by the axes alone, the teeth of a slanting comb would never part.
// A poor plane costs time and never a pair, so no result depends on rounding.
type search struct {
	margin float64
	// isNearOrigin is set if the margin covers the errors of rounding.
	isNearOrigin bool
	// parts is a stack of the sets that are being split.
	parts  []part
	boxes  []box
	sample []part
	random rand.PCG
	budget int64 // how much work is left, in segments and pairs looked at
}

// part is what lies of a segment within one part of space.
type part struct {
	segment
	index int
	reach float64 // how far from the segment the thing may be that it stands for
}

// fewParts is how many are quicker to try in pairs than to split.
const fewParts = 48

// reset makes room for that many segments, and for their halves, the halves of those, and so on.
func (s *search) reset(count int) { s.parts = slices.Grow(s.parts[:0], count*5/2) }

// add gives a segment the next index, from 0.
func (s *search) add(whole segment, reach float64) {
	s.parts = append(s.parts, part{whole, len(s.parts), reach})
}

// run calls isWanted with i < j for each pair that is within the margin and their reaches, and for some
// others, until it returns true. It may call it several times for one pair.
func (s *search) run(margin float64, isWanted func(i, j int) bool) (found bool, err error) {
	const workPerLevel, leastWork = 2000, 1 << 22
	count := len(s.parts)
	s.margin = margin
	s.budget = leastWork + workPerLevel*int64(count)*int64(bits.Len(uint(count)))
	s.isNearOrigin = count > fewParts
	if s.isNearOrigin {
		s.random.Seed(1, 1)
		s.moveToOrigin()
	}
	if !s.searchFrom(0, isWanted) {
		return false, nil
	}
	if s.budget < 0 {
		return false, ErrTangled
	}
	return true, nil
}

// moveToOrigin makes the errors of cutting small, and widens the margin to cover them.
func (s *search) moveToOrigin() {
	const rounding = 1e-13
	origin, extent := s.parts[0].from, 0.0
	for i := range s.parts {
		p := &s.parts[i]
		p.segment = p.relativeTo(origin)
		extent = max(extent, p.from.Dot(p.from), p.to.Dot(p.to))
	}
	s.margin += rounding * math.Sqrt(extent)
}

// searchFrom searches the set on top of the stack, and reports whether the search is over.
func (s *search) searchFrom(start int, isWanted func(i, j int) bool) bool {
	end := len(s.parts)
	divider, ok := s.chooseDivider(s.parts[start:end])
	if !ok {
		return s.tryPairs(s.parts[start:end], isWanted)
	}
	for _, side := range [2]plane{divider, divider.flipped()} {
		s.budget -= int64(end - start)
		s.pushBehind(side, s.parts[start:end])
		if s.budget < 0 || s.searchFrom(end, isWanted) {
			return true
		}
		s.parts = s.parts[:end]
	}
	return false
}

// tryPairs relies on the parts being in the order of their indices, which splitting keeps.
func (s *search) tryPairs(parts []part, isWanted func(i, j int) bool) bool {
	const costOfCall = 8
	s.boxes = slices.Grow(s.boxes[:0], len(parts))[:len(parts)]
	for j := range parts {
		later := &s.boxes[j]
		later.enclose(&parts[j].segment, s.margin+parts[j].reach)
		along, needsBand := band{}, s.isNearOrigin
		for i := range j {
			if !s.boxes[i].overlaps(later) {
				continue
			}
			if needsBand {
				along, needsBand = bandAlong(&parts[j], &parts[i].segment, s.margin), false
			}
			if along.excludes(&parts[i]) {
				continue
			}
			if isWanted(parts[i].index, parts[j].index) {
				return true
			}
			s.budget -= costOfCall
		}
		s.budget -= int64(j)
		if s.budget < 0 {
			return true
		}
	}
	return false
}

// A band is the space between two parallel planes. It parts long edges side by side, whose boxes overlap. The zero value excludes nothing.
type band struct {
	plane
	low, high float64
}

// bandAlong returns one around a part, across the way to a segment.
func bandAlong(p *part, faced *segment, margin float64) band {
	middle, exists := planeAlong(&p.from, &p.to, faced)
	if !exists {
		return band{}
	}
	from, to := middle.height(&p.from), middle.height(&p.to)
	return band{middle, min(from, to) - p.reach - margin, max(from, to) + p.reach + margin}
}

func (b *band) excludes(p *part) bool {
	from, to := b.height(&p.from), b.height(&p.to)
	return from-p.reach > b.high && to-p.reach > b.high || from+p.reach < b.low && to+p.reach < b.low
}

// pushBehind puts on the stack what lies behind a plane, or within the margin of it.
func (s *search) pushBehind(side plane, parts []part) {
	for i := range parts {
		p := &parts[i]
		from, to := side.height(&p.from)-s.margin-p.reach, side.height(&p.to)-s.margin-p.reach
		switch {
		case from <= 0 && to <= 0:
			s.parts = append(s.parts, *p)
		case from <= 0:
			s.parts = append(s.parts, part{segment{p.from, p.at(from / (from - to))}, p.index, p.reach})
		case to <= 0:
			s.parts = append(s.parts, part{segment{p.at(from / (from - to)), p.to}, p.index, p.reach})
		}
	}
}
