package step_test

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

const point = "#9=IFCCARTESIANPOINT((1.,2.));"

func property(value string) string { return "#1=IFCPROPERTYSINGLEVALUE('p',$," + value + ",$);" }

func TestValuesReachTheirFields(t *testing.T) {
	m := decode(t, file(`#1=IFCPOLYLINE((#9,#2,#9));#2=IFCCARTESIANPOINT((-1.5E-3,+2.,0.1));`+point+`
  #3=IFCCARTESIANPOINTLIST2D(((1.,2.),(3.,4.)));
#4=IFCINDEXEDPOLYCURVE(#3,(IFCLINEINDEX((1,2)),IFCARCINDEX((1,2,1))),.F.);
#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#6=IFCPROPERTYLISTVALUE('p',$,(IFCLABEL('a'),IFCLOGICAL(.U.),IFCTIMESTAMP(-9223372036854775808),IFCBINARY("15A")),#5);`), step.Strict())
	index := schema.NewIndex(m)
	entity := func(id string) schema.Entity { return index.ByID(id).Entity() }

	line := entity("#1").(*ifc4.IfcPolyline)
	assert.Same(t, entity("#9"), line.Points[0])
	assert.Same(t, entity("#9"), line.Points[2])
	assert.Equal(t, []ifc4.IfcLengthMeasure{-0.0015, 2, 0.1}, line.Points[1].Coordinates)
	assert.Equal(t, [][2]ifc4.IfcLengthMeasure{{1, 2}, {3, 4}}, entity("#3").(*ifc4.IfcCartesianPointList2D).CoordList)

	curve := entity("#4").(*ifc4.IfcIndexedPolyCurve)
	assert.Equal(t, []ifc4.IfcSegmentIndexSelect{ifc4.IfcLineIndex{1, 2}, ifc4.IfcArcIndex{1, 2, 1}}, curve.Segments)
	assert.Equal(t, ifc4.IfcBoolean(false), *curve.SelfIntersect)
	assert.Equal(t, "MILLI", index.ByID("#5").Get("Prefix").Text())

	values := index.ByID("#6").Get("ListValues")
	assert.Equal(t, "IfcLabel", values.Index(0).TypeName())
	assert.Equal(t, schema.Unknown, values.Index(1).Logical())
	assert.Equal(t, int64(math.MinInt64), values.Index(2).Int())
	assert.Equal(t, schema.Binary{Bytes: []byte{0b1011010_0}, ExtraBits: 1}, values.Index(3).Binary())

	row, column := index.ByID("#3").Position()
	assert.Equal(t, [2]int{3, 3}, [2]int{row, column})
}

