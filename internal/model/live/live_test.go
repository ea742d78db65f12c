package live

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// Lists of materials have so few rules that any change fits them.
func TestTheIndexAnswersAsANewOneWouldAndUndoesAll(t *testing.T) {
	release := model.Lookup(string(schema.IFC4))
	material, list := release.Entity("IfcMaterial"), release.Entity("IfcMaterialList")
	materials := list.Attr("Materials")
	rapid.Check(t, func(t *rapid.T) {
		pool := []model.Ref{model.New(material), model.New(material), model.New(material)}
		someOfPool := func() model.Value {
			var items []model.Value
			for _, r := range rapid.SliceOfDistinct(rapid.SampledFrom(pool), rapid.ID).Draw(t, "items") {
				items = append(items, r.Value())
			}
			return model.ListOf(items)
		}
		var lists []model.Ref
		for range rapid.IntRange(1, 3*shortList).Draw(t, "lists") {
			lists = append(lists, model.New(list))
			require.NoError(t, lists[len(lists)-1].Set(materials, someOfPool()))
		}
		original := model.IndexFrom(release, slices.Concat(pool, lists))
		x := New(original)
		for range rapid.IntRange(0, 100).Draw(t, "changes") {
			l, m := rapid.SampledFrom(lists).Draw(t, "list"), rapid.SampledFrom(pool).Draw(t, "material")
			x.Add(l)
			switch rapid.IntRange(0, 5).Draw(t, "kind") {
			case 0:
				require.NoError(t, x.Set(l, materials, someOfPool()))
			case 1:
				x.Add(m)
				require.NoError(t, x.Include(l, materials, m))
			case 2:
				if slices.Contains(x.Targets(l, materials), m) {
					x.Withdraw(l, materials, m)
				}
			case 3:
				x.Remove(l)
				lists = append(slices.DeleteFunc(lists, func(r model.Ref) bool { return r == l }), x.CopyOf(l))
			case 4:
				x.Remove(m)
			default:
				lists = append(lists, x.CopyOf(l))
			}
		}
		targets := map[model.Ref][]model.Ref{}
		for _, l := range x.All("IfcMaterialList") {
			targets[l] = x.Targets(l, materials)
			require.Len(t, targets[l], x.CountTargets(l, materials))
		}
		x.Flush()
		fresh := model.IndexFrom(release, x.Refs())
		require.Equal(t, fresh.Refs(), x.Refs())
		for _, l := range fresh.All("IfcMaterialList") {
			require.True(t, slices.Equal(fresh.Targets(l, materials), targets[l]))
		}
		for _, m := range pool {
			want, got := slices.Collect(fresh.Referrers(m, materials)), slices.Collect(x.Referrers(m, materials))
			slices.SortFunc(got, func(a, b model.Ref) int { return x.Ordinal(a) - x.Ordinal(b) })
			require.True(t, slices.Equal(want, got))
			require.Len(t, want, x.CountReferrers(m, materials))
		}
		x.Undo(original)
		for _, l := range original.All("IfcMaterialList") {
			require.True(t, slices.Equal(original.Targets(l, materials), x.Targets(l, materials)))
		}
	})
}
