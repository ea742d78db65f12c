package check_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

const placement = "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);"

func TestDimensionRulesOfEachRelease(t *testing.T) {
	const points = "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCCARTESIANPOINT((1.,1.));#3=IFCCARTESIANPOINT((1.,1.,1.));#4=IFCPOLYLINE((#1,#2));"
	for _, release := range schema.Releases() {
		point, set := "CP2Dor3D", "ConsistentDim"
		if release == schema.IFC2X3 {
			point, set = "WR1", "WR21"
		}
		t.Run(string(release), func(t *testing.T) {
			assert.Empty(t, run(t, modelOf(t, release, points+"#5=IFCGEOMETRICSET((#1,#4));")).Findings)
			assert.Equal(t, []schema.Finding{{
				Stage: schema.StageRules, Severity: schema.SeverityError, Code: "where-rule", Rule: "IfcCartesianPoint." + point,
				Entity: "IfcCartesianPoint", ID: "#1", Line: 2, Column: 1, Message: "IfcCartesianPoint #1 breaks " + point + ": Coordinates = (7)",
			}}, run(t, modelOf(t, release, "#1=IFCCARTESIANPOINT((7.));")).Findings)

			report := run(t, modelOf(t, release, points+"#5=IFCGEOMETRICSET((#4,#3));"))
			assert.Equal(t, []string{"IfcGeometricSet." + set}, broken(report))
			assert.Equal(t, []string{"where-rule: IfcGeometricSet #5 breaks " + set +
				": Elements = (IfcPolyline #4, IfcCartesianPoint #3), #4.Dim = 2, item 2 = IfcCartesianPoint #3, #3.Dim = 3"}, lines(report))
		})
	}
}

