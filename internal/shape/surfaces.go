package shape

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/geometry/surface"
)

// surface reads a curved one. Where it has no end, it reaches as far as some points do.
func (r *Reader) surface(s instance, points []vector) *surface.Surface {
	r.enter(s)
	defer r.leave()
	frame := r.frame(s, "Position")
	reach := func(origin, along vector) (from, to float64) {
		from, to = math.Inf(1), math.Inf(-1)
		for _, p := range points {
			from, to = min(from, p.Minus(origin).Dot(along)), max(to, p.Minus(origin).Dot(along))
		}
		if !(from <= to) {
			fail("%s has no end, and no edges", s)
		}
		return from - r.precision, to + r.precision
	}
	switch s.Type().Name() {
	case "IfcCylindricalSurface":
		radius := positive(s, "Radius")
		from, to := reach(frame.Origin, frame.Z)
		return surface.Revolution(path.Through(frame.Point(vector{radius, 0, from}), frame.Point(vector{radius, 0, to})), frame, r.fineness, r.precision)
	case "IfcSphericalSurface":
		return r.sphere(positive(s, "Radius"), frame)
	case "IfcToroidalSurface":
		minor := positive(s, "MinorRadius")
		tube := path.Conic{Centre: frame.Point(vector{positive(s, "MajorRadius")}), X: frame.X.Times(minor), Y: frame.Z.Times(minor)}
		return surface.Revolution(path.Path{path.Part(tube, 0, path.FullTurn)}, frame, r.fineness, r.precision)
	case "IfcSurfaceOfRevolution":
		return surface.Revolution(r.sweptCurve(s, frame, points), frame.Place(r.axisOf(target(s, "AxisPosition"))), r.fineness, r.precision)
	case "IfcSurfaceOfLinearExtrusion":
		curve, along := r.sweptCurve(s, frame, points), frame.Turn(direction(s, "ExtrudedDirection"))
		from, to := reach(curve.Start(), along)
		return surface.Extrusion(curve, along, from, to, r.fineness, r.precision)
	case "IfcRectangularTrimmedSurface":
		if basis := target(s, "BasisSurface"); len(points) > 0 && isTrue(s, "Usense") == isTrue(s, "Vsense") && !basis.Type().Is("IfcPlane") {
			return r.surface(basis, points)
		}
	}
	return r.patch(s)
}

// sweptCurve returns that of a swept surface, in the surface's position.
func (r *Reader) sweptCurve(s instance, frame space.Frame, points []vector) path.Path {
	swept := target(s, "SweptCurve")
	if line := swept.Get("Curve").Instance(); line.Type().Is("IfcLine") && len(points) > 0 {
		origin, way := r.line(line)
		box := space.BoxOf(points)
		far := (frame.Point(origin).Distance(box.Middle()) + box.Diagonal()) / way.Length()
		return path.Through(frame.Point(origin.Plus(-far, way)), frame.Point(origin.Plus(far, way)))
	}
	return r.afford(r.profile(swept).areas[0][0].Transformed(space.Affine(frame)))
}

// patch reads a surface that has ends.
func (r *Reader) patch(s instance) *surface.Surface {
	p := r.parametrisedSurface(s)
	if len(p.breaks[0]) < 2 || len(p.breaks[1]) < 2 {
		fail("%s has no end, or no size", s)
	}
	return surface.Patch(func(u, v float64) vector {
		r.spend(1)
		return p.at(u, v)
	}, p.breaks[0], p.breaks[1], r.fineness, r.precision)
}

func (r *Reader) addWhole(s *surface.Surface) {
	r.spend(2 * len(s.Axes[0].Lines) * len(s.Axes[1].Lines))
	if err := s.AddWhole(&r.builder, r.precision); err != nil {
		fail("%v", err)
	}
}

// addSurface adds one that is an item itself.
func (r *Reader) addSurface(s instance) space.Frame {
	if s.Type().Is("IfcSurfaceOfLinearExtrusion") {
		r.addWhole(r.patch(s))
	} else {
		r.addWhole(r.surface(s, nil))
	}
	return space.Identity
}

func (r *Reader) addCurveBoundedPlane(s instance) space.Frame {
	loops := area{r.curve(target(s, "OuterBoundary"))}
	for hole := range s.Get("InnerBoundaries").Items() {
		loops = append(loops, r.curve(hole.Instance()))
	}
	section := r.section(profile{instance: s}, loops)
	r.builder.Cap(r.builder.Ring(len(section.Points), func(i int) vector { return unchanging(section).at(i, 0) }), section.Triangles, false)
	return r.frame(target(s, "BasisSurface"), "Position")
}

func (r *Reader) addCurveBoundedSurface(s instance) space.Frame {
	basis := target(s, "BasisSurface")
	var points []vector
	var ends []int
	if isTrue(s, "ImplicitOuter") {
		points = r.patch(basis).Rim()
		ends = []int{len(points)}
	}
	for boundary := range s.Get("Boundaries").Items() {
		points = r.afford(r.curve(boundary.Instance())).AppendLoop(points, r.fineness, r.precision)
		ends = append(ends, len(points))
	}
	r.addOnSurface(s, basis, points, ends, true)
	return space.Identity
}
