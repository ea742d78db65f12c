package upgrade

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// normalizeAngles gives the parts of a latitude or a longitude one sign, which IFC2X3 did not
// demand of the fourth, and carries over what is too large.
func (r *repair) normalizeAngles(breach check.Finding) (hasChanged bool) {
	site := breach.Instance
	for _, attribute := range []string{"RefLatitude", "RefLongitude"} {
		v := get(site, attribute)
		if !v.IsSet() || !isAngleOfIFC2X3(v.Ints()) {
			continue
		}
		if parts := normalizedAngle(v.Ints()); !slices.Equal(parts, v.Ints()) {
			r.notef(site, breach, "%s was %v, and is now %v", attribute, v.Ints(), parts)
			items := make([]model.Value, len(parts))
			for i, part := range parts {
				items[i] = model.IntOf(part)
			}
			r.set(site, attribute, model.ListOf(items))
			hasChanged = true
		}
	}
	return hasChanged
}

// isAngleOfIFC2X3 is false for one that was wrong before, and whose meaning is not known.
func isAngleOfIFC2X3(parts []int64) bool {
	if len(parts) < 3 || max(parts[1], -parts[1], parts[2], -parts[2]) > 60 {
		return false
	}
	return slices.Min(parts[:3]) >= 0 || slices.Max(parts[:3]) <= 0
}

// normalizedAngle takes degrees, minutes, seconds and millionths. The first that is not 0 gives the sign.
func normalizedAngle(parts []int64) []int64 {
	perNext := []int64{0, 60, 60, 1_000_000}
	sign := int64(cmp.Compare(cmp.Or(parts...), 0))
	normalized := make([]int64, min(len(parts), len(perNext)))
	carry := int64(0)
	for i := len(normalized) - 1; i >= 0; i-- {
		size := max(parts[i], -parts[i]) + carry
		if i > 0 {
			carry, size = size/perNext[i], size%perNext[i]
		}
		normalized[i] = sign * size
	}
	return normalized
}

// flattenNorth leaves the direction itself alone, since placements may share it.
func (r *repair) flattenNorth(breach check.Finding) bool {
	context := breach.Instance
	ratios := get(get(context, "TrueNorth").Ref(), "DirectionRatios")
	if r.is(context, "IfcGeometricRepresentationSubContext") || !ratios.IsSet() || ratios.Len() != 3 {
		return false
	}
	x, y, z := ratios.Index(0).Real(), ratios.Index(1).Real(), ratios.Index(2).Real()
	if x == 2 && math.Abs(math.Hypot(y, z)-1) < 1e-9 { // Revit wrote the number of dimensions in front
		x, y = y, z
	}
	if x == 0 && y == 0 {
		r.notef(context, breach, "TrueNorth was %s, which is no direction in plan, and is now unset", ratios)
		r.set(context, "TrueNorth", model.Value{})
		return true
	}
	north := r.add("IfcDirection", context)
	r.set(north, "DirectionRatios", model.ListOf([]model.Value{model.RealOf(x), model.RealOf(y)}))
	r.set(context, "TrueNorth", north.Value())
	r.notef(context, breach, "TrueNorth was %s, and is now %s", ratios, get(north, "DirectionRatios"))
	return true
}

// representationTypes are tried in this order, the most exact first.
var representationTypes = []struct {
	name       string
	identifier string // what such a representation is, or "" if that depends
	items      []string
}{
	{"MappedRepresentation", "", []string{"IfcMappedItem"}},
	{"Brep", "Body", []string{"IfcFacetedBrep"}},
	{"SweptSolid", "Body", []string{"IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid"}},
	{"AdvancedSweptSolid", "Body", []string{"IfcSweptAreaSolid", "IfcSweptDiskSolid"}},
	{"Clipping", "Body", []string{"IfcBooleanClippingResult"}},
	{"CSG", "Body", []string{"IfcBooleanResult", "IfcCsgPrimitive3D", "IfcCsgSolid"}},
	{"SolidModel", "Body", []string{"IfcSolidModel"}},
	{"SurfaceModel", "Body", []string{"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"}},
	{"SurfaceOrSolidModel", "Body", []string{"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcSolidModel"}},
	{"BoundingBox", "Box", []string{"IfcBoundingBox"}},
	{"Point", "", []string{"IfcPoint"}},
	{"Curve", "", []string{"IfcCurve"}},
	{"Surface", "Surface", []string{"IfcSurface"}},
	{"GeometricSet", "", []string{"IfcGeometricSet", "IfcPoint", "IfcCurve", "IfcSurface"}},
	{"Annotation2D", "Annotation", []string{"IfcPoint", "IfcCurve", "IfcGeometricCurveSet", "IfcAnnotationFillArea", "IfcTextLiteral"}},
}

// typeOfItems returns the name and the identifier of the first type that has them all, or "".
func (r *repair) typeOfItems(representation model.Ref) (name, identifier string) {
	items := refsIn(get(representation, "Items"))
	for _, t := range representationTypes {
		if len(items) > 0 && !slices.ContainsFunc(items, func(item model.Ref) bool { return !r.is(item, t.items...) }) {
			return t.name, t.identifier
		}
	}
	return "", ""
}

// retypeRepresentation is for a type that now takes fewer items, or that IFC2X3 did not define.
func (r *repair) retypeRepresentation(breach check.Finding) bool {
	representation := breach.Instance
	name, _ := r.typeOfItems(representation)
	was := textOf(representation, "RepresentationType")
	if name == "" || name == was {
		return false
	}
	r.set(representation, "RepresentationType", model.TextOf(name))
	r.notef(representation, breach, "RepresentationType was %q, and is now %q", was, name)
	return true
}

// identifyRepresentation takes the identifier from its subcontext, from what it maps or is
// mapped into, or from the kind of its items.
func (r *repair) identifyRepresentation(breach check.Finding) bool {
	representation := breach.Instance
	var candidates []string
	if context := get(representation, "ContextOfItems").Ref(); r.is(context, "IfcGeometricRepresentationSubContext") {
		candidates = append(candidates, textOf(context, "ContextIdentifier"))
	}
	item := schema.Instance(first(refsIn(get(representation, "Items"))))
	candidates = append(candidates, item.Get("MappingSource").Get("MappedRepresentation").Get("RepresentationIdentifier").Text())
	if shared := first(r.inverse(representation, "RepresentationMap")); !shared.IsNil() {
		if use := first(r.inverse(shared, "MapUsage")); !use.IsNil() {
			for _, edge := range r.index.Through(r.index.Ordinal(use), representation.Entity().Attr("Items")) {
				candidates = append(candidates, textOf(r.index.Refs()[edge.From], "RepresentationIdentifier"))
			}
		}
	}
	for _, shape := range r.inverse(representation, "OfProductRepresentation") {
		if r.is(first(r.inverse(shape, "ShapeOfProduct")), "IfcAnnotation") {
			candidates = append(candidates, "Annotation")
		}
	}
	_, ofItems := r.typeOfItems(representation)
	identifier := cmp.Or(append(candidates, ofItems)...)
	if identifier == "" {
		return false
	}
	r.set(representation, "RepresentationIdentifier", model.TextOf(identifier))
	r.notef(representation, breach, "it had no RepresentationIdentifier, and now has %q", identifier)
	return true
}
