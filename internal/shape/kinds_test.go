package shape

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

// withoutSurface has the reason for each kind that is not meshed.
var withoutSurface = map[string]string{
	"IfcPoint": "a point", "IfcCartesianPointList": "points", "IfcVertex": "a point",
	"IfcCurve": "a line", "IfcSegment": "a part of a line", "IfcCompositeCurveSegment": "a part of a line",
	"IfcEdge": "a line", "IfcLoop": "a line", "IfcPath": "a line", "IfcFaceBound": "a line",
	"IfcAlignment2DHorizontal": "a part of a line", "IfcAlignment2DVertical": "a part of a line", "IfcAlignment2DSegment": "a part of a line",
	"IfcDirection": "it places others", "IfcVector": "it places others", "IfcPlacement": "it places others",
	"IfcCartesianTransformationOperator": "it places others", "IfcDistanceExpression": "it places others", "IfcOrientationExpression": "it places others",
	"IfcIndexedPolygonalFace": "its points are those of its face set",
	"IfcLightSource":          "a light",
	"IfcAnnotationFillArea":   "of a drawing", "IfcTextLiteral": "of a drawing", "IfcPlanarExtent": "of a drawing", "IfcDefinedSymbol": "of a drawing",
	"IfcDraughtingCallout": "of a drawing", "IfcOneDirectionRepeatFactor": "of a drawing", "IfcFillAreaStyleHatching": "of a drawing",
	"IfcFillAreaStyleTiles": "of a drawing", "IfcFillAreaStyleTileSymbolWithStyle": "of a drawing",
	"IfcStyledItem": "a style",
}

// withoutDefinition are those that can have instances, which say nothing of their shape.
var withoutDefinition = []string{"IfcProfileDef", "IfcBoundedSurface"}

func TestEachItemAndProfileIsMeshedOrHasAReason(t *testing.T) {
	for _, release := range schema.Releases() {
		for _, name := range modeltest.Concrete(release) {
			i, err := release.New(name)
			require.NoError(t, err)
			_, hasReason := rowFor(withoutSurface, i.Type())
			switch {
			case slices.Contains(withoutDefinition, name):
			case i.Type().Is("IfcRepresentationItem"):
				_, isMeshed := rowFor(meshedItems, i.Type())
				_, isHolder := rowFor(holders, i.Type())
				assert.NotEqual(t, hasReason, isMeshed || isHolder || semantics.IsAny(i, append(endless, "IfcMappedItem", "IfcBooleanResult")...), "%s of %s", name, release)
			case i.Type().Is("IfcProfileDef"):
				r := NewSource(semantics.Of(&schema.Model{}), DefaultDeflection).NewReader(t.Context())
				fault := attempt(func() { r.profile(i) })
				require.NotNil(t, fault, "an empty %s", name)
				assert.NotContains(t, fault.Message, "has no outline", "it asks for what it needs")
			}
		}
	}
}