func TestRules(t *testing.T) {
	project := func(n int) string { return fmt.Sprintf("#%d=IFCPROJECT('%022[1]d',$,'p',$,$,$,$,$,$);", n) }
	contexts := func(second string) string {
		return placement + "#3=IFCCARTESIANPOINT(" + second + ");#4=IFCAXIS2PLACEMENT3D(#3,$,$);" +
			"#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#2,$);#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#4,$);"
	}
	for name, c := range map[string]struct{ data, rule, want string }{
		"indeterminate breaks nothing": {data: "#1=IFCCARTESIANPOINT($);#2=IFCCARTESIANPOINT((0.,0.));#3=IFCPOLYLINE((#1,#2));#4=IFCDIRECTION($);"},
		"a subtype inherits rules": {
			"#1=IFCPOSTALADDRESS(.USERDEFINED.,$,$,$,$,$,'Bern',$,$,$);", "IfcAddress.WR1",
			"where-rule: IfcPostalAddress #1 breaks WR1: Purpose = USERDEFINED, UserDefinedPurpose = unset",
		},
		"a type's rule holds in a SELECT in a list": {
			"#1=IFCPROPERTYLISTVALUE('n',$,(IFCPOSITIVELENGTHMEASURE(1.),IFCPOSITIVELENGTHMEASURE(0.)),$);", "IfcPositiveLengthMeasure.WR1",
			"where-rule: IfcPropertyListValue #1 (\"n\") breaks IfcPositiveLengthMeasure.WR1: ListValues[2] = 0",
		},
		"a type's rule holds in the rows of a mesh": {
			"#1=IFCTRIANGULATEDFACESET($,$,$,((1,2,3),(3,2,0)),$);", "IfcPositiveInteger.WR1",
			"where-rule: IfcTriangulatedFaceSet #1 breaks IfcPositiveInteger.WR1: CoordIndex[2][3] = 0",
		},
		"a type's rule holds in a defined list": {
			"#1=IFCINDEXEDPOLYCURVE($,(IFCLINEINDEX((1,-2))),$);", "IfcPositiveInteger.WR1",
			"where-rule: IfcIndexedPolyCurve #1 breaks IfcPositiveInteger.WR1: Segments[1][2] = -2",
		},
		"TYPEOF has SELECT types": {
			"#1=IFCCOLOURRGB($,0.,0.,0.);#2=IFCDRAUGHTINGPREDEFINEDCOLOUR('red');#3=IFCFILLAREASTYLE($,(#1,#2),$);", "IfcFillAreaStyle.MaxOneColour",
			"where-rule: IfcFillAreaStyle #3 breaks MaxOneColour: FillStyles = (IfcColourRgb #1, IfcDraughtingPreDefinedColour #2), item 1 = IfcColourRgb #1",
		},
		"entities are compared by value": {
			"#1=IFCDIMENSIONALEXPONENTS(1,0,2,0,0,0,0);#2=IFCCONTEXTDEPENDENTUNIT(#1,.LENGTHUNIT.,'n');", "IfcNamedUnit.WR1",
			"where-rule: IfcContextDependentUnit #2 breaks WR1: UnitType = LENGTHUNIT, Dimensions = IfcDimensionalExponents #1, #1.TimeExponent = 2",
		},
		"the culprit in a long list is named": {
			placement + "#3=IFCCARTESIANPOINT((0.,0.));#4=IFCPOLYLINE((" + strings.Repeat("#1,", 20) + "#3,#1));", "IfcPolyline.SameDim",
			"where-rule: IfcPolyline #4 breaks SameDim: Points = (IfcCartesianPoint #1, IfcCartesianPoint #1, IfcCartesianPoint #1, … 22 items), " +
				"#1.Dim = 3, item 21 = IfcCartesianPoint #3, #3.Dim = 2",
		},
		"a repeated name is named": {
			repeat(1, 20, "#%[1]d=IFCPROPERTYSINGLEVALUE('n%[1]d',$,$,$);") + "#21=IFCPROPERTYSINGLEVALUE('n15',$,$,$);" +
				"#22=IFCPROPERTYSET($,$,'s',$,(" + repeat(1, 21, "#%[1]d,") + "));", "IfcPropertySet.UniquePropertyNames",
			"where-rule: IfcPropertySet #22 breaks UniquePropertyNames: HasProperties = (IfcPropertySingleValue #1, IfcPropertySingleValue #2, " +
				`IfcPropertySingleValue #3, … 21 items), "n15" occurs more than once`,
		},
		"UNIQUE spans subtypes, and ignores what is unset": {
			"#1=IFCGROUP('a',$,$,$,$);#2=IFCGROUP($,$,$,$,$);#3=IFCGROUP($,$,$,$,$);#4=IFCSYSTEM('a',$,$,$,$);", "IfcRoot.UR1",
			`unique-rule: IfcSystem #4 breaks UR1: GlobalId = "a", the same as in IfcGroup #1`,
		},
		"UNIQUE takes its attributes together": {
			"#1=IFCAPPLICATION($,'1','app','a');#2=IFCAPPLICATION($,'2','app','b');#3=IFCAPPLICATION($,'2','app','c');", "IfcApplication.UR2",
			`unique-rule: IfcApplication #3 breaks UR2: ApplicationFullName = "app", Version = "2", the same as in IfcApplication #2`,
		},
		"one project": {data: project(1)},
		"two projects": {
			project(1) + project(2), "IfcSingleProjectInstance.WR1",
			"global-rule: the model breaks IfcSingleProjectInstance.WR1: IfcProject = (IfcProject #1, IfcProject #2)",
		},
		"contexts that agree within their precision": {data: contexts("(0.,0.,1.E-9)")},
		"contexts that do not":                       {data: contexts("(0.,0.,1.)"), rule: "IfcRepresentationContextSameWCS.WR1"},
	} {
		t.Run(name, func(t *testing.T) {
			report := run(t, modelOf(t, schema.IFC4X3, c.data), schema.StageRules)
			if c.rule == "" {
				assert.Empty(t, lines(report))
				return
			}
			assert.Contains(t, broken(report), c.rule)
			if c.want != "" {
				assert.Contains(t, lines(report), c.want)
			}
		})
	}
}

