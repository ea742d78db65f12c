package read_test

import "testing"

func TestEntityForms(t *testing.T) {
	placed := lines("IfcAxis2Placement2D a Location=IfcCartesianPoint p", "IfcCartesianPoint p Coordinates=(1, 2)")
	placement := func(location string) string {
		return ifc4(`<IfcAxis2Placement2D id="a">` + location + `</IfcAxis2Placement2D>`)
	}
	local := func(relative string) string {
		return ifc4(`<IfcLocalPlacement id="l">` + relative + `</IfcLocalPlacement>`)
	}
	inSelect := lines("IfcLocalPlacement l RelativePlacement=IfcAxis2Placement3D a", "IfcAxis2Placement3D a")
	check(t, []reading{
		{"xsi:type on the attribute", placement(`<Location id="p" xsi:type="IfcCartesianPoint" Coordinates="1 2"/>`), placed, nil},
		{"xsi:type with a prefix", placement(`<Location id="p" xsi:type="ifc:IfcCartesianPoint" Coordinates="1 2"/>`), placed, nil},
		{"no xsi:type is the declared type", placement(`<Location id="p" Coordinates="1 2"/>`), placed, nil},
		{"no xsi:type and only child elements", placement(`<Location id="p"><Coordinates>1 2</Coordinates></Location>`), placed, nil},
		{"element inside the attribute", placement(`<Location><IfcCartesianPoint id="p" Coordinates="1 2"/></Location>`), placed, nil},
		{"both xsi:type and an inner element", placement(`<Location xsi:type="IfcCartesianPoint"><IfcCartesianPoint id="p" Coordinates="1 2"/></Location>`), placed, nil},
		{"the head of all groups with xsi:type", placement(`<Location><Entity xsi:type="IfcCartesianPoint" id="p" Coordinates="1 2"/></Location>`), placed, nil},
		{"a supertype's element with xsi:type", placement(`<Location><IfcPoint xsi:type="IfcCartesianPoint" id="p" Coordinates="1 2"/></Location>`), placed, nil},
		{"prefixed names", placement(`<ifc:Location><ifc:IfcCartesianPoint id="p" ifc:Coordinates="1 2"/></ifc:Location>`), placed, nil},
		{"comments and other programs' instructions", placement(`<!--a--><?b c?><Location><!--d--><?e?><IfcCartesianPoint id="p" Coordinates="1 2"><?f?></IfcCartesianPoint></Location>`), placed, nil},
		{"SELECT with an inner element", local(`<RelativePlacement><IfcAxis2Placement3D id="a"/></RelativePlacement>`), inSelect, nil},
		{"xsi:type directly on a SELECT", local(`<RelativePlacement id="a" xsi:type="IfcAxis2Placement3D"/>`), inSelect, nil},
		{"an element named for the SELECT", local(`<RelativePlacement><IfcAxis2Placement><IfcAxis2Placement3D id="a"/></IfcAxis2Placement></RelativePlacement>`), inSelect, nil},
		{"nil alone is unset", placement(`<Location xsi:nil="true"/>`), lines("IfcAxis2Placement2D a"), nil},
		{"nil without a prefix", placement(`<Location><IfcCartesianPoint nil="true"/></Location>`), lines("IfcAxis2Placement2D a"), nil},
		{"an empty element is unset", placement(`<Location/>`), lines("IfcAxis2Placement2D a"), lines("2:29: warning: IfcAxis2Placement2D a: Location is an empty element")},
		{
			"wrong letter case", placement(`<LOCATION><IfcCartesianpoint id="p" coordinates="1 2"/></LOCATION>`), placed,
			lines("Location is spelt LOCATION [letter-case]", "spells IfcCartesianPoint as IfcCartesianpoint", "Coordinates is spelt coordinates"),
		},
		{"wrong letter case in xsi:type", placement(`<Location id="p" xsi:type="IFCCARTESIANPOINT" Coordinates="1 2"/>`), placed, lines("warning: IfcAxis2Placement2D a: Location spells IfcCartesianPoint as IFCCARTESIANPOINT")},
		{
			"the name in an earlier edition", ifc4(`<IfcStairFlight NumberOfRiser="3"/>`),
			lines("IfcStairFlight NumberOfRisers=3"), lines("is called NumberOfRiser, as in an earlier edition"),
		},
		{
			"a value for a redeclared attribute", ifc4(`<IfcGeometricRepresentationSubContext CoordinateSpaceDimension="*" TargetScale="2"/><IfcSIUnit><Dimensions LengthExponent="1"/></IfcSIUnit>`),
			lines("IfcGeometricRepresentationSubContext TargetScale=2", "IfcSIUnit", "IfcDimensionalExponents LengthExponent=1"), nil,
		},
		{"entities in the header", ifc4(`<header><IfcWall Name="a"/><author><IfcSlab/></author></header>`), lines(`IfcWall Name="a"`, "IfcSlab"), lines("warning: the document has IfcWall in its header", "IfcSlab")},
		{"a value for a DERIVE attribute", ifc4(`<IfcCartesianPoint Dim="3"/>`), lines("IfcCartesianPoint"), lines("warning: IfcCartesianPoint: Dim is derived")},
		{
			"attributes of other namespaces", ifc4(`<IfcWall xmlns:x="urn:x" xmlns:l="http://www.w3.org/1999/xlink" l:type="simple" x:Name="no" Name="yes"/>`),
			lines(`IfcWall Name="yes"`), lines("has the XML attribute x:Name, which is no part of IFC"),
		},
	})
}

