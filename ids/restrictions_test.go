package ids_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestDurationsTruthsAndDigitsAreRestricted(t *testing.T) {
	for name, c := range map[string]struct {
		dataType, passes, fails string
		value                   ids.Value
	}{
		"a duration":       {"IFCDURATION", "IfcDuration('P1W')", "IfcDuration('P6DT23H')", ids.Value{MinInclusive: "P7D"}},
		"months":           {"IFCDURATION", "IfcDuration('P12M')", "IfcDuration('P1Y1D')", ids.Value{MaxInclusive: "P1Y"}},
		"a truth":          {"IFCBOOLEAN", "IfcBoolean(.T.)", "IfcBoolean(.F.)", ids.Pattern("t.*")},
		"digits in all":    {"IFCREAL", "IfcReal(-1.25)", "IfcReal(10.25)", ids.Value{TotalDigits: new(3)}},
		"of a whole":       {"IFCINTEGER", "IfcInteger(999)", "IfcInteger(1000)", ids.Value{TotalDigits: new(3)}},
		"places, no noise": {"IFCREAL", "IfcReal(0.30000000000000004)", "IfcReal(0.25)", ids.Value{FractionDigits: new(1)}},
	} {
		t.Run(name, func(t *testing.T) {
			s := ofSlabs(ids.Property{Set: is("S"), Name: is("P"), DataType: c.dataType, Value: c.value})
			s.Releases = []schema.Release{schema.IFC4}
			read, err := ids.Decode(bytes.NewReader(encode(t, &ids.Document{Info: ids.Info{Title: "T"}, Specifications: []ids.Specification{s}})))
			require.NoError(t, err)
			for value, want := range map[string]ids.Status{c.passes: ids.Pass, c.fails: ids.Fail} {
				outcome, report := checkOne(t, modeltest.Sketch(t, schema.IFC4, `
					slab = IfcSlab
					p = IfcPropertySingleValue Name='P' NominalValue=`+value+`
					s = IfcPropertySet Name='S' HasProperties=(p)
					IfcRelDefinesByProperties RelatingPropertyDefinition=s RelatedObjects=(slab)`), read.Specifications[0])
				assert.Equal(t, want, outcome.Status, "%s: %s", value, report)
			}
		})
	}
}

func TestSubtypesThatArePassedOverAreCounted(t *testing.T) {
	s := ids.Specification{Name: "S", Applicability: []ids.Facet{class("IFCWALL"), ids.Attribute{Name: is("Name")}}, Cardinality: ids.Required}
	outcome, report := checkOne(t, modeltest.Sketch(t, schema.IFC4, "IfcWallStandardCase Name='A'\nIfcWallStandardCase Name='B'\nIfcWallStandardCase\nIfcSlab Name='C'"), s)
	assert.Equal(t, "passed over 2 IfcWallStandardCase, since IDS does not match subtypes", outcome.Hint)
	assert.Contains(t, report.String(), "found none; passed over 2")
}
