package table_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

func TestACellChangesTheModelOnlyIfItDiffers(t *testing.T) {
	for name, c := range map[string]struct {
		csv     string
		changes []string
		told    string // a pattern for the findings and the notes
	}{
		"an attribute":                       {"GlobalId,Name\n@1,New", []string{"d1 Name: Tür 1 → New"}, "^$"},
		"a type's value stays the type's":    {"GlobalId,Pset_DoorCommon.FireRating\n@1,EI30\n@2,EI60", []string{"d2 Pset_DoorCommon.FireRating: EI30 → EI60"}, "^$"},
		"an empty cell changes nothing":      {"GlobalId,Name,Tag\n@1, ,", nil, "^$"},
		"NULL unsets what is there":          {"GlobalId,Site.Gap,Tag\n@1,NULL,NULL\n@2,NULL,NULL", []string{"d1 Site.Gap: 5 → ", "d1 Tag: 007 → "}, "^$"},
		"an apostrophe makes NULL a text":    {"GlobalId,Tag\n@2,'NULL", []string{"d2 Tag:  → NULL"}, "^$"},
		"our apostrophe comes off":           {"GlobalId,Name,Tag\n@2,'=1+1,'=A1\n@1,,'s x", []string{"d2 Tag:  → =A1", "d1 Tag: 007 → 's x"}, "^$"},
		"the header's unit is converted":     {"GlobalId,OverallWidth [m],Site.Gap [in]\n@1,0.9,1", []string{"d1 Site.Gap: 5 → 25.4"}, "^$"},
		"a cell's unit too":                  {"GlobalId,OverallWidth\n@1,1.01 m", []string{"d1 OverallWidth: 900 → 1010"}, "^$"},
		"lists and bounds":                   {"GlobalId,Site.Stops [cm],Site.Range [K]\n@1,1; 3,\"[291.15, 300.15]\"", []string{"d1 Site.Stops: 10; 20 → 10; 30", "d1 Site.Range: [18, 24] → [18, 27]"}, "^$"},
		"a name with a dot and brackets":     {"GlobalId,Site.No. [a]\n@1,y", []string{"d1 Site.No. [a]: x → y"}, "^$"},
		"a pattern finds the property":       {"GlobalId,/Pset_.*Common/.FireRating\n@1,A\n@3,B", []string{"d1 Pset_DoorCommon.FireRating: EI30 → A", "d3 Pset_DoorCommon.FireRating:  → B"}, "^$"},
		"a number that Excel has shortened":  {"GlobalId,OverallWidth\n@2,1012.345679", nil, "^$"},
		"a number that a person has rounded": {"GlobalId,OverallWidth\n@2,1012.35", []string{"d2 OverallWidth: 1012.3456789012 → 1012.35"}, "^$"},
		"a text that became a number":        {"GlobalId,Tag\n@1,7", nil, `warning: B2: Tag is "7", which a spreadsheet makes of the model's "007"`},
		"unless an apostrophe insists":       {"GlobalId,Tag\n@1,'7", []string{"d1 Tag: 007 → 7"}, "^$"},
		"a letter that the code page lacks":  {"GlobalId,Name\n@3,?\n@1,T\xfcr 1", nil, "(?s)B2: Name is .*stays that.*windows-1252"},
		"a GlobalId that became a number":    {"GlobalId,Tag\n3,a", []string{"d3 Tag:  → a"}, "^$"},
		"a column that cannot be written":    {"GlobalId,storey.Name,class\n@1,Attic,IfcDoor", nil, `^2:2: warning: B2: storey.Name cannot be written: it is "Attic" here, and "Ground" in the model \[cell-ignored\]\n$`},
		"a column of remarks":                {"GlobalId,Remarks,Rem. by Ann,Gap\n@1,a,b,3", nil, `(?s)column B is passed over.*column C is passed over.*did you mean Site.Gap`},
		"two rows that agree":                {"GlobalId,Site.Gap\n@1,6\n@1,6.0", []string{"d1 Site.Gap: 5 → 6"}, "^$"},
		"a row of totals":                    {"GlobalId,Site.Gap\n@1,5\n\nTotal,5", nil, "^$"},
		"other numbers tell the comma":       {"GlobalId;Site.Gap\n@1;1,234\n@2;0,5", []string{"d1 Site.Gap: 5 → 1.234", "d2 Site.Gap:  → 0.5"}, "^$"},
		"and the thousands":                  {"GlobalId;Site.Gap\n@1;1.234\n@2;2.000,5", []string{"d1 Site.Gap: 5 → 1234", "d2 Site.Gap:  → 2000.5"}, "^$"},
		"also in a new column":               {"GlobalId;N.Cost\n@1;2.300\n@2;1.250,75", []string{"d1 N.Cost:  → 2300", "d2 N.Cost:  → 1250.75"}, "^N.Cost is a new property, of the type IfcReal$"},
		"other dates tell the month":         {"GlobalId,Site.Fitted\n@1,03/04/2025\n@2,12/25/2025", []string{"d1 Site.Fitted: 2025-01-20 → 2025-03-04", "d2 Site.Fitted:  → 2025-12-25"}, "^$"},
		"a mark for inches":                  {"GlobalId,Name\n@1,36\" door\n@2,\"a, b\"", []string{`d1 Name: Tür 1 → 36" door`, "d2 Name: =1+1 → a, b"}, "^$"},
		"a near name may be meant":           {"GlobalId,Site.Gaps\n@1,1", []string{"d1 Site.Gaps:  → 1"}, `warning: B2: Site.Gaps is a new property.*did you mean Site.Gap\?`},
	} {
		t.Run(name, func(t *testing.T) {
			m := sketch(t, doors)
			result, err := table.Apply(t.Context(), m, sheetOf(t, c.csv), table.ApplyOptions{})
			require.NoError(t, err)
			assert.Equal(t, c.changes, changesOf(result))
			assert.Regexp(t, c.told, result.Report.String()+strings.Join(result.Notes, "\n"))
			if c.changes == nil {
				modeltest.RequireSame(t, sketch(t, doors), m)
			}
			again, err := table.Apply(t.Context(), m, sheetOf(t, c.csv), table.ApplyOptions{})
			require.NoError(t, err)
			assert.Empty(t, again.Changes, "the model has the values now")
		})
	}
}

