package schema_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func create(t *testing.T, entity string) schema.Instance {
	i, err := schema.IFC4.New(entity)
	require.NoError(t, err)
	return i
}

func TestNew(t *testing.T) {
	wall := create(t, "IfcWall")
	assert.IsType(t, &ifc4.IfcWall{}, wall.Entity())
	assert.False(t, wall.Get("GlobalId").IsSet())

	for name, want := range map[string]string{
		"IfcWal":   `IFC4 has no entity "IfcWal" (did you mean IfcWall?)`,
		"IfcPoint": "IfcPoint is abstract, expected one of IfcCartesianPoint, IfcPointOnCurve, IfcPointOnSurface",
	} {
		_, err := schema.IFC4.New(name)
		assert.EqualError(t, err, want)
	}
	_, err := schema.Release("IFC5").New("IfcWall")
	assert.ErrorContains(t, err, "not an IFC release")
}

func TestSetStoresWhatFits(t *testing.T) {
	older := &ifc2x3.IfcPropertySingleValue{NominalValue: ifc2x3.IfcAreaMeasure(2)}
	for name, c := range map[string]struct {
		entity, attribute string
		value             schema.Value
		want              string
	}{
		"an optional string":      {"IfcWall", "Name", schema.Text("North"), `Name: "North"`},
		"a mandatory zero":        {"IfcCircle", "Radius", schema.Real(0), "Radius: 0"},
		"an integer for a real":   {"IfcCircle", "Radius", schema.Int(2), "Radius: 2"},
		"an item by its name":     {"IfcWall", "PredefinedType", schema.Text("shear"), "PredefinedType: SHEAR"},
		"a boolean for a logical": {"IfcMaterialLayer", "IsVentilated", schema.Bool(true), "IsVentilated: TRUE"},
		"a logical for a boolean": {"IfcFaceBound", "Orientation", schema.False.Value(), "Orientation: FALSE"},
		"a binary":                {"IfcBlobTexture", "RasterCode", schema.Binary{Bytes: []byte{0xA0}}.Value(), "RasterCode: A0"},
		"an entity":               {"IfcAxis2Placement2D", "Location", schema.Ref(pointAt("p")), "Location: IfcCartesianPoint p"},
		"rows":                    {"IfcCartesianPointList2D", "CoordList", schema.List(schema.List(schema.Int(1), schema.Real(0.5))), "CoordList: ((1, 0.5))"},
		"an empty list":           {"IfcPerson", "Roles", schema.List(), "Roles: ()"},
		"a named member":          {"IfcPropertySingleValue", "NominalValue", schema.Typed("IfcText", schema.Text("a")), `NominalValue: IfcText("a")`},
		"the only member":         {"IfcTrimmedCurve", "Trim1", schema.List(schema.Real(1), schema.Ref(pointAt("p"))), "Trim1: (1, IfcCartesianPoint p)"},
		"a member that is a list": {"IfcPropertySingleValue", "NominalValue", schema.Typed("IfcComplexNumber", schema.List(schema.Int(1), schema.Int(2))), "NominalValue: IfcComplexNumber((1, 2))"},
		"another release's value": {"IfcPropertySingleValue", "NominalValue", older.Instance().Get("NominalValue"), "NominalValue: IfcAreaMeasure(2)"},
		"a value that is not set": {"IfcWall", "Name", schema.Typed("IfcLabel", schema.Value{}), ""},
		"a type beneath a member": {"IfcPropertySingleValue", "NominalValue", schema.Typed("IfcBoxAlignment", schema.Text("center")), `NominalValue: IfcLabel("center")`},
	} {
		t.Run(name, func(t *testing.T) {
			i := create(t, c.entity)
			require.NoError(t, i.Set(c.attribute, c.value))
			assert.Equal(t, c.entity+" {"+c.want+"}", fmt.Sprint(i.Entity()))
		})
	}
}

func TestSetSaysWhatWouldFitAndChangesNothing(t *testing.T) {
	one := schema.Int(1)
	for _, c := range []struct {
		entity, attribute string
		value             schema.Value
		want              string
	}{
		{"IfcWall", "Nmae", one, `IfcWall has no attribute "Nmae" (did you mean Name?), expected one of GlobalId, OwnerHistory, Name,`},
		{"IfcWall", "Name", one, "IfcWall: Name cannot hold 1, expected IfcLabel (a string)"},
		{"IfcWall", "PredefinedType", schema.Text("SHEER"), `(did you mean SHEAR?), expected IfcWallTypeEnum (one of MOVABLE, PARAPET,`},
		{"IfcWall", "HasOpenings", one, "HasOpenings is the inverse of IfcRelVoidsElement.RelatingBuildingElement"},
		{"IfcWall", "ObjectPlacement", schema.Ref(pointAt("p")), "cannot hold IfcCartesianPoint p, expected IfcObjectPlacement"},
		{"IfcWall", "ObjectPlacement", schema.Ref(&ifc2x3.IfcLocalPlacement{}), "IfcLocalPlacement of IFC2X3, expected an entity of IFC4"},
		{"IfcSIUnit", "Dimensions", one, "Dimensions is derived"},
		{"IfcCircle", "Radius", schema.Int(1<<53 + 1), "cannot hold 9007199254740993"},
		{"IfcDerivedUnitElement", "Exponent", schema.Real(1.5), "expected INTEGER (an integer)"},
		{"IfcFaceBound", "Orientation", schema.Unknown.Value(), "cannot hold UNKNOWN, expected IfcBoolean (TRUE or FALSE)"},
		{"IfcCartesianPoint", "Coordinates", one, "expected LIST [1:3] OF IfcLengthMeasure (a list)"},
		{"IfcCartesianPoint", "Coordinates", schema.List(one, one, one, one), "cannot hold 4 items, at most 3 are allowed"},
		{"IfcCartesianPoint", "Coordinates", schema.List(one, schema.Text("2")), `cannot hold "2"`},
		{"IfcCartesianPoint", "Coordinates", schema.List(schema.Value{}), "cannot hold an unset item"},
		{"IfcCartesianPointList2D", "CoordList", schema.List(schema.List(one)), "cannot hold a row of 1 items, expected 2"},
		{"IfcPropertySingleValue", "NominalValue", schema.Bool(true), "needs the type of TRUE to be named, expected one of IfcBoolean, IfcLogical"},
		{"IfcPropertySingleValue", "NominalValue", schema.Typed("IfcLable", one), "cannot hold a value of IfcLable (did you mean IfcLabel?)"},
		{"IfcPropertySingleValue", "NominalValue", schema.Typed("IfcLabel", one), "cannot hold 1, expected IfcLabel (a string)"},
		{"IfcPropertySingleValue", "Unit", one, "expected IfcUnit (one of IfcDerivedUnit, IfcMonetaryUnit, IfcNamedUnit)"},
	} {
		i := create(t, c.entity)
		assert.ErrorContains(t, i.Set(c.attribute, c.value), c.want)
		assert.Equal(t, create(t, c.entity).Entity(), i.Entity())
	}
	assert.ErrorContains(t, schema.Instance{}.Set("Name", one), "no entity")
}

