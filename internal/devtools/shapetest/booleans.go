package shapetest

import (
	"fmt"
	"math"

	"github.com/go-ifcxml/ifcxml/schema"
)

// At returns axes that are only moved.
func At(x, y, z float64) string {
	return fmt.Sprintf("Axis2Placement3D(P(%.9f,%.9f,%.9f),$,$)", x, y, z)
}

// Block returns one between two corners.
func Block(x0, y0, z0, x1, y1, z1 float64) string {
	return fmt.Sprintf("Block(%s,%.9f,%.9f,%.9f)", At(x0, y0, z0), x1-x0, y1-y0, z1-z0)
}

// Boolean takes the operator in capitals.
func Boolean(operator, first, second string) string {
	return "BooleanResult(." + operator + ".," + first + "," + second + ")"
}

// Opening returns one with a number as its GlobalId, and the relationship to its host.
func Opening(number int, host, placement, representations string) string {
	return fmt.Sprintf("RelVoidsElement('1%021d',$,$,$,%s,OpeningElement('%022[1]d',$,'%[1]d',$,$,%[3]s,ProductDefinitionShape($,$,[%s]),$,$))", number, host, placement, representations)
}

func booleans() []Case {
	cube, beside := Block(0, 0, 0, 2, 2, 2), Block(1, 1, 1, 3, 3, 3)
	less := func(second string) string { return Boolean("DIFFERENCE", cube, second) }
	level, slanted := "Plane("+At(0, 0, 1.5)+")", "Plane(Axis2Placement3D(P(0.,0.,2.),D(1.,0.,1.),D(0.,1.,0.)))"
	bounded := func(plane, flag string, outline ...string) string {
		return "PolygonalBoundedHalfSpace(" + plane + "," + flag + "," + At(0, 0, 5) + "," + polyline(outline...) + ")"
	}
	pipe := func(axis string) string {
		return "RightCircularCylinder(Axis2Placement3D(P(0.,0.,0.),D(" + axis + "),$),4.,1.)"
	}
	cases := []Case{
		{Name: "union", Item: Boolean("UNION", cube, beside), Volume: 15, Area: 42},
		{Name: "intersection", Item: "CsgSolid(" + Boolean("INTERSECTION", cube, beside) + ")", Volume: 1, Area: 6},
		{Name: "difference", Item: less(beside), Volume: 7, Area: 24},
		{Name: "cavity", Item: less(Block(0.5, 0.5, 0.5, 1.5, 1.5, 1.5)), Volume: 7, Area: 30},
		{Name: "flush hole", Item: less(Block(0.5, 0.000004, 0.5, 1.5, 1.999996, 1.5)), Volume: 6, Area: 30},
		{Name: "touching union", Item: Boolean("UNION", cube, Block(2.000004, 0, 0, 3, 2, 2)), Volume: 12, Area: 32},
		{Name: "round hole", Item: less("RightCircularCylinder(" + At(1, 1, 0) + ",2.,0.5)"), Volume: 8 - pi/2, Area: 24 + 1.5*pi},
		{Name: "half-space", Item: less("HalfSpaceSolid(" + level + ",.F.)"), Volume: 6, Area: 20},
		{Name: "half-space below", Item: less("HalfSpaceSolid(" + level + ",.T.)"), Volume: 2, Area: 12},
		{Name: "half-space in common", Item: Boolean("INTERSECTION", "HalfSpaceSolid("+level+",.T.)", cube), Volume: 6, Area: 20},
		{Name: "boxed half-space", Item: less("BoxedHalfSpace(" + slanted + ",.F.,BoundingBox(P(0.,0.,0.),1.,1.,1.))"), Volume: 4, Area: 12 + 4*math.Sqrt2},
		{Name: "bounded half-space", Item: less(bounded(level, ".F.", "0.,0.", "0.,2.", "1.,2.", "1.,0.", "0.,0.")), Volume: 7, Area: 23},
		{Name: "widely bounded half-space", Item: less(bounded(slanted, ".F.", "-9.,-9.", "9.,-9.", "0.,9.")), Volume: 4, Area: 12 + 4*math.Sqrt2},
		{Name: "tree in the second operand", Item: less(Boolean("DIFFERENCE", Block(0, 0, 1, 2, 2, 2), beside)), Volume: 5, Area: 20},
		{Name: "crossing cylinders", Item: Boolean("INTERSECTION", pipe("0.,0.,1."), pipe("0.,1.,0.")), Volume: 4.0 / 3, Area: 4 + pi},
		{Name: "spherical cap", Item: Boolean("INTERSECTION", "Sphere(O(),2.)", Block(-3, -3, 1, 3, 3, 3)), Volume: 5 * pi / 3, Area: 7 * pi},
	}
	for i := range cases {
		cases[i].Release = schema.IFC4
	}
	return cases
}
