package check_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestAttributesOfFiles(t *testing.T) {
	const (
		points  = "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCCARTESIANPOINT((0.,0.));"
		style   = "#5=IFCCURVESTYLE($,$,$,$,$);"
		badForm = ", expected 22 characters out of 0-9, A-Z, a-z, _ and $, the first of them 0 to 3"
	)
	group := func(id string) string { return "#1=IFCGROUP('" + id + "',$,$,$,$);" }
	for name, c := range map[string]struct{ data, want string }{
		"a missing number":               {"#1=IFCPLANAREXTENT(0.,$);", "missing-value: IfcPlanarExtent #1: SizeInY is missing, expected IfcLengthMeasure"},
		"a missing reference":            {"#1=IFCVERTEXPOINT($);", "missing-value: IfcVertexPoint #1: VertexGeometry is missing, expected IfcPoint"},
		"a missing enumeration":          {"#1=IFCACTORROLE($,$,$);", "missing-value: IfcActorRole #1: Role is missing, expected IfcRoleEnum"},
		"an empty string is there":       {"#1=IFCMATERIAL('',$,$);", ""},
		"what is derived is not missing": {"#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", ""},
		"a list that is too short":       {points + "#3=IFCPOLYLINE((#1));", "list-too-short: IfcPolyline #3: Points has 1 item, at least 2 are required"},
		"a list may repeat":              {points + "#3=IFCPOLYLINE((#1,#1));", ""},
		"a UNIQUE list may not": {
			points + "#3=IFCPOLYLOOP((#1,#2,#1));", "duplicate-item: IfcPolyLoop #3: Polygon has IfcCartesianPoint #1 as items 1 and 3, expected all to differ",
		},
		"equal instances are two": {points + "#3=IFCGEOMETRICSET((#1,#2));", ""},
		"a repeat in a large SET": {
			repeat(1, 50, "#%[1]d=IFCCARTESIANPOINT((0.,0.));") + "#99=IFCGEOMETRICSET((" + repeat(1, 50, "#%[1]d,") + ",#7));",
			"duplicate-item: IfcGeometricSet #99: Elements has IfcCartesianPoint #7 as items 7 and 51, expected all to differ",
		},
		"values are told apart by their type": {
			"#1=IFCPROPERTYENUMERATION('n',(IFCLABEL('a'),IFCTEXT('a'),IFCLABEL('a')),$);",
			`duplicate-item: IfcPropertyEnumeration #1: EnumerationValues has "a" as items 1 and 3, expected all to differ`,
		},
		"a width counts characters": {"#1=IFCMATERIAL('" + strings.Repeat("é", 255) + "',$,$);", ""},
		"a width holds in a SELECT in a list": {
			"#1=IFCPROPERTYLISTVALUE('n',$,(IFCLABEL('a'),IFCLABEL('" + strings.Repeat("x", 256) + "')),$);",
			"string-width: IfcPropertyListValue #1 (\"n\"): ListValues[2] has 256 characters, at most 255 are allowed in IfcLabel",
		},
		"the greatest GlobalId":         {group("3$$$$$$$$$$$$$$$$$$$$$"), ""},
		"a GlobalId beyond 128 bits":    {group("4000000000000000000000"), `bad-global-id: IfcGroup #1: GlobalId is "4000000000000000000000"` + badForm},
		"a GlobalId in another base 64": {group("000000000000000000000+"), `bad-global-id: IfcGroup #1: GlobalId is "000000000000000000000+"` + badForm},
		"an empty GlobalId":             {group(""), `bad-global-id: IfcGroup #1: GlobalId is ""` + badForm},
		"an inverse within its bounds":  {points + style + "#6=IFCSTYLEDITEM(#1,(#5),$);#7=IFCPOLYLINE((#1,#2));", ""},
		"an inverse with too many": {
			points + style + "#6=IFCSTYLEDITEM(#1,(#5),$);#7=IFCSTYLEDITEM(#1,(#5),$);",
			"inverse-cardinality: IfcCartesianPoint #1: the inverse StyledByItem has 2 items (IfcStyledItem #6, IfcStyledItem #7), at most 1 is allowed",
		},
		"an inverse that needs exactly one": {
			"#1=IFCOPENINGELEMENT('0000000000000000000000',$,$,$,$,$,$,$,$);",
			"inverse-cardinality: IfcOpeningElement #1: the inverse VoidsElements has 0 items (no IfcRelVoidsElement has it in RelatedOpeningElement), exactly 1 is required",
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, c.want, strings.Join(lines(run(t, modelOf(t, schema.IFC4, c.data), schema.StageAttributes)), "\n"))
		})
	}
}

