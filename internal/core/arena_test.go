package core_test

import (
	"bytes"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// cloner copies entities into an arena, through every kind of slot.
type cloner struct {
	arena  core.Arena
	clones map[core.Ref]core.Ref
}

func clone(m *schema.Model) []core.Ref {
	c := cloner{clones: map[core.Ref]core.Ref{}}
	var refs []core.Ref
	for _, r := range core.StoreOf(m).Refs() {
		c.clones[r] = c.arena.New(r.Entity())
		refs = append(refs, c.clones[r])
	}
	for from, to := range c.clones {
		for _, a := range from.Entity().Attrs {
			if v := from.Get(a); v.IsSet() {
				c.copy(to.Slot(a, &c.arena), v)
			}
		}
	}
	return refs
}

func (c *cloner) copy(s core.Slot, v core.Value) {
	if s.Type().Kind == core.KindSelect && v.Kind() != core.KindEntity {
		s = s.Member(v.Type(), &c.arena)
	}
	switch v.Kind() {
	case core.KindReal:
		s.SetReal(v.Real())
	case core.KindInteger:
		s.SetInt(v.Int())
	case core.KindString:
		s.SetText(c.arena.Text([]byte(v.Text())))
	case core.KindBoolean:
		s.SetBool(v.Bool())
	case core.KindLogical:
		s.SetLogical(v.Logical())
	case core.KindBinary:
		s.SetBinary(core.Binary{Bytes: bytes.Clone(v.Binary().Bytes), ExtraBits: v.Binary().ExtraBits})
	case core.KindEnum:
		s.SetEnum(v.Enum())
	case core.KindEntity:
		s.SetRef(c.clones[v.Ref()])
	case core.KindAggregate:
		s.MakeList(v.Len(), &c.arena)
		for i := range v.Len() {
			c.copy(s.Index(i), v.Index(i))
		}
	}
}

// churn collects, and then fills whatever was freed with other bytes.
func churn() {
	for range 3 {
		runtime.GC()
		var litter []any
		for size := 8; size <= 1<<17; size += size/8 + 1 {
			for range 1 + 1<<16/size {
				litter = append(litter, bytes.Repeat([]byte{0xA5}, size), make([]*int, size/8))
			}
		}
		runtime.KeepAlive(litter)
	}
}

func TestWhatAnArenaBuildsSurvivesCollections(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(5))
	builder := modeltest.Builder{Release: schema.IFC4, Seed: 1, Gaps: true}
	want := builder.Every()

	// Of the clones only the roots are kept, so the collector has to find the rest
	// through the arena's memory. Builders at work together share the method tables.
	roots := make([][]core.Ref, 3)
	var running sync.WaitGroup
	for i := range roots {
		running.Go(func() { roots[i] = rootsOf(clone(builder.Every())) })
	}
	running.Wait()
	churn()

	wantLines := modeltest.Lines(modelOf(t, rootsOf(core.StoreOf(want).Refs())))
	require.Greater(t, len(wantLines), len(roots[0])+100)
	for _, refs := range roots {
		assert.Equal(t, wantLines, modeltest.Lines(modelOf(t, refs)))
	}
}

// rootsOf returns the instances that no other refers to.
func rootsOf(refs []core.Ref) (roots []core.Ref) {
	used := map[core.Ref]bool{}
	for _, r := range refs {
		r.References(func(_ *core.Attr, target core.Ref) { used[target] = true })
	}
	for _, r := range refs {
		if !used[r] {
			roots = append(roots, r)
		}
	}
	return roots
}

func modelOf(t *testing.T, refs []core.Ref) *schema.Model {
	var m schema.Model
	for _, r := range refs {
		require.NoError(t, m.Add(schema.Instance(r)))
	}
	return &m
}

// Reflection reads the fields as Go does, and knows nothing of the descriptors.
func TestDescriptorsSeeWhatGoSees(t *testing.T) {
	for _, r := range clone(modeltest.Builder{Release: schema.IFC4, Seed: 2}.Every()) {
		for _, a := range r.Entity().Attrs {
			requireSameValue(t, reflect.ValueOf(r.Interface()).Elem().FieldByName(a.Name), r.Get(a), r.String()+"."+a.Name)
		}
	}
}

