package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// enterTree makes a working folder with those files. "a -> b" is a symbolic link.
func enterTree(t *testing.T, entries string) {
	t.Chdir(t.TempDir())
	for entry := range strings.SplitSeq(entries, ", ") {
		name, target, isLink := strings.Cut(entry, " -> ")
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		if isLink {
			require.NoError(t, os.Symlink(target, name))
		} else {
			require.NoError(t, os.WriteFile(name, []byte(ifcXML("")), 0o600))
		}
	}
}

func TestAFolderStandsForItsModels(t *testing.T) {
	for name, tt := range map[string]struct{ tree, args, want string }{
		"every extension counts, in any case, gzipped or not": {
			"m/a.ifc, m/b.IFCXML, m/c.ifcZIP, m/d.ifc.gz, m/e.ifcxml.GZ", "m", "m/a.ifc m/b.IFCXML m/c.ifcZIP m/d.ifc.gz m/e.ifcxml.GZ"},
		"other files do not":               {"m/a.ifc, m/b.xml, m/c.gz, m/d.ifc.bak, m/ifc", "m", "m/a.ifc"},
		"subfolders are sorted by path":    {"m/z.ifc, m/a/b/c.ifc, m/a.ifc, m/x.ifc/y.ifc", "m/", "m/a.ifc m/a/b/c.ifc m/x.ifc/y.ifc m/z.ifc"},
		"arguments keep their order":       {"m/a.ifc, z.txt", "z.txt m z.txt", "z.txt m/a.ifc z.txt"},
		"links are followed":               {"else/a.ifc, m/b.ifc -> ../else/a.ifc, m/c -> ../else, link -> m", "link", "link/b.ifc link/c/a.ifc"},
		"a loop is entered once":           {"m/a/1.ifc, m/b/2.ifc, m/a/to -> ../b, m/b/to -> ../a, m/self -> .", "m", "m/a/1.ifc m/a/to/2.ifc"},
		"a link upwards is not followed":   {"outside.ifc, m/a.ifc, m/up -> ..", "m", "m/a.ifc"},
		"a folder named - is not searched": {"-/a.ifc", "-", "-"},
	} {
		t.Run(name, func(t *testing.T) {
			enterTree(t, tt.tree)
			output := shell{stdin: ifcXML("")}.succeed(t, append([]string{"validate", "--json"}, strings.Fields(tt.args)...)...)
			var files []string
			for _, v := range objects[verdict](t, output) {
				files = append(files, filepath.ToSlash(v.File))
			}
			assert.Equal(t, strings.Fields(tt.want), files)
		})
	}
}

func TestWhatAFolderCannotGiveIsToldAndStopsNothing(t *testing.T) {
	for name, tt := range map[string]struct{ tree, want string }{
		"no model":           {"m/notes.txt", "the folder m has no .ifc"},
		"a link to nothing":  {"m/a.ifc -> gone", "a.ifc"},
		"a link to itself":   {"m/a.ifc -> a.ifc", "a.ifc"},
		"a link to a device": {"m/a.ifc -> " + os.DevNull, "a.ifc is not a regular file"},
	} {
		t.Run(name, func(t *testing.T) {
			enterTree(t, tt.tree+", good.ifc")
			o := run(t, "validate", "m", "good.ifc")
			assert.Equal(t, outcome{2, "good.ifc: valid IFC4\n", o.stderr}, o)
			assert.Contains(t, o.stderr, tt.want)
		})
	}
}