func TestEntityFaults(t *testing.T) {
	check(t, []reading{
		{"abstract element", ifc4(`<IfcPoint id="p"/>`), nil, lines("2:1: error: the document has an IfcPoint, which is abstract")},
		{
			"abstract declared type", ifc4(`<IfcPointOnCurve><BasisCurve id="c" SelfIntersect="true"/></IfcPointOnCurve>`),
			lines("IfcPointOnCurve"), lines("BasisCurve has an IfcCurve, which is abstract"),
		},
		{
			"a SELECT without xsi:type", ifc4(`<IfcLocalPlacement><RelativePlacement><Location id="p" xsi:type="IfcCartesianPoint"/></RelativePlacement></IfcLocalPlacement>`),
			lines("IfcLocalPlacement", "IfcCartesianPoint p"), lines("no xsi:type to say which member of IfcAxis2Placement"),
		},
		{
			"not in the substitution group", ifc4(`<IfcLine><Pnt xsi:type="IfcDirection" id="d"/></IfcLine>`),
			lines("IfcLine", "IfcDirection d"), lines("IfcDirection is not in the substitution group of IfcCartesianPoint [wrong-type]"),
		},
		{"xsi:type against the element", ifc4(`<IfcWall xsi:type="IfcSlab"/>`), nil, lines("IfcWall whose xsi:type is IfcSlab")},
		{
			"an unknown entity keeps those inside it", ifc4(`<IfcWal id="w"><ObjectPlacement xsi:type="IfcLocalPlacement" id="l"/></IfcWal>` + "\n" + `<IfcLocalPlacement><PlacementRelTo ref="w"/></IfcLocalPlacement>`),
			lines("IfcLocalPlacement l", "IfcLocalPlacement"), lines("has IfcWal, which is not a type of IFC4 [unknown-entity]", `refers to "w", which could not be read`),
		},
		{"an entity of another release", ifc4(`<IfcRoad/>`), nil, lines("it is one of IFC4X3; see --release")},
		{
			"unknown attributes", ifc4(`<IfcWall Colour="red"><Owner><IfcPerson id="p"/></Owner></IfcWall>`),
			lines("IfcWall", "IfcPerson p"), lines("Colour is not an attribute of IfcWall in IFC4", "Owner is not an attribute"),
		},
		{"an attribute given twice", ifc4(`<IfcWall Name="a"><Name>b</Name></IfcWall>`), lines(`IfcWall Name="a"`), lines("Name is given twice")},
		{
			"two values for one attribute", ifc4(`<IfcLine><Pnt><IfcCartesianPoint id="a"/><IfcCartesianPoint id="b"/></Pnt></IfcLine>`),
			lines("IfcLine Pnt=IfcCartesianPoint a", "IfcCartesianPoint a", "IfcCartesianPoint b"), lines("Pnt has 2 values"),
		},
		{"an entity as text", ifc4(`<IfcWall OwnerHistory="i1"/>`), lines("IfcWall"), lines(`OwnerHistory is the text "i1", expected an element`)},
		{"text among elements", ifc4(`<IfcWall>a</IfcWall>b`), lines("IfcWall"), lines(`IfcWall: the element has the text "a"`, `the document has the text "b"`)},
		{"a value outside any entity", ifc4(`<IfcLabel-wrapper>a</IfcLabel-wrapper>`), nil, lines("has IfcLabel, expected an entity")},
	})
}