func requireSameValue(t *testing.T, field reflect.Value, v core.Value, path string) {
	if !v.IsSet() {
		require.True(t, field.IsZero(), path)
		return
	}
	if field.Kind() == reflect.Interface {
		require.Equal(t, field.Interface(), v.Interface(), path)
		field = field.Elem()
	}
	if v.Kind() == core.KindEntity {
		require.Same(t, field.Interface(), v.Interface(), path)
		return
	}
	switch field = reflect.Indirect(field); v.Kind() {
	case core.KindReal:
		require.Equal(t, field.Float(), v.Real(), path)
	case core.KindInteger:
		require.Equal(t, field.Int(), v.Int(), path)
	case core.KindString:
		require.Equal(t, field.String(), v.Text(), path)
	case core.KindBoolean:
		require.Equal(t, field.Bool(), v.Bool(), path)
	case core.KindLogical, core.KindEnum:
		require.EqualValues(t, field.Uint(), v.Enum(), path)
	case core.KindBinary:
		require.Equal(t, field.Convert(reflect.TypeFor[core.Binary]()).Interface(), v.Binary(), path)
	default:
		require.Equal(t, field.Len(), v.Len(), path)
		for i := range v.Len() {
			requireSameValue(t, field.Index(i), v.Index(i), path)
		}
	}
}

// fresh returns a new instance from arena, and the place of one of its attributes.
func fresh[E schema.Entity](arena *core.Arena, attribute string) (E, core.Slot) {
	e := core.Lookup("IFC4").Entity(reflect.TypeFor[E]().Elem().Name())
	r := arena.New(e)
	return r.Interface().(E), r.Slot(e.Attr(attribute), arena)
}

func TestANewInstanceHasNoValues(t *testing.T) {
	var arena core.Arena
	for _, e := range core.Lookup("IFC4").Entities {
		r := arena.New(e)
		for _, a := range e.Attrs {
			if r.Get(a).IsSet() {
				t.Errorf("%s.%s is set", e.Name, a.Name)
			}
		}
	}
}

func TestAppendingToAListLeavesItsNeighbourAlone(t *testing.T) {
	var arena core.Arena
	var points []*ifc4.IfcCartesianPoint
	for _, fill := range []func(core.Slot){
		func(s core.Slot) { s.MakeList(2, &arena) },
		func(s core.Slot) { s.SetReals(arena.Reals(2)) },
		func(s core.Slot) { s.MakeList(0, &arena) },
		func(s core.Slot) { s.SetReals(arena.Reals(0)) },
		func(s core.Slot) { s.MakeList(2, &arena) },
	} {
		p, coordinates := fresh[*ifc4.IfcCartesianPoint](&arena, "Coordinates")
		fill(coordinates)
		require.NotNil(t, p.Coordinates, "an empty list is not an absent one")
		points = append(points, p)
	}
	for _, p := range points {
		_ = append(p.Coordinates, 7)
	}
	for _, p := range points {
		assert.NotContains(t, p.Coordinates, ifc4.IfcLengthMeasure(7))
	}
}

func TestFlatNumbersBecomeRowsInPlace(t *testing.T) {
	var arena core.Arena
	list, slot := fresh[*ifc4.IfcCartesianPointList2D](&arena, "CoordList")
	flat := []float64{1, 2, 3, 4, 5}
	slot.SetReals(flat)
	flat[3] = 9
	assert.Equal(t, [][2]ifc4.IfcLengthMeasure{{1, 2}, {3, 9}}, list.CoordList)
	assert.Equal(t, flat[:4], slot.Value().Reals())

	assert.Equal(t, 2, slot.Grow(1, &arena))
	assert.Equal(t, [][2]ifc4.IfcLengthMeasure{{1, 2}, {3, 9}, {}}, list.CoordList)
	assert.Panics(t, func() { slot.Index(3) })
	assert.Panics(t, func() { slot.Value().Index(0).Index(2) })
	assert.Panics(t, func() { slot.Value().Index(-1) })
}

func TestTextIsCopied(t *testing.T) {
	var arena core.Arena
	for _, size := range []int{0, 1, 100, 1 << 20} {
		source := bytes.Repeat([]byte("a"), size)
		text := arena.Text(source)
		clear(source)
		arena.Text(source)
		assert.True(t, text == strings.Repeat("a", size), size)
	}
}
