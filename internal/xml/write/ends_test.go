package write_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

func TestOmittedEndIsShownByAnInverse(t *testing.T) {
	wall, slab, kind := anonymous(&ifc4.IfcWall{}), anonymous(&ifc4.IfcSlab{}), anonymous(&ifc4.IfcWallType{})
	aggregates := func() *ifc4.IfcRelAggregates {
		return anonymous(&ifc4.IfcRelAggregates{RelatingObject: wall, RelatedObjects: []ifc4.AnyIfcObjectDefinition{slab}})
	}
	newWall, opening := anonymous(&ifc4x3.IfcWall{}), anonymous(&ifc4x3.IfcOpeningElement{})
	voids := func() *ifc4x3.IfcRelVoidsElement {
		return anonymous(&ifc4x3.IfcRelVoidsElement{RelatingBuildingElement: newWall, RelatedOpeningElement: opening})
	}
	checkAll(t, map[string]output{
		"a container has all the owner's relationships": {
			roots: entities{wall, slab, aggregates(), aggregates()},
			want: `<IfcWall id="i1"><IsDecomposedBy><IfcRelAggregates ref="i3"^<IfcRelAggregates ref="i4"^</IsDecomposedBy></IfcWall>
				<IfcSlab id="i2"/>
				<IfcRelAggregates id="i3"><RelatedObjects><IfcSlab ref="i2"^</RelatedObjects></IfcRelAggregates>
				<IfcRelAggregates id="i4"><RelatedObjects><IfcSlab ref="i2"^</RelatedObjects></IfcRelAggregates>`,
		},
		"each owner in a set refers to the one relationship": {
			roots: entities{wall, slab, kind, anonymous(&ifc4.IfcRelDefinesByType{RelatedObjects: []ifc4.AnyIfcObject{slab, wall}, RelatingType: kind})},
			want: `<IfcWall id="i1"><IsTypedBy xsi:type="IfcRelDefinesByType" ref="i4"^</IfcWall>
				<IfcSlab id="i2"><IsTypedBy xsi:type="IfcRelDefinesByType" ref="i4"^</IfcSlab>
				<IfcWallType id="i3"/>
				<IfcRelDefinesByType id="i4"><RelatingType xsi:type="IfcWallType" ref="i3"^</IfcRelDefinesByType>`,
		},
		"an empty set of owners is an instruction": {
			roots: entities{anonymous(&ifc4.IfcRelDefinesByType{RelatedObjects: []ifc4.AnyIfcObject{}, RelatingType: kind})},
			want: `<IfcRelDefinesByType id="i1"><RelatingType xsi:type="IfcWallType" ref="i2"^<?ifcxml RelatedObjects []?></IfcRelDefinesByType>
				<IfcWallType id="i2"/>`,
		},
		"IFC4X3 repeats HasOpenings": {
			roots: entities{newWall, opening, voids(), voids()},
			want: `<IfcWall id="i1"><HasOpenings xsi:type="IfcRelVoidsElement" ref="i3"^<HasOpenings xsi:type="IfcRelVoidsElement" ref="i4"^</IfcWall>
				<IfcOpeningElement id="i2"/>
				<IfcRelVoidsElement id="i3"><RelatedOpeningElement xsi:type="IfcOpeningElement" ref="i2"^</IfcRelVoidsElement>
				<IfcRelVoidsElement id="i4"><RelatedOpeningElement xsi:type="IfcOpeningElement" ref="i2"^</IfcRelVoidsElement>`,
		},
	})
}