func TestStrings(t *testing.T) {
	for name, c := range map[string]struct{ spelt, want, codes string }{
		"spaces at the ends stay":            {`' a '`, " a ", ""},
		"an apostrophe is doubled":           {`'it''s'''`, "it's'", ""},
		"a backslash is doubled":             {`'a\\S\\'`, `a\S\`, ""},
		"syntax inside is text":              {`'/* #1=A(); "'`, `/* #1=A(); "`, ""},
		"X is a character of Latin-1":        {`'\X\E9\X\0A'`, "é\n", ""},
		"X2 is a run of 16 bits":             {`'\X2\04210442\X0\!'`, "Ст!", ""},
		"X2 may hold a surrogate pair":       {`'\X2\D83DDE00\X0\'`, "😀", ""},
		"X2 may be in lower case":            {`'\X2\00e9\X0\'`, "é", ""},
		"X4 is a run of 32 bits":             {`'\X4\0001F600000000E9\X0\'`, "😀é", ""},
		"an S after a run is a letter":       {`'\X2\00E9\X0\S\\'`, `éS\`, ""},
		"S is the upper half of the page":    {`'\S\D'`, "Ä", ""},
		"P selects the page":                 {`'\PE\\S\P\PA\\S\P'`, "аÐ", ""},
		"S takes a single apostrophe":        {`'\S\', \S\''`, "§, §", ""},
		"S takes a doubled apostrophe":       {`'\S\''1'`, "§1", ""},
		"S takes a backslash":                {`'\S\\'`, "Ü", ""},
		"UTF-8 stands for itself":            {`'Größe'`, "Größe", ""},
		"a line end is no part of a string":  {"'a\r\nb\\X2\\00\nE9\\X0\\'", "abé", ""},
		"a path keeps its backslashes":       {`'C:\temp\X\'`, `C:\temp\X\`, "string-escape"},
		"a run that is cut stays as written": {`'\X2\00E'`, `\X2\00E`, "string-escape"},
		"a lone surrogate stays as written":  {`'\X2\D83D\X0\'`, `\X2\D83D\X0\`, "string-escape"},
		"a code past Unicode stays":          {`'\X4\FFFFFFFF\X0\'`, `\X4\FFFFFFFF\X0\`, "string-escape"},
		"a bare tab is kept":                 {"'a\tb'", "a\tb", "string-escape"},
		"a byte that is not UTF-8 is named":  {"'caf\xe9 au lait'", "café au lait", "encoding-assumed"},
	} {
		t.Run(name, func(t *testing.T) {
			m := decode(t, file(property("IFCTEXT("+c.spelt+")")))
			assert.Equal(t, c.want, first(m).Get("NominalValue").Text())
			assert.Equal(t, c.codes, codes(&m.Report))
		})
	}
}

func TestConformingSpellingsNeedNoWarning(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"comments and space go anywhere":    {"/*a*/#9 /**/=\tIFCCARTESIANPOINT\n( (1./* ' ; **/, 2. ) ) ;", point},
		"leading zeros of an id are void":   {"#01=IFCPOLYLINE((#009,#9));" + point, "#1=IFCPOLYLINE((#9,#9));" + point},
		"a NUMBER may be an integer":        {property("IFCCOUNTMEASURE(3)"), property("IFCCOUNTMEASURE(3.)")},
		"several sections are one model":    {point + "ENDSEC;DATA('b',('IFC4'));#1=IFCVERTEXPOINT(#9);", point + "#1=IFCVERTEXPOINT(#9);"},
		"a mandatory value may be left out": {"#1=IFCCIRCLE($,$);", ""},
		"an empty optional list is kept":    {"#1=IFCPERSON($,$,$,(),$,$,$,$);", ""},
		"an empty binary is kept":           {property(`IFCBINARY("0")`), ""},
		"a binary keeps its leading zeros":  {property(`IFCBINARY("3001")`), ""},
		"negative zero is kept":             {"#1=IFCDIRECTION((-0.,1.));", ""},
		"no data is an empty model":         {"", ""},
		"a SELECT holds a set of entities": {
			"#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,$,IFCPROPERTYSETDEFINITIONSET((#2)));#2=IFCPROPERTYSET($,$,$,$,$);", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, cmp.Or(c.want, c.data), written(t, decode(t, file(c.data), step.Strict())))
		})
	}
}

func faceSet(last string) string {
	return "#1=IFCTRIANGULATEDFACESET($,$,$,((1,2,3))," + last + ");"
}

func TestCertainDeparturesAreWarnings(t *testing.T) {
	for name, c := range map[string]struct{ data, want, code string }{
		"an entity in mixed case":        {"#9=IfcCartesianPoint((1.,2.));", point, "letter-case"},
		"a type in mixed case":           {property("IfcLabel('a')"), property("IFCLABEL('a')"), "letter-case"},
		"an item in lower case":          {"#1=IFCACTORROLE(.owner.,$,$);", "#1=IFCACTORROLE(.OWNER.,$,$);", "letter-case"},
		"an integer for a real":          {"#9=IFCCARTESIANPOINT((1,2.));", point, "value-spelling"},
		"an exponent without a point":    {property("IFCREAL(1E-05)"), property("IFCREAL(1.E-5)"), "value-spelling"},
		"a point without a digit":        {property("IFCREAL(-.5)"), property("IFCREAL(-0.5)"), "value-spelling"},
		"a whole real for an integer":    {property("IFCINTEGER(9007199254740993.0)"), property("IFCINTEGER(9007199254740993)"), "value-spelling"},
		"an exponent in an integer":      {property("IFCINTEGER(1.5E3)"), property("IFCINTEGER(1500)"), "value-spelling"},
		"a number for a string":          {property("IFCLABEL(1.50)"), property("IFCLABEL('1.50')"), "value-spelling"},
		"a logical spelt out":            {property("IFCLOGICAL(.UNKNOWN.)"), property("IFCLOGICAL(.U.)"), "value-spelling"},
		"a binary without its count":     {property(`IFCBINARY("8950")`), property(`IFCBINARY("08950")`), "value-spelling"},
		"an infinity":                    {"#1=IFCCIRCLE($,-inf);", "#1=IFCCIRCLE($,-1.#INF);", "not-finite"},
		"a NaN with a payload":           {"#1=IFCDIRECTION((nan(ind),1.));", "#1=IFCDIRECTION((-1.#IND,1.));", "not-finite"},
		"a NaN with zeros":               {"#1=IFCCIRCLE($,1.#QNAN0);", "#1=IFCCIRCLE($,-1.#IND);", "not-finite"},
		"a star for an unset value":      {property("*"), property("$"), "step-form"},
		"a blank for an unset value":     {property(""), property("$"), "step-form"},
		"a type without a value":         {property("IFCLABEL($)"), property("$"), "step-form"},
		"a dollar for a derived value":   {"#1=IFCSIUNIT($,.TIMEUNIT.,$,.SECOND.);", "#1=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);", "step-form"},
		"a comma after the last item":    {"#9=IFCCARTESIANPOINT((1.,2.,));", point, "step-form"},
		"a type outside a SELECT":        {"#9=IFCCARTESIANPOINT((IFCLENGTHMEASURE(1.),2.));", point, "step-form"},
		"no type where only one suits":   {"#1=IFCTRIMMEDCURVE($,(0.5),$,$,$);", "#1=IFCTRIMMEDCURVE($,(IFCPARAMETERVALUE(0.5)),$,$,$);", "step-form"},
		"optional attributes left off":   {"#1=IFCACTORROLE(.OWNER.);", "#1=IFCACTORROLE(.OWNER.,$,$);", "attribute-count"},
		"unset attributes too many":      {"#9=IFCCARTESIANPOINT((1.,2.),$);", point, "attribute-count"},
		"NormalIndex repeats CoordIndex": {faceSet("( (1,2,3))"), faceSet("$"), "earlier-edition"},
	} {
		t.Run(name, func(t *testing.T) {
			m := decode(t, file(c.data))
			assert.Equal(t, c.want, written(t, m))
			assert.Equal(t, c.code, codes(&m.Report))
			assert.EqualValues(t, c.code, refusal(t, file(c.data), step.Strict(), step.AllowPartial()).Code)
		})
	}
}

