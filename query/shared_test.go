package query_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// wallsWithALargeSet has three of a type with 100 properties, of which P7 has that value. The last wall overrides P7.
func wallsWithALargeSet(t *testing.T, value string) *schema.Model {
	var sketch strings.Builder
	var names []string
	for n := range 100 {
		names = append(names, fmt.Sprint("p", n))
		fmt.Fprintf(&sketch, "p%d = IfcPropertySingleValue Name='P%[1]d' NominalValue=IfcLabel('%s')\n", n, map[bool]string{true: value, false: "x"}[n == 7])
	}
	fmt.Fprintf(&sketch, `large = IfcPropertySet Name='S' HasProperties=(%s)
		kind = IfcWallType GlobalId='0000000000000000000009' HasPropertySets=(large)
		a = IfcWall GlobalId='0000000000000000000001'
		b = IfcWall GlobalId='0000000000000000000002'
		c = IfcWall GlobalId='0000000000000000000003'
		IfcRelDefinesByType RelatedObjects=(a,b,c) RelatingType=kind
		own = IfcPropertySingleValue Name='P7' NominalValue=IfcLabel('own')
		small = IfcPropertySet Name='S' HasProperties=(own)
		IfcRelDefinesByProperties RelatedObjects=(c) RelatingPropertyDefinition=small`, strings.Join(names, ","))
	return modeltest.Sketch(t, schema.IFC4, sketch.String())
}

func TestWhatIsRememberedOfALargeSetHoldsForEachQuestionAndObject(t *testing.T) {
	q := query.New(wallsWithALargeSet(t, "old"))
	for selection, want := range map[string]int{
		"S.P7=old": 2, "S.P7=own": 1, "S.P8=old": 0, "S./P7/=x": 3, `S."P7"=x`: 0, "query:S.P7=old": 2, "query:S.P8=x": 3,
	} {
		found, _ := q.Select("IfcWall, " + selection)
		assert.Len(t, found, want, selection)
	}
}

func TestAChangeInALargeSetIsOneOfAllThatHaveIt(t *testing.T) {
	before, after := wallsWithALargeSet(t, "old"), wallsWithALargeSet(t, "new")
	for _, changes := range [][]query.Change{query.Changes(before, after, 0), query.ChangesByLikeness(before, after, 0)} {
		require.Len(t, changes, 3, "the type, and the walls that do not override it")
		for _, c := range changes {
			require.Len(t, c.Details, 1)
			assert.Equal(t, []string{"S.P7", "old", "new"}, []string{c.Details[0].Name, c.Details[0].From, c.Details[0].To})
		}
	}
}
