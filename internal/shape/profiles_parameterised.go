package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
)

// corners are those of a profile, anticlockwise.
type corners []path.Corner

func corner(x, y, radius float64) path.Corner {
	return path.Corner{Point: vector{x, y}, Radius: radius}
}

// mirrored adds the image of a half in the Y axis, or with the factors 1 and -1 in the X axis.
func (half corners) mirrored(x, y float64) corners {
	for _, c := range slices.Backward(half) {
		half = append(half, corner(x*c.Point[0], y*c.Point[1], c.Radius))
	}
	return half
}

func rectangle(width, depth, radius float64) corners {
	return corners{corner(width/2, -depth/2, radius), corner(width/2, depth/2, radius)}.mirrored(-1, 1)
}

func ellipse(x, y float64) path.Path {
	return path.Path{path.Part(path.Conic{X: vector{x}, Y: vector{0, y}}, 0, path.FullTurn)}
}

// parameterised returns the loops of such a profile, about the middle of its box.
func (r *Reader) parameterised(p instance) area {
	rounded := func(c corners) path.Path {
		outline, fits := path.Rounded(c, true)
		if !fits {
			r.warn("the radii of %s have no room, and are made smaller", p)
		}
		return outline
	}
	switch name := p.Type().Name(); name {
	case "IfcRectangleProfileDef", "IfcRoundedRectangleProfileDef":
		return area{rounded(rectangle(positive(p, "XDim"), positive(p, "YDim"), numberOr(p, "RoundingRadius", 0)))}
	case "IfcRectangleHollowProfileDef":
		x, y, walls := positive(p, "XDim"), positive(p, "YDim"), 2*positive(p, "WallThickness")
		if walls >= min(x, y) {
			fail("the walls of %s leave no hollow", p)
		}
		return area{rounded(rectangle(x, y, numberOr(p, "OuterFilletRadius", 0))), rounded(rectangle(x-walls, y-walls, numberOr(p, "InnerFilletRadius", 0)))}
	case "IfcCircleProfileDef", "IfcCircleHollowProfileDef":
		radius := positive(p, "Radius")
		if name == "IfcCircleProfileDef" {
			return r.disk(radius, 0)
		}
		return r.disk(radius, radius-positive(p, "WallThickness"))
	case "IfcEllipseProfileDef":
		return area{ellipse(positive(p, "SemiAxis1"), positive(p, "SemiAxis2"))}
	default:
		outline := polygonalProfiles[name]
		if outline == nil {
			fail("%s has no outline", p)
		}
		return area{rounded(outline(dimensions{r, p}))}
	}
}

// disk gives its hole as many corners as its outline, so that a thin wall is equally thick all round.
func (r *Reader) disk(radius, inner float64) area {
	outline := ellipse(radius, radius)
	switch {
	case inner < 0 || inner >= radius:
		fail("its inner radius is %g, and its outer %g", inner, radius)
	case inner == 0:
		return area{outline}
	}
	hole := ellipse(inner, inner)
	hole[0].LeastSteps = r.afford(outline)[0].Steps(r.fineness)
	return area{outline, hole}
}

// dimensions reads those of a profile.
type dimensions struct {
	*Reader
	p instance
}

func (d dimensions) size(attribute string) float64   { return positive(d.p, attribute) }
func (d dimensions) half(attribute string) float64   { return positive(d.p, attribute) / 2 }
func (d dimensions) radius(attribute string) float64 { return numberOr(d.p, attribute, 0) }

// slope is the thickness that a flange gains for each unit of its width.
func (d dimensions) slope(attribute string) float64 {
	if angle := numberOr(d.p, attribute, 0); angle != 0 {
		return math.Tan(d.inRadians(angle))
	}
	return 0
}

// A flange that slopes has its given thickness halfway out, counted from the profile's axis or back.
var polygonalProfiles = map[string]func(dimensions) corners{
	"IfcAsymmetricIShapeProfileDef": asymmetricIShape,
	"IfcCShapeProfileDef":           cShape,
	"IfcCraneRailAShapeProfileDef":  craneRailA,
	"IfcCraneRailFShapeProfileDef":  craneRailF,
	"IfcIShapeProfileDef":           iShape,
	"IfcLShapeProfileDef":           lShape,
	"IfcTShapeProfileDef":           tShape,
	"IfcTrapeziumProfileDef":        trapezium,
	"IfcUShapeProfileDef":           uShape,
	"IfcZShapeProfileDef":           zShape,
}

// flange is one of an I, with half its width.
type flange struct{ reach, thickness, fillet, edge, slope float64 }

// corners returns those to the right of the web, from the tip inwards, for a back at y and an inside towards up.
func (f flange) corners(web, y, up float64) corners {
	inside := func(x float64) float64 { return y + up*(f.thickness+(f.reach/2-x)*f.slope) }
	return corners{corner(f.reach, y, 0), corner(f.reach, inside(f.reach), f.edge), corner(web, inside(web), f.fillet)}
}

func betweenFlanges(d dimensions, bottom, top flange) corners {
	web, y := d.half("WebThickness"), d.half("OverallDepth")
	upper := top.corners(web, y, -1)
	slices.Reverse(upper)
	return append(bottom.corners(web, -y, 1), upper...).mirrored(-1, 1)
}

func iFlange(d dimensions) flange {
	return flange{d.half("OverallWidth"), d.size("FlangeThickness"), d.radius("FilletRadius"), d.radius("FlangeEdgeRadius"), d.slope("FlangeSlope")}
}

func iShape(d dimensions) corners { return betweenFlanges(d, iFlange(d), iFlange(d)) }

