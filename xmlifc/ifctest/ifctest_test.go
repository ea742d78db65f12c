package ifctest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

var _ ifctest.T = testing.TB(nil)

// recorder stands for a *testing.T.
type recorder struct{ output string }

func (*recorder) Helper() {}

func (r *recorder) Errorf(format string, args ...any) {
	r.output += "FAIL: " + fmt.Sprintf(format, args...)
}

func (r *recorder) Logf(format string, args ...any) {
	r.output += "log: " + fmt.Sprintf(format, args...)
}

func demanding(class string) *ids.Document {
	return &ids.Document{Specifications: []ids.Specification{{Applicability: []ids.Facet{ids.Entity{Name: ids.OneOf(class)}}}}}
}

func TestAssertions(t *testing.T) {
	const valid, broken = "../../testdata/cases/points-ifc4.ifcxml", "../../testdata/cases/one-coordinate.ifcxml"
	comma := []byte(`<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"><IfcQuantityLength Name="a" LengthValue="0,5"/></ifcXML>`)
	model := func(coordinates ...ifc4.IfcLengthMeasure) *schema.Model {
		m := &schema.Model{}
		require.NoError(t, m.Add(&ifc4.IfcCartesianPoint{Coordinates: coordinates}))
		return m
	}
	tests := []struct {
		name   string
		assert func(ifctest.T) bool
		holds  bool
		output string
	}{
		{"a valid file passes in silence", func(t ifctest.T) bool { return ifctest.AssertFile(t, valid) }, true, "^$"},
		{"a broken rule fails with its place", func(t ifctest.T) bool { return ifctest.AssertFile(t, broken) }, false, `(?s)^FAIL: .*one-coordinate.ifcxml:\d+:.*CP2Dor3D`},
		{"STEP is taken as it is", func(t ifctest.T) bool { return ifctest.AssertFile(t, "../../testdata/cottage.ifc") }, true, "^$"},
		{"a missing file fails", func(t ifctest.T) bool { return ifctest.AssertFile(t, "absent") }, false, "^FAIL: cannot validate"},
		{"a file takes options", func(t ifctest.T) bool { return ifctest.AssertFile(t, broken, xmlifc.SkipStages(schema.StageRules)) }, true, "^$"},
		{"a warning is logged", func(t ifctest.T) bool { return ifctest.AssertBytes(t, comma) }, true, "(?s)^log: .*0,5"},
		{"bytes take options", func(t ifctest.T) bool { return ifctest.AssertBytes(t, comma, xmlifc.Strict()) }, false, "(?s)^FAIL: .*0,5"},
		{"no bytes fail", func(t ifctest.T) bool { return ifctest.AssertBytes(t, nil) }, false, "(?s)^FAIL: .*empty"},
		{"a valid model passes", func(t ifctest.T) bool { return ifctest.AssertModel(t, model(1, 2)) }, true, "^$"},
		{"a model that breaks a rule fails", func(t ifctest.T) bool { return ifctest.AssertModel(t, model(1)) }, false, "(?s)^FAIL: .*CP2Dor3D"},
		{"a model takes stages", func(t ifctest.T) bool { return ifctest.AssertModel(t, model(1), schema.StageAttributes) }, true, "^$"},
		{"a model meets requirements", func(t ifctest.T) bool { return ifctest.AssertMeets(t, model(1, 2), demanding("IFCCARTESIANPOINT")) }, true, "^$"},
		{"or fails them", func(t ifctest.T) bool { return ifctest.AssertMeets(t, model(1, 2), demanding("IFCWALL")) }, false, "(?s)^FAIL: .*IFCWALL"},
		{"no requirements fail", func(t ifctest.T) bool { return ifctest.AssertMeets(t, model(1, 2), &ids.Document{}) }, false, "^FAIL: cannot check"},
		{"no model fails", func(t ifctest.T) bool { return ifctest.AssertModel(t, nil) }, false, "^FAIL: cannot validate"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			var r recorder
			assert.Equal(t, tt.holds, tt.assert(&r))
			assert.Regexp(t, tt.output, r.output)
		})
	}
}

func Example() {
	t := &recorder{} // in a test, its *testing.T
	fmt.Println(ifctest.AssertFile(t, "../../testdata/house.ifcxml"))
	fmt.Println(ifctest.AssertFile(t, "../../testdata/cases/one-coordinate.ifcxml"))
	// Output:
	// true
	// false
}

func TestAssertionsOnRules(t *testing.T) {
	m, err := xmlifc.DecodeFile("../../testdata/house.ifcxml")
	require.NoError(t, err)
	ruleFor := func(report func(*schema.Pass, schema.Entity, string, ...any)) schema.Rule {
		return schema.Rule{ID: "NoWalls", Severity: schema.SeverityError, Run: func(p *schema.Pass) {
			for wall := range p.All("IfcWall") {
				report(p, wall, "is a wall")
			}
		}}
	}
	broken, unsure := ruleFor((*schema.Pass).Reportf), ruleFor((*schema.Pass).NotEvaluatedf)
	var r recorder
	assert.True(t, ifctest.AssertBreaks(&r, m, broken, "south-wall", "partition"))
	assert.True(t, ifctest.AssertRules(&r, m))
	assert.Empty(t, r.output)
	assert.False(t, ifctest.AssertBreaks(&r, m, broken, "south-wall"))
	assert.Contains(t, r.output, `NoWalls is broken by ["partition" "south-wall"], expected ["south-wall"]`)
	assert.False(t, ifctest.AssertBreaks(&r, m, unsure, "south-wall", "partition"))
	assert.Contains(t, r.output, "NoWalls was not evaluated")
	assert.False(t, ifctest.AssertRules(&r, m, broken))
}
