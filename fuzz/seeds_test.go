package fuzz

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

// seeds returns the project's own small files with that extension.
func seeds(tb testing.TB, extension string) (files [][]byte) {
	for _, folder := range []string{"testdata/seeds", "../testdata/cases", "../testdata/reported"} {
		paths, err := filepath.Glob(filepath.Join(folder, "*"+extension))
		require.NoError(tb, err)
		require.NotEmpty(tb, paths)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			require.NoError(tb, err)
			files = append(files, data)
		}
	}
	return files
}

// script is a source of choices. Changing the bytes of a file mostly breaks its
// syntax, so each target also takes a script, which edits the file's structure.
type script []byte

// mostEdits keeps a script from growing a file without bound.
const mostEdits = 12

// below returns a number under n, and 0 once the script is used up.
func (s *script) below(n int) int {
	choice := 0
	for size := 1; size < n && len(*s) > 0; size *= 256 {
		choice, *s = choice*256+int((*s)[0]), (*s)[1:]
	}
	return choice % n
}

func pick[T any](s *script, from []T) T { return from[s.below(len(from))] }

// generated writes a model of one entity of any release, and what it leads to.
func generated(t require.TestingT, s *script, f format) []byte {
	b := modeltest.Builder{Release: pick(s, schema.Releases()), NonFinite: true}
	entity := pick(s, modeltest.Concrete(b.Release))
	b.Seed = uint64(s.below(256))
	b.Gaps = b.Seed%2 == 1
	data, err := f.write(b.Of(entity))
	require.NoError(t, err)
	return data
}

// addSeeds gives a target the files, and empty ones, which stand for [generated].
func addSeeds(f *testing.F, files [][]byte) {
	for _, file := range files {
		f.Add(file, []byte{})
	}
	for i := range byte(20) {
		f.Add([]byte{}, []byte{i, i, 37 * i, i})
	}
}
