// Package edittest makes seeded random edits to real models, for tests.
package edittest

import (
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all" // the corpus has every release
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// Kinds are the kinds of edit.
var Kinds = []string{"set", "unset", "delete", "copy", "move", "extract", "merge"}

// Trial is one edit to a model.
type Trial struct {
	Before, After *schema.Model
	// Affected has the GlobalIds of the selected elements.
	Affected map[string]bool
	Err      error
}

// Models yields the path and the contents of each file of the corpus that opens and has
// one project, several elements and no GlobalId twice.
func Models(t *testing.T, patterns ...string) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, pattern := range patterns {
			for _, path := range reftest.Glob(t, pattern) {
				data, err := os.ReadFile(path)
				require.NoError(t, err)
				m, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
				if err == nil && isEditable(m) && !yield(path, data) {
					return
				}
			}
		}
	}
}

func isEditable(m *schema.Model) bool {
	q := query.New(m)
	projects, _ := q.Select("IfcProject")
	elements, _ := q.Select("IfcElement")
	rooted, _ := q.Select("IfcRoot")
	isRepeat := func(i schema.Instance) bool { return q.ByGlobalID(i.Get("GlobalId").Text()) != i }
	return len(projects) == 1 && len(elements) > 1 && !slices.ContainsFunc(rooted, isRepeat)
}

// Try makes an edit of that kind to a random selection.
func Try(t *testing.T, data []byte, kind string, seed uint64) Trial {
	before, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
	require.NoError(t, err)
	m, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
	require.NoError(t, err)
	random, q := rand.New(rand.NewPCG(seed, uint64(len(data)+len(kind)))), query.New(m)
	all, err := q.Select("IfcElement")
	require.NoError(t, err)
	one := all[random.IntN(len(all))]
	selected, err := q.Select(one.Type().Name() + " + " + all[random.IntN(len(all))].Get("GlobalId").Text())
	require.NoError(t, err)
	selected = slices.DeleteFunc(selected, func(i schema.Instance) bool { return i != one && random.IntN(2) == 0 })

	trial := Trial{Before: before, After: m, Affected: map[string]bool{}}
	for _, i := range selected {
		trial.Affected[i.Get("GlobalId").Text()] = true
	}
	set, name := "Trial", "Note"
	for _, p := range q.Properties(one) {
		if p.Source.Type().Is("IfcPropertySingleValue") && p.Value.Kind() == schema.KindString && (!p.FromType || kind == "set") && random.IntN(3) == 0 {
			set, name = p.Set, p.Name
		}
	}
	switch kind {
	case "set":
		_, trial.Err = edit.Apply(m, selected, edit.SetText(set, name, "1"), edit.SetText("", "Description", "edited"))
	case "unset":
		_, trial.Err = edit.Apply(m, selected, edit.Unset(set, name))
	case "delete":
		_, trial.Err = edit.Delete(m, selected)
	case "copy":
		_, trial.Err = edit.Copy(m, one)
	case "move":
		trial.Err = edit.Move(m, []schema.Instance{one}, q.Container(all[random.IntN(len(all))]))
	default:
		trial.After, trial.Err = edit.Extract(m, selected)
	}
	if kind == "merge" && trial.Err == nil {
		var rest *schema.Model
		rest, trial.Err = edit.Extract(m, all[:len(all)/2])
		require.NoError(t, trial.Err)
		trial.After, _, trial.Err = edit.Merge(trial.After, rest)
	}
	return trial
}
