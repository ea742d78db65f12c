package modeltest_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestEveryHasEachConcreteEntityAndNoOther(t *testing.T) {
	for _, release := range schema.Releases() {
		t.Run(string(release), func(t *testing.T) {
			found := map[string]bool{}
			for i := range (modeltest.Builder{Release: release}).Every().Instances() {
				found[i.Type().Name()] = true
			}
			for _, e := range release.EntityTypes() {
				assert.Equal(t, !e.Abstract(), found[e.Name()], e.Name())
			}
		})
	}
}

func TestTheSeedDecidesTheModel(t *testing.T) {
	build := func(seed uint64) []string {
		return modeltest.Lines(modeltest.Builder{Release: schema.IFC4, Seed: seed}.Of("IfcWall"))
	}
	first := build(1)
	assert.Equal(t, first, build(1))
	assert.NotEqual(t, first, build(2))
}

func TestEachSwitchAddsItsValues(t *testing.T) {
	tests := map[string]struct {
		builder modeltest.Builder
		sign    string
	}{
		"Gaps leaves a GlobalId out":    {modeltest.Builder{Gaps: true}, "IfcWall OwnerHistory="},
		"NonFinite adds NaN":            {modeltest.Builder{NonFinite: true}, "=NaN"},
		"Controls adds the escape code": {modeltest.Builder{Controls: true}, `\x1b`},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			entities := strings.Fields(strings.Repeat("IfcWall IfcCircle ", 200))
			shows := func(b modeltest.Builder) bool {
				b.Release = schema.IFC4
				return strings.Contains(strings.Join(modeltest.Lines(b.Of(entities...)), "\n"), test.sign)
			}
			assert.True(t, shows(test.builder))
			assert.False(t, shows(modeltest.Builder{}))
		})
	}
}

func TestLinesShowEveryDifferenceButTheOrderOfASet(t *testing.T) {
	a := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{0.1, ifc4.IfcLengthMeasure(math.Copysign(0, -1))}}
	b := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{}}
	value := &ifc4.IfcPropertySingleValue{NominalValue: ifc4.IfcText(" 1")}
	m := &schema.Model{Header: schema.Header{Authors: []string{"A", "B"}}}
	require.NoError(t, m.Add(a, b, value,
		&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{b, a}},
		&ifc4.IfcGeometricSet{Elements: []ifc4.IfcGeometricSetSelect{b, a}},
	))
	assert.Equal(t, []string{
		"IFC4",
		`{"" "" ["A" "B"] [] "" "" "" []}`,
		"1 IfcCartesianPoint Coordinates=(0.1 -0)",
		"2 IfcCartesianPoint Coordinates=()",
		`3 IfcPropertySingleValue Name="" NominalValue=IfcText:" 1"`,
		"4 IfcPolyline Points=(@2 @1)",
		"5 IfcGeometricSet Elements=(@1 @2)",
	}, modeltest.Lines(m))
}
