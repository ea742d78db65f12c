package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const (
	house   = "../../testdata/house.ifcxml"
	cottage = "../../testdata/cottage.ifc"
	cases   = "../../testdata/cases/"
)

// Documents, for standard input.
var (
	dangling   = ifcXML(`<IfcWall id="w" Name="Kept"><ObjectPlacement ref="nowhere"/></IfcWall>`)
	withComma  = ifcXML(`<IfcQuantityLength Name="L" LengthValue="0,5"/>`) // gives a warning
	cutShort   = strings.TrimSuffix(dangling, "XML>")
	notAnyIFC  = `<html></html>`
	colourTerm = terminal{present: true, escapes: true, colour: true}
)

func ifcXML(entities string) string {
	return `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` +
		entities + `</ifcXML>`
}

func stepFile(entities string) string {
	return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n" +
		entities + "\nENDSEC;END-ISO-10303-21;"
}

// A shell runs the command in this process.
type shell struct {
	stdin    string
	terminal terminal  // of both outputs
	stdout   io.Writer // instead of the outcome's
	openPage func(path string) error
}

type outcome struct {
	status         int
	stdout, stderr string
}

func (s shell) run(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	if s.stdout == nil {
		s.stdout = &stdout
	}
	a := &app{
		stdin: strings.NewReader(s.stdin), expect: func(int64) {}, openPage: s.openPage,
		stdout: newStream(s.stdout, s.terminal), stderr: newStream(&stderr, s.terminal),
	}
	status := a.run(t.Context(), args)
	return outcome{status, stdout.String(), stderr.String()}
}

func run(t *testing.T, args ...string) outcome {
	t.Helper()
	return shell{}.run(t, args...)
}

// succeed returns the standard output of a run that has nothing to complain of.
func (s shell) succeed(t *testing.T, args ...string) string {
	t.Helper()
	o := s.run(t, args...)
	require.Equal(t, outcome{stdout: o.stdout}, o)
	return o.stdout
}

// objects parses output that has one JSON object on each line.
func objects[T any](t *testing.T, output string) []T {
	t.Helper()
	var all []T
	for line := range strings.Lines(output) {
		var object T
		require.NoError(t, json.Unmarshal([]byte(line), &object), line)
		all = append(all, object)
	}
	require.NotEmpty(t, all)
	return all
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

// create returns the path of a new file, alone in its folder.
func create(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// requireUntouched checks that a file made by create is as it was, and still alone.
func requireUntouched(t *testing.T, path, content string) {
	t.Helper()
	require.Equal(t, content, read(t, path))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, entries, 1)
}
