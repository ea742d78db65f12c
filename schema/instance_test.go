package schema_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestAnInstanceLeadsBackToItsStruct(t *testing.T) {
	p := pointAt("p")
	assert.Same(t, p, p.Instance().Entity())
	assert.True(t, p.Instance() == p.Instance().Instance())
	assert.Equal(t, "IfcCartesianPoint p", p.Instance().String())
	line, column := p.Instance().Position()
	assert.Equal(t, []int{0, 0}, []int{line, column})
}

func TestTheZeroInstanceIsNoEntity(t *testing.T) {
	i := (*ifc4.IfcWall)(nil).Instance()
	line, column := i.Position()
	assert.True(t, i.IsZero())
	assert.Nil(t, i.Entity())
	assert.Zero(t, line+column)
	assert.Empty(t, i.ID()+i.Type().Name())
	assert.Equal(t, "no entity", i.String())
	assert.False(t, i.Type().Is("IfcWall"))
	assert.Empty(t, i.Type().Attributes())
	assert.False(t, i.Get("ObjectPlacement").Get("PlacementRelTo").IsSet())
	assert.Error(t, i.Unset("Name"))
}

// accessors is what each accessor of a value returns.
type accessors struct {
	Kind           schema.Kind
	TypeName, Text string
	Real           float64
	Int            int64
	Logical        schema.Logical
	Binary         schema.Binary
	ID             string
	Len            int
	String         string
}

func TestValues(t *testing.T) {
	nominal := func(v ifc4.IfcValue) schema.Value {
		return (&ifc4.IfcPropertySingleValue{NominalValue: v}).Instance().Get("NominalValue")
	}
	unit := &ifc4.IfcSIUnit{Name: ifc4.IfcSIUnitName_SQUARE_METRE}
	unit.IfcNamedUnit.Dimensions = &ifc4.IfcDimensionalExponents{LengthExponent: 7}
	line := lineThrough("line", pointAt("p", 1, 2), nil).Instance()
	unset := accessors{String: "unset"}
	for _, c := range []struct {
		name  string
		value schema.Value
		want  accessors
	}{
		{"a real", nominal(ifc4.IfcAreaMeasure(1.5)), accessors{Kind: schema.KindReal, TypeName: "IfcAreaMeasure", Real: 1.5, String: "1.5"}},
		{"an integer is also a real", nominal(ifc4.IfcInteger(-3)), accessors{Kind: schema.KindInteger, TypeName: "IfcInteger", Int: -3, Real: -3, String: "-3"}},
		{"a string", nominal(ifc4.IfcLabel("a\n")), accessors{Kind: schema.KindString, TypeName: "IfcLabel", Text: "a\n", String: `"a\n"`}},
		{"an empty string is set", nominal(ifc4.IfcText("")), accessors{Kind: schema.KindString, TypeName: "IfcText", String: `""`}},
		{"false is also a logical", nominal(ifc4.IfcBoolean(false)), accessors{Kind: schema.KindBoolean, TypeName: "IfcBoolean", Logical: schema.False, String: "FALSE"}},
		{"true is also a logical", nominal(ifc4.IfcBoolean(true)), accessors{Kind: schema.KindBoolean, TypeName: "IfcBoolean", Logical: schema.True, String: "TRUE"}},
		{"a logical", nominal(ifc4.IfcLogical(schema.Unknown)), accessors{Kind: schema.KindLogical, TypeName: "IfcLogical", Logical: schema.Unknown, String: "UNKNOWN"}},
		{
			"a binary", nominal(ifc4.IfcBinary{Bytes: []byte{0xF0}, ExtraBits: 4}),
			accessors{Kind: schema.KindBinary, TypeName: "IfcBinary", Binary: schema.Binary{Bytes: []byte{0xF0}, ExtraBits: 4}, String: "F0"},
		},
		{"an item", unit.Instance().Get("Name"), accessors{Kind: schema.KindEnum, TypeName: "IfcSIUnitName", Text: "SQUARE_METRE", String: "SQUARE_METRE"}},
		{"an entity", line.Get("Points").Index(0), accessors{Kind: schema.KindEntity, TypeName: "IfcCartesianPoint", ID: "p", String: "IfcCartesianPoint p"}},
		{"a list", line.Get("Points"), accessors{Kind: schema.KindList, TypeName: "LIST [2:?] OF IfcCartesianPoint", Len: 2, String: "(IfcCartesianPoint p, unset)"}},
		{"a list in a SELECT", nominal(ifc4.IfcComplexNumber{1, 2}), accessors{Kind: schema.KindList, TypeName: "IfcComplexNumber", Len: 2, String: "(1, 2)"}},
		{"a derived value", line.Get("Dim"), accessors{Kind: schema.KindInteger, TypeName: "IfcDimensionCount", Int: 2, Real: 2, String: "2"}},
		{
			"a derived value rules over the field", unit.Instance().Get("Dimensions").Get("LengthExponent"),
			accessors{Kind: schema.KindInteger, TypeName: "INTEGER", Int: 2, Real: 2, String: "2"},
		},
		{"an empty SELECT is unset", nominal(nil), unset},
		{"the zero of an enumeration is unset", unit.Instance().Get("Prefix"), unset},
		{"a nil list is unset", pointAt("").Instance().Get("Coordinates"), unset},
		{"an indeterminate value is unset", pointAt("").Instance().Get("Dim"), unset},
		{"an unknown attribute is unset", line.Get("points"), unset},
		{"an index below the list is unset", line.Get("Points").Index(-1), unset},
		{"an index past the list is unset", line.Get("Points").Index(2), unset},
		{"an attribute of a number is unset", line.Get("Dim").Get("Dim"), unset},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := c.value
			assert.Equal(t, c.want, accessors{v.Kind(), v.TypeName(), v.Text(), v.Real(), v.Int(), v.Logical(), v.Binary(), v.Instance().ID(), v.Len(), v.String()})
			assert.Equal(t, c.want.Kind != schema.KindUnset, v.IsSet())
			assert.Len(t, slices.Collect(v.Items()), c.want.Len)
		})
	}
	t.Run("a long value is cut short between characters", func(t *testing.T) {
		assert.Equal(t, `"`+strings.Repeat("中", 26)+`…"`, nominal(ifc4.IfcText(strings.Repeat("中", 100))).String())
		assert.Equal(t, "(0, 0, 0, 0, 0, 0, 0, 0, … 9 items)", nominal(make(ifc4.IfcComplexNumber, 9)).String())
	})
}

