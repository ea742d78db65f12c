package standard

import (
	"cmp"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// alignmentUnits are the sizes of the project's units of length and angle.
type alignmentUnits struct{ metres, radians float64 }

var alignmentUnitsOf = schema.Share(func(p *schema.Pass) alignmentUnits {
	g := graphOf(p)
	// A unit without a relation to SI counts as the SI unit, as none does.
	return alignmentUnits{g.Metres(), cmp.Or(g.ProjectScale(semantics.AngleUnit).Factor, 1)}
})

// segmentJoint is where a curve segment ends and the next one starts.
type segmentJoint struct {
	segment, next schema.Instance
	end, start    alignment.Pose
	length        float64 // of the segment
	precision     float64
}

// checkJoints holds the segments of a kind of curve to what their Transition promises.
// requireSmooth is for the joints that promise the same direction too.
func checkJoints(p *schema.Pass, representationType string, kind layoutKind, requireSmooth func(segmentJoint)) {
	isChosen := func(r schema.Instance) bool { return r.Get("RepresentationType").Text() == representationType }
	for _, curve := range alignmentCurves(p, isChosen) {
		if curve.Type().Name() != kind.curve {
			continue
		}
		curves := alignment.Curves{Radians: alignmentUnitsOf(p).radians}
		segments := semantics.EntitiesIn(curve.Get("Segments"))
		for i := 1; i < len(segments); i++ {
			segment, next := segments[i-1], segments[i]
			transition := segment.Get("Transition").Text()
			if !isCurveSegment(segment) || !isCurveSegment(next) || transition == "DISCONTINUOUS" {
				continue
			}
			evaluated, endErr := curves.Segment(segment)
			start, startErr := alignment.Start(next)
			switch err := cmp.Or(endErr, startErr); {
			case transition == "":
				p.NotEvaluatedf(segment, "it has no Transition")
			case err != nil:
				p.NotEvaluatedf(segment, "%v", err)
			default:
				joint := segmentJoint{segment, next, evaluated.End, start, evaluated.Length, precisionOf(p, segment)}
				requireClosedJoint(p, joint)
				if transition != "CONTINUOUS" {
					requireSmooth(joint)
				}
			}
		}
	}
}

func requireClosedJoint(p *schema.Pass, j segmentJoint) {
	if gap := j.end.Gap(j.start); gap > j.precision {
		p.Reportf(j.segment, "ends at (%.12g, %.12g), %.3g from the start of %s, expected a gap of at most the precision %g",
			real(j.end.Point), imag(j.end.Point), gap, j.next, j.precision)
	}
}

func checkHorizontalContinuity(p *schema.Pass) {
	checkJoints(p, "Curve2D", horizontalLayout, func(j segmentJoint) {
		// The angle that moves the segment's far end by the precision.
		allowed := math.Atan2(j.precision, j.length)
		if kink := j.end.Kink(j.start); kink > allowed {
			p.Reportf(j.segment, "meets %s at an angle of %.3g rad, expected at most %.3g with %s", j.next, kink, allowed, has(j.segment, "Transition"))
		}
	})
}

func checkVerticalContinuity(p *schema.Pass) {
	checkJoints(p, "Curve3D", verticalLayout, func(j segmentJoint) {
		if math.Abs(j.end.Gradient()-j.start.Gradient()) > j.precision {
			p.Reportf(j.segment, "ends with the gradient %.8g and %s starts with %.8g, expected a difference of at most the precision %g",
				j.end.Gradient(), j.next, j.start.Gradient(), j.precision)
		}
	})
}

// checkLinearPlacements compares in plan, as the Validation Service does. Both positions
// are within PlacementRelTo, which therefore plays no part.
func checkLinearPlacements(p *schema.Pass) {
	const toleranceInMetres = 1e-4
	var curves *alignment.Curves
	for placement := range p.All("IfcLinearPlacement") {
		if curves == nil {
			units := alignmentUnitsOf(p)
			curves = &alignment.Curves{Radians: units.radians, Tolerance: toleranceInMetres / units.metres}
		}
		fallback := placement.Get("CartesianPosition")
		if !fallback.IsSet() {
			p.Reportf(placement, "has no CartesianPosition, expected one for programs that cannot follow a curve")
			continue
		}
		coordinates := fallback.Get("Location").Get("Coordinates")
		x, y := coordinates.Index(0).Real(), coordinates.Index(1).Real()
		expected, err := curves.Locate(placement.Get("RelativePlacement").Get("Location").Instance())
		isNear := math.Abs(x-real(expected)) <= curves.Tolerance && math.Abs(y-imag(expected)) <= curves.Tolerance
		switch {
		case err != nil:
			p.NotEvaluatedf(placement, "%v", err)
		case coordinates.Len() < 2:
			p.NotEvaluatedf(placement, "its CartesianPosition has no coordinates")
		case !isNear:
			p.Reportf(placement, "has its CartesianPosition at (%.5f, %.5f) in plan, expected (%.5f, %.5f), where its RelativePlacement leads",
				x, y, real(expected), imag(expected))
		}
	}
}
