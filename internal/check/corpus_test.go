package check_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func partial(tb testing.TB, path string) *schema.Model {
	tb.Helper()
	m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP(), xmlifc.AllowPartial())
	require.NoError(tb, err)
	return m
}

func TestCases(t *testing.T) {
	const cases = "../../testdata/cases/"
	for _, row := range reftest.Table(t, cases+"index.tsv") {
		files, _ := filepath.Glob(cases + row["case"] + ".ifc*")
		require.NotEmpty(t, files)
		for _, file := range files {
			t.Run(filepath.Base(file), func(t *testing.T) {
				verdict, word, _ := strings.Cut(row["expected"], ": ")
				m, err := xmlifc.DecodeFile(file, xmlifc.AcceptSTEP())
				if verdict == "refused" {
					assert.ErrorContains(t, err, word)
					return
				}
				require.NoError(t, err)
				switch report := run(t, m); verdict {
				case "valid":
					assert.Empty(t, lines(report))
				case "invalid":
					assert.Equal(t, 1, report.Errors())
					assert.Contains(t, report.String(), word)
				default:
					assert.Equal(t, []string{verdict}, broken(report))
					assert.Equal(t, 1, report.Errors())
				}
			})
		}
	}
}

// failures has the rules that each failing fixture breaks. The verdicts are the
// IfcOpenShell authors'; which rule a name points to is model-labelled.
var failures = map[string]string{
	"2-box-alignment-invalid-ifc2x3":                      "IfcBoxAlignment.WR1",
	"IfcPostalAddress-USERDEFINED-None-ifc2x3":            "IfcAddress.WR1",
	"IfcPostalAddress-all-unset-ifc2x3":                   "IfcPostalAddress.WR1",
	"IfcTelecomAddress-all-unset-ifc2x3":                  "IfcTelecomAddress.WR1",
	"actor-role-USERDEFINED-None-ifc2x3":                  "IfcActorRole.WR1",
	"annotation-curve-occurence-IfcCartesianPoint-ifc2x3": "IfcAnnotationCurveOccurrence.WR31",
	"annotation-surface-IfcPolyline-ifc2x3":               "IfcAnnotationSurface.WR01",
	"arbitrary-profile-with-voids-3d-inner-ifc2x3":        "IfcArbitraryProfileDefWithVoids.WR2",
	"arbitrary-profile-with-voids-3d-outer-ifc2x3":        "IfcArbitraryClosedProfileDef.WR1",
	"arbitrary-profile-with-voids-inner-line-ifc2x3":      "IfcArbitraryProfileDefWithVoids.WR3",
	"assoc-material-IfcTask-IFC4":                         "IfcRelAssociatesMaterial.AllowedElements",
	"axis2-2d-pos-ifc2x3":                                 "IfcAxis2Placement3D.WR1",
	"axis2-2d-ref-ifc2x3":                                 "IfcAxis2Placement3D.WR3",
	"axis2-only-axis-ifc2x3":                              "IfcAxis2Placement3D.WR5",
	"axis2-only-ref-ifc2x3":                               "IfcAxis2Placement3D.WR5",
	"bspline-curve-point-dimensions-2-3-3-ifc2x3":         "IfcBSplineCurve.WR41",
	"bspline-curve-point-dimensions-3-3-2-ifc2x3":         "IfcBSplineCurve.WR41",
	"conv-unit-2-ifc2x3":                                  "IfcNamedUnit.WR1",
	"conv-unit-3-ifc2x3":                                  "IfcNamedUnit.WR1",
	"cshape-profile-width-0.2-depth-2.0-ifc2x3":           "IfcCShapeProfileDef.WR1 IfcCShapeProfileDef.WR3",
	"cshape-profile-width-0.2-depth-3.0-ifc2x3":           "IfcCShapeProfileDef.WR3",
	"extrusion-depth--1.0-ifc2x3":                         "IfcPositiveLengthMeasure.WR1",
	"extrusion-depth-0.0-ifc2x3":                          "IfcPositiveLengthMeasure.WR1",
	"extrusion-dir-1.0-0.0-ifc2x3":                        "IfcExtrudedAreaSolid.WR31",
	"font-IfcDescriptiveMeasure-large":                    "IfcTextStyleFontModel.MeasureOfFontSize",
	"lining-properties-1.0-None":                          "IfcWindowLiningProperties.WR31",
	"placement-2d-3d-ifc2x3":                              "IfcLocalPlacement.WR21",
	"poly-curve-1-2-1-2-ifc4x3_add2":                      "IfcIndexedPolyCurve.Consecutive",
	"property-same-same-ifc2x3":                           "IfcPropertySet.WR32",
	"shaperep-curve2d-3d-polyline-ifc2x3":                 "IfcShapeRepresentation.WR24",
	"shaperep-geometriccurveset-with-surface-ifc2x3":      "IfcShapeRepresentation.WR24",
	"shaperep-sweptsolid-3d-polyline-ifc2x3":              "IfcShapeRepresentation.WR24",
	"site-latitude-0-ifc2x3":                              "IfcCompoundPlaneAngleMeasure.WR1",
	"site-latitude-13-ifc2x3":                             "IfcCompoundPlaneAngleMeasure.WR4",
	"site-latitude-14-ifc2x3":                             "IfcCompoundPlaneAngleMeasure.WR4",
	"site-latitude-7-ifc2x3":                              "IfcCompoundPlaneAngleMeasure.WR1 IfcCompoundPlaneAngleMeasure.WR2 IfcCompoundPlaneAngleMeasure.WR3",
	"site-latitude-8-ifc2x3":                              "IfcCompoundPlaneAngleMeasure.WR3",
	"wall-2-same-psets":                                   "IfcObject.UniquePropertySetNames",
	"wall-mls-ifc2x3":                                     "IfcWallStandardCase.WR1",
	"zone-with-IfcWall-IfcSpace-ifc2x3":                   "IfcZone.WR1",
	"zone-with-IfcWall-ifc2x3":                            "IfcZone.WR1",
}

