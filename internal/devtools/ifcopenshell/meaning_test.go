//go:build ifcopenshell

package ifcopenshell_test

import (
	"errors"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/ifcopenshell"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/upgrade"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const sameBox = 1e-4 // metres

// assertSameMeaning compares the products that both surveys have, and returns how many have a shape.
func assertSameMeaning(t *testing.T, job string, before, after ifcopenshell.Survey) (shapes int) {
	for id, got := range after {
		want, isOld := before[id]
		if !isOld {
			continue
		}
		about := job + ": " + want.Class + " " + id
		if want.Box != nil && assert.NotNil(t, got.Box, about) {
			shapes++
			assert.InDeltaSlice(t, want.Box, got.Box, sameBox, about)
			assert.InDelta(t, want.Volume, got.Volume, 1e-4*want.Volume+1e-9, about)
		}
		for key, numbers := range want.Numbers {
			assert.True(t, has(got.Numbers, key, job, func(found []float64) bool {
				return slices.EqualFunc(numbers, found, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) })
			}), "%s: %s was %v, and is %v", about, key, numbers, got.Numbers[key])
		}
		for key, texts := range want.Texts {
			assert.True(t, has(got.Texts, key, job, func(found []string) bool { return slices.Equal(texts, found) }),
				"%s: %s was %q, and is %q", about, key, texts, got.Texts[key])
		}
	}
	return shapes
}

// has looks for a value. An upgrade may give a standard property another name, in another standard set.
func has[V any](values map[string]V, key, job string, isSame func(V) bool) bool {
	if found, isThere := values[key]; isThere || !strings.HasPrefix(job, "upgrade") || !strings.HasPrefix(key, "Pset_") {
		return isThere && isSame(found)
	}
	for other, found := range values {
		if strings.HasPrefix(other, "Pset_") && isSame(found) {
			return true
		}
	}
	return false
}

var sourceSurveys sync.Map

// surveyOfSource has each file of the corpus surveyed once, as it is.
func surveyOfSource(t *testing.T, path string) ifcopenshell.Survey {
	read, _ := sourceSurveys.LoadOrStore(path, sync.OnceValues(func() ([]ifcopenshell.Survey, error) { return ifcopenshell.Read(path) }))
	surveys, err := read.(func() ([]ifcopenshell.Survey, error))()
	require.NoError(t, err)
	return surveys[0]
}

func selectAll(t *testing.T, m *schema.Model, selection string) []schema.Instance {
	found, err := query.New(m).Select(selection)
	if !errors.Is(err, query.ErrNoMatch) {
		require.NoError(t, err)
	}
	return found
}

func inOtherUnits(t *testing.T, m *schema.Model) *schema.Model {
	to, converted := edit.SI, m.Clone()
	if len(selectAll(t, m, "IfcSIUnit, Name=METRE, Prefix=MILLI")) == 0 {
		to = edit.Millimetres
	}
	require.NoError(t, edit.ConvertUnits(converted, to))
	return converted
}

// outcomes returns a model after each job that applies to it, and the products that each must have.
func outcomes(t *testing.T, m *schema.Model) (results map[string]*schema.Model, products map[string][]schema.Instance) {
	all := selectAll(t, m, "IfcProduct")
	results, products = map[string]*schema.Model{"units": inOtherUnits(t, m)}, map[string][]schema.Instance{"units": all}
	if elements := selectAll(t, m, "IfcElement"); len(elements) > 0 {
		half, rest := elements[:(len(elements)+1)/2], elements[len(elements)/2:]
		first, err := edit.Extract(m, half)
		require.NoError(t, err)
		second, err := edit.Extract(m, rest)
		require.NoError(t, err)
		results["extract"], products["extract"] = first, half
		results["merge"], _, err = edit.Merge(first, inOtherUnits(t, second))
		require.NoError(t, err)
		products["merge"] = elements
	}
	for _, release := range []schema.Release{schema.IFC4, schema.IFC4X3} {
		if job := "upgrade to " + string(release); m.Release() < release {
			upgraded, err := upgrade.To(t.Context(), m, release)
			require.NoError(t, err)
			results[job], products[job] = upgraded, all
		}
	}
	return results, products
}

func TestConvertingExtractingMergingAndUpgradingKeepWhatElementsMean(t *testing.T) {
	for _, pattern := range []string{"corpus/project/*.ifc*", "corpus/upgrade/*.ifc", "corpus/step/ifc[24]/*.ifc", "corpus/step/ifc?x3/*.ifc"} {
		for _, path := range reftest.Glob(t, pattern) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
				require.NoError(t, err)
				results, products := outcomes(t, m)
				jobs := slices.Sorted(maps.Keys(results))
				var paths []string
				for _, job := range jobs {
					paths = append(paths, save(t, results[job]))
				}
				surveys, err := ifcopenshell.Read(paths...)
				require.NoError(t, err)
				for n, job := range jobs {
					for _, product := range products[job] {
						_, isKept := surveys[n][product.Get("GlobalId").Text()]
						assert.True(t, isKept, "%s: %s is gone", job, product)
					}
					t.Logf("%s: %d shapes", job, assertSameMeaning(t, job, surveyOfSource(t, path), surveys[n]))
				}
			})
		}
	}
}

func TestEachDeliveryMeansTheSameInTheWholeProject(t *testing.T) {
	t.Parallel()
	var deliveries []*schema.Model
	var sources []ifcopenshell.Survey
	for _, path := range reftest.Glob(t, "corpus/project/*.ifc*") {
		m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP())
		require.NoError(t, err)
		deliveries, sources = append(deliveries, m), append(sources, surveyOfSource(t, path))
	}
	for range 2 {
		all, _, err := edit.MergeWith(t.Context(), edit.MergeOptions{PreferFirst: true, JoinByName: true}, deliveries...)
		require.NoError(t, err)
		merged, err := ifcopenshell.Read(save(t, all))
		require.NoError(t, err)
		first := ifcopenshell.Survey{}
		for _, source := range slices.Backward(sources) {
			maps.Copy(first, source)
		}
		shapes := assertSameMeaning(t, "merge", first, merged[0])
		t.Logf("%d shapes", shapes)
		assert.Greater(t, shapes, 5000)
		slices.Reverse(deliveries)
		slices.Reverse(sources)
	}
}
