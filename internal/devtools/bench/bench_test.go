package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

// TestMain lets the test binary play the roles, as the program does.
func TestMain(m *testing.M) {
	if os.Getenv(roleVariable) != "" {
		main()
		return
	}
	m.Run()
}

func TestTheGeneratedModelIsValidRepeatableAndOfTheSizeAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.ifcxml")
	var files [2][]byte
	for i := range files {
		require.NoError(t, writeModel(path, 2_000_000))
		var err error
		files[i], err = os.ReadFile(path)
		require.NoError(t, err)
	}
	assert.InEpsilon(t, 2_000_000, len(files[0]), 0.05)
	assert.True(t, string(files[0]) == string(files[1]), "two files of one size differ")
	ifctest.AssertBytes(t, files[0])
}

func TestTheRivalsReadToTheEnd(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	house, err := os.ReadFile("../../../testdata/house.ifcxml")
	require.NoError(t, err)
	cut := filepath.Join(t.TempDir(), "cut.ifcxml")
	require.NoError(t, os.WriteFile(cut, house[:len(house)-5], 0o600))

	for _, role := range []string{roleTokens, roleTree} {
		tools := tools{self: self}
		results := race([]program{tools.playing(role, "../../../testdata/house.ifcxml"), tools.playing(role, cut)}, 2)
		assert.NoError(t, results[0].err)
		assert.Positive(t, results[0].elapsed)
		assert.ErrorContains(t, results[1].err, "EOF")
	}
}

func TestTheTableGivesRatiosAndNamesFailures(t *testing.T) {
	got := table("m.ifcxml", 100e6, []program{{name: "first"}, {name: "second"}, {name: "third"}}, []result{
		{elapsed: time.Second / 4, peak: 150e6}, {elapsed: time.Second}, {err: errors.New("third: exit status 1")},
	})
	assert.Regexp(t, `\| first +\| +0.250 \| +400 \| +1.00 \| +150 \| +1.50 \|`, got)
	assert.Regexp(t, `\| second +\| +1.000 \| +100 \| +4.00 \| +\? \| +\? \|`, got)
	assert.Contains(t, got, "Failed: third: exit status 1")
}
