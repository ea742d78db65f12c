package edit_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
)

func TestANewProjectPassesTheStandardAsItIsAndWithElements(t *testing.T) {
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4, schema.IFC4X3} {
		p, err := edit.NewProject(release, "Shed")
		require.NoError(t, err)
		for _, m := range []*schema.Model{p.Model, edittest.Shed(t, release)} {
			report, err := schema.CheckRules(t.Context(), m, standard.Rules()...)
			require.NoError(t, err)
			assert.True(t, report.Valid(), "%s: %s", release, report)
		}
	}
}

func TestAuthoringIsInMetresWhateverTheProjectsUnit(t *testing.T) {
	m := modelOf(t, "")
	var door schema.Instance
	batch(t, m, func(tx *edit.Tx) {
		storey := tx.AddStorey("First", tx.AddElement("IfcBuilding", "B", selected(t, m, "IfcProject")[0]), 2.7)
		wall := tx.AddElement("IfcWall", "W", storey)
		door = tx.AddElement("IfcDoor", "D", storey)
		tx.Fill(tx.AddOpening(wall, edit.Position{X: 1}, edit.Rectangle(0.9, 0.2), 2.1), door)
		tx.Place(wall, edit.Position{X: 10, Turn: 90})
		assert.InDelta(t, 2700, storey.Get("Elevation").Real(), 0)
	})
	placement, err := query.New(m).Placement(door)
	require.NoError(t, err)
	assert.Equal(t, [3]float64{10000, 1000, 2700}, placement.Origin)
	assert.InDelta(t, 2100, selected(t, m, "IfcExtrudedAreaSolid")[0].Get("Depth").Real(), 0)
}

func TestAuthoringRefusesWhatCannotBeBuilt(t *testing.T) {
	s := newSite(t, schema.IFC4)
	for want, work := range map[string]func(tx *edit.Tx){
		"meets itself":             func(tx *edit.Tx) { tx.Extrude(s.a, edit.Outline{{0, 0}, {1, 1}, {1, 0}, {0, 1}}, 1) },
		"fewer than three corners": func(tx *edit.Tx) { tx.Extrude(s.a, edit.Rectangle(0, 1), 1) },
		"expected a positive":      func(tx *edit.Tx) { tx.Extrude(s.a, edit.Rectangle(1, 1), math.NaN()) },
		"expected finite numbers":  func(tx *edit.Tx) { tx.Place(s.a, edit.Position{Turn: math.Inf(1)}) },
		"IfcMaterial is no":        func(tx *edit.Tx) { tx.AddElement("IfcMaterial", "M", s.Storey) },
		"with AddOpening":          func(tx *edit.Tx) { tx.AddElement("IfcOpeningElement", "O", s.Storey) },
		"cannot contain":           func(tx *edit.Tx) { tx.AddElement("IfcWall", "W", s.Project.Project) },
		"cannot be under":          func(tx *edit.Tx) { tx.AddStorey("S", s.Site, 0) },
		"is not in the model":      func(tx *edit.Tx) { tx.AddElement("IfcWall", "W", nil) },
		"RelatingOpeningElement":   func(tx *edit.Tx) { tx.Fill(s.b, s.door) },
		"placed relative to it":    func(tx *edit.Tx) { tx.Fill(s.opening, s.a) },
	} {
		assert.ErrorContains(t, refused(t, s.Model, work), want)
	}
}