func TestWhatASpreadsheetMakesOfAValueIsNoChange(t *testing.T) {
	for _, c := range []struct {
		held, cell string
		isChange   bool
	}{
		{"IfcLabel('2+')", "2", false}, {"IfcLabel('0,844')", "844", false}, {"IfcLabel('1.10')", "1,1", false}, {"IfcLabel('50%')", "50.00%", false},
		{"IfcLabel('(5)')", "-5", false}, {"IfcLabel('123456789012345')", "1.23457E+14", false}, {"IfcLabel('true')", "WAHR", false},
		{"IfcLabel('2025-04-03')", "03.04.2025", false}, {"IfcLabel('1/2')", "01/02/26", false}, {"IfcLabel('1.2')", "01. Feb", false},
		{"IfcLabel('152097:1')", "21025:01:00", false}, {"IfcLabel('Tür')", "TÃ¼r", false}, {"IfcReal(2.08810244783089E-08)", "2.09E-08", false},
		{"IfcLabel('7')", "007", true}, {"IfcLabel('1.5')", "15", true}, {"IfcLabel('2')", "2+", true}, {"IfcLabel('2')", "2%", true}, {"IfcLabel('101')", "102", true},
		{"IfcLabel('2025-04-03')", "04.04.2025", true}, {"IfcLabel('true')", "FALSE", true}, {"IfcReal(2.088E-08)", "2.1E-08", true}, {"IfcReal(1.E-12)", "0", true},
	} {
		m := sketch(t, doors, "odd = IfcPropertySingleValue Name='A' NominalValue="+c.held)
		result, err := table.Apply(t.Context(), m, sheetOf(t, "GlobalId;Site.A\n@1;"+c.cell), table.ApplyOptions{})
		require.NoError(t, err)
		assert.Equal(t, c.isChange, len(result.Changes) == 1, "%v", c)
	}
}

func TestAValueKeepsItsTypeOrTakesTheLikeliest(t *testing.T) {
	m := sketch(t, doors)
	_, err := table.Apply(t.Context(), m, sheetOf(t, `GlobalId,Site.Gap,Pset_DoorCommon.FireRating,Pset_DoorCommon.IsExternal,Qto_DoorBaseQuantities.Area,N.Area [m2],N.Mixed,N.Code,N.Done,N.Day,Qto_X.Depth [m],N.Cost
@1,6,30,ja,2,3,1,12,yes,2025-01-01,1,"1,250.50"
@2,7,,,,,2.5,012,no,,`), table.ApplyOptions{})
	require.NoError(t, err)
	q := query.New(m)
	for path, want := range map[string]string{
		"Site.Gap": "IfcLengthMeasure 6", "Pset_DoorCommon.FireRating": "IfcLabel 30", "Pset_DoorCommon.IsExternal": "IfcBoolean true",
		"Qto_DoorBaseQuantities.Area": "IfcAreaMeasure 2", "N.Area": "IfcAreaMeasure 3", "N.Mixed": "IfcReal 1", "N.Code": "IfcLabel 12",
		"N.Cost": "IfcReal 1250.5", "N.Done": "IfcBoolean true", "N.Day": "IfcDate 2025-01-01", "Qto_X.Depth": "IfcLengthMeasure 1000", "type.Pset_DoorCommon.FireRating": "IfcLabel EI30",
		"type.occurrences.1.Site.Gap": "IfcLengthMeasure 7",
	} {
		found, err := q.Follow(q.ByGlobalID(ids.Replace("@1")), path)
		require.NoError(t, err)
		require.Len(t, found, 1, path)
		assert.Equal(t, want, found[0].Value.TypeName()+" "+found[0].Text, path)
	}
}

