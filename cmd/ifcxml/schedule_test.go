package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

const doorID = "1door00000000000000001"

var twoDoors = stepFile(`#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#2=IFCUNITASSIGNMENT((#1));#3=IFCPROJECT('0project00000000000000',$,'P',$,$,$,$,$,#2);
#4=IFCDOOR('` + doorID + `',$,'=T\X\FCr',$,$,$,$,$,$,900.,$,$,$);#5=IFCDOOR('0000000000000000000002',$,'_x0041_',$,$,$,$,$,$,1000.5,$,$,$);`)

func TestScheduleWritesCSVOrJSON(t *testing.T) {
	in := shell{stdin: twoDoors}
	assert.Equal(t, "Name,OverallWidth [mm]\n'=Tür,900\n_x0041_,1000.5\n", in.succeed(t, "schedule", "--columns", "Name, OverallWidth", "-"))
	assert.Equal(t, "class,count,OverallWidth [m]\nIfcDoor,2,1.9005\n", in.succeed(t, "schedule", "--group-by", "class", "--columns", "OverallWidth", "--si", "-"))
	assert.Contains(t, in.succeed(t, "schedule", "--json", "--columns", "Name,/a{1,2}/.b", "--columns", "OverallWidth", "-"),
		`{"columns":["Name","/a{1,2}/.b","OverallWidth [mm]"],"rows":[["=Tür",null,900],["_x0041_",null,1000.5]],"sums":[null,null,1900.5],"notes":["no element has`)

	folder := filepath.Dir(create(t, "a.ifc", twoDoors))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "b.ifc"), []byte("nonsense"), 0o600))
	o := run(t, "schedule", "--group-by", "class", folder, house)
	assert.Equal(t, statusFaulty, o.status)
	assert.Contains(t, o.stdout, "IfcWall")
	assert.Contains(t, o.stderr, "note: the table lacks 1 file that could not be read")

	o = in.run(t, "schedule", "--columns", "Nmae", "-")
	assert.Equal(t, statusCannotRun, o.status)
	assert.Contains(t, o.stderr, "did you mean Name?")
}

func TestAScheduleAsAWorkbookHasTotalsAndComesBack(t *testing.T) {
	in, path := shell{stdin: twoDoors}, filepath.Join(t.TempDir(), "doors.xlsx")
	require.Equal(t, statusFine, in.run(t, "schedule", "--columns", "GlobalId,Name,OverallWidth,Tag", "-o", path, "-").status)
	book, err := excelize.OpenFile(path)
	require.NoError(t, err)
	rows, err := book.GetRows("Schedule")
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"GlobalId", "Name", "OverallWidth [mm]", "Tag"}, {doorID, "=Tür", "900"}, {"0000000000000000000002", "_x0041_", "1000.5"}, nil, {"Total", "", "1900.5"}}, rows)
	formula, _ := book.GetCellFormula("Schedule", "C5")
	assert.Equal(t, "SUBTOTAL(9,C2:C3)", formula)
	note, _ := book.GetCellValue("Notes", "A1")
	assert.Equal(t, "Tag is empty for 2 of 2 elements", note)

	o := in.run(t, "edit", "--from", path, "--dry-run", "-")
	assert.Equal(t, outcome{stderr: "note: the sheet Notes has no column GlobalId, and is passed over\nwould change 0 values of 0 elements, from 2 rows\n"}, o)
}

func workbookWith(t *testing.T, fill func(book *excelize.File, sheet string)) string {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "in.xlsx")
	fill(book, "Sheet1")
	require.NoError(t, book.SaveAs(path))
	return path
}

func TestAWorkbookGivesItsDatesTruthsAndStoredValues(t *testing.T) {
	for _, isFrom1904 := range []bool{false, true} {
		path := workbookWith(t, func(book *excelize.File, sheet string) {
			require.NoError(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &isFrom1904}))
			require.NoError(t, book.SetSheetRow(sheet, "B3", &[]any{"GlobalId", "S.Day", "S.Done", "OverallWidth [m]", "Tag", "Name"}))
			require.NoError(t, book.SetSheetRow(sheet, "B4", &[]any{doorID, time.Date(2025, 4, 3, 0, 0, 0, 0, time.UTC), true, 1.234, 0.1 + 0.2}))
			require.NoError(t, book.SetCellRichText(sheet, "G4", []excelize.RichTextRun{{Text: "Front "}, {Text: "door", Font: &excelize.Font{Bold: true}}}))
		})
		o := shell{stdin: twoDoors}.run(t, "edit", "--from", path, "--dry-run", "-")
		assert.Equal(t, `S.Day: (none) → "2025-04-03"
S.Done: (none) → "true"
OverallWidth [mm]: "900" → "1234"
Tag: (none) → "0.3"
Name: "=Tür" → "Front door"
`, strings.ReplaceAll(o.stdout, "IfcDoor "+doorID+` "=Tür": `, ""), o.stderr)
	}
}