func TestEndWithNoPlaceIsAForwardAttribute(t *testing.T) {
	wall, kind := anonymous(&ifc4.IfcWall{}), anonymous(&ifc4.IfcWallType{})
	opening, projection := anonymous(&ifc4.IfcOpeningElement{}), anonymous(&ifc4.IfcProjectionElement{})
	voids := func() *ifc4.IfcRelVoidsElement {
		return anonymous(&ifc4.IfcRelVoidsElement{RelatingBuildingElement: wall, RelatedOpeningElement: opening})
	}
	projects := func() *ifc4.IfcRelProjectsElement {
		return anonymous(&ifc4.IfcRelProjectsElement{RelatingElement: wall, RelatedFeatureElement: projection})
	}
	fills := func() *ifc4.IfcRelFillsElement {
		return anonymous(&ifc4.IfcRelFillsElement{RelatingOpeningElement: opening, RelatedBuildingElement: wall})
	}
	const because = " is written although the XSD omits it, because "
	checkAll(t, map[string]output{
		"a second HasOpenings": {
			roots: entities{wall, opening, voids(), voids()},
			want: `<IfcWall id="i1"><HasOpenings xsi:type="IfcRelVoidsElement" ref="i3"^</IfcWall>
				<IfcOpeningElement id="i2"/>
				<IfcRelVoidsElement id="i3"><RelatedOpeningElement xsi:type="IfcOpeningElement" ref="i2"^</IfcRelVoidsElement>
				<IfcRelVoidsElement id="i4"><RelatedOpeningElement xsi:type="IfcOpeningElement" ref="i2"^<RelatingBuildingElement xsi:type="IfcWall" ref="i1"^</IfcRelVoidsElement>`,
			warnings: []string{"IfcRelVoidsElement i4: RelatingBuildingElement" + because + "the XSD has room for only one HasOpenings in IfcWall i1 [xsd-no-place]"},
		},
		"a second HasProjections": {
			roots: entities{wall, projection, projects(), projects()},
			want: `<IfcWall id="i1"><HasProjections xsi:type="IfcRelProjectsElement" ref="i3"^</IfcWall>
				<IfcProjectionElement id="i2"/>
				<IfcRelProjectsElement id="i3"><RelatedFeatureElement xsi:type="IfcProjectionElement" ref="i2"^</IfcRelProjectsElement>
				<IfcRelProjectsElement id="i4"><RelatedFeatureElement xsi:type="IfcProjectionElement" ref="i2"^<RelatingElement xsi:type="IfcWall" ref="i1"^</IfcRelProjectsElement>`,
			warnings: []string{"IfcRelProjectsElement i4: RelatingElement" + because + "the XSD has room for only one HasProjections in IfcWall i1 [xsd-no-place]"},
		},
		"a second HasFillings": {
			roots: entities{wall, opening, fills(), fills()},
			want: `<IfcWall id="i1"/>
				<IfcOpeningElement id="i2"><HasFillings xsi:type="IfcRelFillsElement" ref="i3"^</IfcOpeningElement>
				<IfcRelFillsElement id="i3"><RelatedBuildingElement xsi:type="IfcWall" ref="i1"^</IfcRelFillsElement>
				<IfcRelFillsElement id="i4"><RelatedBuildingElement xsi:type="IfcWall" ref="i1"^<RelatingOpeningElement xsi:type="IfcOpeningElement" ref="i2"^</IfcRelFillsElement>`,
			warnings: []string{"IfcRelFillsElement i4: RelatingOpeningElement" + because + "the XSD has room for only one HasFillings in IfcOpeningElement i2 [xsd-no-place]"},
		},
		"the relating end of IfcRelDefinesByObject": {
			roots: entities{wall, opening, anonymous(&ifc4.IfcRelDefinesByObject{RelatedObjects: []ifc4.AnyIfcObject{opening}, RelatingObject: wall})},
			want: `<IfcWall id="i1"/>
				<IfcOpeningElement id="i2"/>
				<IfcRelDefinesByObject id="i3"><RelatedObjects><IfcOpeningElement ref="i2"^</RelatedObjects><RelatingObject xsi:type="IfcWall" ref="i1"^</IfcRelDefinesByObject>`,
			warnings: []string{"IfcRelDefinesByObject i3: RelatingObject" + because + "the XSD gives IfcWall i1 no Declares [xsd-no-place]"},
		},
		"an owner that a set has twice": {
			roots: entities{wall, kind, anonymous(&ifc4.IfcRelDefinesByType{RelatedObjects: []ifc4.AnyIfcObject{wall, wall}, RelatingType: kind})},
			want: `<IfcWall id="i1"/>
				<IfcWallType id="i2"/>
				<IfcRelDefinesByType id="i3"><RelatingType xsi:type="IfcWallType" ref="i2"^<RelatedObjects><IfcWall ref="i1"^<IfcWall ref="i1"^</RelatedObjects></IfcRelDefinesByType>`,
			warnings: []string{"IfcRelDefinesByType i3: RelatedObjects" + because + "it has IfcWall i1 twice, which IsTypedBy cannot show [xsd-no-place]"},
		},
	})
}
