package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTextFromAFileNeverControlsTheTerminal(t *testing.T) {
	const hostile, exact = `a\X\1B[2J\X\9B\X\7F\X2\202E\X0\\X\0Az`, "a\x1b[2J\u009b\x7f\u202e\nz"
	document := strings.Replace(oneProperty(hostile, "IFCLABEL('"+hostile+"')"), "FILE_NAME(''", "FILE_NAME('"+hostile+"'", 1)
	plain := create(t, "plain.ifc", oneProperty("n", "$"))
	onTerminal := shell{stdin: document, terminal: terminal{present: true}}
	for _, args := range [][]string{
		{"info", "-"}, {"tree", "-"}, {"props", "-"}, {"validate", "-"}, {"diff", "-", plain}, {"info", exact}, {"info", "--" + exact},
		{"info", "--json", "-"}, {"tree", "--json", "-"}, {"props", "--json", "-"}, {"validate", "--json", "-"},
	} {
		t.Run(printable(strings.Join(args, " ")), func(t *testing.T) {
			o := onTerminal.run(t, args...)
			assert.Regexp(t, `\[2J\\+u009b`, o.stdout+o.stderr)
			assert.NotRegexp(t, "[\x1b\u009b\x7f\u202e]|\nz", o.stdout+o.stderr)
		})
	}
	t.Run("JSON still has the exact text", func(t *testing.T) {
		assert.Equal(t, exact, objects[struct{ Nodes []node }](t, onTerminal.succeed(t, "tree", "--json", "-"))[0].Nodes[0].Name)
	})
	t.Run("CSV in a file keeps line breaks and marks of direction", func(t *testing.T) {
		assert.Equal(t, `a\x1b[2J\u009b\x7f`+"\u202e\nz", firstRow(t, shell{stdin: document}.succeed(t, "props", "-"))[5])
	})
	t.Run("bytes that are not UTF-8 are spelt out", func(t *testing.T) {
		assert.Equal(t, `é\x9b"\`+"\uFFFD", printable("é\x9b\"\\\uFFFD"))
	})
}

func TestColourOnlyDecorates(t *testing.T) {
	sequence := regexp.MustCompile("\x1b\\[[0-9]+m")
	for _, args := range readers {
		t.Run(args[0], func(t *testing.T) {
			if args[0] == "diff" || args[0] == "convert" {
				args = slices.Concat(args, []string{"--allow-partial"})
			}
			plain := shell{stdin: dangling}.run(t, args...)
			coloured := shell{stdin: dangling, terminal: terminal{present: true, colour: true}}.run(t, args...)
			assert.NotContains(t, plain.stdout+plain.stderr, "\x1b")
			assert.Contains(t, coloured.stdout+coloured.stderr, "\x1b[31merror:\x1b[0m")
			assert.Equal(t, plain, outcome{coloured.status, sequence.ReplaceAllString(coloured.stdout, ""), sequence.ReplaceAllString(coloured.stderr, "")})
		})
	}
}

func TestWhatATerminalIsTrustedWith(t *testing.T) {
	for name, tt := range map[string]struct {
		system, variable, value string
		want                    terminal
	}{
		"an ordinary one has colour":  {"linux", "TERM", "xterm", colourTerm},
		"NO_COLOR leaves the bar":     {"darwin", "NO_COLOR", "1", terminal{present: true, escapes: true}},
		"a dumb one gets no escapes":  {"linux", "TERM", "dumb", terminal{present: true}},
		"nor does the old console":    {"windows", "", "", terminal{present: true}},
		"Windows Terminal has colour": {"windows", "WT_SESSION", "1", colourTerm},
	} {
		t.Run(name, func(t *testing.T) {
			environment := map[string]string{tt.variable: tt.value}
			assert.Equal(t, tt.want, terminalIn(tt.system, func(name string) string { return environment[name] }))
		})
	}
}
