// Package reftest locates the reference material for tests: buildingSMART's
// schemas and a corpus of real files, neither of which the project may hold.
package reftest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Path joins elem to the folder that IFCXML_REFERENCE names. It skips the test
// when the variable is unset.
func Path(tb testing.TB, elem ...string) string {
	tb.Helper()
	root := os.Getenv("IFCXML_REFERENCE")
	if root == "" {
		tb.Skip("IFCXML_REFERENCE is not set: this test needs the official schemas or the corpus")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Glob lists the reference files that match pattern, and fails the test when
// there are none.
func Glob(tb testing.TB, pattern string) []string {
	tb.Helper()
	files, err := filepath.Glob(Path(tb, pattern))
	if err != nil || len(files) == 0 {
		tb.Fatalf("no reference file matches %s (%v)", pattern, err)
	}
	return files
}

// Table reads a tab-separated file into one map per row, keyed by the names in
// its first line.
func Table(tb testing.TB, path string) []map[string]string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	names := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[names[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}
