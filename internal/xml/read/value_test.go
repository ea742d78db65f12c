package read_test

import (
	"strings"
	"testing"
)

func TestSimpleValues(t *testing.T) {
	value := func(name, nominal, want string, findings ...string) reading {
		if want != "" {
			want = " NominalValue=" + want
		}
		document := ifc4(`<IfcPropertySingleValue><NominalValue>` + nominal + `</NominalValue></IfcPropertySingleValue>`)
		return reading{name, document, lines("IfcPropertySingleValue" + want), findings}
	}
	check(t, []reading{
		value("wrapper", `<IfcLabel-wrapper>a</IfcLabel-wrapper>`, `IfcLabel:"a"`),
		value("no wrapper suffix", `<IfcLabel>a</IfcLabel>`, `IfcLabel:"a"`),
		value("a string that looks like a number", `<IfcText>007</IfcText>`, `IfcText:"007"`),
		value("a string keeps its spaces", "<IfcText> a\n </IfcText>", `IfcText:" a\n "`),
		value("a blank string", `<IfcText> </IfcText>`, `IfcText:" "`),
		value("an empty string", `<IfcText/>`, `IfcText:""`),
		value("CDATA, comments and references", `<IfcText>a<!--b--><![CDATA[<c>]]>&amp;&#10;</IfcText>`, `IfcText:"a<c>&\n"`),
		value("nil is unset", `<IfcText xsi:nil="true"/>`, ""),
		value("an empty number is unset", `<IfcReal></IfcReal>`, ""),
		value("a number among spaces", "<IfcReal>\n 1E-05 </IfcReal>", "IfcReal:1e-05"),
		value("a bare point", `<IfcReal>0.</IfcReal>`, "IfcReal:0"),
		value("infinity", `<IfcReal>-INF</IfcReal>`, "IfcReal:-Inf"),
		value("NaN", `<IfcReal>NaN</IfcReal>`, "IfcReal:NaN"),
		value("NaN as C prints it", `<IfcReal>NAN(SNAN)</IfcReal>`, "IfcReal:NaN", `warning: IfcPropertySingleValue: NominalValue is spelt "NAN(SNAN)"`),
		value("infinity as Java prints it", `<IfcReal>-Infinity</IfcReal>`, "IfcReal:-Inf", "[value-spelling]"),
		value("a decimal comma", `<IfcReal>0,24</IfcReal>`, "IfcReal:0.24", `is spelt "0,24", and is read as 0.24`),
		value("commas between thousands", `<IfcReal>1,234.5</IfcReal>`, "", `error: IfcPropertySingleValue: NominalValue is "1,234.5", expected a number`),
		value("a real too large", `<IfcReal>1e999</IfcReal>`, "", "[bad-value]"),
		value("a time past 32 bits", `<IfcTimeStamp>8589934592</IfcTimeStamp>`, "IfcTimeStamp:8589934592"),
		value("a whole real for an integer", `<IfcInteger>3.0</IfcInteger>`, "IfcInteger:3", "[value-spelling]"),
		value("a comma that could part thousands", `<IfcInteger>1,000</IfcInteger>`, "", "expected an integer"),
		value("a fraction for an integer", `<IfcInteger>3.5</IfcInteger>`, "", "expected an integer"),
		value("an integer too large", `<IfcInteger>9223372036854775808</IfcInteger>`, "", "of at most 64 bits"),
		value("a boolean as a digit", `<IfcBoolean>0</IfcBoolean>`, "IfcBoolean:FALSE"),
		value("a boolean in capitals", `<IfcBoolean>True</IfcBoolean>`, "IfcBoolean:TRUE", "[letter-case]"),
		value("a boolean as in STEP", `<IfcBoolean>.T.</IfcBoolean>`, "IfcBoolean:TRUE", "[value-spelling]"),
		value("a boolean cannot be unknown", `<IfcBoolean>unknown</IfcBoolean>`, "", "expected true or false"),
		value("a logical can", `<IfcLogical>unknown</IfcLogical>`, "IfcLogical:UNKNOWN"),
		value("a binary", `<IfcBinary extraBits="3">0aF8</IfcBinary>`, "IfcBinary:0AF8/3"),
		value("a binary over several lines", "<IfcBinary>0A\nF8</IfcBinary>", "IfcBinary:0AF8/0", "white space among"),
		value("half a byte", `<IfcBinary>0AF</IfcBinary>`, "", "expected pairs of hexadecimal digits"),
		value("too many extra bits", `<IfcBinary extraBits="8">0A</IfcBinary>`, "IfcBinary:0A/0", "error: IfcPropertySingleValue: NominalValue has extraBits"),
		value("a list in a SELECT, as text", `<IfcComplexNumber-wrapper>1 2</IfcComplexNumber-wrapper>`, "IfcComplexNumber:(1, 2)"),
		value("a list in a SELECT, as elements", `<IfcComplexNumber><double-wrapper>1</double-wrapper><double-wrapper>2</double-wrapper></IfcComplexNumber>`, "IfcComplexNumber:(1, 2)"),
		value("a type beneath which the SELECT has one", `<IfcBoxAlignment>center</IfcBoxAlignment>`, `IfcLabel:"center"`, "[value-type]"),
		value("a type that the SELECT lacks", `<IfcGloballyUniqueId>a</IfcGloballyUniqueId>`, "", "has IfcGloballyUniqueId, expected IfcValue"),
		value("no type at all", `a`, "", "[stray-text]"),
		value("XML attributes on a value", `<IfcText Name="b">a</IfcText>`, `IfcText:"a"`, "has the XML attribute Name, but is no entity"),
		{
			"xsi:type on a SELECT", ifc4(`<IfcPropertySingleValue><NominalValue xsi:type="IfcReal-wrapper">2</NominalValue></IfcPropertySingleValue>`),
			lines("IfcPropertySingleValue NominalValue=IfcReal:2"), nil,
		},
		{"a wrapper where the XSD has text", ifc2x3(`<IfcCircle><Radius> <ex:double-wrapper>2</ex:double-wrapper> </Radius></IfcCircle>`), lines("IfcCircle Radius=2"), nil},
		{"text and elements", ifc2x3(`<IfcWall><Name>a<b/></Name></IfcWall>`), lines("IfcWall"), lines(`Name has elements after the text "a"`)},
		{"a mandatory value stays left out", ifc4(`<IfcCircle Radius=""/><IfcCircle Radius="0"/>`), lines("IfcCircle", "IfcCircle Radius=0"), nil},
		{"an enumeration", ifc4(`<IfcSlab PredefinedType="floor"/>`), lines("IfcSlab PredefinedType=FLOOR"), nil},
		{"an enumeration in capitals", ifc4(`<IfcSlab PredefinedType="Floor"/>`), lines("IfcSlab PredefinedType=FLOOR"), lines("[letter-case]")},
		{"no such item", ifc4(`<IfcSlab PredefinedType="flor"/>`), lines("IfcSlab"), lines(`is "flor", expected an item of IfcSlabTypeEnum`)},
	})
}

