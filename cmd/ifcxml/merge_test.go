package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// renewedHouse returns a file with the house under other GlobalIds.
func renewedHouse(t *testing.T) (path, text string) {
	data, err := os.ReadFile(house)
	require.NoError(t, err)
	text = regexp.MustCompile(`(GlobalId="\w)[\w$]{3}`).ReplaceAllString(string(data), "${1}new")
	return create(t, "renewed.ifcxml", text), text
}

func TestAForgottenOutputIsKeptAside(t *testing.T) {
	other, text := renewedHouse(t)
	assert.Contains(t, run(t, "merge", house, house, other).stderr, "is kept as "+other+".bak")
	kept, err := os.ReadFile(other + ".bak")
	require.NoError(t, err)
	assert.Equal(t, text, string(kept))
	assert.NotContains(t, run(t, "merge", house, house, other).stderr, ".bak", "an earlier result is replaced")

	named, _ := renewedHouse(t)
	assert.Zero(t, run(t, "merge", "-o", named, house, house).status)
	assert.NoFileExists(t, named+".bak")
}

func TestRenewedGlobalIDsArePairedByLikeness(t *testing.T) {
	renewed, text := renewedHouse(t)
	assert.Contains(t, run(t, "diff", "--by", "element", house, renewed).stderr, "--match likeness")
	assert.Equal(t, outcome{}, run(t, "diff", "--by", "element", "--match", "likeness", house, renewed))
	changed := create(t, "changed.ifcxml", regexp.MustCompile("EI 30").ReplaceAllString(text, "EI 60"))
	assert.Contains(t, run(t, "diff", "--by", "element", "--match", "likeness", "--json", house, changed).stdout, `"beforeGlobalId":`)
}

func TestConvertingUnitsChangesNoElement(t *testing.T) {
	out := filepath.Join(t.TempDir(), "si.ifc")
	for _, units := range []string{"si", "mm"} {
		shell{}.succeed(t, "convert", "--units", units, house, out)
		assert.Equal(t, outcome{}, run(t, "diff", "--by", "element", house, out))
	}
	assert.Contains(t, shell{}.succeed(t, "convert", "--format", "ifc", out, "-"), ".MILLI.,.METRE.")
}

func TestAFolderIsMergedWithoutTheEarlierResultInIt(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"a.ifc", "b.ifc"} {
		require.Equal(t, statusFine, run(t, "convert", house, filepath.Join(folder, name)).status)
	}
	assert.Contains(t, run(t, "schedule", folder).stderr, "a GlobalId of an earlier file comes again in 4 elements")
	assert.NotContains(t, run(t, "schedule", house).stderr, "an earlier file")
	for range 2 {
		assert.Contains(t, run(t, "merge", "-o", filepath.Join(folder, "all.ifc"), folder).stderr, "merged 2 models")
	}
}
