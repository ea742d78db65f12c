package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

const changeCases = "../../testdata/changes"

var shellWord = regexp.MustCompile(`'[^']*'|\S+`)

// requireMatch holds text against one of Python's patterns. Go lacks the lookaheads, with
// which those start.
func requireMatch(t *testing.T, pattern, text string) {
	flags := "(?s)"
	if rest, ok := strings.CutPrefix(pattern, "(?i)"); ok {
		flags, pattern = "(?is)", rest
	}
	pattern, isAnchored := strings.CutPrefix(pattern, `\A`)
	if isAnchored {
		flags += `\A`
	}
	for strings.HasPrefix(pattern, "(?=") || strings.HasPrefix(pattern, "(?!") {
		end := endOfGroup(pattern)
		assert.Equal(t, pattern[2] == '=', regexp.MustCompile(flags+"(?:"+pattern[3:end]+")").MatchString(text), "%s in\n%s", pattern[:end+1], text)
		pattern = pattern[end+1:]
	}
	require.Regexp(t, flags+"(?:"+pattern+")", text)
}

func endOfGroup(pattern string) int {
	depth := 0
	for i := 0; ; i++ {
		switch pattern[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		}
	}
}

func TestEachKindOfChangeGivesItsResult(t *testing.T) {
	for _, row := range reftest.Table(t, changeCases+"/index.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			var args []string
			paths := strings.NewReplacer("{}", changeCases+"/"+row["file"], "{dir}", changeCases)
			for _, word := range shellWord.FindAllString(row["arguments"], -1) {
				args = append(args, paths.Replace(strings.Trim(word, "'")))
			}
			o := run(t, args...)
			assert.Equal(t, row["exit"], strconv.Itoa(o.status), o.stderr)
			requireMatch(t, row["output matches"], o.stdout+o.stderr)
		})
	}
}

func TestSelectGivenTwiceIsAMistakeInEveryCommand(t *testing.T) {
	commands := 0
	for _, cmd := range (&app{stdout: newStream(nil, terminal{})}).root().Commands() {
		if cmd.Flag("select") != nil {
			commands++
			o := run(t, cmd.Name(), "--select", "IfcWall", "--select", "location=Attic", house, "-")
			assert.Equal(t, statusCannotRun, o.status, cmd.Name())
			assert.Contains(t, o.stderr, "--select 'IfcWall + location=Attic'")
		}
	}
	assert.GreaterOrEqual(t, commands, 3)
}

func TestEditingFromTheCommandLine(t *testing.T) {
	for name, c := range map[string]struct {
		args          string
		status        int
		want, wantNot string
	}{
		"a quantity set gets a name of one's own": {"--set Takeoff.Plaster=2.5 --as IfcQuantityArea", 0, "IFCQUANTITYAREA('Plaster',$,$,2.5,$)", ""},
		"a star takes a whole set away":           {"--unset Pset_WallCommon.*", 0, "changed", "Pset_WallCommon"},
		"a misspelt type is told":                 {"--set Site.Room=1 --as IfcLable", 1, "did you mean IfcLabel", "ENDSEC"},
		"a type needs a value":                    {"--unset Tag --as IfcLabel", 2, "--as needs", "ENDSEC"},
		"strict refuses a warning":                {"--strict --set Pset_WallCommon.FireRatng=EI60", 1, "did you mean FireRating", "ENDSEC"},
		"each new error is listed":                {"--set GlobalId=short", 1, "(and ", "ENDSEC"},
	} {
		t.Run(name, func(t *testing.T) {
			o := run(t, strings.Fields("edit --format ifc --select IfcWall,IfcWallType "+c.args+" "+house+" -")...)
			assert.Equal(t, c.status, o.status, o.stderr)
			assert.Contains(t, o.stdout+o.stderr, c.want)
			if c.wantNot != "" {
				assert.NotContains(t, o.stdout, c.wantNot)
			}
		})
	}
}