// workbookOf has a sheet with the given rows in XML, under a header.
func workbookOf(t *testing.T, rows string) string {
	source, err := zip.OpenReader(workbookWith(t, func(*excelize.File, string) {}))
	require.NoError(t, err)
	defer func() { require.NoError(t, source.Close()) }()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, file := range source.File {
		if file.Name != "xl/worksheets/sheet1.xml" {
			require.NoError(t, archive.Copy(file))
		}
	}
	w, err := archive.Create("xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	_, err = w.Write([]byte(`<worksheet><sheetData><row><c t="str"><v>GlobalId</v></c><c t="str"><v>OverallWidth</v></c></row><row><c t="str"><v>` + doorID + `</v></c>` + rows + `</row></sheetData></worksheet>`))
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	return create(t, "in.xlsx", data.String())
}

func TestFormulasAndFaultyWorkbooks(t *testing.T) {
	for cell, want := range map[string]string{
		`<c><f>2*400</f><v>800</v></c>`:           `"900" → "800"`,
		`<c><f>2*400</f></c>`:                     "in.xlsx:2:2: error: Sheet1!B2: OverallWidth has a formula without a stored value",
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:   "Sheet1!B2: OverallWidth has the error #DIV/0!",
		`<c t="s"><v>99</v></c>`:                  "row 2, column 2: there is no shared text",
		`<c>` + strings.Repeat(" ", 2e6) + `</c>`: "larger than the limit of 1MiB",
	} {
		o := shell{stdin: twoDoors}.run(t, "edit", "--from", workbookOf(t, cell), "--dry-run", "--max-input-size", "1MiB", "-")
		assert.Contains(t, o.stdout+o.stderr, want)
		assert.Equal(t, o.stdout == "", o.status == statusFaulty, want)
	}
}

func TestATableWithErrorsIsWrittenOnlyIfThatIsAllowed(t *testing.T) {
	in, from, out := shell{stdin: twoDoors}, create(t, "in.csv", "GlobalId,Name,OverallWidth,class\n"+doorID+",New,wide,IfcWall\n"), create(t, "out.ifc", "old")
	o := in.run(t, "edit", "--from", from, "-", out)
	assert.Equal(t, statusFaulty, o.status)
	assert.Contains(t, o.stderr, "the table has 1 error; --allow-partial makes the other changes")
	requireUntouched(t, out, "old")

	o = in.run(t, "edit", "--from", create(t, "in.csv", "GlobalId,Name,class\n"+doorID+",New,IfcWall\n"), "--strict", "-", out)
	assert.Equal(t, statusFaulty, o.status)
	requireUntouched(t, out, "old")

	o = in.run(t, "edit", "--from", from, "--allow-partial", "-", out)
	assert.Equal(t, statusFine, o.status)
	assert.Contains(t, o.stderr, "changed 1 value of 1 element, from 1 row")
	assert.Contains(t, read(t, out), "'New'")

	for _, flags := range [][]string{{"--from", from, "--delete"}, {"--dry-run", "--select", "IfcDoor", "--delete"}, {"--from", "-"}} {
		assert.Equal(t, statusCannotRun, in.run(t, append([]string{"edit", "-", out}, flags...)...).status, flags)
	}
}

func TestAStoredWorkbookStillComesBack(t *testing.T) {
	o := shell{stdin: strings.Replace(twoDoors, "900.", "800.", 1)}.run(t, "edit", "--from", "../../testdata/stored/schedule.xlsx", "--dry-run", "-")
	assert.Equal(t, "IfcDoor "+doorID+` "=Tür": OverallWidth [mm]: "800" → "900"`+"\n", o.stdout, o.stderr)
}
