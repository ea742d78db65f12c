package edit

import (
	"cmp"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Position is where a product lies in the coordinates of another.
type Position struct {
	X, Y, Z float64 // in metres
	// Turn is the angle about the vertical, in degrees and anticlockwise as seen from above.
	Turn float64
}

// Place puts a product at a position in the opening that it fills, or else in its container
// or its whole. What is placed relative to it, such as its openings, goes along.
func (tx *Tx) Place(product schema.Entity, at Position) {
	_ = tx.do(func() { // the batch has the error
		i := tx.product(product)
		tx.place(i, tx.anchorOf(i), at)
	})
}

// anchorOf returns what a product's position is relative to.
func (tx *Tx) anchorOf(product schema.Instance) schema.Instance {
	return cmp.Or(semantics.First(tx.g.Above(product, semantics.Filling, semantics.Voiding)), tx.g.AncestryOf(product).Parent)
}

func (tx *Tx) place(product, anchor schema.Instance, at Position) {
	if !(geometry.Vector{at.X, at.Y, at.Z}).IsInRange() || !(geometry.Vector{at.Turn}).IsInRange() {
		tx.refuse(product, "the position for %s is %v, expected finite numbers", product, at)
	}
	if tx.err != nil {
		return
	}
	// IFC4X3 has deprecated the attribute, so there it is only kept true.
	if product.Type().Is("IfcBuildingStorey") && (tx.m.Release() != schema.IFC4X3 || product.Get("Elevation").IsSet()) {
		tx.set(product, "Elevation", schema.Real(tx.inProjectUnit(at.Z)))
	}
	base, axes := tx.g.Target(anchor, "ObjectPlacement"), schema.Ref(tx.createAxes(tx.frameOf(at)))
	own := tx.g.Target(product, "ObjectPlacement")
	if !own.Type().Is("IfcLocalPlacement") || tx.countProductsAt(own) > 1 {
		placement := tx.create("IfcLocalPlacement", values{"PlacementRelTo": schema.Ref(base), "RelativePlacement": axes})
		tx.set(product, "ObjectPlacement", schema.Ref(placement))
		return
	}
	chains := geometry.Chains{IsBase: func(link schema.Instance) bool { return link == own }}
	if !base.IsZero() && chains.Resolve(base).Base == own {
		tx.refuse(product, "%s cannot be placed relative to %s, which is placed relative to it", product, anchor)
		return
	}
	tx.set(own, "PlacementRelTo", schema.Ref(base))
	tx.set(own, "RelativePlacement", axes)
}

func (tx *Tx) frameOf(at Position) geometry.Frame {
	f := geometry.Identity
	f.Origin = geometry.Vector{tx.inProjectUnit(at.X), tx.inProjectUnit(at.Y), tx.inProjectUnit(at.Z)}
	sine, cosine := math.Sincos(at.Turn * math.Pi / 180)
	if isRightAngle := math.Mod(at.Turn, 90) == 0; isRightAngle {
		sine, cosine = math.Round(sine)+0, math.Round(cosine)+0 // the sum has no negative zero
	}
	f.X, f.Y = geometry.Vector{cosine, sine, 0}, geometry.Vector{-sine, cosine, 0}
	return f
}

func (tx *Tx) inProjectUnit(metres float64) float64 {
	return semantics.Tidy(metres / tx.g.Metres())
}

func (tx *Tx) countProductsAt(placement schema.Instance) int {
	return tx.index.CountReferrers(model.Ref(placement), tx.g.Release().Entity("IfcProduct").Attr("ObjectPlacement"))
}

// placementsOf returns those of some products that no other product has.
func (tx *Tx) placementsOf(products []schema.Instance) (placements []schema.Instance) {
	var users groups
	for _, product := range products {
		users.add(tx.g.Target(product, "ObjectPlacement"), product)
	}
	for _, placement := range users.keys {
		if !placement.IsZero() && tx.countProductsAt(placement) == len(users.members(placement)) {
			placements = append(placements, placement)
		}
	}
	return placements
}

// bypass has each local placement that is relative to one that is leaving be relative to
// the next that stays, at the same place in the world.
func (tx *Tx) bypass(leaving []schema.Instance) {
	isLeaving := setOf(leaving)
	chains := geometry.Chains{IsBase: isLeaving.lacks}
	for _, base := range leaving {
		for _, placement := range tx.g.Referrers(base, "IfcLocalPlacement", "PlacementRelTo") {
			if isLeaving[placement] {
				continue
			}
			// A chain that cannot be worked out, as through a grid, stays as it is.
			if r := chains.Resolve(placement); r.Err == nil {
				tx.set(placement, "PlacementRelTo", schema.Ref(r.Base))
				tx.set(placement, "RelativePlacement", schema.Ref(tx.createAxes(r.Frame)))
			}
		}
	}
}

func (tx *Tx) createAxes(f geometry.Frame) schema.Instance {
	axes := values{"Location": schema.Ref(tx.createPoint(f.Origin))}
	if f.X != geometry.Identity.X || f.Z != geometry.Identity.Z {
		axes["Axis"] = schema.Ref(tx.createDirection(f.Z))
		axes["RefDirection"] = schema.Ref(tx.createDirection(f.X))
	}
	return tx.create("IfcAxis2Placement3D", axes)
}

func (tx *Tx) createPoint(v geometry.Vector) schema.Instance {
	return tx.create("IfcCartesianPoint", values{"Coordinates": realsOf(v[:]...)})
}

func (tx *Tx) createDirection(v geometry.Vector) schema.Instance {
	return tx.create("IfcDirection", values{"DirectionRatios": realsOf(v[:]...)})
}

func realsOf(numbers ...float64) schema.Value {
	items := make([]schema.Value, len(numbers))
	for n, x := range numbers {
		items[n] = schema.Real(x)
	}
	return schema.List(items...)
}
