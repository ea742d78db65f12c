package schema_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func withID[E schema.Entity](id string, e E) E {
	e.Instance().SetID(id)
	return e
}

func pointAt(id string, coordinates ...ifc4.IfcLengthMeasure) *ifc4.IfcCartesianPoint {
	return withID(id, &ifc4.IfcCartesianPoint{Coordinates: coordinates})
}

func lineThrough(id string, points ...*ifc4.IfcCartesianPoint) *ifc4.IfcPolyline {
	return withID(id, &ifc4.IfcPolyline{Points: points})
}

func modelWith(t *testing.T, entities ...schema.Entity) *schema.Model {
	var m schema.Model
	require.NoError(t, m.Add(entities...))
	return &m
}

func idsOf[E schema.Entity](entities []E) (ids []string) {
	for _, e := range entities {
		ids = append(ids, e.Instance().ID())
	}
	return ids
}

func idsIn(m *schema.Model) []string { return idsOf(slices.Collect(m.Instances())) }

func TestTheZeroModelIsEmpty(t *testing.T) {
	var m schema.Model
	m.Remove(pointAt("p"))
	assert.Zero(t, m.Len())
	assert.Empty(t, m.Release())
	assert.Empty(t, slices.Collect(schema.All[schema.Entity](&m)))
	assert.Empty(t, schema.NewIndex(&m).Referrers(pointAt("p")))
}

func TestNewModel(t *testing.T) {
	m, err := schema.NewModel(schema.IFC2X3)
	require.NoError(t, err)
	assert.Equal(t, schema.IFC2X3, m.Release())
	assert.EqualError(t, m.Add(pointAt("p")), "cannot add IfcCartesianPoint p of IFC4 to a model of IFC2X3")

	_, err = schema.NewModel("IFC5")
	assert.ErrorContains(t, err, `"IFC5" is not an IFC release`)
}

func TestAddTakesEachReachableEntityOnce(t *testing.T) {
	p, q := pointAt("p"), pointAt("q")
	line := lineThrough("line", p, q, p)
	m := modelWith(t, line, q, line)
	assert.Equal(t, schema.IFC4, m.Release())
	assert.Equal(t, []string{"line", "p", "q"}, idsIn(m))

	line.Points[2] = pointAt("r")
	require.NoError(t, m.Add(line))
	assert.Equal(t, []string{"line", "p", "q", "r"}, idsIn(m), "adding again finds what has been assigned since")

	copied := *p
	require.NoError(t, m.Add(&copied))
	assert.Equal(t, 5, m.Len(), "a copy of a struct is another entity")
}

func TestAddFollowsLongChainsAndCycles(t *testing.T) {
	const links = 200_000
	chain := make([]ifc4.IfcLocalPlacement, links)
	for i := range chain {
		chain[i].PlacementRelTo = &chain[(i+1)%links]
	}
	assert.Equal(t, links, modelWith(t, &chain[0]).Len())
}

func TestAddRefusesAllOrNothing(t *testing.T) {
	for _, c := range []struct {
		name   string
		entity schema.Entity
		want   string
	}{
		{"nil", nil, "cannot add a nil entity"},
		{"a nil pointer", (*ifc4.IfcWall)(nil), "cannot add a nil entity"},
		{"the zero Instance", schema.Instance{}, "cannot add a nil entity"},
		{"an abstract entity", &ifc4.IfcPoint{}, "cannot add IfcPoint to a model: it is abstract"},
		{"another release", &ifc2x3.IfcWall{}, "cannot add IfcWall of IFC2X3 to a model of IFC4"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var m schema.Model
			assert.ErrorContains(t, m.Add(pointAt("p"), c.entity), c.want)
			assert.Zero(t, m.Len())
			assert.Empty(t, m.Release())
		})
	}
}

func TestASupertypesPartStandsForItsInstance(t *testing.T) {
	parts := func() (circle *ifc4.IfcCircle, byPart, byWhole *ifc4.IfcPointOnCurve) {
		circle = withID("c", &ifc4.IfcCircle{IfcConic: ifc4.IfcConic{Position: withID("a", &ifc4.IfcAxis2Placement2D{})}})
		return circle, withID("part", &ifc4.IfcPointOnCurve{BasisCurve: circle.AsIfcCurve()}), withID("whole", &ifc4.IfcPointOnCurve{BasisCurve: circle})
	}
	for name, build := range map[string]func(t *testing.T, circle *ifc4.IfcCircle, byPart, byWhole *ifc4.IfcPointOnCurve) *schema.Model{
		"the instance is added first": func(t *testing.T, circle *ifc4.IfcCircle, byPart, byWhole *ifc4.IfcPointOnCurve) *schema.Model {
			return modelWith(t, circle, byPart, byWhole)
		},
		"the part is added first": func(t *testing.T, _ *ifc4.IfcCircle, byPart, byWhole *ifc4.IfcPointOnCurve) *schema.Model {
			return modelWith(t, byPart, byWhole)
		},
		"the instance is only assigned": func(t *testing.T, circle *ifc4.IfcCircle, byPart, byWhole *ifc4.IfcPointOnCurve) *schema.Model {
			byWhole.BasisCurve = nil
			m := modelWith(t, byPart, byWhole)
			byWhole.BasisCurve = circle
			return m
		},
	} {
		t.Run(name, func(t *testing.T) {
			circle, byPart, byWhole := parts()
			index := schema.NewIndex(build(t, circle, byPart, byWhole))
			assert.ElementsMatch(t, []string{"c", "a", "part", "whole"}, idsOf(slices.Collect(index.Instances())))
			assert.Equal(t, circle.Instance(), index.Whole(byPart.BasisCurve))
			assert.Equal(t, []string{"part", "whole"}, idsOf(index.Referrers(circle)))
			assert.Equal(t, []string{"c"}, idsOf(index.Referrers(circle.Position)))
		})
	}
	t.Run("All finds the instance", func(t *testing.T) {
		circle, byPart, _ := parts()
		assert.Equal(t, []*ifc4.IfcCircle{circle}, slices.Collect(schema.All[*ifc4.IfcCircle](modelWith(t, byPart, circle))))
	})
}