func TestAMandatoryValueCanBeLeftOut(t *testing.T) {
	circle := &ifc4.IfcCircle{Radius: 2}
	radius := func() string { return circle.Instance().Get("Radius").String() }

	require.NoError(t, circle.Instance().Unset("Radius"))
	assert.Zero(t, circle.Radius)
	assert.Equal(t, "unset", radius())

	circle.Radius = 3
	assert.Equal(t, "3", radius(), "assigning is enough")

	require.NoError(t, circle.Instance().SetZero("Radius"))
	assert.Equal(t, "0", radius())

	assert.Equal(t, "0", new(ifc4.IfcCircle).Instance().Get("Radius").String(), "the zero in a literal is a value")
}

func TestOnlyAMandatoryScalarHasAZero(t *testing.T) {
	wall := withID("w", &ifc4.IfcWall{PredefinedType: ifc4.IfcWallTypeEnum_SHEAR})
	wall.Name, wall.OwnerHistory = new(ifc4.IfcLabel("north")), &ifc4.IfcOwnerHistory{}
	for _, attribute := range []string{"Name", "OwnerHistory", "PredefinedType"} {
		assert.ErrorContains(t, wall.Instance().SetZero(attribute), attribute+" of IfcWall w is no mandatory number")
		assert.True(t, wall.Instance().Get(attribute).IsSet(), attribute)
		require.NoError(t, wall.Instance().Unset(attribute))
		assert.False(t, wall.Instance().Get(attribute).IsSet(), attribute)
	}
	assert.EqualError(t, wall.Instance().SetZero("HasOpenings"), "IfcWall w has no explicit attribute HasOpenings")
}

func TestEntityType(t *testing.T) {
	unit, ok := schema.IFC4.EntityType("IfcSIUnit")
	require.True(t, ok)
	assert.True(t, unit == new(ifc4.IfcSIUnit).Instance().Type())
	assert.Equal(t, []schema.Attribute{
		{Name: "UnitType", Role: schema.Explicit, Type: "IfcUnitEnum"},
		{Name: "Prefix", Role: schema.Explicit, Type: "IfcSIPrefix", Optional: true},
		{Name: "Name", Role: schema.Explicit, Type: "IfcSIUnitName"},
		{Name: "Dimensions", Role: schema.Derived, Type: "IfcDimensionalExponents"},
	}, unit.Attributes())
	assert.Subset(t, new(ifc4.IfcOpeningElement).Instance().Type().Attributes(), []schema.Attribute{
		{Name: "VoidsElements", Role: schema.Inverse, Type: "IfcRelVoidsElement"},
		{Name: "Decomposes", Role: schema.Inverse, Type: "SET [0:1] OF IfcRelAggregates"},
	})

	named, ok := unit.Supertype()
	assert.True(t, ok && named.Abstract() && !unit.Abstract())
	_, ok = named.Supertype()
	assert.False(t, ok)
	for name, want := range map[string]bool{"IfcSIUnit": true, "IfcNamedUnit": true, "IfcWall": false, "IfcUnit": false, "ifcsiunit": false} {
		assert.Equal(t, want, unit.Is(name), name)
	}
}

func TestRelease(t *testing.T) {
	assert.NoError(t, schema.IFC4.Available())
	_, ok := schema.IFC2X3.EntityType("IfcTriangulatedFaceSet")
	assert.False(t, ok)

	groups := schema.IFC4.Substitution()
	point, _ := groups.Lookup("IfcPoint")
	assert.Len(t, slices.Collect(groups.Members(point)), 3)

	unknown := schema.Release("ifc4")
	assert.EqualError(t, unknown.Available(), `"ifc4" is not an IFC release, expected one of [IFC2X3 IFC4 IFC4X1 IFC4X2 IFC4X3]`)
	assert.Empty(t, unknown.EntityTypes())
	assert.Nil(t, unknown.Substitution())
	_, ok = unknown.EntityType("IfcWall")
	assert.False(t, ok)
}