func TestOccurrencesFollowTheirChangedType(t *testing.T) {
	m := sketch(t, doors)
	_, err := table.Apply(t.Context(), m, sheetOf(t, "GlobalId,Pset_DoorCommon.FireRating\n@1,EI30\n@2,EI90\n@T,EI90"), table.ApplyOptions{})
	require.NoError(t, err)
	q := query.New(m)
	for _, id := range []string{"@1", "@2"} {
		p, _ := q.Property(q.ByGlobalID(ids.Replace(id)), "", "FireRating")
		assert.Equal(t, "EI90", p.Text)
		assert.True(t, p.FromType)
	}
}

const faulty = `GlobalId,Site.Gap,Site.Fitted,Site.Locks,OverallWidth,Name,Pset_DoorCommon.FireRating,Site.Leaves,Pset_DoorCommon.FireRatng,OverallHeight [kg]
@1,wide,03/04/2025,maybe,-1,Good,NULL,1.5,x,1
@2,"1,234",,,,One
@2,,,,,Other
1DOOR00000000000000001,1
@3,1,2,3,4,5,6,7,8,9,10`

var faults = []string{
	`2:2: error: B2: Site.Gap cannot be "wide", expected a number`,
	`2:3: error: C2: Site.Fitted is "03/04/2025", which is ambiguous: the day or the month can come first. Write 2025-04-03 or 2025-03-04`,
	`2:4: error: D2: Site.Locks cannot be "maybe", expected true or false`,
	`2:5: error: E2: OverallWidth would give the model an error`,
	`2:7: error: G2: IfcDoor d1 has Pset_DoorCommon.FireRating from its type`,
	`2:8: error: H2: Site.Leaves cannot be "1.5", expected a whole number`,
	`2:9: error: I2: Pset_DoorCommon.FireRatng is misspelt: no element has Pset_DoorCommon.FireRatng (did you mean Pset_DoorCommon.FireRating?)`,
	`2:10: error: J2: OverallHeight [kg] is in mm, and kg cannot be converted to mm`,
	`3:2: error: B3: Site.Gap is "1,234", which is ambiguous: the comma can be a decimal mark or a thousands separator. Write 1.2340 or 1234`,
	`4:6: error: F4: Name is "Other", but F3 has "One" for the same object`,
	`5:1: error: A5: no object has the GlobalId "1DOOR00000000000000001" (did you mean 1door00000000000000001?`,
	`6:11: error: K6: the row has 11 cells, and the header 10`,
}

func TestEveryProblemIsToldAtOnce(t *testing.T) {
	for name, options := range map[string]table.ApplyOptions{"plain": {}, "partial": {AllowPartial: true}, "dry": {DryRun: true}, "both": {AllowPartial: true, DryRun: true}} {
		t.Run(name, func(t *testing.T) {
			m := sketch(t, doors)
			result, err := table.Apply(t.Context(), m, sheetOf(t, faulty), options)
			if options.AllowPartial {
				require.NoError(t, err)
			} else {
				require.ErrorAs(t, err, new(*schema.Error))
			}
			require.Len(t, result.Report.Findings, len(faults), result.Report)
			for n, f := range result.Report.Findings {
				assert.Contains(t, f.String(), faults[n])
			}
			assert.Equal(t, []string{"d1 Name: Tür 1 → Good"}, changesOf(result))
			want := sketch(t, doors)
			if name == "partial" {
				want = sketch(t, strings.Replace(doors, "Tür 1", "Good", 1))
			}
			modeltest.RequireSame(t, want, m)
		})
	}
}

func TestAPropertyThatBreaksARuleIsBlamedOnItsCell(t *testing.T) {
	result, err := table.Apply(t.Context(), sketch(t, doors), sheetOf(t, "GlobalId,Qto_DoorBaseQuantities.Area,PredefinedType,ObjectType\n@1,-2\n@2,2\n@3,,userdefined,Flap"), table.ApplyOptions{AllowPartial: true})
	require.NoError(t, err)
	assert.Regexp(t, `^2:2: error: B2: .*\[IfcQuantityArea.WR22\]\n$`, result.Report.String())
	assert.Len(t, result.Changes, 3)
}