func TestRuleFixtures(t *testing.T) {
	files := reftest.Glob(t, "corpus/rules/*.ifc")
	require.Len(t, files, 87)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			name, fails := strings.CutPrefix(strings.TrimSuffix(filepath.Base(file), ".ifc"), "fail-")
			got := broken(run(t, partial(t, file)))
			assert.Equal(t, fails, len(got) > 0)
			assert.Equal(t, failures[name], strings.Join(got, " "))
		})
	}
}

func TestIFC4X3ExamplesHaveNoFinding(t *testing.T) {
	for _, file := range reftest.Glob(t, "corpus/step/ifc4x3/*") {
		assert.Empty(t, lines(run(t, partial(t, file))), file)
	}
}

// TestRealFiles holds the rules that real files break, and how often. The manual's
// semantics make each of them true; a change here needs tracing to the schema.
func TestRealFiles(t *testing.T) {
	got := map[string]int{}
	for _, file := range slices.Concat(reftest.Glob(t, "corpus/step/*/*"), reftest.Glob(t, "corpus/ifcxml/*.ifc*")) {
		for rule, n := range run(t, partial(t, file), schema.StageRules).Totals() {
			got[rule] += n
		}
	}
	assert.Equal(t, map[string]int{
		"IfcArbitraryOpenProfileDef.WR11":                 4,
		"IfcAxis2Placement2D.WR1":                         1,
		"IfcAxis2Placement2D.WR2":                         1,
		"IfcAxis2Placement3D.AxisToRefDirPosition":        1,
		"IfcBuildingElementProxy.CorrectTypeAssigned":     35,
		"IfcDerivedUnit.WR1":                              7,
		"IfcDerivedUnit.WR2":                              1,
		"IfcDocumentReference.WR1":                        1,
		"IfcDoorLiningProperties.WR35":                    1,
		"IfcDoorPanelProperties.ApplicableToType":         1,
		"IfcElementAssemblyType.CorrectPredefinedType":    1,
		"IfcGeometricRepresentationContext.North2D":       2,
		"IfcNamedUnit.WR1":                                138,
		"IfcObject.UniquePropertySetNames":                28,
		"IfcOwnerHistory.CorrectChangeAction":             2,
		"IfcPositiveLengthMeasure.WR1":                    2,
		"IfcPositivePlaneAngleMeasure.WR1":                1,
		"IfcPositiveRatioMeasure.WR1":                     8,
		"IfcPostalAddress.WR1":                            2,
		"IfcProject.HasName":                              1,
		"IfcPropertyEnumeration.UR1":                      232,
		"IfcPropertySet.ExistsName":                       16,
		"IfcPropertySet.UniquePropertyNames":              2,
		"IfcPropertySetTemplate.UniquePropertyNames":      7,
		"IfcRoot.UR1":                                     127,
		"IfcShapeModel.WR11":                              7,
		"IfcShapeRepresentation.CorrectItemsForType":      21,
		"IfcShapeRepresentation.WR21":                     1,
		"IfcSpatialStructureElement.WR41":                 2,
		"IfcStair.WR1":                                    3,
		"IfcSweptSurface.SweptCurveType":                  4,
		"IfcSystemFurnitureElement.CorrectPredefinedType": 1,
		"IfcTypeObject.NameRequired":                      4,
		"IfcUnitAssignment.WR01":                          8,
	}, got)
}

func BenchmarkCheck(b *testing.B) {
	for _, file := range reftest.Glob(b, "corpus/bench/*.ifcxml") {
		b.Run(filepath.Base(file)+"/decode", func(b *testing.B) {
			for b.Loop() {
				partial(b, file)
			}
		})
		b.Run(filepath.Base(file)+"/check", func(b *testing.B) {
			m := partial(b, file)
			for b.Loop() {
				run(b, m)
			}
		})
	}
}
