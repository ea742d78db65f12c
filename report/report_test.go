package report_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Example() {
	ctx := schema.WithAllFindings(context.Background())
	var m schema.Model
	found, err := xmlifc.ValidateFile(ctx, "../testdata/cases/one-coordinate.ifcxml", xmlifc.KeepModel(&m))
	if err != nil {
		log.Fatal(err)
	}
	result := report.Result{Model: &m, Report: found}

	var baseline report.Baseline
	_ = baseline.Add(result)
	fresh, known, _ := baseline.Compare(result)
	fmt.Println(len(fresh.Report.Findings), "new,", known, "known")

	_ = report.Locate(ctx, &m, found)
	fmt.Println(report.WriteHTML(io.Discard, report.Options{}, result))
	// Output:
	// 0 new, 1 known
	// <nil>
}

// placedWalls has a wall with a shape and one without, in millimetres, in a room.
const placedWalls = faultyWalls + `
mm = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
units = IfcUnitAssignment Units=(mm)
project = IfcProject GlobalId='0project00000000000000' Name='P' UnitsInContext=units
storey = IfcBuildingStorey GlobalId='0storey000000000000000' Name='First'
room = IfcSpace GlobalId='0space0000000000000000'
IfcRelAggregates GlobalId='0rel000000000000000002' RelatingObject=project RelatedObjects=(storey)
IfcRelAggregates GlobalId='0rel000000000000000003' RelatingObject=storey RelatedObjects=(room)
IfcRelContainedInSpatialStructure GlobalId='0rel000000000000000004' RelatingStructure=room RelatedElements=(north,south)
point = IfcCartesianPoint Coordinates=(1000.,2000.,3000.)
axes = IfcAxis2Placement3D Location=point
place = IfcLocalPlacement RelativePlacement=axes
block = IfcBlock Position=axes XLength=1000. YLength=2000. ZLength=500.
body = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(block)
shape = IfcProductDefinitionShape Representations=(body)
north = IfcWall GlobalId='0wall00000000000000001' Name='North' ObjectPlacement=place Representation=shape
south = IfcWall GlobalId='0wall00000000000000002' Name='South' ObjectPlacement=place
b = IfcQuantityLength Name='A' LengthValue=1.
kind = IfcWallType GlobalId='0type00000000000000000' Name='T'
IfcRelDefinesByType GlobalId='0rel000000000000000005' RelatingType=kind RelatedObjects=(south)
history = IfcOwnerHistory
storey = IfcBuildingStorey GlobalId='0storey000000000000000' Name='First' OwnerHistory=history
`

func TestAFindingHasItsElementStoreyAndPosition(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, placedWalls)
	found, err := schema.Check(t.Context(), m)
	require.NoError(t, err)
	require.NoError(t, report.Locate(t.Context(), m, found))
	byID := map[string]schema.Finding{}
	for _, f := range found.Findings {
		byID[f.ID] = f
	}
	for id, want := range map[string]string{
		"a": "North First &[2.5 5 6.25]", "set": "North First &[2.5 5 6.25]", "body": "North First &[2.5 5 6.25]",
		"kind": "South First &[1 2 3]", "p1": "  <nil>", "history": "  <nil>",
	} {
		require.Contains(t, byID, id)
		assert.Equal(t, want, fmt.Sprint(byID[id].ElementName, " ", byID[id].Storey, " ", byID[id].Position), id)
	}
	assert.Equal(t, `4:1: error: IfcQuantityLength a ("Qto_WallBaseQuantities.A") breaks WR22: LengthValue = -1 (element "North" 0wall00000000000000001, storey "First") [IfcQuantityLength.WR22]`,
		byID["a"].String())

	var page strings.Builder
	require.NoError(t, report.WriteHTML(&page, report.Options{}, report.Result{Report: found}))
	assert.Contains(t, page.String(), `Storey First</span> <span class="place">at 2.50, 5.00, 6.25 m`)
	assert.NotContains(t, page.String(), "must meet the schema")
}

func TestSARIFStaysWithinWhatCodeScanningTakes(t *testing.T) {
	found, rules := &schema.Report{File: "a.ifc", Release: schema.IFC4}, []schema.Rule(nil)
	for n := range 30 {
		rule := schema.Rule{ID: fmt.Sprint("R", n), Severity: schema.SeverityWarning, Doc: strings.Repeat("{[", 600) + "\n" + strings.Repeat("ü", 3000)}
		if n >= 28 {
			rule.Severity = schema.SeverityError
		}
		rules = append(rules, rule)
		for range 1000 {
			found.Add(schema.Finding{Stage: schema.StageStandard, Severity: rule.Severity, Rule: rule.ID, Message: "m"})
		}
	}
	var text strings.Builder
	require.NoError(t, report.WriteSARIF(&text, report.Options{}, report.Result{Report: found, Rules: rules}))
	type message struct{ Text string }
	var log struct {
		Runs []struct {
			Tool struct {
				Driver struct {
					Rules []struct{ ShortDescription, FullDescription message }
				}
			}
			Results []struct {
				RuleID    string
				Locations []struct {
					PhysicalLocation struct{ Region struct{ StartLine int } }
				}
			}
		}
	}
	require.NoError(t, json.Unmarshal([]byte(text.String()), &log))
	counts := map[string]int{}
	for _, result := range log.Runs[0].Results {
		counts[result.RuleID]++
		require.Equal(t, 1, result.Locations[0].PhysicalLocation.Region.StartLine)
	}
	assert.Len(t, log.Runs[0].Results, 25_000)
	assert.Len(t, counts, 30)
	assert.Equal(t, 1000, counts["R29"], "errors stay")
	assert.Contains(t, text.String(), "5000 more results not shown")
	for _, rule := range log.Runs[0].Tool.Driver.Rules {
		assert.LessOrEqual(t, max(len([]rune(rule.ShortDescription.Text)), len([]rune(rule.FullDescription.Text))), 1024)
	}
}