func TestWhatCannotBeHeldIsAnError(t *testing.T) {
	const noPoint = "#9=IFCCARTESIANPOINT($);"
	for name, c := range map[string]struct{ data, kept, code, message string }{
		"an unknown entity":            {"#1=IFCNOTHING(('a',(#9)));" + point, point, "unknown-entity", "#1 is IFCNOTHING"},
		"a type for an entity":         {"#1=IFCLABEL('a');", "", "unknown-entity", "IFCLABEL"},
		"a complex instance":           {"#1=(IFCA(1)IFCB());" + point, point, "complex-instance", "#1"},
		"a mandatory attribute short":  {"#9=IFCCARTESIANPOINT();", noPoint, "attribute-count", "0, expected 1 in IFC4: it ends before Coordinates"},
		"a value too many":             {"#9=IFCCARTESIANPOINT((1.,2.),'a');", point, "attribute-count", "2, expected 1"},
		"a dangling reference":         {"#1=IFCPOLYLINE((#9,#5,#9));" + point, "#1=IFCPOLYLINE((#9,#9));" + point, "dangling-reference", `Points refers to "#5"`},
		"a reference of another type":  {"#1=IFCCIRCLE(#9,1.);" + point, "#1=IFCCIRCLE($,1.);" + point, "wrong-type", "IfcAxis2Placement"},
		"an id taken twice":            {point + "#9=IFCDIRECTION($);", point + "#10=IFCDIRECTION($);", "duplicate-id", "IfcDirection #9"},
		"a string for a real":          {"#1=IFCCIRCLE($,'1');", "#1=IFCCIRCLE($,$);", "wrong-type", "Radius has '1', expected IfcPositiveLengthMeasure"},
		"a string for an integer":      {property("IFCINTEGER('1')"), property("$"), "wrong-type", "IfcInteger"},
		"a value for a list":           {"#9=IFCCARTESIANPOINT(1.);", noPoint, "wrong-type", "Coordinates"},
		"a list for a value":           {property("IFCLABEL(('a'))"), property("$"), "wrong-type", "a list"},
		"a type that is no member":     {property("IFCARCINDEX((1,2,3))"), property("$"), "wrong-type", "IfcValue"},
		"no type where several suit":   {property("'a'"), property("$"), "wrong-type", "the name of its type"},
		"a real that overflows":        {"#9=IFCCARTESIANPOINT((1.E999,2.));", noPoint, "bad-value", "1.E999"},
		"a real with two points":       {"#9=IFCCARTESIANPOINT((1.2.3,2.));", noPoint, "bad-value", "1.2.3"},
		"a fraction for an integer":    {property("IFCINTEGER(1.5)"), property("$"), "bad-value", "1.5"},
		"an integer that overflows":    {property("IFCINTEGER(9223372036854775808)"), property("$"), "bad-value", "64 bits"},
		"an unknown item":              {"#1=IFCACTORROLE(.KING.,$,$);", "#1=IFCACTORROLE($,$,$);", "bad-value", "IfcRoleEnum"},
		"unknown for a boolean":        {property("IFCBOOLEAN(.U.)"), property("$"), "bad-value", ".T. or .F."},
		"an item for a logical":        {property("IFCLOGICAL(.YES.)"), property("$"), "bad-value", ".YES."},
		"unused bits that are set":     {property(`IFCBINARY("1F")`), property("$"), "bad-value", "unused bits"},
		"a gap among strings":          {"#1=IFCPERSON($,$,$,('a',$),$,$,$,$);", "#1=IFCPERSON($,$,$,$,$,$,$,$);", "wrong-type", "MiddleNames has $"},
		"a gap among entities":         {"#1=IFCPOLYLINE((#9,$,#9));" + point, "#1=IFCPOLYLINE((#9,#9));" + point, "wrong-type", "Points has $"},
		"an item that is only a type":  {"#1=IFCTABLEROW((IFCREAL($)),$);", "#1=IFCTABLEROW($,$);", "bad-value", "without a value"},
		"a list too long":              {"#9=IFCCARTESIANPOINT((1.,2.,3.,4.));", "#9=IFCCARTESIANPOINT((1.,2.,3.,4.));", "list-too-long", "Coordinates has 4 items"},
		"a list too short":             {"#1=IFCDIRECTION((1.));", "#1=IFCDIRECTION((1.));", "list-too-short", "at least 2"},
		"a row of another width":       {"#1=IFCCARTESIANPOINTLIST2D(((1.,2.),(3.)));", "#1=IFCCARTESIANPOINTLIST2D($);", "list-shape", "CoordList"},
		"a value for a row":            {"#1=IFCCARTESIANPOINTLIST2D((1.,2.));", "#1=IFCCARTESIANPOINTLIST2D($);", "wrong-type", "CoordList"},
		"NormalIndex of its own":       {faceSet("((1,1,1))"), faceSet("$"), "unknown-attribute", "NormalIndex"},
		"a second file after this one": {point + "ENDSEC;END-ISO-10303-21;ISO-10303-21;", point, "trailing-content", "not read"},
	} {
		t.Run(name, func(t *testing.T) {
			f := refusal(t, file(c.data))
			assert.EqualValues(t, c.code, f.Code)
			assert.Contains(t, f.Message, c.message)
			assert.Equal(t, 2, f.Line)

			m := decode(t, file(c.data), step.AllowPartial())
			assert.Contains(t, m.Report.Findings, f)
			assert.Equal(t, c.kept, written(t, m))
		})
	}
}