func asymmetricIShape(d dimensions) corners {
	var bottom flange
	if d.p.Type().Is("IfcIShapeProfileDef") { // as in IFC2X3
		bottom = iFlange(d)
	} else {
		bottom = flange{
			d.half("BottomFlangeWidth"), d.size("BottomFlangeThickness"),
			d.radius("BottomFlangeFilletRadius"), d.radius("BottomFlangeEdgeRadius"), d.slope("BottomFlangeSlope"),
		}
	}
	return betweenFlanges(d, bottom, flange{
		d.half("TopFlangeWidth"), numberOr(d.p, "TopFlangeThickness", bottom.thickness),
		d.radius("TopFlangeFilletRadius"), d.radius("TopFlangeEdgeRadius"), d.slope("TopFlangeSlope"),
	})
}

func cShape(d dimensions) corners {
	x, y, wall, lip, inner := d.half("Width"), d.half("Depth"), d.size("WallThickness"), d.size("Girth"), d.radius("InternalFilletRadius")
	outer := 0.0
	if d.p.Get("InternalFilletRadius").IsSet() {
		outer = inner + wall
	}
	return corners{
		corner(-x, -y, outer), corner(x, -y, outer), corner(x, lip-y, 0),
		corner(x-wall, lip-y, 0), corner(x-wall, wall-y, inner), corner(wall-x, wall-y, inner),
	}.mirrored(1, -1)
}

func uShape(d dimensions) corners {
	x, y, web, slope := d.half("FlangeWidth"), d.half("Depth"), d.size("WebThickness"), d.slope("FlangeSlope")
	inside := d.size("FlangeThickness") - y
	return corners{
		corner(-x, -y, 0), corner(x, -y, 0),
		corner(x, inside-x*slope, d.radius("EdgeRadius")), corner(web-x, inside+(x-web)*slope, d.radius("FilletRadius")),
	}.mirrored(1, -1)
}

// rootOf returns where the lines x = a + b·y and y = c + d·x cross.
func rootOf(a, b, c, d float64) (x, y float64) {
	x = (a + b*c) / (1 - b*d)
	return x, c + d*x
}

func lShape(d dimensions) corners {
	y, leg, slope, edge := d.half("Depth"), d.size("Thickness"), d.slope("LegSlope"), d.radius("EdgeRadius")
	x := numberOr(d.p, "Width", 2*y) / 2
	rootX, rootY := rootOf(leg-x, -slope, leg-y, -slope)
	return corners{
		corner(-x, -y, 0), corner(x, -y, 0), corner(x, leg-y-x*slope, edge),
		corner(rootX, rootY, d.radius("FilletRadius")), corner(leg-x-y*slope, y, edge), corner(-x, y, 0),
	}
}

func tShape(d dimensions) corners {
	x, y, web, webSlope, slope := d.half("FlangeWidth"), d.half("Depth"), d.half("WebThickness"), d.slope("WebSlope"), d.slope("FlangeSlope")
	underside := y - d.size("FlangeThickness") - x/2*slope // at the axis
	rootX, rootY := rootOf(web, webSlope, underside, slope)
	return corners{
		corner(web-y*webSlope, -y, d.radius("WebEdgeRadius")), corner(rootX, rootY, d.radius("FilletRadius")),
		corner(x, underside+x*slope, d.radius("FlangeEdgeRadius")), corner(x, y, 0),
	}.mirrored(-1, 1)
}

func zShape(d dimensions) corners {
	y, web := d.half("Depth"), d.half("WebThickness")
	x, inside := d.size("FlangeWidth")-web, d.size("FlangeThickness")-y
	outline := corners{corner(-web, -y, 0), corner(x, -y, 0), corner(x, inside, d.radius("EdgeRadius")), corner(web, inside, d.radius("FilletRadius"))}
	for _, c := range outline {
		outline = append(outline, path.Corner{Point: c.Point.Times(-1), Radius: c.Radius})
	}
	return outline
}

func trapezium(d dimensions) corners {
	bottom, top, y, offset := d.size("BottomXDim"), d.size("TopXDim"), d.half("YDim"), number(d.p, "TopXOffset")
	left := -(min(0, offset) + max(bottom, offset+top)) / 2
	return corners{corner(left, -y, 0), corner(left+bottom, -y, 0), corner(left+offset+top, y, 0), corner(left+offset, y, 0)}
}

// withRailHead completes the right half of a crane rail's base.
func withRailHead(d dimensions, base corners) corners {
	x, y, first, second := d.half("HeadWidth"), d.half("OverallHeight"), d.size("HeadDepth2"), d.size("HeadDepth3")
	head := corners{corner(d.half("WebThickness"), y-max(first, second), 0), corner(x, y-min(first, second), 0), corner(x, y, d.radius("Radius"))}
	return append(base, head...).mirrored(-1, 1)
}

func craneRailA(d dimensions) corners {
	x, y := d.half("BaseWidth2"), d.half("OverallHeight")
	return withRailHead(d, corners{
		corner(x, -y, 0), corner(x, d.size("BaseDepth1")-y, 0),
		corner(d.half("BaseWidth4"), d.size("BaseDepth2")-y, 0), corner(d.half("WebThickness"), d.size("BaseDepth3")-y, 0),
	})
}

func craneRailF(d dimensions) corners {
	x, y := d.half("HeadWidth"), d.half("OverallHeight")
	return withRailHead(d, corners{corner(x, -y, 0), corner(x, d.size("BaseDepth1")-y, 0), corner(d.half("WebThickness"), d.size("BaseDepth2")-y, 0)})
}
