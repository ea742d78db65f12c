package ids

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// matcher is a facet that is ready for one model.
type matcher interface {
	meets(e *element, c Cardinality) bool
	// found says what the element has of the facet's kind.
	found(e *element) string
}

// subjectModel is the model that is being checked.
type subjectModel struct {
	release schema.Release
	index   *schema.Index
	query   *query.Query // in SI units
	graph   *semantics.Graph
}

func newSubjectModel(m *schema.Model) *subjectModel {
	view := *m
	model.StoreOf(&view).Freeze() // which lets the query share the index
	return &subjectModel{release: m.Release(), index: schema.NewIndex(&view), query: query.New(&view).InSI(), graph: semantics.Of(&view)}
}

// instances returns those of the wanted entities, in the model's order.
func (m *subjectModel) instances(isWanted func(schema.EntityType) bool) []schema.Instance {
	index := model.IndexOf(m.index)
	refs := index.Refs()
	ordinals := index.OrdinalsOf(func(e *model.Entity) bool {
		t, _ := m.release.EntityType(e.Name)
		return isWanted(t)
	})
	instances := make([]schema.Instance, len(ordinals))
	for i, ordinal := range ordinals {
		instances[i] = schema.Instance(refs[ordinal])
	}
	return instances
}

// element is an instance while it is held against one specification.
type element struct {
	schema.Instance
	query *query.Query

	hasReadProperties bool
	readProperties    []query.Property
}

func (e *element) properties() []query.Property {
	if !e.hasReadProperties {
		e.readProperties, e.hasReadProperties = e.query.Properties(e.Instance), true
	}
	return e.readProperties
}

// isEmpty reports whether IDS takes a value that is set for none.
func isEmpty(v schema.Value) bool {
	switch v.Kind() {
	case schema.KindString:
		return v.Text() == ""
	case schema.KindList:
		return v.Len() == 0
	case schema.KindLogical:
		return v.Logical() == schema.Unknown
	}
	return !v.IsSet()
}

// valueWords goes on from the name of an attribute or a property.
func valueWords(v schema.Value, unit string) string {
	text := v.String()
	switch v.Kind() {
	case schema.KindUnset:
		return "without a value"
	case schema.KindString, schema.KindEnum:
		text = quote(v.Text())
	case schema.KindBoolean, schema.KindLogical:
		text = strings.ToLower(v.Logical().String())
	case schema.KindReal:
		text = fmt.Sprintf("%.15g", v.Real())
	case schema.KindInteger:
		text = fmt.Sprint(v.Int())
	}
	return strings.TrimSpace("with the value " + text + " " + unit)
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