func TestAnAbstractEntityIsAnErrorButHeld(t *testing.T) {
	text := file("#1=IFCPOINT();")
	assert.Equal(t, "2:1: error: #1 is IfcPoint, which is abstract, expected one of its subtypes [abstract-entity]", refusal(t, text).String())
	assert.Equal(t, "IfcPoint #1", first(decode(t, text, step.AllowPartial())).String())
}

func TestAReferenceToAnUnreadEntitySaysSo(t *testing.T) {
	m := decode(t, file("#1=IFCVERTEXPOINT(#2);#2=IFCNOTHING();"), step.AllowPartial())
	assert.Contains(t, m.Report.Findings[0].Message, `"#2", which could not be read`)
}

func TestPositionsCountCharactersAndEveryLineEnd(t *testing.T) {
	for name, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
		t.Run(name, func(t *testing.T) {
			f := refusal(t, file("/*"+end+"*/"+end+"#1=IFCACTORROLE($,'"+end+"é😀',/*ü*/ 7.5.);"+end+"@"))
			assert.Equal(t, [2]int{6, 1}, [2]int{f.Line, f.Column})
			f = refusal(t, file(end+"#1=IFCACTORROLE($,'é😀',/*ü*/ #2);"))
			assert.Equal(t, [2]int{3, 30}, [2]int{f.Line, f.Column})
		})
	}
}

