package query_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

func changesBetween(t *testing.T, before, after string) []query.Change {
	var models [2]*schema.Model
	for i, entities := range []string{before, after} {
		var err error
		models[i], err = step.Unmarshal([]byte(shapetest.STEP(schema.IFC4, entities)))
		require.NoError(t, err)
	}
	return query.Changes(models[0], models[1], 1e-6)
}

func withBody(items string) string {
	return shapetest.Product(1, shapetest.AtOrigin, shapetest.Body(items))
}

const extrudedCube = "ExtrudedAreaSolid(ArbitraryClosedProfileDef(.AREA.,$,Polyline([P(0.,0.),P(1.,0.),P(1.,1.),P(0.,1.),P(0.,0.)])),$,D(0.,0.,1.),1.)"

func cylinder(towardsX, radius string) string {
	return "RightCircularCylinder(Axis2Placement3D(P(0.,0.,0.),D(0.,0.,1.),D(" + towardsX + ")),1.," + radius + ")"
}

func square(triangles string) string {
	return "TriangulatedFaceSet(CartesianPointList3D([[0.,0.,0.],[1.,0.,0.],[1.,1.,0.],[0.,1.,0.]]),$,$,[" + triangles + "],$)"
}

func TestTheSameSolidInOtherWordsIsNoChange(t *testing.T) {
	block, cube := shapetest.Block, withBody(shapetest.Cube)
	typeWith := func(item string) string {
		return "BuildingElementProxyType('0000000000000000000020',$,'T',$,$,$,[RepresentationMap(O()," + shapetest.Body(item) + ")],$,$,.NOTDEFINED.)"
	}
	for name, pair := range map[string][2]string{
		"an extrusion":            {cube, withBody(extrudedCube)},
		"two halves":              {cube, withBody(block(0, 0, 0, 1, 1, 0.4) + "," + block(0, 0, 0.4, 1, 1, 1))},
		"a difference":            {cube, withBody(shapetest.Boolean("DIFFERENCE", block(0, 0, 0, 1, 1, 2), block(0, 0, 1, 1, 1, 2)))},
		"another origin":          {cube, shapetest.Product(1, "LocalPlacement($,"+shapetest.At(5, 0, 0)+")", shapetest.Body(block(-5, 0, 0, -4, 1, 1)))},
		"within the tolerance":    {cube, withBody(block(0, 0, 0, 1, 1, 1.0000005))},
		"a circle from elsewhere": {withBody(cylinder("1.,0.,0.", "0.5")), withBody(cylinder("10.,1.,0.", "0.5"))},
		"a surface cut otherwise": {withBody(square("[1,2,3],[1,3,4]")), withBody(square("[1,2,4],[2,3,4]"))},
		"the extrusion of a type": {typeWith(shapetest.Cube), typeWith(extrudedCube)},
	} {
		assert.Empty(t, changesBetween(t, pair[0], pair[1]), name)
	}
}

func TestAChangedShapeHasItsMeasures(t *testing.T) {
	block, cube := shapetest.Block, withBody(shapetest.Cube)
	withAxis := func(item, end string) string {
		return shapetest.Product(1, shapetest.AtOrigin, shapetest.Body(item)+",ShapeRepresentation(#1,'Axis',$,[Polyline([P(0.,0.),P("+end+")])])")
	}
	within36Sides := 18 * math.Sin(math.Pi/18) // of the radius 1
	const red = "StyledItem(" + extrudedCube + ",[SurfaceStyle($,.BOTH.,[SurfaceStyleShading(ColourRgb($,1.,0.,0.),$)])],$)"
	for name, c := range map[string]struct {
		before, after string
		want          query.ShapeChange
	}{
		"moved":                 {cube, shapetest.Product(1, "LocalPlacement($,"+shapetest.At(3, 4, 0)+")", shapetest.Body(shapetest.Cube)), query.ShapeChange{Moved: 5, VolumeBefore: 1, VolumeAfter: 1}},
		"taller":                {cube, withBody(block(0, 0, 0, 1, 1, 3)), query.ShapeChange{Moved: 1, VolumeBefore: 1, VolumeAfter: 3}},
		"taller by very little": {cube, withBody(block(0, 0, 0, 1, 1, 1.00001)), query.ShapeChange{Moved: 5e-6, VolumeBefore: 1, VolumeAfter: 1.00001}},
		"a small notch":         {cube, withBody(shapetest.Boolean("DIFFERENCE", shapetest.Cube, block(0, 0, 0, 0.001, 0.001, 0.001))), query.ShapeChange{VolumeBefore: 1, VolumeAfter: 1}},
		"another colour":        {cube, withBody(extrudedCube) + red, query.ShapeChange{VolumeBefore: 1, VolumeAfter: 1}},
		"another axis":          {withAxis(shapetest.Cube, "1.,0."), withAxis(extrudedCube, "0.,1."), query.ShapeChange{VolumeBefore: 1, VolumeAfter: 1}},
		"a wider circle":        {withBody(cylinder("1.,0.,0.", "0.5")), withBody(cylinder("10.,1.,0.", "0.501")), query.ShapeChange{VolumeBefore: 0.25 * within36Sides, VolumeAfter: 0.501 * 0.501 * within36Sides}},
		"half of a surface":     {withBody(square("[1,2,3],[1,3,4]")), withBody(square("[1,2,4]")), query.ShapeChange{}},
	} {
		t.Run(name, func(t *testing.T) {
			changes := changesBetween(t, c.before, c.after)
			require.Len(t, changes, 1)
			got := changes[0].Shape
			require.NotNil(t, got)
			assert.InDeltaSlice(t, []float64{c.want.Moved, c.want.VolumeBefore, c.want.VolumeAfter}, []float64{got.Moved, got.VolumeBefore, got.VolumeAfter}, 1e-6)
		})
	}
}

func TestWhatCannotBeMeshedIsComparedAsItIsDescribed(t *testing.T) {
	changes := changesBetween(t, withBody(shapetest.Cube), withBody(extrudedCube+",Sphere(O(),0.)"))
	require.Len(t, changes, 1)
	assert.Equal(t, []query.Detail{{Kind: query.DetailGeometry}}, changes[0].Details)
	assert.Nil(t, changes[0].Shape)
}
