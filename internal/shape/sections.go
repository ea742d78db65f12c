package shape

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// crossSection is a profile at a distance along a curve.
type crossSection struct {
	profile
	along float64
	// frame places the profile within the curve's frame there.
	frame space.Frame
}

// acrossCurve has the X axis of a profile to the left of a curve, and its Y axis upwards.
var acrossCurve = space.Frame{X: space.Identity.Y, Y: space.Identity.Z, Z: space.Identity.X}

// addSectioned adds an IfcSectionedSolidHorizontal or an IfcSectionedSurface.
func (r *Reader) addSectioned(item instance) space.Frame {
	frameAt, joints := r.framesOn(target(item, "Directrix"))
	if item.Get("FixedAxisVertical").Logical() == schema.True {
		tilted := frameAt
		frameAt = func(along float64) space.Frame { return upright(tilted(along)) }
	}
	sections := r.crossSections(item, func(position instance) (float64, space.Frame) {
		frame, point := space.Identity, position
		if position.Type().Is("IfcPlacement") {
			frame, point = axesOf(position, "Axis", "RefDirection"), target(position, "Location")
		}
		frame.Origin = alignment.Offsets(point)
		return r.distanceOf(point), frame.Place(acrossCurve)
	})
	r.addThrough(sections, frameAt, joints)
	return space.Identity
}

// addSectionedSpine has its sections where they are placed, and leads them along the spine in between.
func (r *Reader) addSectionedSpine(item instance) space.Frame {
	spine := r.afford(r.curve(target(item, "SpineCurve")))
	positions, stations := spine.Positions(r.fineness), r.stations(spine)
	ups := []vector{space.FrameAround(vector{}, stations[0].Out).X}
	for n := 1; n < len(stations); n++ {
		ups = append(ups, path.Carry(path.Carry(ups[n-1], stations[n-1].Out, stations[n].In), stations[n].In, stations[n].Out))
	}
	frameAt := func(position float64) space.Frame {
		r.spend(costOfPiece)
		n, _ := slices.BinarySearchFunc(stations, position, func(s path.Station, p float64) int { return cmp.Compare(s.Position, p) })
		n = max(n-1, 0)
		piece, share := spine.Split(position)
		ahead, ok := piece.Velocity(share).Unit()
		if !ok {
			ahead = stations[n].Out
		}
		frame, _ := space.NewFrame(piece.At(share), path.Carry(ups[n], stations[n].Out, ahead), ahead)
		return frame
	}
	sections := r.crossSections(item, func(placement instance) (float64, space.Frame) {
		r.spend(len(positions))
		frame := axesOf(placement, "Axis", "RefDirection")
		frame.Origin = r.point(target(placement, "Location"))
		position := spine.Nearest(frame.Origin, positions)
		return position, frameAt(position).Within(frame)
	})
	joints := make([]float64, len(spine)+1)
	for n := range joints {
		joints[n] = float64(n)
	}
	r.addThrough(sections, frameAt, joints)
	return space.Identity
}

func (r *Reader) crossSections(item instance, place func(position instance) (along float64, frame space.Frame)) (sections []crossSection) {
	profiles := list(item, "CrossSections", 2)
	positions := list(item, "CrossSectionPositions", profiles.Len())
	for n := range profiles.Len() {
		along, frame := place(positions.Index(n).Instance())
		if n > 0 && along < sections[n-1].along {
			fail("its cross sections are not in the order of their distances")
		}
		sections = append(sections, crossSection{r.profile(profiles.Index(n).Instance()), along, frame})
	}
	return sections
}

// addThrough adds a loft from each section to the next. Where two share their end, both lose it.
func (r *Reader) addThrough(sections []crossSection, frameAt frameFunc, joints []float64) {
	for n := 1; n < len(sections); n++ {
		from, to := sections[n-1], sections[n]
		if from.along == to.along {
			continue
		}
		for _, m := range r.morphs(from.profile, to.profile) {
			distances := r.distancesBetween(from.along, to.along, r.twistSteps(m), frameAt, joints)
			frames := make([]space.Frame, len(distances))
			for step, along := range distances {
				frames[step] = frameAt(along)
			}
			shareAt := func(step int) float64 { return (distances[step] - from.along) / (to.along - from.along) }
			r.loftBy(m, len(distances)-1, shareAt, func(step int, p vector) vector {
				if step == len(distances)-1 {
					return frames[step].Point(to.frame.Point(p))
				}
				return frames[step].Point(from.frame.Point(p).Towards(shareAt(step), to.frame.Point(p)))
			})
		}
	}
	r.builder.Triangles = mesh.WithoutOpposites(r.builder.Triangles)
}

func (r *Reader) distancesBetween(from, to float64, leastSteps int, frameAt frameFunc, joints []float64) []float64 {
	breaks := []float64{from}
	for _, joint := range joints {
		if from+r.precision < joint && joint < to-r.precision {
			breaks = append(breaks, joint)
		}
	}
	r.spend(len(joints))
	distances := []float64{from}
	for _, piece := range path.Along(path.Func(func(along float64) vector { return frameAt(along).Origin }), append(breaks, to)) {
		steps := max(piece.Steps(r.fineness), int(float64(leastSteps)*piece.Span/(to-from)))
		for step := 1; step < steps; step++ {
			distances = append(distances, piece.Parameter(float64(step)/float64(steps)))
		}
		distances = append(distances, piece.To)
	}
	return distances
}
