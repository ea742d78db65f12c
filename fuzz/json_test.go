package fuzz

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

// FuzzJSON requires that JSON is refused with findings, and then changes nothing,
// or gives an entity that survives being written and read again.
func FuzzJSON(f *testing.F) {
	var types []schema.Instance
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4X3} {
		for _, name := range modeltest.Concrete(release) {
			blank, err := release.New(name)
			require.NoError(f, err)
			types = append(types, blank)
			if len(types)%12 == 0 {
				f.Add(uint16(len(types)-1), generatedJSON(f, release, name))
			}
		}
	}
	f.Fuzz(func(t *testing.T, choice uint16, data []byte) {
		blank := types[int(choice)%len(types)]
		first := blank.Copy().Entity()
		if err := first.(json.Unmarshaler).UnmarshalJSON(data); err != nil {
			requireRefusal(t, err)
			require.Equal(t, blank.Entity(), first)
			return
		}
		require.True(t, json.Valid(data), "what is not JSON has been read")
		written, err := json.Marshal(first)
		require.NoError(t, err)
		second := blank.Copy().Entity()
		require.NoError(t, json.Unmarshal(written, second))
		var want, got schema.Model
		require.NoError(t, want.Add(first))
		require.NoError(t, got.Add(second))
		modeltest.RequireSame(t, &want, &got)
	})
}

func generatedJSON(f *testing.F, release schema.Release, entity string) []byte {
	for root := range (modeltest.Builder{Release: release, Gaps: true, NonFinite: true, Controls: true}).Of(entity).Instances() {
		data, err := json.Marshal(root.Entity())
		require.NoError(f, err)
		return data
	}
	return nil
}