func TestReferences(t *testing.T) {
	const point = `<IfcCartesianPoint id="p"/>`
	line := func(pnt string) string { return `<IfcLine>` + pnt + `</IfcLine>` }
	backward, forward := lines("IfcCartesianPoint p", "IfcLine Pnt=IfcCartesianPoint p"), lines("IfcLine Pnt=IfcCartesianPoint p", "IfcCartesianPoint p")
	check(t, []reading{
		{"backwards", ifc4(point + line(`<Pnt ref="p" xsi:nil="true"/>`)), backward, nil},
		{"forwards", ifc4(line(`<Pnt ref="p"/>`) + point), forward, nil},
		{"href", ifc4(point + line(`<Pnt href="p"/>`)), backward, nil},
		{"href with #", ifc4(point + line(`<Pnt xmlns:l="http://www.w3.org/1999/xlink" l:href="#p"></Pnt>`)), backward, nil},
		{"in the element layout", ifc2x3(point + line(`<Pnt><IfcCartesianPoint ref="p" xsi:nil="true"/></Pnt>`)), backward, nil},
		{"under the name of an abstract supertype", ifc4(point + line(`<Pnt><IfcPoint ref="p"/></Pnt>`)), backward, nil},
		{"an id that starts with #", ifc4(`<IfcCartesianPoint id="#1"/>` + line(`<Pnt ref="#1"/>`)), lines("IfcCartesianPoint #1", "IfcLine Pnt=IfcCartesianPoint #1"), nil},
		{"repeated XML attributes", ifc4(point + line(`<Pnt ref="p" Coordinates="1 2"/>`)), backward, lines(`warning: IfcLine: Pnt has a reference to "p" with content`)},
		{"repeated elements", ifc4(point + line(`<Pnt ref="p"><X><IfcWall/></X></Pnt>`)), backward, lines("[reference-content]")},
		{"under a wrong name", ifc4(point + line(`<Pnt xsi:type="IfcDirection" ref="p"/>`)), backward, lines("warning: IfcLine: Pnt refers to IfcCartesianPoint p, but calls it IfcDirection")},
		{"outside any entity", ifc4(point + `<IfcCartesianPoint ref="p"/>`), backward[:1], lines("which adds nothing")},
		{"to another document", ifc4(line(`<Pnt href="other.ifcxml#p"/>`)), lines("IfcLine"), lines(`error: IfcLine: Pnt refers to "other.ifcxml#p", which is in another document`)},
		{"dangling", ifc4(line(`<Pnt ref="q"/>`)), lines("IfcLine"), lines(`2:10: error: IfcLine: Pnt refers to "q", which the file does not define`)},
		{"ill-typed", ifc4(`<IfcWall id="w"/>` + line(`<Pnt ref="w"/>`)), lines("IfcWall w", "IfcLine"), lines("refers to IfcWall w, expected IfcCartesianPoint")},
		{"ref against href", ifc4(point + line(`<Pnt ref="p" href="#q"/>`)), backward, lines(`refers both to "p" and to "#q"`)},
		{"in place of a simple value", ifc4(`<IfcWall><Name ref="p"/></IfcWall>`), lines("IfcWall"), lines("Name is a reference, expected IfcLabel")},
		{
			"a list closes up", ifc4(point + `<IfcPolyline><Points><IfcCartesianPoint ref="q"/><IfcCartesianPoint ref="p"/></Points></IfcPolyline>`),
			lines("IfcCartesianPoint p", "IfcPolyline Points=(IfcCartesianPoint p)"), lines("[dangling-reference]"),
		},
		{
			"the first of two ids", ifc4(point + "\n" + `<IfcDirection id="p"/>` + line(`<Pnt ref="p"/>`)),
			lines("IfcCartesianPoint p", "IfcDirection p", "IfcLine Pnt=IfcCartesianPoint p"), lines("3:1: error: IfcDirection p: the id is taken by the IfcCartesianPoint on line 2"),
		},
	})
}

