package output

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// contents maps each name in dir to what reading it gives.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		require.NoError(t, err)
		files[entry.Name()] = string(data)
	}
	return files
}

func TestFileIsReplacedWholeOrNotAtAll(t *testing.T) {
	broken := errors.New("broken")
	for kind, create := range map[string]draftMaker{"preferred draft": newDraft, "named draft": newNamedDraft} {
		for _, c := range []struct {
			name   string
			finish func(w io.Writer, cancel func()) error
			err    error
			want   string
		}{
			{"success replaces", func(io.Writer, func()) error { return nil }, nil, "new"},
			{"an error keeps the old file", func(io.Writer, func()) error { return broken }, broken, "old"},
			{"cancelling fails the next write", func(w io.Writer, cancel func()) error {
				cancel()
				return writing("more")(w)
			}, context.Canceled, "old"},
			{"cancelling after the last write keeps the old file", func(_ io.Writer, cancel func()) error {
				cancel()
				return nil
			}, context.Canceled, "old"},
		} {
			t.Run(kind+"/"+c.name, func(t *testing.T) {
				dir := t.TempDir()
				path := filepath.Join(dir, "a.ifc")
				require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				err := writeFile(ctx, path, create, func(w io.Writer) error {
					require.NoError(t, writing("new")(w))
					assert.Equal(t, "old", contents(t, dir)["a.ifc"])
					return c.finish(w, cancel)
				})
				assert.ErrorIs(t, err, c.err)
				assert.Equal(t, map[string]string{"a.ifc": c.want}, contents(t, dir))
			})
		}
	}
}

func TestErrorNamesTheTarget(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "a.ifc")
	err := File(t.Context(), path, writing("new"))
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.ErrorContains(t, err, path+":")
}

func TestModelIsZippedByExtensionAndDeterministically(t *testing.T) {
	dir := t.TempDir()
	write := func(out io.Writer, _ []schema.Finding) error { return writing("model")(out) }
	require.NoError(t, Model(filepath.Join(dir, "plain.ifc"), ".ifc", &schema.Model{}, options.Default(), write))
	require.NoError(t, Model(filepath.Join(dir, "häus.ifcZIP"), ".ifcxml", &schema.Model{}, options.Default(), write))
	files := contents(t, dir)
	assert.Equal(t, "model", files["plain.ifc"])

	var again bytes.Buffer
	require.NoError(t, Zip(&again, "häus.ifcxml", writing("model")))
	assert.Equal(t, files["häus.ifcZIP"], again.String())

	archive, err := zip.NewReader(bytes.NewReader(again.Bytes()), int64(again.Len()))
	require.NoError(t, err)
	data, err := fs.ReadFile(archive, "häus.ifcxml")
	require.NoError(t, err)
	assert.Equal(t, "model", string(data))
	assert.Equal(t, 1980, archive.File[0].Modified.Year())
}