func TestSchemaNames(t *testing.T) {
	for name, c := range map[string]struct {
		release schema.Release
		codes   string
	}{
		"IFC2X3": {schema.IFC2X3, ""}, "Ifc2x3_TC1": {schema.IFC2X3, ""}, "IFC2X3 { 1 0 10303 }": {schema.IFC2X3, ""},
		"IFC2X2_FINAL": {schema.IFC2X3, "earlier-edition"}, "IFC2X_FINAL": {schema.IFC2X3, "earlier-edition"},
		"IFC4": {schema.IFC4, ""}, "IFC4_ADD2_TC1": {schema.IFC4, ""}, "IFC4ADD1": {schema.IFC4, ""}, " IFC 4.0 ": {schema.IFC4, ""},
		"IFC2X4_RC4": {schema.IFC4, "earlier-edition"}, "IFC4x1": {schema.IFC4X1, ""}, "IFC4X2": {schema.IFC4X2, ""},
		"IFC4X3": {schema.IFC4X3, ""}, "IFC4X3_ADD2": {schema.IFC4X3, ""}, "IFC4X3_RC1": {schema.IFC4X3, "earlier-edition"}, "IFC4.3": {schema.IFC4X3, ""},
		"IFC4X4": {"", "unknown-release"}, "IFC4X31": {"", "unknown-release"}, "IFC20_LONGFORM": {"", "unknown-release"},
		"": {"", "unknown-release"}, "AUTOMOTIVE_DESIGN": {"", "not-ifc"},
	} {
		t.Run(name, func(t *testing.T) {
			text := withHeader(description+fileName+"FILE_SCHEMA(('"+name+"'));", point)
			assert.Equal(t, schema.IFC4X1, decode(t, text, step.WithRelease(schema.IFC4X1), step.Strict()).Release())
			if c.release == "" {
				f := refusal(t, text, step.AllowPartial())
				assert.EqualValues(t, c.codes, f.Code)
				assert.Contains(t, f.Message, name)
				return
			}
			m := decode(t, text)
			assert.Equal(t, c.release, m.Release())
			assert.Equal(t, c.codes, codes(&m.Report))
		})
	}
}

func TestOfTwoSchemasThatOfIFCIsTakenWithAWarning(t *testing.T) {
	m := decode(t, withHeader(description+fileName+"FILE_SCHEMA(('OTHER','IFC4'));", point))
	assert.Equal(t, schema.IFC4, m.Release())
	assert.Equal(t, "step-header", codes(&m.Report))
}

func TestHeader(t *testing.T) {
	for name, c := range map[string]struct {
		header string
		want   schema.Header
		codes  string
	}{
		"every field is read": {
			`FILE_DESCRIPTION(('d1','d2'),'2;1');FILE_NAME('n\X\E9','t',('a1',''),('o'),'p','s','z');`,
			schema.Header{
				Name: "né", TimeStamp: "t", Authors: []string{"a1", ""}, Organizations: []string{"o"},
				PreprocessorVersion: "p", OriginatingSystem: "s", Authorization: "z", Documentation: []string{"d1", "d2"},
			}, "",
		},
		"a list of one empty string is none": {description + fileName, schema.Header{}, ""},
		"a dollar is empty":                  {"FILE_DESCRIPTION($,'2;1');" + fileName, schema.Header{}, "step-header"},
		"a string is a list of one":          {"FILE_DESCRIPTION('d','2;1');" + fileName, schema.Header{Documentation: []string{"d"}}, "step-header"},
		"a list is joined":                   {description + "FILE_NAME(('a','b'),'',(''),(''),'','','');", schema.Header{Name: "a, b"}, "step-header"},
		"an empty list is named":             {description + "FILE_NAME('','',(),(),'','','');", schema.Header{}, "step-header step-header"},
		"a wrong count is named":             {description + `FILE_NAME('C:\a');`, schema.Header{Name: `C:\a`}, "step-header string-escape"},
		"a field too many is named":          {"FILE_DESCRIPTION((''),'2;1','x');" + fileName, schema.Header{}, "step-header"},
		"another entity is named":            {description + fileName + "!MINE(1,(2));", schema.Header{}, "step-header"},
		"a missing entity is named":          {description, schema.Header{}, "step-header"},
		"a wrong order is named":             {fileName + description, schema.Header{}, "step-header"},
	} {
		t.Run(name, func(t *testing.T) {
			m := decode(t, withHeader(c.header+fileSchema, ""))
			assert.Equal(t, c.want, m.Header)
			assert.Equal(t, c.codes, codes(&m.Report))
			require.Equal(t, c.want, decode(t, marshal(t, m), step.Strict()).Header)
		})
	}
}

func TestADecimalCommaIsNotTakenForTwoValues(t *testing.T) {
	const file = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCQUANTITYLENGTH('a',$,$,0,24);ENDSEC;END-ISO-10303-21;"
	_, err := step.Unmarshal([]byte(file))
	assert.ErrorContains(t, err, "Formula")
}
