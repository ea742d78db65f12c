package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x1"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x2"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

// dim calls the typed method, and gives 0 where it is indeterminate.
func dim[T ~int64](t *testing.T, e schema.Entity) int64 {
	n, ok := e.(interface{ Dim() (T, bool) }).Dim()
	assert.Equal(t, n != 0, ok)
	return int64(n)
}

func TestDimInEachRelease(t *testing.T) {
	const data = placement + `#3=IFCCARTESIANPOINT((0.,0.));#4=IFCPLANE(#2);#5=IFCPOINTONSURFACE(#4,0.,0.);#6=IFCPOLYLINE((#3,#3));
		#7=IFCGEOMETRICSET((#6));#8=IFCGEOMETRICCURVESET((#5));#9=IFCPOINTONSURFACE($,0.,0.);#10=IFCGEOMETRICSET((#9));`
	for release, c := range map[schema.Release]struct {
		dim  func(*testing.T, schema.Entity) int64
		list string
	}{
		schema.IFC2X3: {dim[ifc2x3.IfcDimensionCount], ""},
		schema.IFC4:   {dim[ifc4.IfcDimensionCount], "#11=IFCCARTESIANPOINTLIST2D(((0.,0.)));"},
		schema.IFC4X1: {dim[ifc4x1.IfcDimensionCount], "#11=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);"},
		schema.IFC4X2: {dim[ifc4x2.IfcDimensionCount], "#11=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);"},
		schema.IFC4X3: {dim[ifc4x3.IfcDimensionCount], "#11=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);"},
	} {
		t.Run(string(release), func(t *testing.T) {
			var typed, byName []int64
			for i := range modelOf(t, release, data+c.list).Instances() {
				typed, byName = append(typed, c.dim(t, i.Entity())), append(byName, i.Get("Dim").Int())
			}
			want := []int64{3, 3, 2, 3, 3, 2, 2, 3, 0, 0}
			if c.list != "" {
				want = append(want, 2)
			}
			assert.Equal(t, want, typed)
			assert.Equal(t, want, byName)
		})
	}
}

func direction(ratios ...ifc4.IfcReal) *ifc4.IfcDirection {
	return &ifc4.IfcDirection{DirectionRatios: ratios}
}

func TestAxesAreComputedAndTheModelIsNotChanged(t *testing.T) {
	p := &ifc4.IfcAxis2Placement3D{Axis: direction(0, 0, 2), RefDirection: direction(0, 3, 3)}
	axes, ok := p.P()
	require.True(t, ok)
	for i, want := range [][]float64{{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}} {
		assert.InDeltaSlice(t, want, floats(axes[i].DirectionRatios), 1e-15)
	}
	assert.Equal(t, &ifc4.IfcAxis2Placement3D{Axis: direction(0, 0, 2), RefDirection: direction(0, 3, 3)}, p)

	p.RefDirection.DirectionRatios[1] = 0
	_, ok = p.P()
	assert.False(t, ok, "parallel axes, after an edit")
}

func floats(reals []ifc4.IfcReal) (all []float64) {
	for _, r := range reals {
		all = append(all, float64(r))
	}
	return all
}

// surface has as many weights as points, which an arbitrary one seldom has.
const surface = "#11=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#1,#1),(#1,#1)),$,$,$,$,$,$,$,$,$,((1.,2.),(3.,4.)));"

func TestDerivedValues(t *testing.T) {
	const data = placement + surface + `#3=IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.);#4=IFCDERIVEDUNITELEMENT(#3,2);#5=IFCDERIVEDUNIT((#4),.USERDEFINED.,'u');
		#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#2,$);#7=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#6,$,.MODEL_VIEW.,$);
		#8=IFCMATERIALLAYER($,0.25,$,$,$,$,$);#9=IFCMATERIALLAYERSET((#8,#8),$,$);#10=IFCMIRROREDPROFILEDEF(.AREA.,$,$,*,$);
		#12=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,$);#13=IFCCOMPOSITECURVE((#12),.F.);
		#14=IFCDIRECTION((0.,-2.));#15=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,#14,#1,$);`
	index := schema.NewIndex(modelOf(t, schema.IFC4, data))
	get := func(id, attribute string) schema.Value { return index.ByID(id).Get(attribute) }
	for name, c := range map[string]struct {
		got  schema.Value
		want string
	}{
		"a redeclared attribute":     {get("#3", "Dimensions").Get("TimeExponent"), "-2"},
		"one that reads another":     {get("#5", "Dimensions").Get("TimeExponent"), "-4"},
		"an instance is shared":      {get("#7", "WorldCoordinateSystem"), "IfcAxis2Placement3D #2"},
		"a default":                  {get("#7", "Precision"), "1e-05"},
		"a default that is computed": {get("#7", "TrueNorth").Get("DirectionRatios"), "(0, 1)"},
		"a sum":                      {get("#9", "TotalThickness"), "0.5"},
		"a constructed entity":       {get("#10", "Operator").Get("Axis1").Get("DirectionRatios"), "(-1, 0)"},
		"an array of arrays":         {get("#11", "Weights"), "((1, 2), (3, 4))"},
		"a logical":                  {get("#13", "ClosedCurve"), "FALSE"},
		"an assignment to a part":    {get("#15", "U").Index(0).Get("DirectionRatios"), "(-1, 0)"},
		"which leaves its source be": {get("#15", "U").Index(1).Get("DirectionRatios"), "(0, -1)"},
		"indeterminate is not set":   {get("#13", "Dim"), "unset"},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, c.got.String()) })
	}
}

func TestMethodsDispatchOnTheInstance(t *testing.T) {
	var curve ifc4.AnyIfcCurve = &ifc4.IfcOffsetCurve2D{}
	n, ok := curve.Dim()
	assert.Equal(t, []any{ifc4.IfcDimensionCount(2), true}, []any{n, ok})

	_, ok = (*ifc4.IfcOffsetCurve2D)(nil).Dim()
	assert.False(t, ok)
}

// TestEveryDerivedAttributeHasAValue fails for an expression that is always
// indeterminate, or whose result does not fit its declared type.
func TestEveryDerivedAttributeHasAValue(t *testing.T) {
	for _, release := range schema.Releases() {
		var models []*schema.Model
		for seed := range uint64(12) {
			models = append(models, modeltest.Builder{Release: release, Seed: seed}.Every())
		}
		if release != schema.IFC2X3 {
			models = append(models, modelOf(t, release, placement+surface))
		}
		valued := map[string]bool{}
		for _, m := range models {
			for i := range m.Instances() {
				for _, d := range model.Ref(i).Entity().Derived {
					name := d.Owner.Name + "." + d.Name
					valued[name] = valued[name] || i.Get(d.Name).IsSet()
				}
			}
		}
		for name, ok := range valued {
			assert.True(t, ok, "%s of %s", name, release)
		}
	}
}
