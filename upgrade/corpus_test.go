package upgrade_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/upgrade"
)

var rulesOnNames = []string{
	"IfcObject.UniquePropertySetNames", "IfcTypeObject.UniquePropertySetNames", "IfcElementQuantity.UniqueQuantityNames", "IfcPropertySet.ExistsName",
}

// earlierNames takes back the changes of standard names that the corpus meets.
var earlierNames = strings.NewReplacer(
	"Pset_SpaceCoveringRequirements.", "Pset_SpaceCommon.",
	"Pset_BuildingStoreyCommon.GrossPlannedArea", "Pset_BuildingStoreyCommon.GrossAreaPlanned",
	"Pset_BuildingStoreyCommon.NetPlannedArea", "Pset_BuildingStoreyCommon.NetAreaPlanned",
	".ColourCode", ".ColorCode", ".GlassColour", ".GlassColor", ".FinishColour", ".FinishColor",
	".AirTerminalShape", ".Shape", ".AirTerminalMountingType", ".MountingType", ".AirFlowRateRange", ".AirFlowrateRange",
)

// succeededAttributes lists, as the properties that IFC4X3 has for them, the attributes of the corpus that move.
func succeededAttributes(i schema.Instance) (lines []string) {
	if title := i.Get("LandTitleNumber"); title.IsSet() {
		lines = append(lines, "  Pset_LandRegistration.LandTitleID="+title.Text())
	}
	side := cmp.Or(i.Get("InteriorOrExteriorSpace").Text(), i.Get("PredefinedType").Text())
	if i.Type().Is("IfcSpace") && (side == "INTERNAL" || side == "EXTERNAL") {
		lines = append(lines, fmt.Sprint("  Pset_SpaceCommon.IsExternal=", side == "EXTERNAL"))
	}
	return lines
}

// meaning lists what an upgrade must keep, without the names of entities.
func meaning(m *schema.Model) (lines []string) {
	q := query.New(m)
	for node := range q.Tree() {
		i := node.Instance
		place, _ := q.Placement(i)
		lines = append(lines, fmt.Sprint(node.Depth, i.Get("GlobalId").Text(), i.Get("Name").Text(), place, q.Type(i).Get("Name").Text()))
		properties := succeededAttributes(i)
		for _, p := range q.Properties(i) {
			properties = append(properties, earlierNames.Replace(fmt.Sprint("  ", p.Set, ".", p.Name, "=", p.Text, p.Unit)))
		}
		slices.Sort(properties)
		lines = append(lines, slices.Compact(properties)...)
		for _, material := range q.Materials(i) {
			lines = append(lines, "  made of "+material.Get("Name").Text())
		}
		for _, c := range q.Classifications(i) {
			lines = append(lines, "  classified "+c.Code)
		}
	}
	return lines
}

func globalIDs(m *schema.Model) map[string]bool {
	found := map[string]bool{}
	for i := range m.Instances() {
		found[i.Get("GlobalId").Text()] = true
	}
	return found
}

func TestValidExportsStayValidAndMeanTheSame(t *testing.T) {
	upgraded := 0
	for _, path := range slices.Concat(reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/step/ifc4/*.ifc")) {
		source, err := step.DecodeFile(path)
		require.NoError(t, err)
		if !errorsOf(t, source).Valid() {
			assert.NotContains(t, path, "corpus/upgrade")
			continue
		}
		before := modeltest.Lines(source)
		for _, release := range []schema.Release{schema.IFC4, schema.IFC4X3} {
			if release == source.Release() {
				continue
			}
			upgraded++
			t.Run(filepath.Base(path)+" "+string(release), func(t *testing.T) {
				result, err := upgrade.To(t.Context(), source, release)
				require.NoError(t, err)
				data, err := step.Marshal(result)
				require.NoError(t, err)
				read, err := step.Unmarshal(data, step.Strict())
				require.NoError(t, err)
				for rule, count := range errorsOf(t, read).Totals() {
					assert.Contains(t, rulesOnNames, rule)
					assert.Equal(t, count, result.Report.Totals()[rule], rule)
				}
				assert.Equal(t, strings.Join(meaning(source), "\n"), strings.Join(meaning(read), "\n"))
				kept := globalIDs(read)
				for id := range globalIDs(source) {
					assert.True(t, kept[id], id)
				}
			})
		}
		assert.Equal(t, before, modeltest.Lines(source), "the source has changed")
	}
	t.Log(upgraded, "upgrades")
	assert.Greater(t, upgraded, 40)
}

func TestWhatUpgradingAddsToExportsBreaksNoStandardRule(t *testing.T) {
	added := 0
	for _, path := range slices.Concat(reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/step/ifc2x3/*.ifc")) {
		source, err := step.DecodeFile(path, step.AllowPartial())
		require.NoError(t, err)
		for _, release := range []schema.Release{schema.IFC4, schema.IFC4X3} {
			t.Run(filepath.Base(path)+" "+string(release), func(t *testing.T) {
				added += assertAdditionsMeetTheStandard(t, source, release)
			})
		}
	}
	assert.Greater(t, added, 200)
}

// errorsOf leaves out the warnings.
func errorsOf(t *testing.T, m *schema.Model) *schema.Report {
	all, err := schema.Check(t.Context(), m)
	require.NoError(t, err)
	errors := &schema.Report{}
	for _, f := range all.Findings {
		if f.Severity == schema.SeverityError {
			errors.Add(f)
		}
	}
	return errors
}
