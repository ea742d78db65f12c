package upgrade

import (
	"cmp"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// impliedDimension is one that IFC2X3 knew without being told, and that IFC4 takes as unknown
// if it is omitted.
type impliedDimension struct {
	// name is that of IFC4.
	name string
	// from names the attributes of IFC2X3 of which the first that is given has its value. Without one it is 0.
	from []string
}

func zeros(names ...string) (dimensions []impliedDimension) {
	for _, name := range names {
		dimensions = append(dimensions, impliedDimension{name, []string{name}})
	}
	return dimensions
}

// impliedDimensions also has those that IFC4 adds, since the shape of IFC2X3 has parallel
// flanges with sharp edges.
var impliedDimensions = map[string][]impliedDimension{
	"IfcCShapeProfileDef":          zeros("InternalFilletRadius"),
	"IfcIShapeProfileDef":          zeros("FilletRadius", "FlangeEdgeRadius", "FlangeSlope"),
	"IfcLShapeProfileDef":          append(zeros("FilletRadius", "EdgeRadius", "LegSlope"), impliedDimension{"Width", []string{"Width", "Depth"}}),
	"IfcRectangleHollowProfileDef": zeros("InnerFilletRadius", "OuterFilletRadius"),
	"IfcTShapeProfileDef":          zeros("FilletRadius", "FlangeEdgeRadius", "WebEdgeRadius", "WebSlope", "FlangeSlope"),
	"IfcUShapeProfileDef":          zeros("FilletRadius", "EdgeRadius", "FlangeSlope"),
	"IfcZShapeProfileDef":          zeros("FilletRadius", "EdgeRadius"),
	"IfcAsymmetricIShapeProfileDef": append(zeros("BottomFlangeEdgeRadius", "BottomFlangeSlope", "TopFlangeEdgeRadius", "TopFlangeSlope"),
		impliedDimension{"BottomFlangeFilletRadius", []string{"FilletRadius"}},
		impliedDimension{"TopFlangeFilletRadius", []string{"TopFlangeFilletRadius", "FilletRadius"}},
		impliedDimension{"TopFlangeThickness", []string{"TopFlangeThickness", "FlangeThickness"}}),
}

var centreOfGravity = []string{"CentreOfGravityInX", "CentreOfGravityInY"}

func completeProfile(w *conversion) {
	writeImpliedDimensions(w)
	keepCentreOfGravity(w)
}

func writeImpliedDimensions(w *conversion) {
	var written []string
	for _, dimension := range impliedDimensions[w.Was] {
		if !get(w.Source, dimension.from[0]).IsSet() {
			w.Set(dimension.name, dimension.valueIn(w.Source))
			written = append(written, dimension.name)
		}
	}
	if written != nil {
		w.Remarkf("what went without saying is now written out: %s", strings.Join(written, ", "))
	}
}

func (d impliedDimension) valueIn(profile model.Ref) model.Value {
	for _, attribute := range d.from {
		if v := get(profile, attribute); v.IsSet() {
			return model.RealOf(v.Real())
		}
	}
	return model.RealOf(0)
}

// keepCentreOfGravity turns distances from the middle of the profile into the coordinates that
// the standard set has.
func keepCentreOfGravity(w *conversion) {
	const setName = "Pset_ProfileMechanical"
	var properties []model.Ref
	for _, attribute := range centreOfGravity {
		if distance := w.Take(attribute); distance.IsSet() {
			coordinate := model.RealOf(distance.Real() * heavySide(schema.Instance(w.Source)))
			properties = append(properties, addProperty(w, attribute, coordinate.Named("IfcLengthMeasure")))
		}
	}
	if properties == nil {
		return
	}
	set := w.Add("IfcProfileProperties")
	w.SetIn(set, "Name", model.TextOf(setName))
	w.SetIn(set, "Properties", listOf(properties...))
	w.SetIn(set, "ProfileDefinition", w.Ref.Value())
	w.Remarkf("its centre of gravity is now in %s, as coordinates with a sign", setName)
}

// heavySide is the sign of the coordinates of a profile's centre of gravity. A T has its flange
// at the top, and a C, an L and a U have their webs and legs on the negative sides.
func heavySide(profile schema.Instance) float64 {
	if profile.Type().Is("IfcTShapeProfileDef") || profile.Type().Is("IfcAsymmetricIShapeProfileDef") && isTopHeavy(profile) {
		return 1
	}
	return -1
}

func isTopHeavy(profile schema.Instance) bool {
	size := func(attribute string) float64 { return profile.Get(attribute).Real() }
	moment := func(width, thickness float64) float64 {
		return (width - size("WebThickness")) * thickness * (size("OverallDepth") - thickness)
	}
	top := moment(size("TopFlangeWidth"), cmp.Or(size("TopFlangeThickness"), size("FlangeThickness")))
	return top > moment(size("OverallWidth"), size("FlangeThickness"))
}
