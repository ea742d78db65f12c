// Package geometry reads a model's points and placements. Of the packages beneath it, space, planar,
// path, surface, mesh, cells and boolean are the kernel, which knows nothing of IFC.
package geometry

import (
	"errors"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Vector is a point or a direction.
type Vector = space.Vector

// Frame is a right-handed system of coordinates within another.
type Frame = space.Frame

// Identity changes nothing.
var Identity = space.Identity

// Relative returns the frame of an IfcObjectPlacement within its PlacementRelTo.
func Relative(placement schema.Instance) (Frame, error) {
	axes := placement.Get("CartesianPosition") // what a linear placement comes to
	if placement.Type().Is("IfcLocalPlacement") {
		axes = placement.Get("RelativePlacement")
	}
	if !axes.Get("Location").Get("Coordinates").IsSet() {
		return Frame{}, fmt.Errorf("%s gives no position in Cartesian coordinates", placement)
	}
	return Axes(axes.Instance())
}

// Axes returns the frame of an IfcAxis2Placement2D or 3D.
func Axes(axes schema.Instance) (Frame, error) {
	z := vectorOf(axes.Get("Axis").Get("DirectionRatios"), Identity.Z)
	usualX := Identity.X
	if z[1] == 0 && z[2] == 0 {
		usualX = Identity.Y
	}
	f, ok := space.NewFrame(vectorOf(axes.Get("Location").Get("Coordinates"), Vector{}), z, vectorOf(axes.Get("RefDirection").Get("DirectionRatios"), usualX))
	if !ok {
		return Frame{}, fmt.Errorf("the axes of %s are parallel or have no length", axes)
	}
	return f, nil
}

func vectorOf(list schema.Value, otherwise Vector) Vector {
	if !list.IsSet() {
		return otherwise
	}
	return Vector{list.Index(0).Real(), list.Index(1).Real(), list.Index(2).Real()}
}

// Chains works out frames along PlacementRelTo, each link once. It is not safe for
// concurrent use.
type Chains struct {
	// IsBase tells the placements at which a chain ends. If it is nil, all end in the world.
	IsBase func(schema.Instance) bool
	// Linker, if there is one, works out the links that need more than [Relative].
	Linker Linker
	known  map[schema.Instance]Resolved
}

// Linker knows each kind of IfcObjectPlacement.
type Linker interface {
	// BaseOf returns the placement that one is relative to.
	BaseOf(placement schema.Instance) schema.Instance
	// Relative returns its frame within that.
	Relative(placement schema.Instance) (Frame, error)
}

type cartesianLinker struct{}

func (cartesianLinker) BaseOf(placement schema.Instance) schema.Instance {
	return placement.Get("PlacementRelTo").Instance()
}

func (cartesianLinker) Relative(placement schema.Instance) (Frame, error) { return Relative(placement) }

// Resolved is a placement's frame within Base, which is zero for the world.
type Resolved struct {
	Frame Frame
	Base  schema.Instance
	Err   error
}

// Resolve follows the chain that starts with a placement.
func (c *Chains) Resolve(placement schema.Instance) Resolved {
	if c.known == nil {
		c.known = map[schema.Instance]Resolved{}
	}
	if c.Linker == nil {
		c.Linker = cartesianLinker{}
	}
	var chain []schema.Instance
	outer, isKnown := c.known[placement]
	for link := placement; !isKnown; {
		chain = append(chain, link)
		c.known[link] = Resolved{Err: errCycle} // which stands if the chain comes back here
		link = c.Linker.BaseOf(link)
		if !link.Type().Is("IfcObjectPlacement") { // in IFC4X1 a linear placement has its curve here
			link = schema.Instance{}
		}
		if link.IsZero() || c.IsBase != nil && c.IsBase(link) {
			outer = Resolved{Frame: Identity, Base: link}
			break
		}
		outer, isKnown = c.known[link]
	}
	for i := len(chain) - 1; i >= 0; i-- {
		if outer.Err == nil {
			var inner Frame
			inner, outer.Err = c.Linker.Relative(chain[i])
			outer.Frame = outer.Frame.Place(inner)
		}
		c.known[chain[i]] = outer
	}
	return outer
}

var errCycle = errors.New("its placements are relative to each other in a cycle")
