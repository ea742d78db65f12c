// Package conformance shows how a test checks that a file conforms to IFC.
//
//	go test ./examples/conformance
package conformance

import (
	"testing"

	_ "github.com/go-ifcxml/ifcxml/schema/ifc4" // the releases that the tests meet
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

// One line fails the test, with every finding, unless the file conforms.
func TestTheExportConforms(t *testing.T) {
	ifctest.AssertFile(t, "../../testdata/house.ifcxml")
}

// The report serves a test that expects a fault, or tolerates a known one.
func TestAPointNeedsTwoCoordinates(t *testing.T) {
	report, err := xmlifc.ValidateFile(t.Context(), "../../testdata/cases/one-coordinate.ifcxml")
	if err != nil {
		t.Fatal(err)
	}
	if report.Totals()["IfcCartesianPoint.CP2Dor3D"] != 1 {
		t.Errorf("expected CP2Dor3D to be broken once, but found:\n%s", report)
	}
}
