package write_test

import (
	"math"
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

func TestAttributeLayout(t *testing.T) {
	shared := point(0, 0)
	placement := &ifc4.IfcAxis2Placement2D{IfcPlacement: ifc4.IfcPlacement{Location: shared}}
	metre := &ifc4.IfcSIUnit{Name: ifc4.IfcSIUnitName_METRE}
	metre.IfcNamedUnit.Dimensions = &ifc4.IfcDimensionalExponents{LengthExponent: 1}
	surface := without(&ifc4.IfcRationalBSplineSurfaceWithKnots{WeightsData: [][]ifc4.IfcReal{{1, 2}, {3, 4, 5}}}, "UDegree", "VDegree")
	surface.ControlPointsList = [][]*ifc4.IfcCartesianPoint{{shared, shared}, {shared, shared}}
	checkAll(t, map[string]output{
		"a list of reals is one attribute, each at its shortest": {
			roots: entities{point(0.1, 1500, ifc4.IfcLengthMeasure(math.Copysign(0, -1))), point(1.0/3, 1.5e-7, 1e21)},
			want: `<IfcCartesianPoint id="i1" Coordinates="0.1 1500 -0"/>
				<IfcCartesianPoint id="i2" Coordinates="0.3333333333333333 1.5E-7 1E21"/>`,
		},
		"reals that are not finite are spelt as XSD does": {
			roots: entities{point(ifc4.IfcLengthMeasure(math.Inf(1)), ifc4.IfcLengthMeasure(math.Inf(-1)), ifc4.IfcLengthMeasure(math.NaN()))},
			want:  `<IfcCartesianPoint id="i1" Coordinates="INF -INF NaN"/>`,
		},
		"rows of fixed width are flattened": {
			roots: entities{&ifc4.IfcCartesianPointList3D{CoordList: [][3]ifc4.IfcLengthMeasure{{1, 2, 3}, {4, 5, 6}}}},
			want:  `<IfcCartesianPointList3D id="i1" CoordList="1 2 3 4 5 6"/>`,
		},
		"a named list type is one attribute": {
			roots: entities{anonymous(&ifc4.IfcSite{RefLatitude: ifc4.IfcCompoundPlaneAngleMeasure{-52, 0, 7}})},
			want:  `<IfcSite id="i1" RefLatitude="-52 0 7"/>`,
		},
		"an enumeration is in lower case, and a derived attribute is left out": {
			roots: entities{metre},
			want:  `<IfcSIUnit id="i1" Name="metre"/>`,
		},
		"an empty string is a value, and a missing one is not invented": {
			roots: entities{&ifc4.IfcMaterial{Category: new(ifc4.IfcLabel(""))}, without(&ifc4.IfcMaterial{}, "Name")},
			want: `<IfcMaterial id="i1" Name="" Category=""/>
				<IfcMaterial id="i2"/>`,
		},
		"an entity is a reference with its type, and a SELECT keeps the inner element": {
			roots: entities{&ifc4.IfcCircle{IfcConic: ifc4.IfcConic{Position: placement}, Radius: 2}},
			want: `<IfcCircle id="i1" Radius="2"><Position><IfcAxis2Placement2D ref="i2"^</Position></IfcCircle>
				<IfcAxis2Placement2D id="i2"><Location xsi:type="IfcCartesianPoint" ref="i3"^</IfcAxis2Placement2D>
				<IfcCartesianPoint id="i3" Coordinates="0 0"/>`,
		},
		"a shared instance is written once": {
			roots: entities{&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{shared, shared}}},
			want: `<IfcPolyline id="i1"><Points><IfcCartesianPoint ref="i2"^<IfcCartesianPoint ref="i2"^</Points></IfcPolyline>
				<IfcCartesianPoint id="i2" Coordinates="0 0"/>`,
		},
		"a value in a SELECT has the wrapper of its type": {
			roots: entities{without(&ifc4.IfcPropertyListValue{ListValues: []ifc4.IfcValue{
				ifc4.IfcLabel(" 1 "), ifc4.IfcInteger(math.MinInt64), ifc4.IfcBoolean(false), ifc4.IfcLogical(schema.Unknown), ifc4.IfcComplexNumber{1, -2},
			}}, "Name")},
			want: `<IfcPropertyListValue id="i1"><ListValues><IfcLabel-wrapper> 1 </IfcLabel-wrapper>` +
				` <IfcInteger-wrapper>-9223372036854775808</IfcInteger-wrapper> <IfcBoolean-wrapper>false</IfcBoolean-wrapper>` +
				` <IfcLogical-wrapper>unknown</IfcLogical-wrapper> <IfcComplexNumber-wrapper>1 -2</IfcComplexNumber-wrapper></ListValues></IfcPropertyListValue>`,
		},
		"the segments of a curve keep their types": {
			roots: entities{&ifc4.IfcIndexedPolyCurve{
				Points:   &ifc4.IfcCartesianPointList2D{CoordList: [][2]ifc4.IfcLengthMeasure{{0, 1}}},
				Segments: []ifc4.IfcSegmentIndexSelect{ifc4.IfcLineIndex{1, 2}, ifc4.IfcArcIndex{2, 3, 1}},
			}},
			want: `<IfcIndexedPolyCurve id="i1"><Points xsi:type="IfcCartesianPointList2D" ref="i2"^<Segments>` +
				`<IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper> <IfcArcIndex-wrapper>2 3 1</IfcArcIndex-wrapper></Segments></IfcIndexedPolyCurve>
				<IfcCartesianPointList2D id="i2" CoordList="0 1"/>`,
		},
		"a set of entities in a SELECT has a wrapper": {
			roots: entities{anonymous(&ifc4.IfcRelDefinesByProperties{
				RelatingPropertyDefinition: ifc4.IfcPropertySetDefinitionSet{anonymous(&ifc4.IfcDoorLiningProperties{})},
			})},
			want: `<IfcRelDefinesByProperties id="i1"><RelatingPropertyDefinition><IfcPropertySetDefinitionSet-wrapper>` +
				`<IfcDoorLiningProperties ref="i2"^</IfcPropertySetDefinitionSet-wrapper></RelatingPropertyDefinition></IfcRelDefinesByProperties>
				<IfcDoorLiningProperties id="i2"/>`,
		},
		"a list of strings has wrappers where the XSD says so": {
			roots: entities{without(&ifc4.IfcClassification{ReferenceTokens: []ifc4.IfcIdentifier{" ", ""}}, "Name")},
			want: `<IfcClassification id="i1"><ReferenceTokens><IfcIdentifier-wrapper> </IfcIdentifier-wrapper>` +
				` <IfcIdentifier-wrapper></IfcIdentifier-wrapper></ReferenceTokens></IfcClassification>`,
		},
		"rows have an element each where the XSD says so": {
			roots: entities{&ifc4.IfcIndexedPolygonalFaceWithVoids{InnerCoordIndices: [][]ifc4.IfcPositiveInteger{{1, 2, 3}, {4, 5, 6, 7}}}},
			want: `<IfcIndexedPolygonalFaceWithVoids id="i1"><InnerCoordIndices><Seq-IfcPositiveInteger-wrapper>1 2 3</Seq-IfcPositiveInteger-wrapper>` +
				` <Seq-IfcPositiveInteger-wrapper>4 5 6 7</Seq-IfcPositiveInteger-wrapper></InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>`,
		},
		"other nested lists have pos, and arraySize if their rows are alike": {
			roots: entities{surface},
			want: `<IfcRationalBSplineSurfaceWithKnots id="i1"><ControlPointsList ifc:arraySize="2 2">` +
				`<IfcCartesianPoint pos="0 0" ref="i2"^<IfcCartesianPoint pos="0 1" ref="i2"^` +
				`<IfcCartesianPoint pos="1 0" ref="i2"^<IfcCartesianPoint pos="1 1" ref="i2"^</ControlPointsList><WeightsData>` +
				`<IfcReal-wrapper pos="0 0">1</IfcReal-wrapper> <IfcReal-wrapper pos="0 1">2</IfcReal-wrapper>` +
				` <IfcReal-wrapper pos="1 0">3</IfcReal-wrapper> <IfcReal-wrapper pos="1 1">4</IfcReal-wrapper>` +
				` <IfcReal-wrapper pos="1 2">5</IfcReal-wrapper></WeightsData></IfcRationalBSplineSurfaceWithKnots>
				<IfcCartesianPoint id="i2" Coordinates="0 0"/>`,
		},
		"a binary states its extra bits": {
			roots: entities{property(ifc4.IfcBinary{Bytes: []byte{0x0A, 0xF0}, ExtraBits: 4})},
			want:  `<IfcPropertySingleValue id="i1"><NominalValue><IfcBinary-wrapper extraBits="4">0AF0</IfcBinary-wrapper></NominalValue></IfcPropertySingleValue>`,
		},
		"an entity that has no element takes its supertype's": {
			roots:    entities{&ifc4x3.IfcMirroredProfileDef{}},
			want:     `<IfcDerivedProfileDef xsi:type="IfcMirroredProfileDef" id="i1"/>`,
			warnings: []string{"IfcMirroredProfileDef i1: ParentProfile is left out, although the XSD requires it [xsd-missing-element]"},
		},
	})
}