func TestSetIsTheTwinOfGet(t *testing.T) {
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4} {
		m := modeltest.Builder{Release: release, Seed: 1, Gaps: true}.Every()
		for from := range m.Instances() {
			to, err := release.New(from.Type().Name())
			require.NoError(t, err)
			for _, a := range from.Type().Attributes() {
				if a.Role == schema.Explicit {
					require.NoError(t, to.Set(a.Name, from.Get(a.Name)))
				}
			}
			requireSameValues(t, from, to)
			requireSameValues(t, from, from.Copy())
		}
	}
}

func requireSameValues(t *testing.T, want, got schema.Instance) {
	for _, a := range want.Type().Attributes() {
		if a.Role == schema.Explicit {
			requireSameValue(t, want.Get(a.Name), got.Get(a.Name))
		}
	}
}

func requireSameValue(t *testing.T, want, got schema.Value) {
	require.Equal(t, want.TypeName()+want.String(), got.TypeName()+got.String())
	require.True(t, want.Instance() == got.Instance())
	for i := range want.Len() {
		requireSameValue(t, want.Index(i), got.Index(i))
	}
}

func TestAppend(t *testing.T) {
	p := pointAt("p")
	require.NoError(t, p.Instance().Append("Coordinates"))
	assert.Nil(t, p.Coordinates)
	require.NoError(t, p.Instance().Append("Coordinates", schema.Int(1)))
	require.NoError(t, p.Instance().Append("Coordinates", schema.Int(2)))
	assert.ErrorContains(t, p.Instance().Append("Coordinates", schema.Int(3), schema.Int(4)), "cannot hold 4 items")
	assert.ErrorContains(t, p.Instance().Append("Coordinates", schema.Text("3")), `cannot hold "3"`)
	assert.Equal(t, []ifc4.IfcLengthMeasure{1, 2}, p.Coordinates)
	assert.ErrorContains(t, create(t, "IfcWall").Append("Name", schema.Text("a")), "Name is no list but IfcLabel")
}

func TestAppendingToACopyLeavesTheOriginalAlone(t *testing.T) {
	original := lineThrough("line")
	for _, id := range []string{"a", "b"} {
		require.NoError(t, original.Instance().Append("Points", schema.Ref(pointAt(id))))
	}
	require.Greater(t, cap(original.Points), len(original.Points), "appending leaves room, or it would take quadratic time")
	copied := *original
	require.NoError(t, original.Instance().Append("Points", schema.Ref(pointAt("c"))))
	require.NoError(t, copied.Instance().Append("Points", schema.Ref(pointAt("d"))))
	assert.Equal(t, []string{"a", "b", "c"}, idsOf(original.Points))
	assert.Equal(t, []string{"a", "b", "d"}, idsOf(copied.Points))
}

func TestACopySharesOnlyEntities(t *testing.T) {
	role := &ifc4.IfcActorRole{}
	original := withID("p", &ifc4.IfcPerson{FamilyName: new(ifc4.IfcLabel("Doe")), Roles: []*ifc4.IfcActorRole{role}})
	copied := original.Instance().Copy().Entity().(*ifc4.IfcPerson)
	assert.Same(t, role, copied.Roles[0])
	assert.Empty(t, copied.Instance().ID())
	*copied.FamilyName, copied.Roles[0] = "Roe", nil
	assert.EqualValues(t, "Doe", *original.FamilyName)
	assert.Same(t, role, original.Roles[0])
	assert.True(t, schema.Instance{}.Copy().IsZero())
}

func TestLookupTellsAMistakeFromAnAbsentValue(t *testing.T) {
	wall := create(t, "IfcWall")
	v, err := wall.Lookup("Name")
	require.NoError(t, err)
	assert.False(t, v.IsSet())
	_, err = wall.Lookup("Nmae")
	assert.ErrorContains(t, err, "did you mean Name?")
	assert.False(t, wall.Get("Nmae").IsSet())

	v, err = pointAt("p", 1, 2).Instance().Lookup("Dim")
	require.NoError(t, err)
	assert.EqualValues(t, 2, v.Int())
}
