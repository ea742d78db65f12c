package main

import (
	"cmp"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

// listsOf returns the JSON in a page. The page itself is tested in Chromium, by devtools/reporttest.
func listsOf(t *testing.T, page string) string {
	t.Helper()
	_, block, _ := strings.Cut(page, `id="lists">`)
	block, _, _ = strings.Cut(block, "<")
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(block)))
	require.NoError(t, err)
	lists, err := io.ReadAll(unpacked)
	require.NoError(t, err)
	return string(lists)
}

func TestViewOpensATemporaryPageAndPrintsItsPath(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	var opened string
	printed := shell{openPage: func(path string) error { opened = path; return nil }}.succeed(t, "view", cottage)
	assert.Equal(t, opened+"\n", printed)
	assert.FileExists(t, opened)

	o := shell{openPage: func(string) error { return errors.New("no display") }}.run(t, "view", cottage)
	assert.Equal(t, 0, o.status)
	assert.Contains(t, o.stderr, "no browser could be opened: no display")
}

func TestViewShowsWhatIsSelectedWithTheTreeAboveIt(t *testing.T) {
	lists := listsOf(t, shell{}.succeed(t, "view", "-o", "-", "--select", "IfcDoor", cottage))
	assert.Contains(t, lists, "Front door")
	assert.Contains(t, lists, "Ground floor")
	assert.NotContains(t, lists, "South wall")
	assert.NotContains(t, lists, "Upper floor")
}

func TestViewWritesNothingWhenItCannotShowWhatWasAsked(t *testing.T) {
	broken := create(t, "broken.ifcxml", cutShort)
	for name, tt := range map[string]struct {
		args   []string
		status int
	}{
		"a selection without a match":  {[]string{"--select", "IfcPile", cottage}, 1},
		"a misspelt selection":         {[]string{"--select", "IfcWal", cottage}, 2},
		"a model that is cut short":    {[]string{broken}, 1},
		"such an earlier one":          {[]string{"--against", broken, cottage}, 1},
		"two models against one":       {[]string{"--against", house, cottage, house}, 2},
		"requirements that are no IDS": {[]string{"--ids", house, cottage}, 1},
		"a missing model":              {[]string{cottage, "missing.ifc"}, 2},
	} {
		out := create(t, "out.html", "an earlier page")
		o := run(t, append([]string{"view", "-o", out}, tt.args...)...)
		assert.Equal(t, tt.status, o.status, name)
		assert.NotEmpty(t, o.stderr, name)
		requireUntouched(t, out, "an earlier page")
	}
	model := create(t, "model.ifc", "a model")
	assert.Equal(t, 2, run(t, "view", "-o", model, model).status)
	requireUntouched(t, model, "a model")
}

func TestPagesOfTheLargestOfficialModelsAreSmallerThanThose(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(reftest.Path(t, "corpus", "shapes"), "*.ifc"))
	require.NoError(t, err)
	sizes := map[string]int64{}
	for _, path := range paths {
		info, err := os.Stat(path)
		require.NoError(t, err)
		sizes[path] = info.Size()
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Compare(sizes[b], sizes[a]) })
	var models, pages int64
	for _, path := range paths[:10] {
		page := run(t, "view", "-o", "-", path).stdout
		require.Contains(t, listsOf(t, page), `"globalId"`)
		models, pages = models+sizes[path], pages+int64(len(page))
	}
	t.Logf("%d bytes of pages, and %d of models", pages, models)
	assert.Less(t, pages, models)
}

func TestViewTakesSeveralRequirements(t *testing.T) {
	const cottage = "../../testdata/cottage.ifc"
	other := filepath.Join(t.TempDir(), "other.ids")
	require.NoError(t, os.WriteFile(other, []byte(strings.ReplaceAll(read(t, houseRequirements), "Doors have", "Gates have")), 0o600))
	lists := listsOf(t, run(t, "view", "-o", "-", "--ids", houseRequirements, "--ids", other, cottage).stdout)
	assert.Contains(t, lists, "Doors have a fire rating")
	assert.Contains(t, lists, "Gates have a fire rating")
	assert.Equal(t, statusCannotRun, run(t, "view", "-o", "-", "--ids", "missing.ids", "--ids", other, cottage).status)
}

func TestViewNamesTheFileOfAnInvalidSpecification(t *testing.T) {
	invalid := filepath.Join(t.TempDir(), "invalid.ids")
	require.NoError(t, os.WriteFile(invalid, []byte(strings.ReplaceAll(read(t, houseRequirements), "IFCDOOR", "IfcDoor")), 0o600))
	assert.Contains(t, listsOf(t, run(t, "view", "-o", "-", "--ids", invalid, house).stdout), "invalid.ids)")
	assert.Contains(t, listsOf(t, run(t, "view", "-o", "-", "--ids", houseRequirements, "--ids", invalid, house).stdout), "of the requirements)")
}
