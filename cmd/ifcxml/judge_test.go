package main

import (
	"archive/zip"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func wallsOnAStorey(secondType string) string {
	return stepFile(`#1=IFCBUILDINGSTOREY('0storey000000000000000',$,'First',$,$,$,$,$,$,$);#2=IFCCARTESIANPOINT((1.,2.,3.));#3=IFCAXIS2PLACEMENT3D(#2,$,$);#4=IFCLOCALPLACEMENT($,#3);
#5=IFCWALL('0wall00000000000000001',$,'North',$,$,#4,$,$,.USERDEFINED.);#6=IFCWALL('0wall00000000000000002',$,'South',$,$,#4,$,$,` + secondType + `);
#7=IFCRELCONTAINEDINSPATIALSTRUCTURE('0rel000000000000000001',$,$,$,(#5,#6),#1);`)
}

func TestAFindingNamesItsElementAndStorey(t *testing.T) {
	in := shell{stdin: wallsOnAStorey("$")}
	assert.Contains(t, in.run(t, "validate", "-").stdout, `(element "North" 0wall00000000000000001, storey "First") [IfcWall.CorrectPredefinedType]`)
	assert.Contains(t, in.run(t, "validate", "--json", "-").stdout, `"elementGlobalId":"0wall00000000000000001","elementName":"North","storey":"First","position":[1,2,3]}`)
}

func TestOnlyNewFindingsDecideTheStatus(t *testing.T) {
	before, after := create(t, "a.ifc", wallsOnAStorey("$")), create(t, "b.ifc", wallsOnAStorey(".USERDEFINED."))
	baseline := filepath.Join(t.TempDir(), "known.txt")
	require.Equal(t, statusFaulty, run(t, "validate", "--ignore", "IfcSpatialStructureElement.WR41", "--write-baseline", baseline, before).status)
	against := func(args ...string) outcome {
		return run(t, append([]string{"validate", "--ignore", "IfcSpatialStructureElement.WR41", "--baseline", baseline}, args...)...)
	}
	assert.Equal(t, outcome{stdout: before + ": no new errors in IFC4 (0 new, 1 known, 0 fixed)\n"}, against(before))

	o := against(after)
	assert.Equal(t, statusFaulty, o.status)
	assert.Regexp(t, `^[^\n]*"South"[^\n]*\n[^\n]*invalid IFC4 \(1 error, 0 warnings; 1 new, 1 known, 0 fixed\)\n$`, o.stdout)
	assert.Contains(t, against("--json", house).stdout, `"baseline":{"new":0,"known":0,"fixed":1}`)
	assert.Contains(t, against("--ignore", "IfcWall", house).stdout, "0 fixed")
	assert.Contains(t, against(house, after).stdout, "\nagainst the baseline: 1 new, 1 known, 0 fixed\n")
	assert.Contains(t, against("--report", "html", after).stdout, "1 new, 1 known, 0 fixed")

	stored := read(t, baseline)
	o = against("--write-baseline", baseline, after, create(t, "c.ifc", "nonsense"))
	assert.Contains(t, o.stderr, "was not written, since 1 file could not be read")
	assert.Equal(t, stored, read(t, baseline))
	assert.Equal(t, statusCannotRun, run(t, "validate", "--baseline", house, after).status)
}

func TestABaselineHasEveryFindingOfReading(t *testing.T) {
	in, baseline := shell{stdin: ifcXML(strings.Repeat(`<IfcQuantityLength Name="L" LengthValue="0,5"/>`, 1200))}, filepath.Join(t.TempDir(), "known.txt")
	assert.Contains(t, in.run(t, "validate", "--write-baseline", baseline, "-").stdout, "200 more not shown")
	assert.Equal(t, "-: no new errors in IFC4 (0 new, 1200 known, 0 fixed)\n", in.succeed(t, "validate", "--strict", "--baseline", baseline, "-"))
}

func TestACodeOrASpecificationCanBeIgnored(t *testing.T) {
	assert.Equal(t, "-: valid IFC4\n", shell{stdin: withComma}.succeed(t, "validate", "--strict", "--ignore", "value-spelling", "-"))
	assert.Equal(t, statusFaulty, shell{stdin: cutShort}.run(t, "validate", "--ignore", "syntax", "-").status)

	requirements := create(t, "a.ids", strings.Replace(read(t, "../../testdata/changes/ids-subtype.ids"), `name="One"`, `name="Tags, all"`, 1))
	in := shell{stdin: wallsOnAStorey("$")}
	assert.Equal(t, statusFaulty, in.run(t, "ids", requirements, "-").status)
	for _, name := range []string{"IDS.1", "Tags, all"} {
		assert.Equal(t, "-: conforming IFC4\n", in.succeed(t, "ids", "--ignore", name, requirements, "-"))
	}
	assert.Contains(t, in.run(t, "ids", "--ignore", "IDS.2", requirements, "-").stderr, "is no specification")
}

func TestAReportGoesToAFileSafely(t *testing.T) {
	in, folder := shell{stdin: wallsOnAStorey("$")}, t.TempDir()
	for name, start := range map[string]string{"r.txt": "-:", "r.json": `{"file"`, "r.html": "<!DOCTYPE", "r.xml": "<?xml", "r.sarif": "{\n", "r.bcf": "PK"} {
		o := in.run(t, "validate", "-o", filepath.Join(folder, name), "-")
		assert.Equal(t, outcome{status: statusFaulty, stderr: "-: invalid IFC4 (2 errors, 0 warnings)\n"}, o)
		assert.True(t, strings.HasPrefix(read(t, filepath.Join(folder, name)), start), name)
	}
	archive, err := zip.OpenReader(filepath.Join(folder, "r.bcf"))
	require.NoError(t, err)
	assert.Len(t, archive.File, 6)
	require.NoError(t, archive.Close())

	old := create(t, "old.html", "old")
	assert.Equal(t, statusCannotRun, run(t, "validate", "-o", old, filepath.Join(folder, "missing.ifc")).status)
	requireUntouched(t, old, "old")
	model := create(t, "a.ifc", "old")
	assert.Equal(t, statusCannotRun, run(t, "validate", "--write-baseline", model, house).status)
	requireUntouched(t, model, "old")

	in.terminal = terminal{present: true}
	o := in.run(t, "validate", "--report", "bcf", "-")
	assert.Equal(t, "", o.stdout)
	assert.Contains(t, o.stderr, "is not written to a terminal")
}

func TestACheckWithKnownFindingsHasNotPassed(t *testing.T) {
	const cottage = "../../testdata/cottage.ifc"
	baseline := filepath.Join(t.TempDir(), "known.txt")
	run(t, "ids", "--write-baseline", baseline, houseRequirements, cottage)
	page := run(t, "ids", "--baseline", baseline, "--report", "html", houseRequirements, cottage)
	assert.Equal(t, statusFine, page.status)
	assert.Contains(t, page.stdout, "<h1>no new errors</h1>")
	assert.Contains(t, page.stdout, "<dd>2 of 3</dd>")
	cases := run(t, "ids", "--baseline", baseline, "--report", "junit", houseRequirements, cottage).stdout
	assert.Contains(t, cases, `failures="0" errors="0" skipped="1"`)
}

func TestRenewedGlobalIDsAgainstABaselineGetANote(t *testing.T) {
	walls := func(prefix int) shell {
		var text strings.Builder
		for n := range 10 {
			fmt.Fprintf(&text, `<IfcWall GlobalId="%d%021d" PredefinedType="userdefined"/>`, prefix, n)
		}
		return shell{stdin: ifcXML(text.String())}
	}
	baseline := filepath.Join(t.TempDir(), "known.txt")
	walls(1).run(t, "validate", "--write-baseline", baseline, "-")
	assert.Empty(t, walls(1).run(t, "validate", "--baseline", baseline, "-").stderr)
	assert.Contains(t, walls(2).run(t, "validate", "--baseline", baseline, "-").stderr, "renews the GlobalIds")
}