func TestRemoveTakesAnEntityOutOfEveryAttribute(t *testing.T) {
	p, q, set := pointAt("p"), pointAt("q"), withID("set", &ifc4.IfcPropertySet{})
	shared := []*ifc4.IfcCartesianPoint{p, q, p}
	line := lineThrough("line", shared...)
	placement := &ifc4.IfcAxis2Placement2D{IfcPlacement: ifc4.IfcPlacement{Location: p}}
	trimmed := &ifc4.IfcTrimmedCurve{Trim1: []ifc4.IfcTrimmingSelect{p, ifc4.IfcParameterValue(1)}}
	surface := &ifc4.IfcBSplineSurfaceWithKnots{IfcBSplineSurface: ifc4.IfcBSplineSurface{ControlPointsList: [][]*ifc4.IfcCartesianPoint{{q, p}, shared}}}
	definition := &ifc4.IfcRelDefinesByProperties{RelatingPropertyDefinition: ifc4.IfcPropertySetDefinitionSet{set}}
	m := modelWith(t, line, placement, trimmed, surface, definition)
	assigned := lineThrough("assigned", p, q)
	trimmed.BasisCurve = assigned

	m.Remove(p, set, nil, pointAt("absent"))

	only := []*ifc4.IfcCartesianPoint{q}
	assert.Equal(t, only, line.Points)
	assert.Equal(t, only, assigned.Points)
	assert.Nil(t, placement.Location)
	assert.Equal(t, []ifc4.IfcTrimmingSelect{ifc4.IfcParameterValue(1)}, trimmed.Trim1)
	assert.Equal(t, [][]*ifc4.IfcCartesianPoint{only, only}, surface.ControlPointsList)
	assert.Equal(t, ifc4.IfcPropertySetDefinitionSet{}, definition.RelatingPropertyDefinition)
	assert.Equal(t, []*ifc4.IfcCartesianPoint{p, q, p}, shared, "the program's own slice is not changed")
	assert.Equal(t, []string{"line", "q", "", "", "", ""}, idsIn(m))
}

func TestModelsCanShareEntities(t *testing.T) {
	p, q, r := pointAt("p"), pointAt("q"), pointAt("r")
	first, second := modelWith(t, p, q, r), modelWith(t, r, q, p)
	first.Remove(p)
	second.Remove(q)
	require.NoError(t, first.Add(q, r, p))
	require.NoError(t, second.Add(p, r))
	assert.Equal(t, []string{"q", "r", "p"}, idsIn(first))
	assert.Equal(t, []string{"r", "p"}, idsIn(second))
}

func TestAll(t *testing.T) {
	m := modelWith(t, withID("standard", &ifc4.IfcWallStandardCase{}), pointAt("p"), withID("wall", &ifc4.IfcWall{}))
	for _, c := range []struct {
		name      string
		got, want []string
	}{
		{"a pointer means exactly that struct", idsOf(slices.Collect(schema.All[*ifc4.IfcWall](m))), []string{"wall"}},
		{"an interface takes the subtypes", idsOf(slices.Collect(schema.All[ifc4.AnyIfcWall](m))), []string{"standard", "wall"}},
		{"a SELECT takes its members", idsOf(slices.Collect(schema.All[ifc4.IfcGeometricSetSelect](m))), []string{"p"}},
		{"Entity takes all", idsOf(slices.Collect(schema.All[schema.Entity](m))), []string{"standard", "p", "wall"}},
		{"another release has none", idsOf(slices.Collect(schema.All[*ifc2x3.IfcWall](m))), nil},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, c.got) })
	}
	t.Run("a loop may remove what it is given, and stop", func(t *testing.T) {
		for e := range schema.All[schema.Entity](m) {
			m.Remove(e)
			if e.Instance().ID() == "p" {
				break
			}
		}
		assert.Equal(t, "[IfcWall wall]", fmt.Sprint(slices.Collect(m.Instances())))
	})
}

func TestAllInstancesAreEveryEntity(t *testing.T) {
	var m schema.Model
	require.NoError(t, m.Add(&ifc4.IfcWall{}, &ifc4.IfcSlab{}))
	assert.Len(t, slices.Collect(schema.All[schema.Instance](&m)), 2)
}
