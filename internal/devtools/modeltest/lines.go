package modeltest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// RequireSame stops the test at the first of two models' [Lines] that differs.
func RequireSame(t require.TestingT, want, got *schema.Model) {
	wanted, found := Lines(want), Lines(got)
	for i := range min(len(wanted), len(found)) {
		require.Equal(t, wanted[i], found[i])
	}
	require.Equal(t, len(wanted), len(found), "the number of lines")
}

// Lines spells out all of a model but its ids: the release, the header, and then
// a line for each entity in order, such as
//
//	2 IfcPolyline Points=(@1 @3)
//
// Two models have the same lines if they have the same entities in the same
// order, the order inside a SET aside. That is stricter than [schema.Compare],
// and shares no code with it or with a writer.
func Lines(m *schema.Model) []string {
	g := model.NewGraph(model.StoreOf(m))
	lines := []string{string(m.Release()), fmt.Sprintf("%q", m.Header)}
	for i, r := range g.Refs() {
		words := []string{strconv.Itoa(i + 1), r.Entity().Name}
		for _, a := range r.Entity().Attrs {
			if v := r.Get(a); v.IsSet() && !r.Entity().IsDerived(a) {
				words = append(words, a.Name+"="+spell(g, a.Type, v))
			}
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}

func spell(g *model.Graph, declared *model.Type, v model.Value) string {
	switch {
	case v.Kind() == model.KindEntity:
		return "@" + strconv.Itoa(g.Ordinal(v.Ref())+1)
	case v.IsSet() && declared.Kind == model.KindSelect:
		return v.Type().Name + ":" + spell(g, v.Type(), v)
	case v.Kind() == model.KindString:
		return strconv.Quote(v.Text())
	case v.Kind() == model.KindBinary:
		return fmt.Sprintf("%X/%d", v.Binary().Bytes, v.Binary().ExtraBits)
	case v.Kind() != model.KindAggregate:
		return v.String()
	}
	items := make([]string, v.Len())
	for i := range items {
		items[i] = spell(g, declared.Elem, v.Index(i))
	}
	if declared.Of == model.Set {
		slices.Sort(items)
	}
	return "(" + strings.Join(items, " ") + ")"
}
