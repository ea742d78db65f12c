package fuzz

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// format is a writer and its reader.
type format struct {
	write func(*schema.Model) ([]byte, error)
	read  func([]byte) (*schema.Model, error)
}

func xmlFormat(opts ...xmlifc.Option) format {
	return format{
		func(m *schema.Model) ([]byte, error) { return xmlifc.Marshal(m, opts...) },
		func(data []byte) (*schema.Model, error) { return xmlifc.Unmarshal(data) },
	}
}

var stepFormat = format{
	func(m *schema.Model) ([]byte, error) { return step.Marshal(m) },
	func(data []byte) (*schema.Model, error) { return step.Unmarshal(data) },
}

// roundTrip returns m as read back. That must equal m, and be written the same.
func (f format) roundTrip(t require.TestingT, m *schema.Model) *schema.Model {
	data, err := f.write(m)
	require.NoError(t, err)
	back, err := f.read(data)
	require.NoError(t, err)
	modeltest.RequireSame(t, m, back)
	require.Empty(t, schema.Compare(m, back))
	again, err := f.write(back)
	require.NoError(t, err)
	require.True(t, slices.Equal(data, again), "a second encoding differs from the first")
	return back
}

func TestEveryEntitySurvivesBothFormats(t *testing.T) {
	for _, release := range schema.Releases() {
		t.Run(string(release), func(t *testing.T) {
			for seed := range uint64(6) {
				t.Log("seed", seed)
				m := modeltest.Builder{Release: release, Seed: seed, Gaps: seed%2 == 1}.Every()
				stepFormat.roundTrip(t, xmlFormat().roundTrip(t, stepFormat.roundTrip(t, m)))
			}
		})
	}
}

// drawModel draws a few entities, so that a failure shrinks to a small model.
func drawModel(t *rapid.T, b modeltest.Builder) *schema.Model {
	b.Seed, b.Gaps = rapid.Uint64().Draw(t, "seed"), rapid.Bool().Draw(t, "gaps")
	b.NonFinite = true
	return b.Of(rapid.SliceOfN(rapid.SampledFrom(modeltest.Concrete(b.Release)), 0, 12).Draw(t, "entities")...)
}

func TestAnEditionLosesNothingOrRefuses(t *testing.T) {
	for _, edition := range xmlform.All() {
		t.Run(edition.Name, rapid.MakeCheck(func(t *rapid.T) {
			m := drawModel(t, modeltest.Builder{Release: schema.Release(edition.Release)})
			indent := rapid.SampledFrom([]string{"", " ", "\t"}).Draw(t, "indent")
			f := xmlFormat(xmlifc.WithNamespace(edition.Namespace), xmlifc.WithIndent(indent))
			if _, err := f.write(m); err != nil && edition != xmlform.Editions(edition.Release)[0] {
				require.ErrorContains(t, err, "[not-in-edition]")
				return
			}
			f.roundTrip(t, m)
		}))
	}
}

func TestControlCharactersSurviveBothFormats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, modeltest.Builder{Release: rapid.SampledFrom(schema.Releases()).Draw(t, "release"), Controls: true})
		xmlFormat().roundTrip(t, m)
		modeltest.UnsetNonFinite(t, m)
		stepFormat.roundTrip(t, m)
	})
}

func TestAnyIDsKeepReferencesApart(t *testing.T) {
	ids := rapid.OneOf(rapid.String(), rapid.StringMatching(`[i# ]?0?[1-3]?[ \t.#&]?1?`))
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, modeltest.Builder{Release: rapid.SampledFrom(schema.Releases()).Draw(t, "release")})
		for i := range m.Instances() {
			i.SetID(ids.Draw(t, "id"))
		}
		xmlFormat().roundTrip(t, m)
		modeltest.UnsetNonFinite(t, m)
		stepFormat.roundTrip(t, m)
	})
}
