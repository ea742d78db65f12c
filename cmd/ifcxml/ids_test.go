package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/report"
)

const houseRequirements = "../../testdata/house.ids"

func TestIDSGivesEachSpecificationALine(t *testing.T) {
	assert.Equal(t, outcome{status: 1, stdout: `-: IDS.1  pass     1 applicable, 0 failed  Doors have a fire rating
-: IDS.2  fail     3 applicable, 2 failed  Rooms have an area
-: IDS.3  pass     0 applicable, 0 failed  No proxies
-: not conforming IFC4 (2 errors, 0 warnings)
`}, shell{stdin: read(t, house)}.run(t, "ids", "--summary", houseRequirements, "-"))
	assert.Contains(t, run(t, "ids", houseRequirements, house).stdout, `IfcSpace hall ("Hall" 2NDESC70LF49EQSG6mlObN) fails "Rooms have an area"`)
}

func TestIDSAsJSON(t *testing.T) {
	type result struct {
		Valid          bool
		Specifications []report.Specification
	}
	misspelt := strings.Replace(read(t, houseRequirements), "IFCDOOR", "IFCDOR", 1)
	o := shell{stdin: misspelt}.run(t, "ids", "--json", "-", house)
	assert.Equal(t, []result{{false, []report.Specification{
		{Name: "Doors have a fire rating", Status: "invalid", Rule: "IDS.1", Line: 7},
		{Name: "Rooms have an area", Status: "fail", Applicable: 3, Failed: 2, Rule: "IDS.2", Line: 22},
		{Name: "No proxies", Status: "pass", Rule: "IDS.3", Line: 34},
	}}}, objects[result](t, o.stdout))
}

func TestTheExitStatusOfIDS(t *testing.T) {
	met := strings.Replace(read(t, houseRequirements), `dataType="IFCAREAMEASURE"`, `dataType="IFCAREAMEASURE" cardinality="optional"`, 1)
	for name, c := range map[string]struct {
		requirements, model string
		status              int
		says                string
	}{
		"all pass":              {create(t, "a.ids", met), house, 0, ": conforming IFC4"},
		"the model has errors":  {create(t, "a.ids", met), create(t, "a.ifcxml", strings.Replace(read(t, house), "<IfcProject ", "<IfcThing/><IfcProject ", 1)), 1, "unknown-entity"},
		"the model is refused":  {houseRequirements, create(t, "a.ifcxml", cutShort), 1, "syntax"},
		"the two are exchanged": {house, houseRequirements, 1, "expected the <ids> of an IDS file"},
		"no requirements":       {"missing.ids", house, 2, "missing.ids"},
		"no model":              {houseRequirements, "missing.ifc", 2, "missing.ifc"},
	} {
		o := run(t, "ids", c.requirements, c.model)
		assert.Equal(t, c.status, o.status, name)
		assert.Contains(t, o.stdout+o.stderr, c.says, name)
	}
}

func TestIDSHasTheReportsOfValidate(t *testing.T) {
	for format, want := range map[string]string{
		"html":  "<b>33%</b> 1 of 3",
		"junit": `<testcase name="IDS.3 No proxies"`,
		"sarif": "The letting agent needs the floor areas.",
	} {
		o := run(t, "ids", "--report", format, houseRequirements, house)
		assert.Equal(t, 1, o.status)
		assert.Contains(t, o.stdout, want)
	}
}
