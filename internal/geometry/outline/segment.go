package outline

import "github.com/go-ifcxml/ifcxml/internal/geometry"

type vector = geometry.Vector

// segment is a straight line between two points, which may be the same.
type segment struct{ from, to vector }

func (s segment) at(fraction float64) vector { return s.from.Plus(fraction, s.to.Minus(s.from)) }

func (s segment) length() float64 { return s.from.Distance(s.to) }

// relativeTo keeps the digits that coordinates far from the origin would lose in products.
func (s segment) relativeTo(origin vector) segment {
	return segment{s.from.Minus(origin), s.to.Minus(origin)}
}

func (s segment) distanceFrom(point vector) float64 {
	along, offset := s.to.Minus(s.from), point.Minus(s.from)
	switch reach, square := offset.Dot(along), along.Dot(along); {
	case reach <= 0:
		return offset.Length()
	case reach >= square:
		return point.Distance(s.to)
	default:
		return offset.Plus(-reach/square, along).Length()
	}
}

// approach returns the least distance between two segments, and a point where they have it.
func approach(a, b segment) (distance float64, where vector) {
	origin := a.from
	a, b = a.relativeTo(origin), b.relativeTo(origin)
	distance, where = b.distanceFrom(a.from), a.from
	try := func(point vector, other segment) {
		if d := other.distanceFrom(point); d < distance {
			distance, where = d, point
		}
	}
	try(a.to, b)
	try(b.from, a)
	try(b.to, a)
	// If no end is nearest, it is where the two lines pass each other.
	alongB := b.to.Minus(b.from)
	normal := a.to.Cross(alongB)
	if reach, square := b.from.Cross(alongB).Dot(normal), normal.Dot(normal); reach > 0 && reach < square {
		try(a.at(reach/square), b)
	}
	return distance, origin.Plus(1, where)
}

// box has the least and the greatest of each coordinate.
type box struct{ low, high vector }

// enclose makes b the box of a segment, and then larger by a margin.
func (b *box) enclose(s *segment, margin float64) {
	for axis := range 3 {
		low, high := s.from[axis], s.to[axis]
		if low > high {
			low, high = high, low
		}
		b.low[axis], b.high[axis] = low-margin, high+margin
	}
}

func (b *box) overlaps(other *box) bool {
	return b.low[0] <= other.high[0] && other.low[0] <= b.high[0] &&
		b.low[1] <= other.high[1] && other.low[1] <= b.high[1] &&
		b.low[2] <= other.high[2] && other.low[2] <= b.high[2]
}
