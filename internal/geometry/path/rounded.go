package path

import "math"

// Corner is one of a polygon, with the radius of the arc that takes its place, or 0.
type Corner struct {
	Point  Vector
	Radius float64
}

// Rounded returns the path along some corners, of which there are two at least. Arcs that have no
// room between their neighbours shrink until they have, and fits tells whether none had to.
func Rounded(corners []Corner, isClosed bool) (p Path, fits bool) {
	count := len(corners)
	before := func(i int) int { return (i + count - 1) % count }
	lengths, headings := make([]float64, count), make([]Vector, count) // from each corner to the next
	for i, c := range corners {
		way := corners[(i+1)%count].Point.Minus(c.Point)
		if heading, ok := way.Unit(); ok {
			lengths[i], headings[i] = way.Length(), heading
		}
	}
	turns, cuts := make([]float64, count), make([]float64, count)
	for i, c := range corners {
		in, out := headings[before(i)], headings[i]
		const leastTurn = 1e-6
		isEnd := !isClosed && (i == 0 || i == count-1)
		if sine := in.Cross(out).Length(); !isEnd && c.Radius > 0 && sine > leastTurn {
			turns[i] = math.Atan2(sine, in.Dot(out))
			cuts[i] = c.Radius * math.Tan(turns[i]/2)
		}
	}
	fits = true
	for i, c := range corners {
		start, end, cut := c.Point, c.Point, cuts[i]
		var arc Path
		if cut > 0 {
			room := min(1, lengths[i]/(cut+cuts[(i+1)%count]), lengths[before(i)]/(cut+cuts[before(i)]))
			fits = fits && room > 0.99
			in, out, radius := headings[before(i)], headings[i], room*c.Radius
			start = c.Point.Plus(-room*cut, in)
			inwards, _ := out.Plus(-out.Dot(in), in).Unit()
			arc = Path{Part(Conic{start.Plus(radius, inwards), inwards.Times(-radius), in.Times(radius)}, 0, turns[i])}
			end = arc.End()
		}
		if i > 0 {
			p[len(p)-1].End = start
		}
		p = append(append(p, arc...), Line(end, end))
	}
	if !isClosed {
		return p[:len(p)-1], fits
	}
	p[len(p)-1].End = p.Start()
	return p, fits
}
