package path

// Station is a place on a path at which a sweep has a section.
type Station struct {
	Point Vector
	// In and Out are the headings on either side, of the length 1. They differ at a corner.
	In, Out  Vector
	Position float64
}

// Stations returns one at each end of its lines. Pieces and gaps that are no longer than a distance
// have no heading to speak of, and are passed over.
func (p Path) Stations(f Fineness, distance float64) (stations []Station) {
	add := func(s Station) {
		if last := len(stations) - 1; last >= 0 {
			gap := s.Point.Minus(stations[last].Point)
			if gap.Length() <= distance {
				stations[last].Out = s.Out
				return
			}
			if s.Position == stations[last].Position {
				s.In, _ = gap.Unit()
				stations[last].Out = s.In
			}
		}
		stations = append(stations, s)
	}
	for i := range p {
		if p[i].Start.Distance(p[i].End) <= distance && p[i].Start.Distance(p[i].At(0.5)) <= distance {
			continue
		}
		steps := p[i].Steps(f)
		for step := range steps + 1 {
			share := float64(step) / float64(steps)
			if heading, ok := p[i].Velocity(share).Unit(); ok {
				add(Station{p[i].At(share), heading, heading, float64(i) + share})
			}
		}
	}
	if last := len(stations) - 1; last > 1 && stations[last].Point.Distance(stations[0].Point) <= distance {
		stations[0].In, stations[last].Out, stations[last].Point = stations[last].In, stations[0].Out, stations[0].Point
	}
	return stations
}

// TurnsBack reports whether the path turns so sharply that a mitre would be more than about ten times as long as wide.
func (s *Station) TurnsBack() bool { return s.In.Dot(s.Out) < -0.98 }

// Mitre takes an offset at right angles to In. It returns the point beside the station at which
// the lines meet that run at that offset on both sides.
func (s *Station) Mitre(offset Vector) Vector {
	if s.In == s.Out || s.TurnsBack() {
		return s.Point.Plus(1, offset)
	}
	normal := s.In.Plus(1, s.Out)
	return s.Point.Plus(1, offset.Plus(-offset.Dot(normal)/s.In.Dot(normal), s.In))
}

// Beside returns the points at a distance to the left of some stations, as seen from a direction.
func Beside(stations []Station, distance float64, from Vector) []Vector {
	points := make([]Vector, len(stations))
	for i, s := range stations {
		left, _ := from.Cross(s.In).Unit()
		points[i] = s.Mitre(left.Times(distance))
	}
	return points
}

// Carry turns a direction at right angles to one heading into that at right angles to another, without twisting it.
func Carry(direction, from, to Vector) Vector {
	between := from.Plus(1, to)
	if size := between.Dot(between); size > 1e-12 {
		return direction.Plus(-2*direction.Dot(between)/size, between)
	}
	return direction
}