func TestLists(t *testing.T) {
	point := func(name, coordinates, want string, findings ...string) reading {
		if want != "" {
			want = " Coordinates=" + want
		}
		return reading{name, ifc2x3(`<IfcCartesianPoint` + coordinates + `</IfcCartesianPoint>`), lines("IfcCartesianPoint" + want), findings}
	}
	items := func(controls ...string) string {
		text := `><Coordinates ex:cType="list">`
		for i, c := range controls {
			text += `<IfcLengthMeasure ` + c + `>` + string(rune('1'+i)) + `</IfcLengthMeasure>`
		}
		return text + `</Coordinates>`
	}
	check(t, []reading{
		point("an XML attribute", ` Coordinates=" 1  2.5 ">`, "(1, 2.5)"),
		point("element text", "><Coordinates>\n1\t2.5</Coordinates>", "(1, 2.5)"),
		point("an element for each item", items("", ""), "(1, 2)"),
		point("pos reorders items", items(`ex:pos="2"`, `pos="0"`, `pos="1"`), "(2, 3, 1)"),
		point("pos from 1", items(`pos="2"`, `pos="1"`), "(2, 1)"),
		point("items without pos take the free places", items(`pos="0"`, `pos="2"`, ""), "(1, 3, 2)", "warning: IfcCartesianPoint: Coordinates gives a pos to only some"),
		point("no free place", items(`pos="5"`, ""), "", "error: IfcCartesianPoint: Coordinates gives a pos to only some"),
		point("the same pos", items(`pos="0"`, `pos="0"`), "(1, 2)", "two items at the same pos"),
		point("a gap", items(`pos="3"`, `pos="0"`), "", "error: IfcCartesianPoint: Coordinates skips a pos"),
		point("absurd pos", items(`pos="2000000000"`), "", "error: IfcCartesianPoint: Coordinates has an item at pos 2000000000"),
		point("pos past 32 bits", items(`pos="99999999999"`), "", "[list-shape]"),
		point("negative pos", items(`pos="-1"`), "", "[list-shape]"),
		point("absurd arraySize", `><Coordinates arraySize="2000000000">1 2</Coordinates>`, "(1, 2)", "error: IfcCartesianPoint: Coordinates has 2 items, which its arraySize contradicts"),
		point("arraySize a little off", `><Coordinates arraySize="3">1 2</Coordinates>`, "(1, 2)", "warning: IfcCartesianPoint: Coordinates has 2 items, but an arraySize of 3"),
		point("too long", ` Coordinates="1 2 3 4">`, "(1, 2, 3, 4)", "error: IfcCartesianPoint: Coordinates has 4 items, at most 3 are allowed [list-too-long]"),
		point("too long in elements", items("", "", "", ""), "(1, 2, 3, 4)", "[list-too-long]"),
		point("far too long", ` Coordinates="`+strings.Repeat("1 ", 1001)+`">`, "", "Coordinates has 1001 items, at most 3"),
		point("far too long in elements", `><Coordinates>`+strings.Repeat("<double>1</double>", 1500)+`</Coordinates>`, "", "Coordinates has 1500 items, at most 3"),
		point("empty and mandatory", ` Coordinates="">`, "()"),
		point("nil", `><Coordinates xsi:nil="true"/>`, ""),
		point("a bad item", ` Coordinates="1 x 3">`, "", `Coordinates is "x", expected a number`),
		point("a bad element", `><Coordinates><IfcReal>x</IfcReal><IfcLengthMeasure>2</IfcLengthMeasure></Coordinates>`, "", "[value-type]", "[bad-value]"),
		point("an empty element among others", `><Coordinates><IfcLengthMeasure/><IfcLengthMeasure>2</IfcLengthMeasure></Coordinates>`, "", "has an item without a value"),
		point("an element of another kind", `><Coordinates><IfcLabel>1</IfcLabel></Coordinates>`, "", "has IfcLabel, expected IfcLengthMeasure"),
		point("elements of any name", `><Coordinates><Double>1</Double></Coordinates>`, "(1)", "has a value in <Double>, which is read as IfcLengthMeasure"),
		point("text and elements", `><Coordinates>1<IfcLengthMeasure>2</IfcLengthMeasure></Coordinates>`, "", "has more after its text"),
		point("commas that can only be decimal", ` Coordinates="1,5 2,5">`, "(1.5, 2.5)", `"1,5"`, `"2,5"`),
		point("a comma that could separate", ` Coordinates="1,5 2">`, "", "error: IfcCartesianPoint: Coordinates is \"1,5 2\", where a comma could be a decimal mark or separate items"),
		point("commas as separators", ` Coordinates="1,2,3">`, "", "[ambiguous-comma]"),
		{
			"too many entities are left to validation",
			ifc4(`<IfcCartesianPoint id="p"/><IfcTrimmedCurve><Trim1>` + strings.Repeat(`<IfcCartesianPoint ref="p"/>`, 1001) + `</Trim1></IfcTrimmedCurve>`),
			lines("IfcCartesianPoint p", "IfcTrimmedCurve Trim1=("+strings.Repeat("IfcCartesianPoint p, ", 1000)+"IfcCartesianPoint p)"), nil,
		},
		{
			"a gap among entities", ifc4(`<IfcPolyline><Points><IfcCartesianPoint id="a" pos="2"/><IfcCartesianPoint id="b" pos="0"/></Points></IfcPolyline>`),
			lines("IfcPolyline Points=(IfcCartesianPoint b, IfcCartesianPoint a)", "IfcCartesianPoint a", "IfcCartesianPoint b"), lines("warning: IfcPolyline: Points skips a pos"),
		},
		{
			"an empty cell in a row", ifc4(`<IfcTableRow><RowCells><IfcReal/><IfcReal>3</IfcReal></RowCells></IfcTableRow>`),
			lines("IfcTableRow RowCells=(IfcReal:3)"), lines("error: IfcTableRow: RowCells has an item without a value"),
		},
		{"strings as element text", ifc4(`<IfcPerson><MiddleNames>A B</MiddleNames></IfcPerson>`), lines(`IfcPerson MiddleNames=("A", "B")`), lines("split into an item for each word")},
		{"too short", ifc4(`<IfcDirection DirectionRatios="1"/>`), lines("IfcDirection DirectionRatios=(1)"), lines("at least 2 are required")},
		{"empty and optional", ifc4(`<IfcPerson MiddleNames=""><Roles/></IfcPerson><IfcPolygonalFaceSet PnIndex=""/>`), lines("IfcPerson", "IfcPolygonalFaceSet"), nil},
		{"only empty items", ifc4(`<IfcReference><ListPositions><long-wrapper xsi:nil="true"/></ListPositions></IfcReference>`), lines("IfcReference"), lines("[empty-value]")},
		{"strings", ifc4(`<IfcPerson MiddleNames="Anna Maria"/>`), lines(`IfcPerson MiddleNames=("Anna", "Maria")`), nil},
		{"strings in elements", ifc2x3(`<IfcPerson><MiddleNames><IfcLabel>Anna Maria</IfcLabel><IfcLabel/></MiddleNames></IfcPerson>`), lines(`IfcPerson MiddleNames=("Anna Maria", "")`), nil},
		{
			"items in place of their container", ifc4(`<IfcPolyline><Points id="a" Coordinates="1"/><Points ref="a"/></IfcPolyline>`),
			lines("IfcPolyline Points=(IfcCartesianPoint a, IfcCartesianPoint a)", "IfcCartesianPoint a Coordinates=(1)"), nil,
		},
		{
			"lists in a list of SELECTs", ifc4(`<IfcIndexedPolyCurve><Segments><IfcArcIndex-wrapper pos="1">2 3 4</IfcArcIndex-wrapper><IfcLineIndex-wrapper pos="0">1 2</IfcLineIndex-wrapper></Segments></IfcIndexedPolyCurve>`),
			lines("IfcIndexedPolyCurve Segments=(IfcLineIndex:(1, 2), IfcArcIndex:(2, 3, 4))"), nil,
		},
		{
			"a set of entities in a SELECT", ifc4(`<IfcRelDefinesByProperties><RelatingPropertyDefinition><IfcPropertySetDefinitionSet-wrapper><IfcPropertySet ref="s"/></IfcPropertySetDefinitionSet-wrapper></RelatingPropertyDefinition></IfcRelDefinesByProperties><IfcPropertySet id="s"/>`),
			lines("IfcRelDefinesByProperties RelatingPropertyDefinition=IfcPropertySetDefinitionSet:(IfcPropertySet s)", "IfcPropertySet s"), nil,
		},
	})
}

