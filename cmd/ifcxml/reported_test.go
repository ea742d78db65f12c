package main

import (
	"archive/zip"
	"bytes"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

const reported = "../../testdata/reported/"

// runReported runs the arguments of a row of the index on a file, and returns all that
// the command prints, with the names in the archive that it writes.
func runReported(t *testing.T, arguments, file string) (status int, output string) {
	archive := filepath.Join(t.TempDir(), "new.ifczip")
	o := run(t, strings.Fields(strings.NewReplacer("{}", file, "{zip}", archive).Replace(arguments))...)
	output = o.stdout + o.stderr
	if entries, err := zip.OpenReader(archive); err == nil {
		for _, entry := range entries.File {
			output += entry.Name + "\n"
		}
		require.NoError(t, entries.Close())
	}
	return o.status, output
}

// The index has Python's patterns, of which Go lacks only the negative lookahead.
var lookahead = regexp.MustCompile(`^\\A\(\?!([^)]*)\)(.*)`)

func TestEachReportedKindOfFaultGivesItsResult(t *testing.T) {
	rows := reftest.Table(t, reported+"index.tsv")
	require.Len(t, secondCases, len(rows))
	for _, row := range rows {
		t.Run(row["file"], func(t *testing.T) {
			status, output := runReported(t, row["arguments"], reported+row["file"])
			assert.Equal(t, row["exit"], strconv.Itoa(status))
			pattern := row["output matches"]
			if parts := lookahead.FindStringSubmatch(pattern); parts != nil {
				assert.NotRegexp(t, "(?s)"+parts[1], output)
				pattern = parts[2]
			}
			assert.Regexp(t, "(?s)"+pattern, output)

			second := secondCases[strings.TrimSuffix(row["file"], filepath.Ext(row["file"]))]
			status, output = runReported(t, second.arguments, create(t, "second", second.input))
			assert.Equal(t, second.status, status, output)
			require.NotEmpty(t, second.want)
			for _, want := range second.want {
				assert.Contains(t, output, want)
			}
		})
	}
}

func stepOf(release, entities string) string {
	return strings.Replace(stepFile(entities), "'IFC4'", "'"+release+"'", 1)
}

func xmlOf(namespace, entities string) string {
	return strings.Replace(ifcXML(entities), "ifcXML/IFC4/Add2", namespace, 1)
}

func archiveOf(namesAndContents ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i := 0; i < len(namesAndContents); i += 2 {
		entry, _ := archive.Create(namesAndContents[i]) // a buffer takes everything
		_, _ = entry.Write([]byte(namesAndContents[i+1]))
	}
	_ = archive.Close()
	return data.String()
}

const (
	toSTEP = "convert --format ifc {} -"
	toXML  = "convert {} -"
	// propertyOfWall gives a wall the property #9.
	propertyOfWall = `#1=IFCWALL('w',$,$,$,$,$,$,$,$);#2=IFCPROPERTYSET('s',$,'S',$,(#9));#3=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#2);`
)

// secondCases has another input of each kind, in the other format where there is one.
var secondCases = map[string]struct {
	arguments, input string
	status           int
	want             []string
}{
	"curve-measure": {toSTEP, stepFile(`#1=IFCPROPERTYSINGLEVALUE('a',$,IFCBOXALIGNMENT('center'),$);`),
		0, []string{"IFCLABEL('center')", "[value-type]"}},
	"draft-4x3": {toSTEP, xmlOf("IFC4_3/RC2", `<IfcRelAggregates><RelatingObject ref="p"/></IfcRelAggregates>
		<IfcFacilityPart id="p" UsageType="lateral"><PredefinedType><IfcRailwayPartTypeEnum-wrapper>trackstructure</IfcRailwayPartTypeEnum-wrapper></PredefinedType></IfcFacilityPart>`),
		0, []string{"#1=IFCRELAGGREGATES($,$,$,$,#2,$)", "#2=IFCRAILWAYPART($,$,$,$,$,$,$,$,$,.LATERAL.,.TRACK.)", "is an IfcFacilityPart of IFC4X3_RC2"}},
	"first-4x3-mesh": {toSTEP, stepOf("IFC4X3", `#1=IFCPOLYGONALFACESET($,.T.,(),$);#2=IFCTRIANGULATEDFACESET($,$,.T.,((1,2,3)),$);#3=IFCTRIANGULATEDFACESET($,.T.,$,((1,2,3)),$);`),
		0, []string{"#2=IFCTRIANGULATEDFACESET($,$,.T.,((1,2,3)),$)", "#3=IFCTRIANGULATEDFACESET($,$,.T.,((1,2,3)),$)", "#3: has the attributes of the first IFC4X3"}},
	"draft-label":    {"validate {}", xmlOf("IFC4_3/ADD1", `<IfcMaterial Name="a"/>`), 0, []string{"the file is of IFC4X3_ADD1", "[earlier-edition]"}},
	"future-release": {"validate {}", xmlOf("IFC5", `<IfcMaterial Name="a"/>`), 1, []string{"the document is of IFC5"}},
	"untyped-measure": {toSTEP, ifcXML(`<IfcPropertySingleValue Name="a"><NominalValue>3</NominalValue><Unit><IfcSIUnit UnitType="areaunit" Name="square_metre"/></Unit></IfcPropertySingleValue>
		<IfcPropertyListValue Name="b"><ListValues><double-wrapper>1.5</double-wrapper><long-wrapper>2</long-wrapper></ListValues></IfcPropertyListValue>`),
		0, []string{"IFCAREAMEASURE(3.)", "(IFCREAL(1.5),IFCINTEGER(2))", "read as IfcAreaMeasure"}},
	"quoted-enum": {toSTEP, stepFile(`#1=IFCSIUNIT(*,'LENGTHUNIT',$,'.metre.');#2=IFCFACEBOUND($,'.T.');`),
		0, []string{"IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", "IFCFACEBOUND($,.T.)", "[value-spelling]"}},
	"bare-set": {toSTEP, stepFile(`#1=IFCPERSON($,$,$,'Maria',$,$,$,$);#2=IFCPROPERTYLISTVALUE('a',$,IFCLABEL('x'),$);`),
		0, []string{"IFCPERSON($,$,$,('Maria'),$,$,$,$)", "(IFCLABEL('x'))", "[step-form]"}},
	"fractional-time":   {toSTEP, ifcXML(`<IfcOwnerHistory CreationDate="12.75"/>`), 0, []string{",12);", `"12.75"`}},
	"infinity-spelling": {toXML, stepFile(`#1=IFCCIRCLE($,-∞);`), 0, []string{`Radius="-INF"`, "[not-finite]"}},
	"wrapped-string": {toSTEP, stepFile("#1\n2=IFCMATER\r\nIALLAYER($,0.\n25,.\nT.,'a\\N\\b','C:\\F\\plans',$,$);"),
		0, []string{`#12=IFCMATERIALLAYER($,0.25,.T.,'ab','C:\\F\\plans',$,$)`, "a line ends inside 0.25"}},
	"one-bad-line": {"convert --allow-partial --format ifc {} -", stepFile("#1=IFCMATERIAL('open,$,$);\n#2=IFCMATERIAL('kept',$,$);\njunk\n#3=IFCMATERIALLIST((#1,#2));"),
		0, []string{"DATA;\n#2=IFCMATERIAL('kept',$,$);\n#3=IFCMATERIALLIST((#2));", "#1 is left out", "which could not be read"}},
	"code-page":       {"convert --encoding windows-1251 {} -", ifcXML("<IfcMaterial Name=\"\xc1\xe5\xf2\xee\xed\"/>"), 0, []string{"Бетон"}},
	"latin1-diameter": {"convert --encoding windows-1252 {} -", stepFile("#1=IFCMATERIAL('Ma\xdf\xb2',$,$);"), 0, []string{"Maß²"}},
	"foreign-ref": {toSTEP, ifcXML(`<IfcMaterial xmlns:x="urn:x" x:id="7" x:type="stone" x:nil="true" id="i3" Name="Granite"/>`),
		0, []string{"#3=IFCMATERIAL('Granite',$,$)", "x:type"}},
	"empty-list": {toSTEP, xmlOf("IFC2X3", `<IfcRelConnectsPathElements/>`), 0, []string{"$,(),(),$"}},
	"declaration-without-version": {"validate {}", `<?xml version="1.0"?><!DOCTYPE ifcXML junk>` + ifcXML(""),
		0, []string{"warning: the DOCTYPE starts", "[xml-prolog]"}},
	"header-missing": {"info {}", strings.Replace(stepFile(`#1=IFCMATERIAL('a',$,$);`), "FILE_NAME(''", "FILE_NAME('O'Brien'", 1),
		0, []string{"FILE_NAME is malformed", "IfcMaterial"}},
	"zip-subfolder":   {"info {}", archiveOf(`parts\door.ifcxml`, ifcXML("<IfcDoor/>"), "house.ifcxml", ifcXML("<IfcWall/>")), 0, []string{"IfcWall"}},
	"zip-attachments": {toSTEP, archiveOf("m.ifcxml", ifcXML(""), "brick.png", "pixels"), 0, []string{`"brick.png" [attachment-lost]`}},
	"control-char": {toXML, stepFile(`#1=IFCMATERIAL('a\X\00b',$,$);`),
		0, []string{"Name=\"a\uFFFDb\"><?ifcxml Name {\"texts\":[\"a\\u0000b\"]}?>", "[forbidden-character]"}},
	"nan-optional": {toSTEP, ifcXML(`<IfcPropertySingleValue Name="a"><NominalValue><IfcReal-wrapper>INF</IfcReal-wrapper></NominalValue></IfcPropertySingleValue>`),
		0, []string{"IFCPROPERTYSINGLEVALUE('a',$,$,$)", "[not-finite]"}},
	"big-id": {toSTEP, stepFile(`#2147483647=IFCMATERIAL('a',$,$);#2147483648=IFCMATERIALLIST((#2147483647));`),
		0, []string{"\n#1=IFCMATERIALLIST((#2147483647));"}},
	"adjacent-wrappers": {"convert --indent 0 {} -", stepOf("IFC2X3", `#1=IFCCARTESIANPOINT((1.,2.));`), 0, []string{"1</IfcLengthMeasure> <IfcLengthMeasure"}},
	"empty-text": {toXML, stepFile(`#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL(''),$);#2=IFCPROPERTYLISTVALUE('b',$,(IFCTEXT('')),$);`),
		0, []string{"<IfcLabel-wrapper/>", "<IfcText-wrapper></IfcText-wrapper>"}},
	"blob": {"convert --namespace http://www.buildingsmart-tech.org/ifcXML/IFC4/final {} -", stepFile(`#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',"0FF");`),
		0, []string{"<RasterCode>FF<"}},
	"reported-twice": {"validate {}", stepFile(`#1=IFCMATERIAL(.T.,$,$);#2=IFCMATERIALLIST((#9));`), 1, []string{"(2 errors,"}},
	"wrong-culprit": {"validate {}", stepFile(`#1=IFCWALL('0000000000000000000001',$,$,$,$,$,$,$,$);#2=IFCGROUP('0000000000000000000002',$,$,$,$);
		#3=IFCMATERIAL('m',$,$);#4=IFCRELASSOCIATESMATERIAL('0000000000000000000004',$,$,$,(#1,#2),#3);`), 1, []string{"item 2 = IfcGroup #2"}},
	"nest-order": {"tree {}", ifcXML(`<IfcDistributionPort id="b" Name="out"/><IfcDistributionPort id="a" Name="in"/>
		<IfcPump><IsNestedBy><IfcRelNests><RelatedObjects><IfcDistributionPort ref="a"/><IfcDistributionPort ref="b"/></RelatedObjects></IfcRelNests></IsNestedBy></IfcPump>`),
		0, []string{"IfcDistributionPort in\n  IfcDistributionPort out"}},
	"nested-library": {"props {}", stepFile(`#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
		#4=IFCPROJECTLIBRARY('a',$,$,$,$,$,$,$,#5);#5=IFCUNITASSIGNMENT((#6));#6=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
		#7=IFCPROJECTLIBRARY('b',$,$,$,$,$,$,$,$);#8=IFCPROJECTLIBRARY('c',$,$,$,$,$,$,$,$);#9=IFCRELAGGREGATES('d',$,$,$,#4,(#7));
		#10=IFCRELNESTS('e',$,$,$,#7,(#8));#11=IFCRELDECLARES('f',$,$,$,#8,(#12));#12=IFCWALLTYPE('t',$,$,$,$,(#13),$,$,$,.STANDARD.);
		#13=IFCPROPERTYSET('s',$,'S',$,(#14));#14=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(30.),$);`), 0, []string{"Width,30,cm"}},
	"unit-symbol": {"props {}", stepOf("IFC4X3_ADD2", propertyOfWall+`#4=IFCDERIVEDUNIT((#5),.USERDEFINED.,$,'per hour');#5=IFCDERIVEDUNITELEMENT(#6,-1);
		#6=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);#9=IFCPROPERTYSINGLEVALUE('Changes',$,IFCREAL(2.),#4);`), 0, []string{"Changes,2,per hour"}},
}
