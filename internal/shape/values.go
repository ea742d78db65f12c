package shape

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// largest keeps the products of several numbers far from overflowing.
const largest = 1e15

// attributes are those that the faces of a brep have, which are too many to look them up by name.
type attributes struct{ coordinates, bounds, bound, orientation, polygon *model.Attr }

func attributesOf(release *model.Release) attributes {
	if release == nil {
		return attributes{}
	}
	of := func(entity, name string) *model.Attr { return release.Entity(entity).Attr(name) }
	return attributes{
		of("IfcCartesianPoint", "Coordinates"), of("IfcFace", "Bounds"),
		of("IfcFaceBound", "Bound"), of("IfcFaceBound", "Orientation"), of("IfcPolyLoop", "Polygon"),
	}
}

// requiredAt is required for an instance that has the attribute.
func requiredAt(i instance, a *model.Attr) schema.Value {
	if !i.IsZero() {
		if v := model.Ref(i).Get(a); v.IsSet() {
			return schema.Value(v)
		}
	}
	return required(i, a.Name)
}

func required(i instance, attribute string) schema.Value {
	v := i.Get(attribute)
	if !v.IsSet() {
		fail("%s has no %s", i, attribute)
	}
	return v
}

func target(i instance, attribute string) instance {
	found := required(i, attribute).Instance()
	if found.IsZero() {
		fail("%s has no %s", i, attribute)
	}
	return found
}

// list returns one that has some items at least.
func list(i instance, attribute string, least int) schema.Value {
	v := required(i, attribute)
	if v.Len() < least {
		fail("%s has %d items in %s, expected at least %d", i, v.Len(), attribute, least)
	}
	return v
}

func numberIn(v schema.Value, i instance, attribute string) float64 {
	x := v.Real()
	if !(math.Abs(x) < largest) {
		fail("%s has %g in %s, which is no number to compute with", i, x, attribute)
	}
	return x
}

func number(i instance, attribute string) float64 {
	return numberIn(required(i, attribute), i, attribute)
}

func numberOr(i instance, attribute string, otherwise float64) float64 {
	if v := i.Get(attribute); v.IsSet() {
		return numberIn(v, i, attribute)
	}
	return otherwise
}

func positive(i instance, attribute string) float64 {
	x := number(i, attribute)
	if x <= 0 {
		fail("the %s of %s is %g, expected more than 0", attribute, i, x)
	}
	return x
}

func isTrue(i instance, attribute string) bool {
	return required(i, attribute).Logical() == schema.True
}

// inRadians takes an angle in the project's unit.
func (r *Reader) inRadians(angle float64) float64 {
	if r.radians == 0 {
		fail("the project's unit of angles has no known size")
	}
	return angle * r.radians
}

func (r *Reader) point(i instance) vector {
	p, ok := geometry.VectorIn(model.Value(i.Get("Coordinates")))
	if ok {
		return p
	}
	r.enter(i)
	defer r.leave()
	switch i.Type().Name() {
	case "IfcPointOnCurve":
		return r.parametrised(target(i, "BasisCurve")).at(number(i, "PointParameter"))
	case "IfcPointOnSurface":
		return r.parametrisedSurface(target(i, "BasisSurface")).at(number(i, "PointParameterU"), number(i, "PointParameterV"))
	case "IfcPointByDistanceExpression":
		return r.frameAlong(target(i, "BasisCurve"), i).Origin
	}
	return must(geometry.Point(i))
}

// appendPoints reads the usual kind of point straight from its memory: no other loop runs as often.
func (r *Reader) appendPoints(points []vector, from schema.Value) []vector {
	count := from.Len()
	r.spend(count)
	points = slices.Grow(points, count)
	for n := range count {
		point := model.Value(from).Index(n).Ref()
		if x, y, z, ok := r.coordinatesOf(point); ok {
			points = append(points, vector{x, y, z})
		} else {
			points = append(points, r.point(instance(point)))
		}
	}
	return points
}

func (r *Reader) coordinatesOf(point model.Ref) (x, y, z float64, ok bool) {
	if point.IsNil() || point.Entity() != r.coordinates.Owner {
		return 0, 0, 0, false
	}
	list := point.Get(r.coordinates)
	if !list.IsSet() {
		return 0, 0, 0, false
	}
	switch reals := list.Reals(); len(reals) {
	case 2:
		x, y, ok = reals[0], reals[1], true
	case 3:
		x, y, z, ok = reals[0], reals[1], reals[2], true
	}
	return x, y, z, ok && math.Abs(x)+math.Abs(y)+math.Abs(z) < largest
}

// direction returns that in an attribute, with the length 1.
func direction(i instance, attribute string) vector {
	ratios, _ := geometry.VectorIn(model.Value(required(i, attribute).Get("DirectionRatios")))
	unit, ok := ratios.Unit()
	if !ok {
		fail("the %s of %s has no length", attribute, i)
	}
	return unit
}

func directionOr(i instance, attribute string, otherwise vector) vector {
	if !i.Get(attribute).IsSet() {
		return otherwise
	}
	return direction(i, attribute)
}

// frame reads the IfcPlacement in an attribute. Without one, nothing moves.
func (r *Reader) frame(i instance, attribute string) space.Frame {
	placement := i.Get(attribute).Instance()
	if placement.IsZero() {
		return space.Identity
	}
	if placement.Type().Name() == "IfcAxis2PlacementLinear" {
		return r.linearFrame(placement, instance{})
	}
	frame := must(geometry.Axes(placement))
	frame.Origin = r.point(target(placement, "Location"))
	return frame
}

// operator reads an IfcCartesianTransformationOperator, as the schema's function IfcBaseAxis does.
func (r *Reader) operator(op instance) space.Affine {
	z := directionOr(op, "Axis3", space.Identity.Z)
	usualX := space.FrameAround(vector{}, z).X
	if math.Abs(z[0]) < 1-1e-9 {
		usualX = space.Identity.X
	}
	isFlat := op.Type().Is("IfcCartesianTransformationOperator2D")
	if isFlat {
		usualX = directionOr(op, "Axis2", space.Identity.Y).Cross(z)
	}
	frame, ok := space.NewFrame(r.point(target(op, "LocalOrigin")), z, directionOr(op, "Axis1", usualX))
	if !ok {
		fail("the axes of %s are parallel", op)
	}
	usualY := space.Identity.Y
	if isFlat {
		usualY = frame.Y
	}
	if directionOr(op, "Axis2", usualY).Dot(frame.Y) < -1e-9 {
		frame.Y = frame.Y.Times(-1)
	}
	scale := numberOr(op, "Scale", 1)
	return space.Affine{
		Origin: frame.Origin, X: frame.X.Times(scale),
		Y: frame.Y.Times(numberOr(op, "Scale2", scale)), Z: frame.Z.Times(numberOr(op, "Scale3", scale)),
	}
}