func TestNestedLists(t *testing.T) {
	nested := func(entity, attribute string) func(name, content, want string, findings ...string) reading {
		return func(name, content, want string, findings ...string) reading {
			if want != "" {
				want = " " + attribute + "=" + want
			}
			return reading{name, ifc4("<" + entity + "><" + attribute + content + "</" + attribute + "></" + entity + ">"), lines(entity + want), findings}
		}
	}
	pairs, voids := nested("IfcCartesianPointList2D", "CoordList"), nested("IfcIndexedPolygonalFaceWithVoids", "InnerCoordIndices")
	at := func(positions ...string) string {
		text := ">"
		for i, pos := range positions {
			text += `<long-wrapper pos="` + pos + `">` + string(rune('1'+i)) + `</long-wrapper>`
		}
		return text
	}
	const seq, end = "<Seq-IfcPositiveInteger-wrapper>", "</Seq-IfcPositiveInteger-wrapper>"
	check(t, []reading{
		{"the schema's width", ifc4(`<IfcCartesianPointList3D CoordList="1 2 3 4 5 6"/>`), lines("IfcCartesianPointList3D CoordList=((1, 2, 3), (4, 5, 6))"), nil},
		pairs("the schema's width in elements", at("0", "1", "2", "3"), "((1, 2), (3, 4))"),
		pairs("pos with two parts", at("1 0", "0 1", "0 0", "1 1"), "((3, 2), (1, 4))"),
		pairs("rows", `><Seq-IfcLengthMeasure-wrapper>1 2</Seq-IfcLengthMeasure-wrapper>`, "((1, 2))"),
		pairs("unusual spellings", `>1 2 inf 4`, "((1, 2), (+Inf, 4))", "[value-spelling]"),
		pairs("an item left over", `>1 2 3`, "", "CoordList has 3 items, expected a multiple of 2"),
		pairs("a row too wide", `><Seq-IfcLengthMeasure-wrapper>1 2 3</Seq-IfcLengthMeasure-wrapper>`, "", "has a row of 3 items, expected 2"),
		pairs("a row too narrow by pos", at("0 0", "0 1", "1 0"), "", "has a row of 1 items, expected 2"),
		pairs("arraySize against the schema", ` arraySize="2 3">1 2 3 4 5 6`, "", "has a row of 3 items, expected 2"),
		voids("ragged rows", ">"+seq+"1 2 3"+end+seq+"4 5 6 7"+end, "((1, 2, 3), (4, 5, 6, 7))"),
		voids("ragged by pos", at("0 0", "0 1", "0 2", "0 3", "1 0", "1 1", "1 2"), "((1, 2, 3, 4), (5, 6, 7))"),
		voids("arraySize", ` ifc:arraySize="2 3">1 2 3 4 5 6`, "((1, 2, 3), (4, 5, 6))"),
		voids("too few for two rows", ">1 2 3 4 5", "((1, 2, 3, 4, 5))"),
		voids("no shape", ">1 2 3 4 5 6", "", "error: IfcIndexedPolygonalFaceWithVoids: InnerCoordIndices has 6 items and nothing to say where its rows end"),
		voids("rows and single items", ">"+seq+"1 2 3"+end+"<long-wrapper>4</long-wrapper>", "", "both rows and single items"),
		{
			"rows of references", ifc4(`<IfcBSplineSurfaceWithKnots><ControlPointsList arraySize="2 2"><IfcCartesianPoint id="a"/><IfcCartesianPoint ref="b"/><IfcCartesianPoint id="b"/><IfcCartesianPoint ref="a"/></ControlPointsList></IfcBSplineSurfaceWithKnots>`),
			lines("IfcBSplineSurfaceWithKnots ControlPointsList=((IfcCartesianPoint a, IfcCartesianPoint b), (IfcCartesianPoint b, IfcCartesianPoint a))", "IfcCartesianPoint a", "IfcCartesianPoint b"), nil,
		},
	})
}

