package model_test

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

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// cloner copies entities into an arena, through every kind of slot.
type cloner struct {
	arena  model.Arena
	clones map[model.Ref]model.Ref
}

func clone(m *schema.Model) []model.Ref {
	c := cloner{clones: map[model.Ref]model.Ref{}}
	var refs []model.Ref
	for _, r := range model.StoreOf(m).Refs() {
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

func (c *cloner) copy(s model.Slot, v model.Value) {
	if s.Type().Kind == model.KindSelect && v.Kind() != model.KindEntity {
		s = s.Member(v.Type(), &c.arena)
	}
	switch v.Kind() {
	case model.KindReal:
		s.SetReal(v.Real())
	case model.KindInteger:
		s.SetInt(v.Int())
	case model.KindString:
		s.SetText(c.arena.Text([]byte(v.Text())))
	case model.KindBoolean:
		s.SetBool(v.Bool())
	case model.KindLogical:
		s.SetLogical(v.Logical())
	case model.KindBinary:
		s.SetBinary(model.Binary{Bytes: bytes.Clone(v.Binary().Bytes), ExtraBits: v.Binary().ExtraBits})
	case model.KindEnum:
		s.SetEnum(v.Enum())
	case model.KindEntity:
		s.SetRef(c.clones[v.Ref()])
	case model.KindAggregate:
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
	roots := make([][]model.Ref, 3)
	var running sync.WaitGroup
	for i := range roots {
		running.Go(func() { roots[i] = rootsOf(clone(builder.Every())) })
	}
	running.Wait()
	churn()

	wantLines := modeltest.Lines(modelOf(t, rootsOf(model.StoreOf(want).Refs())))
	require.Greater(t, len(wantLines), len(roots[0])+100)
	for _, refs := range roots {
		assert.Equal(t, wantLines, modeltest.Lines(modelOf(t, refs)))
	}
}

// rootsOf returns the instances that no other refers to.
func rootsOf(refs []model.Ref) (roots []model.Ref) {
	used := map[model.Ref]bool{}
	for _, r := range refs {
		r.References(func(_ *model.Attr, target model.Ref) { used[target] = true })
	}
	for _, r := range refs {
		if !used[r] {
			roots = append(roots, r)
		}
	}
	return roots
}

func modelOf(t *testing.T, refs []model.Ref) *schema.Model {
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

func requireSameValue(t *testing.T, field reflect.Value, v model.Value, path string) {
	if !v.IsSet() {
		require.True(t, field.IsZero(), path)
		return
	}
	if field.Kind() == reflect.Interface {
		require.Equal(t, field.Interface(), v.Interface(), path)
		field = field.Elem()
	}
	if v.Kind() == model.KindEntity {
		require.Same(t, field.Interface(), v.Interface(), path)
		return
	}
	field = reflect.Indirect(field)
	switch v.Kind() {
	case model.KindReal:
		require.Equal(t, field.Float(), v.Real(), path)
	case model.KindInteger:
		require.Equal(t, field.Int(), v.Int(), path)
	case model.KindString:
		require.Equal(t, field.String(), v.Text(), path)
	case model.KindBoolean:
		require.Equal(t, field.Bool(), v.Bool(), path)
	case model.KindLogical, model.KindEnum:
		require.EqualValues(t, field.Uint(), v.Enum(), path)
	case model.KindBinary:
		require.Equal(t, field.Convert(reflect.TypeFor[model.Binary]()).Interface(), v.Binary(), path)
	default:
		require.Equal(t, field.Len(), v.Len(), path)
		for i := range v.Len() {
			requireSameValue(t, field.Index(i), v.Index(i), path)
		}
	}
}

// fresh returns a new instance from arena, and the place of one of its attributes.
func fresh[E schema.Entity](arena *model.Arena, attribute string) (E, model.Slot) {
	e := model.Lookup("IFC4").Entity(reflect.TypeFor[E]().Elem().Name())
	r := arena.New(e)
	return r.Interface().(E), r.Slot(e.Attr(attribute), arena)
}

func TestANewInstanceHasNoValues(t *testing.T) {
	var arena model.Arena
	for _, e := range model.Lookup("IFC4").Entities {
		r := arena.New(e)
		for _, a := range e.Attrs {
			if r.Get(a).IsSet() {
				t.Errorf("%s.%s is set", e.Name, a.Name)
			}
		}
	}
}

func TestAppendingToAListLeavesItsNeighbourAlone(t *testing.T) {
	var arena model.Arena
	var points []*ifc4.IfcCartesianPoint
	for _, fill := range []func(model.Slot){
		func(s model.Slot) { s.MakeList(2, &arena) },
		func(s model.Slot) { s.SetReals(arena.Reals(2)) },
		func(s model.Slot) { s.MakeList(0, &arena) },
		func(s model.Slot) { s.SetReals(arena.Reals(0)) },
		func(s model.Slot) { s.MakeList(2, &arena) },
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
	var arena model.Arena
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
	var arena model.Arena
	for _, size := range []int{0, 1, 100, 1 << 20} {
		source := bytes.Repeat([]byte("a"), size)
		text := arena.Text(source)
		clear(source)
		arena.Text(source)
		assert.True(t, text == strings.Repeat("a", size), size)
	}
}
