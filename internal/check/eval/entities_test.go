package eval_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// newEnv returns an Env for an IFC4 model of the entities.
func newEnv(t *testing.T, entities ...schema.Entity) *eval.Env {
	t.Helper()
	var m schema.Model
	require.NoError(t, m.Add(entities...))
	return eval.For(model.Lookup("IFC4")).NewEnv(model.NewIndex(model.StoreOf(&m)))
}

func id(name string) model.ID { return model.Lookup("IFC4").Type(name).ID }

func attr(t *testing.T, c *eval.Env, name string) eval.Name {
	t.Helper()
	i := slices.Index(c.Names, name)
	require.GreaterOrEqual(t, i, 0, "no code reads %s", name)
	return eval.Name(i)
}

func instance(e schema.Entity) eval.Value { return eval.Instance(model.Ref(e.Instance())) }

// binaryOf returns a binary whose last four bits are padding.
func binaryOf(t *testing.T, c *eval.Env, bytes ...byte) eval.Value {
	return c.Get(instance(&ifc4.IfcBlobTexture{RasterCode: ifc4.IfcBinary{Bytes: bytes, ExtraBits: 4}}), attr(t, c, "RasterCode"))
}

func point(coordinates ...ifc4.IfcLengthMeasure) *ifc4.IfcCartesianPoint {
	return &ifc4.IfcCartesianPoint{Coordinates: coordinates}
}

func selected(c *eval.Env, v ifc4.IfcValue) eval.Value {
	return c.Load(model.Value((&ifc4.IfcPropertySingleValue{NominalValue: v}).Instance().Get("NominalValue")))
}

func TestTypeOf(t *testing.T) {
	c := newEnv(t)
	p, length := instance(point(0, 0)), selected(c, ifc4.IfcPositiveLengthMeasure(1))
	for name, test := range map[string]struct {
		value eval.Value
		name  string
		want  bool
	}{
		"has the entity":                     {p, "IfcCartesianPoint", true},
		"has its supertypes":                 {p, "IfcRepresentationItem", true},
		"has a SELECT of a supertype":        {p, "IfcGeometricSetSelect", true},
		"lacks a sibling":                    {p, "IfcPointOnCurve", false},
		"lacks another SELECT":               {p, "IfcAxis2Placement", false},
		"has the type beneath a defined one": {length, "IfcLengthMeasure", true},
		"has the SELECT around a SELECT":     {length, "IfcValue", true},
		"lacks the types above":              {selected(c, ifc4.IfcLengthMeasure(1)), "IfcPositiveLengthMeasure", false},
		"serves a constructed entity":        {c.New(id("IfcDirection"), c.List(one, one)), "IfcVectorOrDirection", true},
		"is empty for indeterminate":         {unset, "IfcCartesianPoint", false},
		"has no named type for UNKNOWN":      {unknown, "IfcLogical", false},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, test.want, c.Is(test.value, id(test.name)))
			assert.Equal(t, test.want, c.Eq(c.CountTypes(test.value, id(test.name), eval.NoType), one).IsTrue())
			assert.Equal(t, test.want, c.As(test.value, id(test.name)).Exists())
		})
	}
	assert.Equal(t, yes, c.Eq(c.TypeOf(p), c.TypeOf(instance(point(1)))))
	assert.Equal(t, yes, c.Eq(c.TypeOf(unset), c.TypeOf(unset)))
	for _, other := range []eval.Value{p, selected(c, ifc4.IfcLengthMeasure(1)), unset, unknown} {
		assert.Equal(t, no, c.Eq(c.TypeOf(length), c.TypeOf(other)))
	}
}

func TestValueAndInstanceEquality(t *testing.T) {
	c := newEnv(t)
	p := point(1, 2)
	line := func(points ...*ifc4.IfcCartesianPoint) eval.Value { return instance(&ifc4.IfcPolyline{Points: points}) }
	for name, test := range map[string]struct {
		a, b        eval.Value
		equal, same eval.Logical
	}{
		"one instance":             {instance(p), instance(p), yes, yes},
		"a copy":                   {instance(p), instance(point(1, 2)), yes, no},
		"a copy at depth":          {line(p, p), line(p, point(1, 2)), yes, no},
		"a difference at depth":    {line(p, p), line(p, point(1, 3)), no, no},
		"another entity":           {instance(p), c.New(id("IfcDirection"), c.List(one, two)), no, no},
		"a constructed copy":       {instance(p), c.New(id("IfcCartesianPoint"), c.List(one, two)), yes, no},
		"a copy with a value gone": {instance(p), instance(point()), maybe, no},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, test.equal, c.Eq(test.a, test.b))
			assert.Equal(t, test.same, c.Same(test.a, test.b))
		})
	}
}