func TestElementLayout(t *testing.T) {
	p := &ifc2x3.IfcCartesianPoint{Coordinates: []ifc2x3.IfcLengthMeasure{0.5, 2}}
	const pointLine = `<IfcCartesianPoint id="i2"><Coordinates ex:cType="list"><IfcLengthMeasure pos="0">0.5</IfcLengthMeasure>` +
		` <IfcLengthMeasure pos="1">2</IfcLengthMeasure></Coordinates></IfcCartesianPoint>`
	value := &ifc2x3.IfcPropertySingleValue{NominalValue: ifc2x3.IfcComplexNumber{1, 2}}
	value.Name = " a b "
	checkAll(t, map[string]output{
		"an entity is a reference inside the attribute's element, and a list's items have pos": {
			roots: entities{&ifc2x3.IfcAxis2Placement2D{IfcPlacement: ifc2x3.IfcPlacement{Location: p}}},
			want:  `<IfcAxis2Placement2D id="i1"><Location><IfcCartesianPoint ref="i2"^</Location></IfcAxis2Placement2D>` + "\n" + pointLine,
		},
		"a set's items have no pos": {
			roots: entities{&ifc2x3.IfcGeometricSet{Elements: []ifc2x3.IfcGeometricSetSelect{p}}},
			want:  `<IfcGeometricSet id="i1"><Elements ex:cType="set"><IfcCartesianPoint ref="i2"^</Elements></IfcGeometricSet>` + "\n" + pointLine,
		},
		"a simple value is a child, and a SELECT names its member": {
			roots: entities{value},
			want: `<IfcPropertySingleValue id="i1"><Name> a b </Name><NominalValue><IfcComplexNumber ex:cType="array">` +
				`<ex:double-wrapper pos="0">1</ex:double-wrapper> <ex:double-wrapper pos="1">2</ex:double-wrapper>` +
				`</IfcComplexNumber></NominalValue></IfcPropertySingleValue>`,
		},
		"a string with a space needs no instruction": {
			roots: entities{&ifc2x3.IfcPerson{MiddleNames: []ifc2x3.IfcLabel{"van der"}}},
			want:  `<IfcPerson id="i1"><MiddleNames ex:cType="list"><IfcLabel pos="0">van der</IfcLabel></MiddleNames></IfcPerson>`,
		},
	})
}
