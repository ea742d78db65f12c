package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// area is a connected part of a profile: its outline, and then its holes. They run either way round.
type area []path.Path

// profile is in the XY plane.
type profile struct {
	instance
	areas []area
	// isOpen is set for a line, which is then the outline of the only area.
	isOpen bool
}

func (r *Reader) profile(p instance) profile {
	r.enter(p)
	defer r.leave()
	closed := func(loops ...path.Path) profile { return profile{instance: p, areas: []area{loops}} }
	switch kind := p.Type(); {
	case kind.Is("IfcParameterizedProfileDef"):
		return closed(r.parameterised(p)...).transformed(space.Affine(r.frame(p, "Position")))
	case kind.Is("IfcArbitraryClosedProfileDef"):
		loops := area{r.curve(target(p, "OuterCurve"))}
		for hole := range p.Get("InnerCurves").Items() {
			loops = append(loops, r.curve(hole.Instance()))
		}
		return closed(loops...)
	case kind.Is("IfcCenterLineProfileDef"):
		return closed(r.aroundCentreLine(p)...)
	case kind.Is("IfcArbitraryOpenProfileDef"):
		return profile{p, []area{{r.curve(target(p, "Curve"))}}, true}
	case kind.Is("IfcOpenCrossProfileDef"):
		return profile{p, []area{{r.openCross(p)}}, true}
	case kind.Is("IfcMirroredProfileDef"):
		return r.profile(target(p, "ParentProfile")).transformed(space.Affine{X: vector{-1}, Y: space.Identity.Y, Z: space.Identity.Z})
	case kind.Is("IfcDerivedProfileDef"):
		return r.profile(target(p, "ParentProfile")).transformed(r.operator(target(p, "Operator")))
	case kind.Is("IfcCompositeProfileDef"):
		whole := profile{instance: p}
		for item := range list(p, "Profiles", 1).Items() {
			part := r.profile(item.Instance())
			whole.areas, whole.isOpen = append(whole.areas, part.areas...), part.isOpen
		}
		return whole
	}
	fail("%s has no outline", p)
	return profile{}
}

func (p profile) transformed(a space.Affine) profile {
	if a == space.Affine(space.Identity) {
		return p
	}
	for _, loops := range p.areas {
		for i := range loops {
			loops[i] = loops[i].Transformed(a)
		}
	}
	return p
}

func (r *Reader) aroundCentreLine(p instance) area {
	stations, half := r.stations(r.afford(r.curve(target(p, "Curve")))), positive(p, "Thickness")/2
	left, right := path.Beside(stations, half, space.Identity.Z), path.Beside(stations, -half, space.Identity.Z)
	if isRing := stations[0].Point == stations[len(stations)-1].Point; !isRing {
		slices.Reverse(left)
		return area{path.Through(append(right, left...)...)}
	}
	if space.AreaVector(left).Length() > space.AreaVector(right).Length() {
		left, right = right, left
	}
	return area{path.Through(right...), path.Through(left...)}
}

// openCross starts at its OffsetPoint, and goes to the right of a curve, which is towards -X.
func (r *Reader) openCross(p instance) path.Path {
	points := []vector{{}}
	if start := p.Get("OffsetPoint").Instance(); !start.IsZero() {
		points[0] = r.point(start)
	}
	widths := list(p, "Widths", 1)
	slopes := list(p, "Slopes", widths.Len())
	for n := range widths.Len() {
		width := numberIn(widths.Index(n), p, "Widths")
		sin, cos := math.Sincos(r.inRadians(numberIn(slopes.Index(n), p, "Slopes")))
		if isTrue(p, "HorizontalWidths") {
			width /= cos
		}
		points = append(points, points[n].Plus(width, vector{-cos, sin}))
	}
	return path.Through(points...)
}

// section returns an area in triangles, or an open profile's line as edges. It lasts until the builder fills another.
func (r *Reader) section(p profile, loops area) planar.Region {
	r.flat, r.ends, r.circles = r.flat[:0], r.ends[:0], r.circles[:0]
	if p.isOpen {
		r.points = r.afford(loops[0]).AppendPoints(r.points[:0], r.fineness, r.precision)
		return openSection(r.appendFlat(r.points))
	}
	for n, loop := range loops {
		r.points = r.afford(loop).AppendLoop(r.points[:0], r.fineness, r.precision)
		first := len(r.flat)
		isHole := n > 0
		isBackwards := (planar.Area(r.appendFlat(r.points)[first:]) < 0) != isHole
		if isBackwards {
			slices.Reverse(r.flat[first:])
		}
		r.noteCircles(loop, isBackwards)
		r.ends = append(r.ends, len(r.flat))
	}
	return r.fill(p.instance, r.flat, r.ends)
}

func (r *Reader) appendFlat(points []vector) []planar.Point {
	for _, p := range points {
		if !p.IsInRange() {
			fail("a point of its profile is %s", p)
		}
		r.flat = append(r.flat, planar.Point{p[0], p[1]})
	}
	return r.flat
}

func (r *Reader) fill(of instance, points []planar.Point, ends []int) planar.Region {
	region, err := r.builder.Fill(points, ends)
	if err != nil {
		fail("%s: %v", of, err)
	}
	if len(region.Triangles) == 0 {
		fail("%s has no area", of)
	}
	if region.Overlap > 0 {
		r.noteOverlap(of, region.Overlap/math.Abs(planar.Area(points[:ends[0]])))
	}
	return region
}

func openSection(points []planar.Point) planar.Region {
	region := planar.Region{Points: points}
	for i := 1; i < len(points); i++ {
		region.Edges = append(region.Edges, [2]uint32{uint32(i - 1), uint32(i)})
	}
	return region
}
