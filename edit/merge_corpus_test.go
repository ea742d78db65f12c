package edit_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestTheDeliveriesOfAProjectMergeInEitherOrder(t *testing.T) {
	var deliveries []*schema.Model
	knownErrors, elements := map[string]int{}, map[string]bool{}
	for _, path := range reftest.Glob(t, "corpus/project/*.ifc*") {
		m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
		require.NoError(t, err)
		deliveries = append(deliveries, m)
		maps.Copy(knownErrors, errorCounts(t, m))
		note(elements, selected(t, m, "IfcElement"))
	}
	require.Len(t, deliveries, 16)
	for range 2 {
		all, _, err := edit.MergeWith(t.Context(), edit.MergeOptions{PreferFirst: true, JoinByName: true}, deliveries...)
		require.NoError(t, err)
		assert.Len(t, selected(t, all, "IfcProject + IfcSite + IfcBuilding"), 3)
		merged := map[string]bool{}
		note(merged, selected(t, all, "IfcElement"))
		assert.True(t, maps.Equal(elements, merged), "%d elements have become %d", len(elements), len(merged))
		for kind := range errorCounts(t, all) {
			assert.Contains(t, knownErrors, kind)
		}
		slices.Reverse(deliveries)
	}
}

func relationshipCounts(t *testing.T, m *schema.Model) map[string]int {
	counts := map[string]int{}
	for _, link := range selected(t, m, "IfcRelationship") {
		counts[link.Type().Name()]++
	}
	return counts
}

func TestThePartsOfAModelMergeIntoItButForWhatWasCut(t *testing.T) {
	lostInAll := 0
	for path, data := range edittest.Models(t, "corpus/step/*/*.ifc", "corpus/upgrade/*.ifc", "corpus/ifcxml/*.ifcxml") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			m, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
			require.NoError(t, err)
			q, byStorey := query.New(m), map[schema.Instance][]schema.Instance{}
			var storeys []schema.Instance
			for _, object := range selected(t, m, "IfcObjectDefinition, !IfcGroup, !IfcOpeningElement") {
				storey := object
				for !storey.IsZero() && !storey.Type().Is("IfcBuildingStorey") {
					storey = q.Parent(storey)
				}
				if byStorey[storey] == nil {
					storeys = append(storeys, storey)
				}
				byStorey[storey] = append(byStorey[storey], object)
			}
			var parts []*schema.Model
			cuts, cutKinds := 0, ""
			for _, storey := range storeys {
				part, err := edit.Extract(m, byStorey[storey])
				require.NoError(t, err)
				parts = append(parts, part)
				for _, f := range part.Report.Findings {
					_, counted, _ := strings.Cut(f.Message, ": ")
					count, err := strconv.Atoi(strings.Fields(counted)[0])
					require.NoError(t, err)
					cuts, cutKinds = cuts+count, cutKinds+counted
				}
			}
			whole, _, err := edit.Merge(parts...)
			require.NoError(t, err)

			for _, c := range query.Changes(m, whole, 1e-9) {
				isUnreached := c.After.IsZero() && (c.Before.Type().Is("IfcGroup") || c.Before.Type().Is("IfcOpeningElement") && q.Parent(c.Before).IsZero())
				assert.True(t, c.Details != nil || isUnreached, "%s has become %s", c.Before, c.After)
				for _, d := range c.Details {
					isCut := d.Kind == query.DetailConnection && d.To == "" && strings.Contains(cutKinds, strings.TrimSuffix(strings.Fields(d.Name)[0], "y"))
					assert.True(t, isCut || d.Kind == query.DetailContainer && strings.Contains(cutKinds, "filling"), "%s: %+v", c.Before, d)
				}
			}
			lost, after := 0, relationshipCounts(t, whole)
			for entity, count := range relationshipCounts(t, m) {
				if slices.Contains([]string{"IfcRelFillsElement", "IfcRelSpaceBoundary", "IfcRelConnectsPathElements"}, entity) {
					lost += count - after[entity]
				}
			}
			assert.LessOrEqual(t, 2*lost, cuts, "each is counted in the parts of both its ends")
			assert.GreaterOrEqual(t, lost, 0)
			lostInAll += lost
		})
	}
	assert.Positive(t, lostInAll)
}
