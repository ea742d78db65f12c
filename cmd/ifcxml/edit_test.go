package main

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/go-ifcxml/ifcxml/table"
)

func TestAnEditShowsInTheDiffByElement(t *testing.T) {
	out := filepath.Join(t.TempDir(), "new.ifc")
	o := run(t, "edit", "--select", "IfcSpace, Name=Hall", "--set", `"My.Set".Dry=true`, "--set", "Description=a=b", house, out)
	require.Equal(t, outcome{stderr: "changed 1 element of 1 selected\n"}, o)

	o = run(t, "diff", "--by", "element", house, out)
	assert.Equal(t, 1, o.status)
	assert.Equal(t, "changed IfcSpace Hall [2NDESC70LF49EQSG6mlObN]\n  attribute Description: from nothing to a=b\n  property My.Set.Dry: from nothing to true\n", o.stdout)
	assert.Contains(t, run(t, "diff", "--by", "element", "--json", house, out).stdout, `{"kind":"property","name":"My.Set.Dry","from":null,"to":true}`)
}

func TestAnEditThatCannotBeMadeLeavesTheFile(t *testing.T) {
	for want, c := range map[string]struct {
		status int
		args   []string
	}{
		"matches nothing":     {1, []string{"--select", "IfcPump", "--delete"}},
		"needs its project":   {1, []string{"--select", "IfcProject", "--delete"}},
		"column 1 ":           {2, []string{"--select", "IfcWal", "--delete"}},
		"--select is missing": {2, []string{"--delete"}},
		"or else --delete":    {2, []string{"--select", "IfcWall", "--delete", "--unset", "Name"}},
		"expected NAME=VALUE": {2, []string{"--select", "IfcWall", "--set", "Name"}},
	} {
		out := create(t, "new.ifc", "old")
		o := run(t, slices.Concat([]string{"edit", house, out}, c.args)...)
		assert.Equal(t, c.status, o.status, want)
		assert.Contains(t, o.stderr, want)
		requireUntouched(t, out, "old")
	}
}

func TestWhatIsDeletedAndWhatIsExtractedMergeIntoTheWhole(t *testing.T) {
	dir := t.TempDir()
	rest, slabs, both := filepath.Join(dir, "rest.ifc"), filepath.Join(dir, "slabs.ifcxml"), filepath.Join(dir, "both.ifczip")
	assert.Contains(t, run(t, "edit", "--select", "IfcSlab", "--delete", house, rest).stderr, "deleted ")
	assert.Contains(t, run(t, "diff", "--by", "element", house, rest).stdout, "removed IfcSlab")
	assert.Contains(t, run(t, "extract", "--select", "IfcSlab", house, slabs).stderr, "extracted ")
	assert.Contains(t, run(t, "merge", rest, slabs, both).stderr, "merged 2 models")
	assert.Equal(t, outcome{}, run(t, "diff", "--by", "element", house, both))
	assert.Zero(t, run(t, "validate", both).status)
}

func TestWidePropsHaveARowForEachElement(t *testing.T) {
	lines := strings.Split(shell{}.succeed(t, "props", "--wide", "--si", "--select", "IfcSpace, Name=Kitchen", house), "\n")
	require.Len(t, lines, 3)
	column := slices.Index(strings.Split(lines[0], ","), "Qto_SpaceBaseQuantities.NetFloorArea [m²]")
	require.Positive(t, column)
	assert.Equal(t, "14.5", strings.Split(lines[1], ",")[column])

	out := filepath.Join(t.TempDir(), "props.xlsx")
	shell{}.succeed(t, "props", "-o", out, house)
	book, err := excelize.OpenFile(out)
	require.NoError(t, err)
	rows, err := book.GetRows("Properties")
	require.NoError(t, err)
	assert.Len(t, rows, strings.Count(shell{}.succeed(t, "props", house), "\n"))
}

func TestAWorkbookHasTypedCellsAndGoesOnInAnotherSheet(t *testing.T) {
	rows := [][]table.Cell{{textCell("=1+1")}, {{Kind: table.Boolean, Text: "true"}}, {{Kind: table.Number, Text: "2.5"}}}
	var data bytes.Buffer
	require.NoError(t, grid{name: propertiesSheet, header: []string{"value"}, rows: fullRows(rows)}.writeWorkbook(&data, 3))
	book, err := excelize.OpenReader(&data)
	require.NoError(t, err)
	require.Equal(t, []string{"Properties", "Properties 2"}, book.GetSheetList())
	for _, c := range []struct {
		sheet, cell, text string
		kind              excelize.CellType
	}{
		{"Properties", "A2", "=1+1", excelize.CellTypeInlineString}, {"Properties", "A3", "TRUE", excelize.CellTypeBool},
		{"Properties 2", "A1", "value", excelize.CellTypeInlineString}, {"Properties 2", "A2", "2.5", excelize.CellTypeUnset},
	} {
		text, err := book.GetCellValue(c.sheet, c.cell)
		require.NoError(t, err)
		kind, err := book.GetCellType(c.sheet, c.cell)
		require.NoError(t, err)
		assert.Equal(t, c.text, text)
		assert.Equal(t, c.kind, kind, text)
		panes, err := book.GetPanes(c.sheet)
		require.NoError(t, err)
		assert.True(t, panes.Freeze)
	}

	tooLong := grid{name: propertiesSheet, header: []string{"value"}, rows: fullRows([][]table.Cell{{textCell(strings.Repeat("a", 40_000))}})}
	assert.ErrorContains(t, tooLong.writeWorkbook(&data, 3), "write CSV instead")
	assert.ErrorContains(t, grid{header: make([]string, 20_000)}.writeWorkbook(&data, 3), "20000 columns")
}
