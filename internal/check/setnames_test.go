package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/schema"
)

// A set that has a relationship of its own is never in a large group, and so goes by the
// text of the function.
func TestLargeGroupsOfSetsGetTheVerdictOfSingleSets(t *testing.T) {
	const sets = 200
	rapid.Check(t, func(rt *rapid.T) {
		var common, grouped, single strings.Builder
		common.WriteString("#999=IFCGROUP($,$,$,$,$);")
		odd := rapid.MapOfN(rapid.IntRange(1, sets), rapid.SampledFrom([]string{"'1'", "'1'", "'100'", "$"}), 0, 3).Draw(rt, "names")
		for i := 1; i <= sets; i++ {
			name, isOdd := odd[i]
			if !isOdd {
				name = fmt.Sprintf("'%d'", i)
			}
			fmt.Fprintf(&common, "#%d=IFCPROPERTYSET($,$,%s,$,$);", i, name)
		}
		for group := range rapid.IntRange(1, 3).Draw(rt, "groups") {
			count := rapid.SampledFrom([]int{1, 5, 64, 90}).Draw(rt, "count")
			first := rapid.IntRange(1, sets-count).Draw(rt, "first")
			fmt.Fprintf(&grouped, "#%d=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#999),IFCPROPERTYSETDEFINITIONSET((%s)));", 1000+group, repeat(first, count, "#%[1]d,"))
			for i := first; i < first+count; i++ {
				fmt.Fprintf(&single, "#%d=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#999),#%d);", 1000*(group+1)+i, i)
			}
		}
		totals := func(relationships string) map[string]int {
			return run(t, modelOf(t, schema.IFC4, common.String()+relationships), schema.StageRules).Totals()
		}
		require.Equal(rt, totals(single.String()), totals(grouped.String()))
	})
}
