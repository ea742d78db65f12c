package upgrade_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/upgrade"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestEveryEntityIsUpgradedOrAFindingSaysWhyNot(t *testing.T) {
	releases := schema.Releases()
	for i, from := range releases {
		for _, to := range releases[i:] {
			t.Run(fmt.Sprint(from, " to ", to), func(t *testing.T) {
				t.Parallel()
				for seed := range uint64(4) {
					// Small models have all their findings kept.
					for entities := range slices.Chunk(modeltest.Concrete(from), 50) {
						requireWholeOrExplained(t, modeltest.Builder{Release: from, Seed: seed, Gaps: seed%2 == 1}.Of(entities...), to)
					}
				}
			})
		}
	}
}

func requireWholeOrExplained(t *testing.T, source *schema.Model, to schema.Release) {
	n := 0
	for i := range source.Instances() {
		n++
		i.SetID(fmt.Sprint("#", n))
	}
	before := modeltest.Lines(source)
	result, err := upgrade.To(t.Context(), source, to, upgrade.AllowPartial())
	require.NoError(t, err)
	require.Equal(t, before, modeltest.Lines(source))
	if to == source.Release() {
		require.Empty(t, schema.Compare(source, result))
		require.Empty(t, result.Report.Findings)
	}

	mentioned, kept := map[string]bool{}, schema.NewIndex(result)
	for _, f := range result.Report.Findings {
		require.Equal(t, schema.StageUpgrade, f.Stage)
		mentioned[f.ID] = true
		mentioned[f.Entity] = mentioned[f.Entity] || f.ID == "" // for those that are only counted
	}
	sources := schema.NewIndex(source)
	for i := range source.Instances() {
		isValue := len(sources.Referrers(i)) > 0 && slices.Contains(nowValues, i.Type().Name())
		isLink := i.Type().Is("IfcClassificationItemRelationship") || slices.ContainsFunc(losingMembers, i.Type().Is)
		require.True(t, !kept.ByID(i.ID()).IsZero() || mentioned[i.ID()] || mentioned[i.Type().Name()] || isValue || isLink, "%s is gone in silence", i)
	}

	asSTEP, err := step.Marshal(result)
	require.NoError(t, err)
	read, err := step.Unmarshal(asSTEP)
	require.NoError(t, err)
	require.Empty(t, schema.Compare(result, read))
	asXML, err := xmlifc.Marshal(result)
	require.NoError(t, err)
	_, err = xmlifc.Unmarshal(asXML)
	require.NoError(t, err)
}

var nowValues = []string{
	"IfcCalendarDate", "IfcCoordinatedUniversalTimeOffset", "IfcDateAndTime", "IfcLocalTime", "IfcDocumentElectronicFormat", "IfcClassificationNotationFacet",
}

// losingMembers go with their last member, of which the finding is.
var losingMembers = []string{
	"IfcRelDefines", "IfcRelAggregates", "IfcRelAssociatesMaterial", "IfcRelContainedInSpatialStructure", "IfcPresentationLayerAssignment",
}
