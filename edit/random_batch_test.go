package edit_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// randomBatch makes edits, and notes by GlobalId what they may change.
type randomBatch struct {
	*rand.Rand
	tx *edit.Tx
	g  *semantics.Graph
	// given were named in an edit, mayGo go with a deleted one, and mayMove lose or change their container with one.
	given, mayGo, mayMove map[string]bool
}

func idOf(i schema.Instance) string { return i.Get("GlobalId").Text() }

func note(ids map[string]bool, instances []schema.Instance) []schema.Instance {
	for _, i := range instances {
		ids[idOf(i)] = true
	}
	return instances
}

func (b *randomBatch) one(class string) schema.Instance {
	if all := b.g.All(class); len(all) > 0 {
		return all[b.IntN(len(all))]
	}
	return schema.Instance{}
}

// some returns an element, and a few others of its class.
func (b *randomBatch) some(one schema.Instance) []schema.Instance {
	return note(b.given, append(these(one), b.one(one.Type().Name()), b.one(one.Type().Name()))[:1+b.IntN(3)])
}

func (b *randomBatch) withFillings(elements []schema.Instance) []schema.Instance {
	return semantics.Closure(elements, func(i schema.Instance) []schema.Instance {
		return b.g.Below(i, semantics.WithMeaning(semantics.PartOf, semantics.Fills)...)
	})
}

func (b *randomBatch) step() {
	tx, element := b.tx, b.one("IfcElement")
	if element.IsZero() {
		return
	}
	set, name, text := "Trial", "Note", fmt.Sprint(b.IntN(3))
	for _, p := range tx.Query().Properties(element) {
		if p.Source.Type().Is("IfcPropertySingleValue") && p.Value.Kind() == schema.KindString && b.IntN(4) == 0 {
			set, name = p.Set, p.Name
		}
	}
	switch b.IntN(14) {
	case 0:
		_, _ = tx.Apply(b.some(element), edit.Unset(set, name))
	case 1:
		_, _ = tx.Apply(b.some(element), edit.UnsetAll(set), edit.SetText("", "Description", text))
	case 2:
		gone := b.some(element)
		note(b.mayMove, b.withFillings(gone))
		note(b.mayGo, append(b.g.WithParts(gone), b.g.All("IfcGroup")...))
		_, _ = tx.Delete(gone)
	case 3:
		_, _ = tx.Copy(element)
	case 4:
		if container := tx.Query().Container(b.one("IfcElement")); !container.IsZero() && b.g.Above(element, semantics.PartRelations...) == nil {
			note(b.mayMove, b.withFillings(these(element)))
			_ = tx.Move(these(element), container)
		}
	case 5:
		if kind := tx.Query().Type(b.one(element.Type().Name())); !kind.IsZero() {
			_ = tx.AssignType(note(b.given, these(element)), kind)
		}
	case 6:
		_ = tx.AssignMaterial(b.some(element), tx.AddMaterial(text))
	case 7:
		_ = tx.UnassignType(b.some(element))
	case 8:
		_ = tx.AssignGroup(b.some(element), tx.AddGroup("IfcGroup", text))
	case 9:
		if storey := b.one("IfcBuildingStorey"); !storey.IsZero() {
			tx.Extrude(tx.AddElement("IfcColumn", text, storey), edit.Rectangle(0.3, 0.3), 3)
		}
	default:
		_, _ = tx.Apply(b.some(element), edit.SetText(set, name, text))
	}
}

// answers has what a query says of each product.
func answers(q *query.Query) (lines []string) {
	products, _ := q.Select("IfcProduct")
	for _, i := range products {
		line := fmt.Sprintln(idOf(i), idOf(q.Container(i)), idOf(q.Type(i)), q.Materials(i), len(q.Groups(i)), q.ByGlobalID(idOf(i)) == i)
		var properties []string
		for _, p := range q.Properties(i) {
			properties = append(properties, fmt.Sprintln(p.Set, p.Name, p.Text, p.Unit))
		}
		slices.Sort(properties)
		lines = append(lines, fmt.Sprint(line, properties))
	}
	return lines
}

func findingCounts(t *testing.T, m *schema.Model) map[string]int {
	report, err := schema.Check(t.Context(), m)
	require.NoError(t, err)
	return report.Totals()
}

func TestRandomBatchesOnTheCorpusChangeAllOrNothingAndOnlyWhatTheyAreGiven(t *testing.T) {
	errAbandoned := errors.New("abandoned")
	made, failed := 0, 0
	for path, data := range edittest.Models(t, "corpus/step/*/*.ifc", "corpus/upgrade/*.ifc", "corpus/ifcxml/*.ifcxml", "corpus/project/ytong*.ifc") {
		before, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
		require.NoError(t, err)
		known := findingCounts(t, before)
		for seed := range uint64(6) {
			t.Run(fmt.Sprint(filepath.Base(path), "/", seed), func(t *testing.T) {
				m := before.Clone()
				b := &randomBatch{Rand: rand.New(rand.NewPCG(seed, uint64(len(data)))), given: map[string]bool{}, mayGo: map[string]bool{}, mayMove: map[string]bool{}}
				var duringBatch []string
				err := edit.Batch(t.Context(), m, func(tx *edit.Tx) error {
					b.tx, b.g = tx, semantics.Of(m)
					for range 1 + b.IntN(12) {
						b.step()
					}
					duringBatch = answers(tx.Query())
					if seed == 0 {
						return errAbandoned
					}
					return nil
				})
				if err != nil {
					failed++
					_, isRefusal := errors.AsType[*schema.Error](err)
					require.True(t, isRefusal || errors.Is(err, errAbandoned), err)
					if isRefusal {
						t.Log(err)
					}
					require.Empty(t, schema.Compare(before, m))
					return
				}
				made++
				require.Equal(t, duringBatch, answers(query.New(m)))
				for topic, count := range findingCounts(t, m) {
					assert.LessOrEqual(t, count, known[topic], topic)
				}
				b.requireNoOtherChange(t, before, m)
			})
		}
	}
	t.Logf("%d batches were made, and %d failed", made, failed)
	assert.Greater(t, made, failed)
}

func (b *randomBatch) requireNoOtherChange(t *testing.T, before, after *schema.Model) {
	for _, c := range query.Changes(before, after, 1e-7) {
		id := idOf(c.Before)
		assert.True(t, !c.After.IsZero() || b.mayGo[id], "%s is gone", c.Before)
		for _, d := range c.Details {
			assert.True(t, b.given[id] || b.mayMove[id] && (d.Kind == query.DetailContainer || d.Name == "filling"), "%s: %+v", c.Before, d)
		}
	}
}