func TestARowForTwoObjectsChangesNeither(t *testing.T) {
	m := sketch(t, doors, "d2 = IfcDoor GlobalId='@1' Name='Twin'")
	result, err := table.Apply(t.Context(), m, sheetOf(t, "GlobalId,Name\n@1,Tür 1\n@1,Twin\n@1,New"), table.ApplyOptions{})
	require.Error(t, err)
	assert.Regexp(t, `^4:1: error: A4: .* have the same GlobalId[^\n]*\n$`, result.Report.String())
}

func TestRowsOfOtherFilesArePassedOver(t *testing.T) {
	m := sketch(t, doors)
	m.Report.File = "new/a.ifc"
	result, err := table.Apply(t.Context(), m, sheetOf(t, "file,GlobalId,Tag\nold\\a.ifc,@2,x\nb.ifc,@2,y\nb.ifc,unknown,z"), table.ApplyOptions{})
	require.NoError(t, err)
	assert.Equal(t, []string{"d2 Tag:  → x"}, changesOf(result))
	assert.Equal(t, []string{"the column file names another model in 2 rows, which are passed over"}, result.Notes)
}

func TestTablesAsPeopleSaveThemGiveWhatACleanOneDoes(t *testing.T) {
	const clean = "GlobalId,Name,Site.Gap [mm],Site.Locks,Site.Fitted\n@1,Tür²,2.5,true,2025-04-03\n"
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(ids.Replace(clean))
		require.NoError(t, err)
		return text
	}
	want := sketch(t, doors)
	result, err := table.Apply(t.Context(), want, sheetOf(t, clean), table.ApplyOptions{})
	require.NoError(t, err)
	require.Len(t, result.Changes, 4)
	for name, text := range map[string]string{
		"German":              "GlobalId;Name;Site.Gap [mm];Site.Locks;Site.Fitted\r\n@1;Tür²;2,5;WAHR;03.04.2025\r\n",
		"tabs":                strings.ReplaceAll(clean, ",", "\t"),
		"old line ends":       strings.ReplaceAll(clean, "\n", "\r"),
		"a mark":              "\uFEFF" + clean,
		"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, no mark":     encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"windows-1252":        encoded(charmap.Windows1252),
		"decomposed letters":  strings.Replace(clean, "ü", "u\u0308", 1),
		"a title":             "sep=,\nDoors; by GlobalId; 2025\n\n,,\n" + clean,
		"empty rows, columns": ",GlobalId,,Name,Site.Gap [mm],Site.Locks,Site.Fitted,\n,,,,,,,\n,@1,,Tür²,2.5,yes,2025-04-03,\n\n",
		"a careless header":   " Global ID , NAME,site.gap[ mm ] , \"Site. Locks\",SITE.FITTED\n @1 , Tür² , 2.5 , Yes , 2025/4/3",
		"a header in words":   "Global Id,Name,Site.Gap [Mm],Site.Locks,Site.Fitted\n@1,Tür²,2.5,TRUE,3 Apr 2025",
		"the header again":    clean + clean,
	} {
		t.Run(name, func(t *testing.T) {
			m := sketch(t, doors)
			_, err := table.Apply(t.Context(), m, sheetOf(t, text), table.ApplyOptions{})
			require.NoError(t, err)
			modeltest.RequireSame(t, want, m)
		})
	}
}

func TestWhatIsNoTableIsRefusedWithItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"GlobalId,Name\n\n\"a\nb\",c\nx,\"open\ny,z": "4:2: error: B4: the quotes",
		"GlobalId\n\x00":         "2: error: the file is no text",
		"\uFEFFGlobalId\n\n\xfc": "3: error: the file is in UTF-8, but for the byte 0xFC",
		"\xff\xfeG\x00l":         "cut short",
	} {
		_, err := table.ReadCSV(strings.NewReader(text))
		assert.ErrorAs(t, err, new(*schema.Error))
		assert.ErrorContains(t, err, want)
	}
	for text, want := range map[string]string{"": "no header", "Name\nx": "no header", "GlobalId,entity,name,set,property,value,unit": "--wide"} {
		_, err := table.Apply(t.Context(), sketch(t, doors), sheetOf(t, text), table.ApplyOptions{})
		assert.ErrorContains(t, err, want)
	}
}

func TestAStoredScheduleStillComesBack(t *testing.T) {
	data, err := os.ReadFile("../testdata/stored/schedule.csv")
	require.NoError(t, err)
	m := sketch(t, doors, "d2 = IfcDoor GlobalId='@2'", "d3 = IfcDoor GlobalId='@3'", "gap = IfcPropertySingleValue Name='Gap' NominalValue=IfcLengthMeasure(1.)")
	result, err := table.Apply(t.Context(), m, sheetOf(t, string(data)), table.ApplyOptions{})
	require.NoError(t, err)
	assert.Equal(t, []string{"d1 Site.Gap: 1 → 5", "d2 Name:  → =1+1", "d3 Name:  → Ω"}, changesOf(result))
	assert.Empty(t, result.Report.Findings)
}
