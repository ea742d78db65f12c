package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// A program's own types satisfy the generated interfaces by embedding.
type (
	byValue struct {
		note string
		ifc4.IfcMeasureWithUnit
	}
	onlyPointer struct{ *ifc4.IfcMeasureWithUnit }
	byPointer   struct {
		note string
		*ifc4.IfcMeasureWithUnit
	}
	byInterface struct{ ifc4.IfcAppliedValueSelect }
	aroundLabel struct {
		note string
		ifc4.IfcLabel
	}
	twiceAround struct{ *aroundLabel }
)

func TestWhatAProgramCanPutInAnInterface(t *testing.T) {
	measure, label := &ifc4.IfcMeasureWithUnit{}, ifc4.IfcLabel("x")
	embedding := &byValue{note: "n"}
	for _, c := range []struct {
		name string
		held ifc4.IfcAppliedValueSelect
		want any // nil for absent
	}{
		{"an entity", measure, measure},
		{"a defined type", label, label},
		{"a pointer to a defined type", &label, label},
		{"a nil entity", (*ifc4.IfcMeasureWithUnit)(nil), nil},
		{"a nil pointer to a defined type", (*ifc4.IfcLabel)(nil), nil},
		{"an entity embedded after another field", embedding, &embedding.IfcMeasureWithUnit},
		{"a struct of just a pointer", onlyPointer{measure}, measure},
		{"a struct of just a nil pointer", onlyPointer{}, nil},
		{"an embedded pointer", byPointer{"n", measure}, measure},
		{"an embedded nil pointer", &byPointer{note: "n"}, nil},
		{"an embedded SELECT with an entity", byInterface{measure}, measure},
		{"an embedded SELECT with a value", byInterface{label}, label},
		{"an embedded SELECT with the program's type", byInterface{aroundLabel{"n", label}}, label},
		{"an embedded empty SELECT", byInterface{}, nil},
		{"an embedded defined type", aroundLabel{"n", label}, label},
		{"a defined type two levels down", twiceAround{&aroundLabel{"n", label}}, label},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := model.Ref((&ifc4.IfcAppliedValue{AppliedValue: c.held}).Instance())
			got := r.Get(r.Entity().Attr("AppliedValue")).Interface()
			assert.True(t, c.want == got, "got %#v", got)
		})
	}
}

func TestRefOfKnowsOnlyItsReleasesEntities(t *testing.T) {
	release, wall := model.Lookup("IFC4"), &ifc4.IfcWall{}
	assert.Same(t, wall, release.RefOf(wall).Interface())
	assert.Same(t, release.RefOf(wall).Base(), release.RefOf(wall.AsIfcRoot()).Base())
	for _, other := range []any{nil, 7, *wall, new(ifc4.IfcLabel), (*ifc4.IfcWall)(nil), &schema.Model{}} {
		assert.True(t, release.RefOf(other).IsNil(), "%T", other)
	}
}

func TestAGraphLeavesItsStoreAlone(t *testing.T) {
	line, point := &ifc4.IfcPolyline{}, &ifc4.IfcCartesianPoint{}
	store := model.StoreOf(modelOf(t, []model.Ref{model.Ref(line.Instance())}))
	store.Reserve(10)
	line.Points = append(line.Points, point)
	before := *point

	graph := model.NewGraph(store)
	assert.Equal(t, 1, graph.Ordinal(model.Ref(point.Instance())))
	assert.False(t, store.Has(model.Ref(point.Instance())))
	assert.True(t, store.Refs()[:2][1].IsNil(), "the spare capacity is not written")
	assert.Equal(t, before, *point)
}

func TestTypesAreFoundByName(t *testing.T) {
	release := model.Lookup("IFC4")
	assert.Same(t, release.Type("IfcPolyLoop"), release.TypeFold("IFCPOLYLOOP"))
	assert.Equal(t, model.KindString, release.TypeFold("ifclabel").Kind)
	assert.Nil(t, release.Type("IfcPolyloop"))
	assert.Nil(t, release.Entity("IfcLabel"))
	assert.Nil(t, model.Lookup("IFC5"))
}