func TestKnownDefects(t *testing.T) {
	all := schema.Releases()
	for rule, c := range map[string]struct {
		releases             []schema.Release
		data, correct, wrong string // data has a place for either
	}{
		"IfcNamedUnit.WR1":          {all[:1], "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.%s.);", "FARAD", "OHM"},
		"IfcServiceLifeFactor.WR31": {all[:1], "#1=IFCSERVICELIFEFACTOR($,$,%s,$,.USERDEFINED.,$,$,$);", "'Salt air'", "$"},
		"IfcTransformer.CorrectTypeAssigned": {
			all[1:4], "#1=IFCTRANSFORMER($,$,$,$,$,$,$,$,$);#2=%s($,$,'t',$,$,$,$,$,$,$);#3=IFCRELDEFINESBYTYPE($,$,$,$,(#1),#2);",
			"IFCTRANSFORMERTYPE", "IFCPUMPTYPE",
		},
		"IfcBooleanClippingResult.FirstOperandType": {
			all[1:], "#1=%s;#2=IFCHALFSPACESOLID($,$);#3=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#1,#2);", "IFCSWEPTDISKSOLID($,$,$,$,$)", "IFCSPHERE($,$)",
		},
		"IfcPresentationLayerWithStyle.ApplicableOnlyToItems": {
			all[2:], "#1=%s;#2=IFCPRESENTATIONLAYERWITHSTYLE('l',$,(#1),$,$,$,$,$);", "IFCSPHERE($,$)", "IFCVERTEX()",
		},
		"IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces": {
			all[1:], "#1=IFCADVANCEDFACE($,$,$);#2=IFCFACE($);#3=IFCCLOSEDSHELL((#1));#4=IFCCLOSEDSHELL((%s));#5=IFCADVANCEDBREPWITHVOIDS(#3,(#3,#4));",
			"#1", "#1,#2",
		},
		"IfcFontWeight.WR1": {all, "#1=IFCTEXTSTYLEFONTMODEL('f',$,$,$,'%s',$);", "bold", "fat"},
	} {
		for _, release := range c.releases {
			t.Run(rule+"/"+string(release), func(t *testing.T) {
				verdicts := func(filling string) (all []string) {
					for _, f := range run(t, modelOf(t, release, fmt.Sprintf(c.data, filling))).Findings {
						if f.Rule == rule {
							all = append(all, string(f.Severity)+" "+string(f.Code))
						}
					}
					return all
				}
				assert.Equal(t, []string{"warning schema-defect"}, verdicts(c.correct))
				assert.Equal(t, []string{"error where-rule"}, verdicts(c.wrong))
			})
		}
	}
}

func TestCurveOfIFC4X2NeedsNoAlignment(t *testing.T) {
	const curve = placement + "#3=IFCPOLYLINE((#1,#1));"
	assert.Empty(t, lines(run(t, modelOf(t, schema.IFC4X2, curve))))
	two := modelOf(t, schema.IFC4X2, curve+repeat(4, 2, "#%[1]d=IFCALIGNMENT('%022[1]d',$,$,$,$,$,$,#3,$);"))
	assert.Equal(t, map[string]int{"inverse-cardinality": 1}, run(t, two, schema.StageAttributes).Totals())
}

func TestStages(t *testing.T) {
	m := modelOf(t, schema.IFC4, "#1=IFCCARTESIANPOINT((7.));#2=IFCVERTEXPOINT($);")
	const (
		missing = "missing-value: IfcVertexPoint #2: VertexGeometry is missing, expected IfcPoint"
		rule    = "where-rule: IfcCartesianPoint #1 breaks CP2Dor3D: Coordinates = (7)"
	)
	assert.Equal(t, []string{missing, rule}, lines(run(t, m)))
	assert.Equal(t, []string{missing, rule}, lines(run(t, m, schema.StageRules, schema.StageAttributes)))
	assert.Equal(t, []string{missing}, lines(run(t, m, schema.StageAttributes)))
	assert.Equal(t, []string{rule}, lines(run(t, m, schema.StageRules)))
	assert.Equal(t, schema.IFC4, run(t, m).Release)
	assert.True(t, run(t, &schema.Model{}).Valid())

	_, err := schema.Check(t.Context(), m, schema.StageXSD)
	assert.ErrorContains(t, err, `no stage "xsd"`)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = schema.Check(ctx, m)
	assert.ErrorIs(t, err, context.Canceled)
}

func onCores(t *testing.T, cores int, m *schema.Model) *schema.Report {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	return run(t, m)
}

func TestFirstThousandAreKeptOnAnyNumberOfCores(t *testing.T) {
	m := modelOf(t, schema.IFC4, repeat(1, 20_000, "#%[1]d=IFCCARTESIANPOINT((7.));"))
	for _, cores := range []int{1, 2, 7} {
		report := onCores(t, cores, m)
		assert.Equal(t, map[string]int{"IfcCartesianPoint.CP2Dor3D": 20_000}, report.Totals())
		assert.Equal(t, 20_000, report.Errors())
		require.Len(t, report.Findings, 1000)
		for i, f := range report.Findings {
			require.Equal(t, fmt.Sprint("#", i+1), f.ID)
		}
	}
}

// TestArbitraryModels runs every rule on data that makes no sense.
func TestArbitraryModels(t *testing.T) {
	for _, release := range schema.Releases() {
		for seed := range uint64(6) {
			m := modeltest.Builder{Release: release, Seed: seed, Gaps: seed%2 == 0, NonFinite: true, Controls: true}.Every()
			report := onCores(t, 1, m)
			assert.Greater(t, len(broken(report)), 100)
			require.Equal(t, report, onCores(t, 5, m), "%s, seed %d", release, seed)
		}
	}
}
