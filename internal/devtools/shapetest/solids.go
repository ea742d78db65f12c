package shapetest

import "github.com/go-ifcxml/ifcxml/schema"

func solids() []Case {
	aboutY := ",O(),Axis1Placement(P(0.,0.,0.),D(0.,1.,0.)),"
	beside := func(side string) string {
		return "RectangleProfileDef(.AREA.,$,Axis2Placement2D(P(30.,0.),$)," + side + "," + side + ")"
	}
	cases := []Case{
		{Name: "slanted extrusion", Item: "ExtrudedAreaSolid(" + rectangle("1.", "1.") + ",$,D(0.,3.,-4.),5.)", Volume: 4, Area: 20},
		{Name: "tapered extrusion", Item: "ExtrudedAreaSolidTapered(" + rectangle("8.", "8.") + ",$,D(0.,0.,1.),4.," + rectangle("2.", "2.") + ")", Volume: 112, Area: 168},
		{Name: "torus", Item: "RevolvedAreaSolid(" + within(circleAt("0.3", "0.", "0.1")) + aboutY + "360.)", Volume: 0.006 * pi * pi, Area: 0.12 * pi * pi},
		{Name: "revolution on its axis", Item: "RevolvedAreaSolid(" + within(polyline("0.,0.", "1.,0.", "1.,2.", "0.,2.")) + aboutY + "90.)", Volume: pi / 2, Area: 4 + 1.5*pi},
		{Name: "tapered revolution", Item: "RevolvedAreaSolidTapered(" + beside("2.") + aboutY + "90.," + beside("1.") + ")", Volume: 35 * pi, Area: 5 + 90*pi},
		{Name: "block", Item: "CsgSolid(Block(O(),1.,2.,3.))", Volume: 6, Area: 22},
		{Name: "pyramid", Item: "RectangularPyramid(O(),6.,6.,4.)", Volume: 48, Area: 96},
		{Name: "cone", Item: "RightCircularCone(O(),0.04,0.03)", Volume: 12e-6 * pi, Area: 24e-4 * pi},
		{Name: "cylinder", Item: "RightCircularCylinder(O(),2.,1.)", Volume: 2 * pi, Area: 6 * pi},
		{Name: "sphere", Item: "Sphere(O(),0.1)", Volume: 4e-3 * pi / 3, Area: 0.04 * pi},
		{Name: "uneven scale", Item: Mapped(Cube, "CartesianTransformationOperator3DnonUniform(D(1.,1.,0.),$,P(1.,2.,3.),1.,$,2.,3.)"), Volume: 6, Area: 22},
	}
	for i := range cases {
		cases[i].Release = schema.IFC4
	}
	return cases
}

func sweeps() []Case {
	corner, quarter := polyline("0.,0.,0.", "3.,0.,0.", "3.,4.,0."), trimmed("Circle(O(),10.)", "0.", "90.", ".T.")
	segment := func(x, y, heading, length, parent string) string {
		return "CurveSegment(.CONTINUOUS.,Axis2Placement2D(P(" + x + "," + y + "),D(" + heading + ")),IFCLENGTHMEASURE[0.],IFCLENGTHMEASURE[" + length + "]," + parent + ")"
	}
	const straight = "Line(P(0.,0.),Vector(D(1.,0.),1.))"
	plan := "CompositeCurve([" + segment("0.", "0.", "1.,0.", "20.", straight) + "," + segment("20.", "0.", "1.,0.", "60.", "Clothoid(Axis2Placement2D(P(0.,0.),$),60.)") + "],.F.)"
	ramp := "GradientCurve([" + segment("0.", "5.", "4.,3.", "100.", straight) + "],.F.," + plan + ",$)"
	at := func(along, curve string) string {
		return "Axis2PlacementLinear(PointByDistanceExpression(IFCLENGTHMEASURE[" + along + "],$,$,$," + curve + "),$,$)"
	}
	earlier := "AlignmentCurve(Alignment2DHorizontal($,[Alignment2DHorizontalSegment($,$,$,CircularArcSegment2D(P(0.,0.),0.,50.,40.,.T.))])," +
		"Alignment2DVertical([Alignment2DVerSegLine($,$,$,0.,50.,3.,0.)]),$)"
	square, across := rectangle("1.", "1."), "OpenCrossProfileDef(.CURVE.,$,.T.,[4.,1.],[0.,60.],$,$)"
	return []Case{
		{"swept disk with a mitre", schema.IFC4, "SweptDiskSolid(" + corner + ",0.1,0.05,$,$)", 7 * 0.0075 * pi, 2.1*pi + 0.015*pi},
		{"swept disk on a part", schema.IFC4, "SweptDiskSolid(" + corner + ",0.1,$,0.5,1.5)", 0.035 * pi, 0.72 * pi},
		{"swept disk on a ring", schema.IFC4, "SweptDiskSolid(Circle(O(),0.1),0.01,$,$,$)", 2e-5 * pi * pi, 4e-3 * pi * pi},
		{"swept disk with fillets", schema.IFC4, "SweptDiskSolidPolygonal(" + corner + ",0.1,$,$,$,1.)", (5 + pi/2) * 0.01 * pi, (5+pi/2)*0.2*pi + 0.02*pi},
		{"fixed reference", schema.IFC4, "FixedReferenceSweptAreaSolid(" + rectangle("2.", "1.") + ",$," + quarter + ",$,$,D(0.,0.,1.))", 10 * pi, 30*pi + 4},
		{"along a plane's curve", schema.IFC4, "SurfaceCurveSweptAreaSolid(" + square + ",$," + corner + ",$,$,Plane(O()))", 7, 30},
		{"along a cylinder's curve", schema.IFC4, "SurfaceCurveSweptAreaSolid(RectangleProfileDef(.AREA.,$,Axis2Placement2D(P(2.,0.),$),1.,1.),$," +
			"Pcurve(CylindricalSurface(O(),10.)," + polyline("0.,1.", "90.,1.") + "),$,$,CylindricalSurface(O(),10.))", 6 * pi, 24*pi + 2},
		{"along an alignment", schema.IFC4X3, "DirectrixDerivedReferenceSweptAreaSolid(" + square + ",$," + ramp + ",IFCLENGTHMEASURE[8.],IFCLENGTHMEASURE[72.],D(0.,0.,1.))", 80, 322},
		{"sectioned solid", schema.IFC4X3, "SectionedSolidHorizontal(" + ramp + ",[" + square + "," + rectangle("3.", "1.") + "," + square + "],[" +
			at("0.", ramp) + "," + at("16.", ramp) + "," + at("80.", ramp) + "])", 200, 602},
		{"sectioned solid of IFC4X1", schema.IFC4X1, "SectionedSolidHorizontal(" + earlier + ",[" + square + "," + square + "]," +
			"[DistanceExpression(0.,10.,$,$,$),DistanceExpression(40.,10.,$,$,$)],.T.)", 30, 122},
		{"sectioned surface", schema.IFC4X3, "SectionedSurface(" + plan + ",[" + at("0.", plan) + "," + at("20.", plan) + "],[" + across + "," + across + "])", 0, 120},
		{"sectioned spine", schema.IFC4, "SectionedSpine(" + composite(quarter) + ",[" + square + "," + square + "]," +
			"[Axis2Placement3D(P(10.,0.,0.),D(0.,1.,0.),D(0.,0.,1.)),Axis2Placement3D(P(0.,10.,0.),D(-1.,0.,0.),D(0.,0.,1.))])", 5 * pi, 20*pi + 2},
	}
}