func TestAttributesOfPrograms(t *testing.T) {
	point := &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{0, 0}}
	property := func(v ifc4.IfcValue) schema.Entity { return &ifc4.IfcPropertySingleValue{NominalValue: v} }
	for name, c := range map[string]struct {
		entity schema.Entity
		want   string
	}{
		"a list that is too long": {
			&ifc4.IfcCartesianPoint{Coordinates: make([]ifc4.IfcLengthMeasure, 4)}, "list-too-long: IfcCartesianPoint: Coordinates has 4 items, at most 3 are allowed",
		},
		"an array of the wrong size": {
			property(ifc4.IfcComplexNumber{1}), "list-too-short: IfcPropertySingleValue: NominalValue has 1 item, exactly 2 are required",
		},
		"a nil item": {
			&ifc4.IfcPolyline{Points: []*ifc4.IfcCartesianPoint{point, nil}}, "missing-item: IfcPolyline: Points[2] is unset, expected IfcCartesianPoint",
		},
		"a nil pointer in an interface": {
			&ifc4.IfcGeometricSet{Elements: []ifc4.IfcGeometricSetSelect{(*ifc4.IfcLine)(nil)}},
			"missing-item: IfcGeometricSet: Elements[1] is unset, expected IfcGeometricSetSelect",
		},
		"a nil row": {
			&ifc4.IfcStructuralLoadConfiguration{
				Values: []ifc4.AnyIfcStructuralLoadOrResult{&ifc4.IfcStructuralLoadTemperature{}}, Locations: [][]ifc4.IfcLengthMeasure{{1}, nil},
			},
			"missing-item: IfcStructuralLoadConfiguration: Locations[2] is unset, expected LIST [1:2] OF IfcLengthMeasure",
		},
		"a number that is no item": {&ifc4.IfcActorRole{Role: 200}, "bad-value: IfcActorRole: Role is 200, which is no value of IfcRoleEnum"},
		"a fourth logical value":   {property(ifc4.IfcLogical(4)), "bad-value: IfcPropertySingleValue: NominalValue is 4, which is no value of IfcLogical"},
		"padding of a whole byte": {
			property(ifc4.IfcBinary{Bytes: []byte{1}, ExtraBits: 8}),
			"bad-value: IfcPropertySingleValue: NominalValue has 1 byte and ExtraBits 8, expected at most 7 bits of a last byte",
		},
		"an abstract instance": {
			&ifc4.IfcVertexPoint{VertexGeometry: &ifc4.IfcPoint{}}, "abstract-entity: IfcPoint: the entity is abstract, expected one of its subtypes",
		},
	} {
		t.Run(name, func(t *testing.T) {
			var m schema.Model
			require.NoError(t, m.Add(c.entity))
			assert.Equal(t, []string{c.want}, lines(run(t, &m, schema.StageAttributes)))
		})
	}
}

func TestWhatIsOnlyAssignedIsChecked(t *testing.T) {
	var m schema.Model
	vertex := &ifc4.IfcVertexPoint{}
	require.NoError(t, m.Add(vertex))
	vertex.VertexGeometry = &ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{7}}
	assert.Equal(t, []string{"where-rule: IfcCartesianPoint breaks CP2Dor3D: Coordinates = (7)"}, lines(run(t, &m)))
}
