package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// parametrisedSurface is one by the parameters that the model counts in.
type parametrisedSurface struct {
	at func(u, v float64) vector
	// breaks are, for each parameter, those between which it is smooth, with its ends. They are nil where it has none.
	breaks [2][]float64
	// isAngle tells the parameters that start again after their last break.
	isAngle [2]bool
}

func (r *Reader) parametrisedSurface(s instance) parametrisedSurface {
	r.enter(s)
	defer r.leave()
	frame := r.frame(s, "Position")
	about := func(axis space.Frame, meridian parametrised, isRing bool) parametrisedSurface {
		at := func(u, v float64) vector { return frame.Point(turned(meridian.at(v), axis, r.inRadians(u))) }
		return parametrisedSurface{at, [2][]float64{r.quarterTurns(0, 4), meridian.breaks}, [2]bool{true, isRing}}
	}
	circle := func(centre, radius float64) func(float64) vector {
		return func(v float64) vector {
			return path.Conic{Centre: vector{centre}, X: vector{radius}, Y: vector{2: radius}}.At(r.inRadians(v))
		}
	}
	switch kind := s.Type(); {
	case kind.Is("IfcPlane"):
		return parametrisedSurface{at: func(u, v float64) vector { return frame.Point(vector{u, v}) }}
	case kind.Is("IfcCylindricalSurface"):
		radius := positive(s, "Radius")
		return about(space.Identity, parametrised{at: func(v float64) vector { return vector{radius, 0, v} }}, false)
	case kind.Is("IfcSphericalSurface"):
		return about(space.Identity, parametrised{circle(0, positive(s, "Radius")), r.quarterTurns(-1, 1)}, false)
	case kind.Is("IfcToroidalSurface"):
		return about(space.Identity, parametrised{circle(positive(s, "MajorRadius"), positive(s, "MinorRadius")), r.quarterTurns(0, 4)}, true)
	case kind.Is("IfcSurfaceOfRevolution"):
		return about(r.axisOf(target(s, "AxisPosition")), r.parametrisedProfile(target(s, "SweptCurve")), false)
	case kind.Is("IfcSurfaceOfLinearExtrusion"):
		curve, way := r.parametrisedProfile(target(s, "SweptCurve")), direction(s, "ExtrudedDirection").Times(number(s, "Depth"))
		at := func(u, v float64) vector { return frame.Point(curve.at(u).Plus(v, way)) }
		return parametrisedSurface{at: at, breaks: [2][]float64{curve.breaks, {0, 1}}}
	case kind.Is("IfcBSplineSurface"):
		spline := r.splineSurface(s)
		at := func(u, v float64) vector {
			r.spend(spline.U.Degree * spline.V.Degree / costOfPiece)
			return spline.At(u, v)
		}
		return parametrisedSurface{at: at, breaks: [2][]float64{spline.U.Breaks(), spline.V.Breaks()}}
	case kind.Is("IfcRectangularTrimmedSurface"):
		return trimmedSurface(s, r.parametrisedSurface(target(s, "BasisSurface")))
	}
	fail("%s is no surface with two parameters", s)
	return parametrisedSurface{}
}

func (r *Reader) parametrisedProfile(p instance) parametrised {
	for _, attribute := range []string{"Curve", "OuterCurve"} {
		if c := p.Get(attribute).Instance(); !c.IsZero() {
			return r.parametrised(c)
		}
	}
	return r.byParameter(r.profile(p).areas[0][0], 0)
}

// trimmedSurface counts each parameter from its first trim towards its second.
func trimmedSurface(s instance, basis parametrisedSurface) (part parametrisedSurface) {
	var starts, senses [2]float64
	for axis, names := range [2][3]string{{"U1", "U2", "Usense"}, {"V1", "V2", "Vsense"}} {
		from, to, known := number(s, names[0]), number(s, names[1]), basis.breaks[axis]
		starts[axis], senses[axis] = from, math.Copysign(1, to-from)
		if basis.isAngle[axis] {
			if senses[axis] = 1; !isTrue(s, names[2]) {
				senses[axis] = -1
			}
			turn := known[len(known)-1]
			to, known = from+senses[axis]*(turn-path.WithinTurn(senses[axis]*(from-to)/turn*path.FullTurn+1e-9)/path.FullTurn*turn), nil
		}
		length := math.Abs(to - from)
		breaks := []float64{0, length / 2, length}
		for _, parameter := range known {
			if along := senses[axis] * (parameter - from); 0 < along && along < length {
				breaks = append(breaks, along)
			}
		}
		slices.Sort(breaks)
		part.breaks[axis] = slices.Compact(breaks)
	}
	part.at = func(u, v float64) vector { return basis.at(starts[0]+senses[0]*u, starts[1]+senses[1]*v) }
	return part
}