func TestInstructions(t *testing.T) {
	check(t, []reading{
		{"strings with spaces", ifc4(`<IfcPerson MiddleNames="A B C"><?ifcxml MiddleNames ["A B","","C"]?></IfcPerson>`), lines(`IfcPerson MiddleNames=("A B", "", "C")`), nil},
		{"an empty optional list", ifc4(`<IfcPerson><?ifcxml Roles []?></IfcPerson>`), lines(`IfcPerson Roles=()`), nil},
		{"ragged rows", ifc4(`<IfcStructuralLoadConfiguration Locations="1 2 3"><?ifcxml Locations [["1"],["2","3"]]?></IfcStructuralLoadConfiguration>`), lines(`IfcStructuralLoadConfiguration Locations=((1), (2, 3))`), nil},
		{"padded binaries", ifc4(`<IfcPixelTexture Pixel="F0 0A"><?ifcxml Pixel ["F0/4","0A"]?></IfcPixelTexture>`), lines(`IfcPixelTexture Pixel=(F0/4, 0A/0)`), nil},
		{
			"an edited attribute wins", ifc4(`<IfcPerson MiddleNames="A X"><?ifcxml MiddleNames ["A B"]?></IfcPerson>`),
			lines(`IfcPerson MiddleNames=("A", "X")`), lines("warning: IfcPerson: MiddleNames no longer matches its ifcxml instruction"),
		},
		{"not understood", ifc4(`<IfcPerson><?ifcxml Roles ["a"]?><?ifcxml x?></IfcPerson>`), lines(`IfcPerson`), lines("not understood", "not understood")},
	})
}
