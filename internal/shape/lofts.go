package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// morph is a section that changes evenly from a first form to a last, whose points correspond.
type morph struct{ first, last planar.Region }

func unchanging(section planar.Region) morph { return morph{section, section} }

func (m morph) at(point int, share float64) vector {
	a, b := m.first.Points[point], m.last.Points[point]
	if share == 1 {
		return vector{b[0], b[1]}
	}
	return vector{a[0], a[1]}.Towards(share, vector{b[0], b[1]})
}

// morphs returns one for each area of two profiles.
func (r *Reader) morphs(first, last profile) (morphs []morph) {
	if first.isOpen != last.isOpen || !slices.EqualFunc(first.areas, last.areas, func(a, b area) bool { return len(a) == len(b) }) {
		fail("%s and %s differ in their parts or their holes", first.instance, last.instance)
	}
	for n := range first.areas {
		var points [2][]planar.Point
		var ends []int
		for hole := range first.areas[n] {
			a, b := r.afford(first.areas[n][hole]), r.afford(last.areas[n][hole])
			if !first.isOpen {
				a, b = r.anticlockwise(a, hole == 0), r.anticlockwise(b, hole == 0)
			}
			starts, finishes := path.DivideAlike(a, b, r.fineness)
			if !first.isOpen {
				starts, finishes = starts[1:], finishes[1:]
			}
			for side, loop := range [][]vector{starts, finishes} {
				r.flat = nil
				points[side] = append(points[side], r.appendFlat(r.withoutNearRepeats(loop))...)
			}
			ends = append(ends, len(points[0]))
		}
		morphs = append(morphs, morph{r.formOf(first, points[0], ends), r.formOf(last, points[1], ends)})
	}
	return morphs
}

// anticlockwise returns a closed loop that runs that way, or else the other.
func (r *Reader) anticlockwise(loop path.Path, isWanted bool) path.Path {
	if loop.Start().Distance(loop.End()) > r.precision {
		loop = append(slices.Clone(loop), path.Line(loop.End(), loop.Start()))
	}
	if (space.AreaVector(loop.AppendPoints(nil, r.fineness, 0))[2] > 0) != isWanted {
		return loop.Reversed()
	}
	return loop
}

// withoutNearRepeats moves each point that nearly repeats the one before onto that.
func (r *Reader) withoutNearRepeats(points []vector) []vector {
	for i := 1; i < len(points); i++ {
		if points[i].Distance(points[i-1]) <= r.precision {
			points[i] = points[i-1]
		}
	}
	return points
}

// formOf returns a section whose edges are those of its loops.
func (r *Reader) formOf(p profile, points []planar.Point, ends []int) planar.Region {
	if p.isOpen {
		return openSection(points)
	}
	filled := r.fill(p.instance, points, ends)
	if len(filled.Points) > len(points) {
		fail("the edges of %s cross each other", p.instance)
	}
	form, first := planar.Region{Points: points, Triangles: slices.Clone(filled.Triangles)}, 0
	for _, end := range ends {
		for i, previous := first, end-1; i < end; i, previous = i+1, i {
			form.Edges = append(form.Edges, [2]uint32{uint32(previous), uint32(i)})
		}
		first = end
	}
	return form
}

// twistSteps returns into how many bands a morph must be divided, where its edges turn.
func (r *Reader) twistSteps(m morph) int {
	steps := 1
	for _, e := range m.first.Edges {
		from, to := m.at(int(e[1]), 0).Minus(m.at(int(e[0]), 0)), m.at(int(e[1]), 1).Minus(m.at(int(e[0]), 1))
		// The two triangles of a twisted band miss its volume by the first power of the angle, and not by the second.
		const stepsForEachRadian, mostSteps = 64, 128
		if angle := math.Atan2(from.Cross(to).Length(), from.Dot(to)); min(from.Length(), to.Length()) > r.precision {
			steps = max(steps, min(int(angle*stepsForEachRadian), mostSteps))
		}
	}
	return steps
}

// loft adds the solid, or the surface, through some steps of a morph. place takes a point of the section
// at a step, of which there is one more than there are bands. Where the last is the first again, there are no ends.
func (r *Reader) loft(m morph, bands int, place func(step int, p vector) vector) {
	r.loftBy(m, bands, func(step int) float64 { return float64(step) / float64(bands) }, place)
}

// loftBy is loft for uneven steps.
func (r *Reader) loftBy(m morph, bands int, shareAt func(step int) float64, place func(step int, p vector) vector) {
	r.spend(2 * (bands + 1) * max(len(m.first.Edges), len(m.first.Points)))
	b, firstTriangle := &r.builder, len(r.builder.Triangles)
	ringAt := func(step int) mesh.Ring {
		return b.Ring(len(m.first.Points), func(i int) vector { return place(step, m.at(i, shareAt(step))) })
	}
	first := ringAt(0)
	last, isRing := first, false
	for step := 1; step <= bands; step++ {
		ring := ringAt(step)
		if isRing = step == bands && slices.EqualFunc(ring, first, func(i, j uint32) bool { return b.At(i).Distance(b.At(j)) <= r.precision }); isRing {
			ring = first
		}
		b.Band(last, ring, m.first.Edges)
		last = ring
	}
	if !isRing {
		b.Cap(first, m.first.Triangles, true)
		b.Cap(last, m.last.Triangles, false)
	}
	if len(m.first.Triangles) > 0 {
		b.Since(firstTriangle).TurnOutwards()
	}
}

// eachMorph calls add for each area of a swept solid, which may be tapered.
func (r *Reader) eachMorph(solid instance, add func(morph)) {
	first := r.profile(target(solid, "SweptArea"))
	if end := solid.Get("EndSweptArea").Instance(); !end.IsZero() {
		for _, m := range r.morphs(first, r.profile(end)) {
			add(m)
		}
		return
	}
	for _, loops := range first.areas {
		add(unchanging(r.section(first, loops)))
	}
}