func TestInverses(t *testing.T) {
	wall := func(content string) string { return `<IfcWall id="w">` + content + `</IfcWall>` }
	voided := lines("IfcWall w", "IfcRelVoidsElement v RelatingBuildingElement=IfcWall w")
	check(t, []reading{
		{"as one element", ifc4(wall(`<HasOpenings id="v" xsi:type="IfcRelVoidsElement"/>`)), voided, nil},
		{"as one element with only an id", ifc4(wall(`<HasOpenings id="v"/>`)), voided, nil},
		{"as a container", ifc4(wall(`<HasOpenings><IfcRelVoidsElement id="v"/></HasOpenings>`)), voided, nil},
		{"as a reference", ifc4(wall(`<HasOpenings ref="v"/>`) + `<IfcRelVoidsElement id="v"/>`), voided, nil},
		{"with the end given too", ifc4(wall(`<HasOpenings id="v"><RelatingBuildingElement ref="w"/></HasOpenings>`)), voided, nil},
		{"empty", ifc4(wall(`<HasOpenings/><IsDefinedBy></IsDefinedBy>`)), voided[:1], nil},
		{
			"repeated", ifc4(wall(`<HasOpenings id="v" Name="1"/><HasOpenings id="x" Name="2"/>`)),
			lines("IfcWall w", `IfcRelVoidsElement v Name="1" RelatingBuildingElement=IfcWall w`, `IfcRelVoidsElement x Name="2" RelatingBuildingElement=IfcWall w`), nil,
		},
		{
			"each object joins a SET once",
			ifc4(wall(`<IsTypedBy id="t"><RelatedObjects><IfcWall ref="w"/></RelatedObjects></IsTypedBy>`) + `<IfcSlab id="s"><IsTypedBy ref="t"/><IsTypedBy ref="t"/></IfcSlab>`),
			lines("IfcWall w", "IfcRelDefinesByType t RelatedObjects=(IfcWall w, IfcSlab s)", "IfcSlab s"), nil,
		},
		{
			"a contradiction", ifc4(wall(`<HasOpenings id="v"><RelatingBuildingElement xsi:type="IfcSlab" id="s"/></HasOpenings>`)),
			lines("IfcWall w", "IfcRelVoidsElement v RelatingBuildingElement=IfcSlab s", "IfcSlab s"), lines("error: IfcWall w: HasOpenings has IfcRelVoidsElement v, whose RelatingBuildingElement is IfcSlab s"),
		},
		{"dangling", ifc4(wall(`<HasOpenings ref="v"/>`)), voided[:1], lines(`HasOpenings refers to "v", which the file does not define`)},
	})
}
