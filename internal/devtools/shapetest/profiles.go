package shapetest

import "math"

func profiles() []Case {
	const at = "(.AREA.,$,$,"
	const placed = "(.AREA.,$,Axis2Placement2D(P(0.,0.),$),"
	const tenth = "5.710593137499643" // the angle of a slope of 0.1
	slant := math.Hypot(1, 0.1)
	square := polyline("0.,0.", "4.,0.", "4.,4.", "0.,4.", "0.,0.")
	return []Case{
		prism("rectangle", rectangle("3.", "2."), 6, 10),
		prism("rounded rectangle", "RoundedRectangleProfileDef"+at+"3.,2.,1.)", 2+pi, 2+2*pi),
		prism("hollow rectangle", "RectangleHollowProfileDef"+at+"8.,6.,1.,1.,2.)", 24-12*filletArea, 48-12*filletSaving),
		prism("circle", "CircleProfileDef"+at+"0.01)", pi*1e-4, pi*0.02),
		prism("thin tube", "CircleHollowProfileDef"+at+"1.,0.001)", pi*(1-0.999*0.999), 2*pi*1.999),
		prism("ellipse", "EllipseProfileDef"+at+"2.,1.)", 2*pi, 9.688448),
		prism("I", "IShapeProfileDef"+at+"10.,20.,2.,2.,2.,1.,$)", 72+12*filletArea, 76-12*filletSaving),
		prism("I with slopes", "IShapeProfileDef"+at+"10.,20.,2.,2.,$,$,"+tenth+")", 32+4*(2+4*1.95), 20+4*1.75+16*slant+2*(20-4.3)),
		prism("asymmetric I", "AsymmetricIShapeProfileDef"+at+"10.,20.,2.,2.,1.,6.,3.,$,$,$,$,$)", 68+2*filletArea, 68-2*filletSaving),
		prism("asymmetric I of IFC2X3", "AsymmetricIShapeProfileDef"+placed+"10.,20.,2.,2.,$,6.,$,$,$)", 64, 68).inIFC2X3(),
		prism("C", "CShapeProfileDef"+at+"20.,10.,1.,4.,1.)", 44-12*filletArea, 90-12*filletSaving),
		prism("L", "LShapeProfileDef"+at+"10.,6.,2.,2.,1.,$)", 28+2*filletArea, 32-4*filletSaving),
		prism("L with a slope", "LShapeProfileDef"+at+"10.,10.,2.,$,$,"+tenth+")", 25.0/11*10+15*(10-25.0/11)/10, 23+2*slant*(10-25.0/11)),
		prism("T", "TShapeProfileDef"+at+"10.,10.,2.,2.,2.,1.,0.5,$,$)", 36+5.5*filletArea, 40-7*filletSaving),
		prism("U", "UShapeProfileDef"+at+"20.,10.,2.,2.,2.,1.,$)", 72+6*filletArea, 76-6*filletSaving),
		prism("U with slopes", "UShapeProfileDef"+at+"20.,10.,2.,2.,$,$,"+tenth+")", 40+16*1.9, 43+16*slant+15.4),
		prism("Z", "ZShapeProfileDef"+at+"20.,10.,2.,2.,2.,1.)", 72+6*filletArea, 76-6*filletSaving),
		prism("trapezium", "TrapeziumProfileDef"+at+"8.,5.,4.,3.)", 26, 22),
		prism("crane rail A", "CraneRailAShapeProfileDef"+placed+"20.,16.,$,8.,8.,4.,2.,8.,1.,4.,8.,$)", 16+36+20+8+20+32, 16+2+10+10+8+10+8+8).inIFC2X3(),
		prism("crane rail F", "CraneRailFShapeProfileDef"+placed+"20.,8.,$,8.,4.,2.,1.,5.,$)", 8+20+14+20+32, 8+2+10+14+10+8+8).inIFC2X3(),
		prism("with voids", "ArbitraryProfileDefWithVoids(.AREA.,$,"+square+",["+circleAt("2.", "2.", "1.")+"])", 16-pi, 16+2*pi),
		prism("centre line", "CenterLineProfileDef(.AREA.,$,"+polyline("0.,0.", "4.,0.", "4.,3.")+",0.5)", 3.5, 15),
		prism("derived", "DerivedProfileDef(.AREA.,$,"+within(square)+",CartesianTransformationOperator2DnonUniform(D(0.,1.),D(1.,0.),P(1.,1.),2.,0.5),$)", 16, 20),
		prism("mirrored", "MirroredProfileDef(.AREA.,$,"+within(square)+",*,$)", 16, 16),
		prism("composite", "CompositeProfileDef(.AREA.,$,["+within(square)+","+within(circleAt("9.", "0.", "1."))+"],$)", 16+pi, 16+2*pi),
	}
}

func curves() []Case {
	unit, diameter := circleAt("0.", "0.", "1."), polyline("-1.,0.", "1.,0.")
	byPoints := "TrimmedCurve(" + unit + ",[P(0.,1.)],[P(1.,0.)],.T.,.CARTESIAN.)"
	line := trimmed("Line(P(-1.,0.),Vector(D(1.,0.),2.))", "0.", "1.", ".T.")
	arch := "2,[P(1.,0.),P(0.,2.),P(-1.,0.)],.UNSPECIFIED.,.F.,.F."
	parabola := math.Sqrt(5) + math.Asinh(2)/2
	return []Case{
		prism("indexed with an arc", within("IndexedPolyCurve(CartesianPointList2D([[1.,0.],[0.,1.],[-1.,0.]],$),[IFCARCINDEX[[1,2,3]],IFCLINEINDEX[[3,1]]],$)"), pi/2, pi+2),
		prism("conic by parameters", within(composite(line, trimmed(unit, "0.", "180.", ".T."))), pi/2, pi+2),
		prism("conic against its sense", within(composite(polyline("0.,1.", "0.,0.", "1.,0."), trimmed(unit, "0.", "90.", ".F."))), 0.75*pi, 1.5*pi+2),
		prism("conic by points", within(composite(polyline("1.,0.", "0.,0.", "0.,1."), byPoints)), 0.75*pi, 1.5*pi+2),
		prism("segment the wrong way round", within(composite(diameter, trimmed(unit, "180.", "0.", ".F."))), pi/2, pi+2),
		prism("B-spline", within(composite(diameter, "BSplineCurveWithKnots("+arch+",[3,3],[0.,1.],.UNSPECIFIED.)")), 4.0/3, 2+parabola),
		prism("Bézier curve", within(composite(diameter, "BezierCurve("+arch+")")), 4.0/3, 2+parabola).inIFC2X3(),
		prism("rational B-spline", within(composite(polyline("0.,1.", "0.,0.", "1.,0."),
			"RationalBSplineCurveWithKnots(2,[P(1.,0.),P(1.,1.),P(0.,1.)],.UNSPECIFIED.,.F.,.F.,[3,3],[0.,1.],.UNSPECIFIED.,[1.,0.7071067811865476,1.])")), pi/4, 2+pi/2),
		prism("offset", within("OffsetCurve2D("+unit+",-1.,.F.)"), 4*pi, 4*pi),
	}
}
