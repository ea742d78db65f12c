package outline

import "math"

// plane has the points whose product with the normal, a unit vector, is the offset.
type plane struct {
	normal vector
	offset float64
}

func (p *plane) height(point *vector) float64 {
	return p.normal[0]*point[0] + p.normal[1]*point[1] + p.normal[2]*point[2] - p.offset
}

func (p *plane) flipped() plane { return plane{vector{}.Minus(p.normal), -p.offset} }

// planeThrough takes the normal by its coordinates, which stay in registers where an array would not.
func planeThrough(point *vector, x, y, z float64) (plane, bool) {
	scale := 1 / math.Sqrt(x*x+y*y+z*z)
	x, y, z = x*scale, y*scale, z*scale
	return plane{vector{x, y, z}, x*point[0] + y*point[1] + z*point[2]}, scale > 0 && !math.IsInf(scale, 1)
}

// planeAlong returns the plane through a and b that faces the middle of a segment.
func planeAlong(a, b *vector, faced *segment) (plane, bool) {
	alongX, alongY, alongZ := b[0]-a[0], b[1]-a[1], b[2]-a[2]
	x, y, z := (faced.from[0]+faced.to[0])/2-a[0], (faced.from[1]+faced.to[1])/2-a[1], (faced.from[2]+faced.to[2])/2-a[2]
	share := (x*alongX + y*alongY + z*alongZ) / (alongX*alongX + alongY*alongY + alongZ*alongZ)
	return planeThrough(a, x-share*alongX, y-share*alongY, z-share*alongZ)
}

// chooseDivider tries planes on a sample of the parts. It fails if they are few, or if no plane parts them.
func (s *search) chooseDivider(parts []part) (best plane, ok bool) {
	if len(parts) <= fewParts {
		return plane{}, false
	}
	// Halving without a cut costs 0.5.
	const goodCost, mostAttempts = 0.66, 96
	s.takeSample(parts)
	leastCost := math.Inf(1)
	for attempt := 0; attempt < min(len(parts)/8, mostAttempts) && leastCost > goodCost; attempt++ {
		s.budget -= int64(len(s.sample))
		candidate, exists := s.candidate(attempt)
		if !exists {
			continue
		}
		if cost := s.costOf(candidate); cost < leastCost {
			best, leastCost = candidate, cost
		}
	}
	// A few parts more than fewParts are not worth cutting into still more pairs.
	if len(parts) < 4*fewParts {
		return best, leastCost < 1
	}
	return best, !math.IsInf(leastCost, 1)
}

func (s *search) takeSample(parts []part) {
	const smallest = 8
	s.sample = s.sample[:0]
	size := smallest + int(math.Sqrt(float64(len(parts))))
	stride := len(parts) / size
	for i := range size {
		start := int(int64(i) * int64(len(parts)) / int64(size))
		s.sample = append(s.sample, parts[start+s.below(stride)])
	}
}

func (s *search) below(limit int) int { return int(s.random.Uint64() % uint64(limit)) }

func (s *search) candidate(attempt int) (plane, bool) {
	if attempt == 0 {
		return s.acrossWidestAxis()
	}
	pick := func() *segment { return &s.sample[s.below(len(s.sample))].segment }
	a, b, c := pick(), pick(), pick()
	switch attempt % 3 {
	case 1: // for long edges side by side, as in a comb or a star
		return planeAlong(&a.from, &a.to, b)
	case 2: // for clusters
		between := segment{a.at(0.5), b.at(0.5)}
		middle, way := between.at(0.5), between.to.Minus(between.from)
		return planeThrough(&middle, way[0], way[1], way[2])
	default: // for corners in a row, as in a spiral
		return planeAlong(&a.from, &b.from, c)
	}
}

// acrossWidestAxis returns a plane through the middle of the sample, which serves most outlines.
func (s *search) acrossWidestAxis() (plane, bool) {
	var best plane
	widest := 0.0
	for axis := range 3 {
		low, high, sum := math.Inf(1), math.Inf(-1), 0.0
		for i := range s.sample {
			middle := (s.sample[i].from[axis] + s.sample[i].to[axis]) / 2
			low, high, sum = min(low, middle), max(high, middle), sum+middle
		}
		if high-low > widest {
			widest = high - low
			best = plane{offset: sum / float64(len(s.sample))}
			best.normal[axis] = 1
		}
	}
	return best, widest > 0
}

// costOf returns the share of the sample's pairs that a plane leaves to be tried. It is
// infinite if one side keeps every part.
func (s *search) costOf(divider plane) float64 {
	var behind, before float64
	for i := range s.sample {
		from, to := divider.height(&s.sample[i].from), divider.height(&s.sample[i].to)
		margin := s.margin + s.sample[i].reach
		if from <= margin || to <= margin {
			behind++
		}
		if from >= -margin || to >= -margin {
			before++
		}
	}
	all := float64(len(s.sample))
	if behind == all || before == all {
		return math.Inf(1)
	}
	return (behind*behind + before*before) / (all * all)
}
