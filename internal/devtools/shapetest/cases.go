package shapetest

import (
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Case is an item with its exact measures. A surface has the volume 0.
type Case struct {
	Name         string
	Release      schema.Release
	Item         string
	Volume, Area float64
}

const pi = math.Pi

// Cube has the side 1.
const Cube = "Block(O(),1.,1.,1.)"

func polyline(points ...string) string { return "Polyline([P(" + strings.Join(points, "),P(") + ")])" }

func rectangle(x, y string) string { return "RectangleProfileDef(.AREA.,$,$," + x + "," + y + ")" }

func circleAt(x, y, radius string) string {
	return "Circle(Axis2Placement2D(P(" + x + "," + y + "),$)," + radius + ")"
}

func trimmed(curve, from, to, sense string) string {
	return "TrimmedCurve(" + curve + ",[IFCPARAMETERVALUE[" + from + "]],[IFCPARAMETERVALUE[" + to + "]]," + sense + ",.PARAMETER.)"
}

func composite(curves ...string) string {
	const segment = "CompositeCurveSegment(.CONTINUOUS.,.T.,"
	return "CompositeCurve([" + segment + strings.Join(curves, "),"+segment) + ")],.F.)"
}

func within(curve string) string { return "ArbitraryClosedProfileDef(.AREA.,$," + curve + ")" }

func open(curve string) string { return "ArbitraryOpenProfileDef(.CURVE.,$," + curve + ")" }

// prism is a profile that is extruded by 2.
func prism(name, profile string, area, perimeter float64) Case {
	return Case{name, schema.IFC4X3, "ExtrudedAreaSolid(" + profile + ",O(),D(0.,0.,1.),2.)", 2 * area, 2*area + 2*perimeter}
}

func (c Case) inIFC2X3() Case {
	c.Release = schema.IFC2X3
	return c
}

// A fillet of the radius 1 adds that much area to an inner corner, and takes that much from its outline.
const filletArea, filletSaving = 1 - pi/4, 2 - pi/2

// Cases has each kind of profile, curve, solid, surface and boolean.
func Cases() (cases []Case) {
	for _, more := range [][]Case{profiles(), curves(), solids(), sweeps(), faces(), surfaces(), booleans()} {
		cases = append(cases, more...)
	}
	return cases
}