func TestAttributes(t *testing.T) {
	wall, lone := &ifc4.IfcWall{}, &ifc4.IfcWall{}
	related := ifc4.IfcRelAssociates{RelatedObjects: []ifc4.IfcDefinitionSelect{wall, wall}}
	c := newEnv(t, &ifc4.IfcRelAssociatesMaterial{IfcRelAssociates: related}, lone)
	get := func(name string) func(eval.Value) eval.Value {
		return func(v eval.Value) eval.Value { return c.Get(v, attr(t, c, name)) }
	}
	usedIn := func(entity string) func(eval.Value) eval.Value {
		return func(v eval.Value) eval.Value { return c.UsedIn(v, id(entity), attr(t, c, "RelatedObjects")) }
	}
	assign := func(v eval.Value) eval.Value { return c.WithAttr(v, attr(t, c, "Coordinates"), c.List(two)) }
	for name, test := range map[string]struct {
		op   func(eval.Value) eval.Value
		of   schema.Entity
		want string
	}{
		"explicit":                   {get("Coordinates"), point(1, 2), "(1, 2)"},
		"unset":                      {get("Name"), wall, "unset"},
		"of another entity":          {get("Coordinates"), wall, "unset"},
		"derived":                    {get("Dim"), point(1, 2), "2"},
		"inverse, each user once":    {get("HasAssociations"), wall, "(IfcRelAssociatesMaterial)"},
		"inverse, empty":             {get("HasAssociations"), lone, "()"},
		"USEDIN":                     {usedIn("IfcRelAssociates"), wall, "(IfcRelAssociatesMaterial)"},
		"USEDIN keeps to its entity": {usedIn("IfcRelAssociatesDocument"), wall, "()"},
		"assigned":                   {assign, point(1, 2), "IfcCartesianPoint((2))"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, test.want, c.Show(test.op(instance(test.of))))
			assert.False(t, test.op(unset).Exists())
			assert.False(t, test.op(unknown).Exists())
		})
	}
}

func TestAssignmentChangesNoOtherValue(t *testing.T) {
	c := newEnv(t)
	coordinates := attr(t, c, "Coordinates")
	setFirst := func(v, to eval.Value) eval.Value {
		return c.WithAttr(v, coordinates, c.WithItem(c.Get(v, coordinates), one, to))
	}
	p := point(0, 0)
	v := setFirst(instance(p), one)
	copied := c.Share(v)
	v = setFirst(setFirst(v, two), three)
	assert.Equal(t, []ifc4.IfcLengthMeasure{0, 0}, p.Coordinates)
	assert.Equal(t, "IfcCartesianPoint((1, 0))", c.Show(copied))
	assert.Equal(t, "IfcCartesianPoint((3, 0))", c.Show(v))

	start := c.List(one)
	a, b := c.Add(start, two), c.Add(start, three)
	assert.Equal(t, "((1), (1, 2), (1, 3))", c.Show(c.List(start, a, b)))
}

// TestWorkIsLinear counts the calls of a recursive function that is asked about
// every link, in the order that remembering helps least.
func TestWorkIsLinear(t *testing.T) {
	const n = 3 * eval.MaxDepth
	for name, test := range map[string]struct {
		next    func(i int) []int
		tooDeep int
	}{
		"a chain":              {func(i int) []int { return []int{i + 1} }, n - eval.MaxDepth},
		"a chain that doubles": {func(i int) []int { return []int{i + 1, i + 1} }, n - eval.MaxDepth},
		"one long cycle":       {func(i int) []int { return []int{(i + 1) % n} }, n},
		"many short cycles":    {func(i int) []int { return []int{i/3*3 + (i+1)%3} }, n},
	} {
		t.Run(name, func(t *testing.T) {
			c, links, calls := newEnv(t), make([]ifc4.IfcCartesianPoint, n), 0
			var follow func(i int) eval.Value
			follow = func(i int) eval.Value {
				if i == n {
					return one
				}
				return c.Once(1, instance(&links[i]), func() (v eval.Value) {
					calls++
					for _, next := range test.next(i) {
						v = follow(next)
					}
					return v
				})
			}
			verdicts := map[eval.Verdict]int{}
			for i := range n {
				verdicts[c.Check(&eval.Rule{Holds: func(*eval.Env, eval.Value) bool { return follow(i).Exists() }}, unset)]++
			}
			assert.Equal(t, test.tooDeep, verdicts[eval.TooDeep])
			assert.Equal(t, n-test.tooDeep, verdicts[eval.Holds])
			assert.Less(t, calls, 64*n)
		})
	}
}
