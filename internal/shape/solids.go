package shape

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/geometry/surface"
)

func (r *Reader) extrusionOf(solid instance) vector {
	way := direction(solid, "ExtrudedDirection").Times(number(solid, "Depth"))
	if math.Abs(way[2]) < 1e-9*r.precision {
		fail("its Depth is 0, or it is extruded within the plane of its profile")
	}
	return way
}

func (r *Reader) addExtrusion(solid instance) space.Frame {
	way, p := r.extrusionOf(solid), r.profile(target(solid, "SweptArea"))
	for _, loops := range p.areas {
		r.addPrism(r.section(p, loops), way)
	}
	return r.frame(solid, "Position")
}

func (r *Reader) addPrism(section planar.Region, way vector) {
	r.spend(2 * (len(section.Triangles) + len(section.Edges)))
	r.builder.AddApart(mesh.Prism(section, way))
	if way[0] == 0 && way[1] == 0 {
		r.cylinders = append(r.cylinders, r.circles[:min(len(r.circles), mostCylinders-len(r.cylinders))]...)
	}
}

func (r *Reader) addTaperedExtrusion(solid instance) space.Frame {
	way := r.extrusionOf(solid)
	r.eachMorph(solid, func(m morph) {
		bands := r.twistSteps(m)
		r.loft(m, bands, func(step int, p vector) vector { return p.Plus(float64(step)/float64(bands), way) })
	})
	return r.frame(solid, "Position")
}

// axisOf reads an IfcAxis1Placement as the Z axis of a frame.
func (r *Reader) axisOf(placement instance) space.Frame {
	return space.FrameAround(r.point(target(placement, "Location")), directionOr(placement, "Axis", space.Identity.Z))
}

func (r *Reader) addRevolution(solid instance) space.Frame {
	axis, angle := r.axisOf(target(solid, "Axis")), r.inRadians(number(solid, "Angle"))
	const roundedTurn = 1e-5
	switch {
	case angle == 0:
		fail("its Angle is 0")
	case math.Abs(angle) > path.FullTurn+1e3*roundedTurn:
		r.warn("its Angle is %.4g turns, and one is meshed", angle/path.FullTurn)
		fallthrough
	case math.Abs(angle) > path.FullTurn-roundedTurn:
		angle = path.FullTurn
	}
	defer func(usual path.Fineness) { r.fineness = usual }(r.fineness)
	r.fineness = r.fineness.ForBothWays()
	r.eachMorph(solid, func(m morph) { r.revolve(m, axis, angle) })
	return r.frame(solid, "Position")
}

func (r *Reader) revolve(m morph, axis space.Frame, angle float64) {
	var left, right float64 // how far the section reaches to each side of the axis
	for i := range m.first.Points {
		for _, p := range []vector{m.at(i, 0), m.at(i, 1)} {
			side := axis.Z.Cross(p.Minus(axis.Origin))[2]
			left, right = max(left, side), max(right, -side)
		}
	}
	if min(left, right) > 100*r.precision {
		r.warn("its profile lies on both sides of its axis, so it runs through itself")
	}
	bands := max(r.fineness.Steps(max(left, right), angle), r.twistSteps(m))
	r.loft(m, bands, func(step int, p vector) vector {
		if p.DistanceFromLine(axis.Origin, axis.Origin.Plus(1, axis.Z)) <= r.precision {
			return p
		}
		return turned(p, axis, angle*float64(step)/float64(bands))
	})
}

// turned returns a point after a turn about the Z axis of a frame.
func turned(p vector, axis space.Frame, angle float64) vector {
	local := axis.Local(p)
	sin, cos := math.Sincos(angle)
	return axis.Point(vector{cos*local[0] - sin*local[1], sin*local[0] + cos*local[1], local[2]})
}

func (r *Reader) sectionWithin(of instance, outline path.Path) planar.Region {
	return r.section(profile{instance: of}, area{outline})
}

// rectangleFromOrigin has a corner there.
func (r *Reader) rectangleFromOrigin(of instance, x, y float64) planar.Region {
	return r.sectionWithin(of, path.Through(vector{}, vector{x}, vector{x, y}, vector{0, y}))
}

func (r *Reader) addBlock(block instance) space.Frame {
	r.addPrism(r.rectangleFromOrigin(block, positive(block, "XLength"), positive(block, "YLength")), vector{2: positive(block, "ZLength")})
	return r.frame(block, "Position")
}

func (r *Reader) addBoundingBox(box instance) space.Frame {
	r.warn("it is only a box around the shape")
	r.addPrism(r.rectangleFromOrigin(box, positive(box, "XDim"), positive(box, "YDim")), vector{2: positive(box, "ZDim")})
	frame := space.Identity
	frame.Origin = r.point(target(box, "Corner"))
	return frame
}

func (r *Reader) addCylinder(cylinder instance) space.Frame {
	radius := positive(cylinder, "Radius")
	r.addPrism(r.sectionWithin(cylinder, ellipse(radius, radius)), vector{2: positive(cylinder, "Height")})
	return r.frame(cylinder, "Position")
}

// addPointed adds the solid between a base and a tip.
func (r *Reader) addPointed(base planar.Region, tip vector) {
	r.loft(unchanging(base), 1, func(step int, p vector) vector { return []vector{p, tip}[step] })
}

func (r *Reader) addPyramid(pyramid instance) space.Frame {
	x, y := positive(pyramid, "XLength"), positive(pyramid, "YLength")
	r.addPointed(r.rectangleFromOrigin(pyramid, x, y), vector{x / 2, y / 2, positive(pyramid, "Height")})
	return r.frame(pyramid, "Position")
}

func (r *Reader) addCone(cone instance) space.Frame {
	radius := positive(cone, "BottomRadius")
	r.addPointed(r.sectionWithin(cone, ellipse(radius, radius)), vector{2: positive(cone, "Height")})
	return r.frame(cone, "Position")
}

func (r *Reader) addSphere(sphere instance) space.Frame {
	r.addWhole(r.sphere(positive(sphere, "Radius"), space.Identity))
	return r.frame(sphere, "Position")
}

func (r *Reader) sphere(radius float64, frame space.Frame) *surface.Surface {
	meridian := path.Conic{Centre: frame.Origin, X: frame.X.Times(radius), Y: frame.Z.Times(radius)}
	return surface.Revolution(path.Path{path.Part(meridian, -math.Pi/2, math.Pi/2)}, frame, r.fineness, r.precision)
}
