package main

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
)

// readers has a command line for each command, which reads standard input.
var readers = [][]string{{"info", "-"}, {"validate", "-"}, {"convert", "-", "-"}, {"diff", "-", house}, {"tree", "-"}, {"props", "-"}}

func TestAMistakeOnTheCommandLineIsExplained(t *testing.T) {
	for name, tt := range map[string]struct{ args, want string }{
		"no command":               {"", "a command is missing"},
		"a misspelt command":       {"valdate x", "did you mean validate?"},
		"an unknown command":       {"explode", "expected one of"},
		"an unknown shell":         {"completion csh", `unknown command "csh"`},
		"help on no command":       {"help explode", `unknown command "explode"`},
		"an XSD without a name":    {"validate --xsd-file= x", "needs the name of a file"},
		"an unknown flag":          {"info --fast x", "unknown flag: --fast"},
		"no file":                  {"info", "FILE is missing"},
		"no path":                  {"validate", "PATH is missing"},
		"an unknown rule":          {"validate --ignore IfcRoot.UR1,XYZ999 x", `unknown rule "XYZ999"`},
		"an empty rule":            {"validate --ignore= x", `unknown rule ""`},
		"an unknown report":        {"validate --report pdf x", "expected one of text, json, sarif, junit, html"},
		"JSON against a report":    {"validate --json --report html x", "--json contradicts --report html"},
		"no JSON against JSON":     {"validate --json=false --report json x", "--json contradicts --report json"},
		"no output":                {"convert x", "OUT is missing"},
		"a file too many":          {"info x y", `unexpected argument "y"`},
		"an unknown release":       {"info --release IFC5 x", "expected one of IFC2X3, IFC4, IFC4X1, IFC4X2, IFC4X3"},
		"a limit of zero":          {"info --max-depth 0 x", "from 1 to 100000"},
		"a size in furlongs":       {"info --max-input-size 3furlongs x", "such as 4096, 500MB or 2GiB"},
		"standard input twice":     {"diff - -", "only once"},
		"an unknown extension":     {"convert x y.dwg", "cannot tell the format of y.dwg"},
		"a format against a name":  {"convert --format ifc x y.ifcxml", "contradicts the extension"},
		"a namespace for STEP":     {"convert --namespace urn:x x y.ifc", "--namespace is for ifcXML"},
		"both strict and tolerant": {"convert --strict --allow-partial x y.ifc", "exclude each other"},
	} {
		t.Run(name, func(t *testing.T) {
			o := run(t, strings.Fields(tt.args)...)
			assert.Equal(t, 2, o.status)
			assert.Empty(t, o.stdout)
			assert.Contains(t, o.stderr, tt.want)
			assert.Contains(t, o.stderr, "--help' for usage")
		})
	}
}

func TestEveryCommandTreatsBadInputAlike(t *testing.T) {
	for _, args := range readers {
		for name, tt := range map[string]struct {
			file, stdin string
			status      int
			want        string
		}{
			"a missing file":          {"missing.ifcxml", "", 2, "missing.ifcxml"},
			"a folder without models": {"../../docs", "", 2, "docs"},
			"an empty file":           {"-", "", 1, "[empty-input]"},
			"other XML":               {"-", notAnyIFC, 1, "[not-ifc]"},
			"a file cut short":        {"-", cutShort, 1, "-:1:"},
			"a dangling reference":    {"-", dangling, 1, "[dangling-reference]"},
		} {
			t.Run(args[0]+"/"+name, func(t *testing.T) {
				o := shell{stdin: tt.stdin}.run(t, slices.Replace(slices.Clone(args), 1, 2, tt.file)...)
				assert.Equal(t, tt.status, o.status)
				assert.Equal(t, 1, strings.Count(o.stdout+o.stderr, tt.want), "%+v", o)
				assert.NotContains(t, o.stderr, "--help")
			})
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedWriteIsNeverASuccess(t *testing.T) {
	others := [][]string{{"info", "--json", "-"}, {"convert", "--format=ifc", "-", "-"}, {"--help"}, {"--version"}, {"completion", "bash"},
		{"validate", "--report=sarif", "-"}, {"validate", "--report=junit", "-"}, {"validate", "--report=html", "-"}}
	for _, args := range slices.Concat(readers, others) {
		t.Run(strings.Join(args, " "), func(t *testing.T) {
			o := shell{stdin: ifcXML(`<IfcWall/>`), stdout: fullDisk{}}.run(t, args...)
			assert.Equal(t, 2, o.status)
			assert.Equal(t, 1, strings.Count(o.stderr, "no space left"), o.stderr)
		})
	}
}

func TestEveryHelpHasExamplesAndTheManualEveryFlag(t *testing.T) {
	manual := read(t, "../../docs/command.md")
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		path := strings.Fields(cmd.CommandPath())[1:]
		assert.Regexp(t, `Examples:\n  .*ifcxml `+strings.Join(path, " "), shell{}.succeed(t, append(path, "--help")...))
		assert.Contains(t, shell{}.succeed(t, append([]string{"help"}, path...)...), cmd.Example)
		if cmd.Name() != "completion" && (!cmd.HasParent() || cmd.Parent().Name() != "completion") {
			cmd.Flags().VisitAll(func(f *pflag.Flag) { assert.Contains(t, manual, "`--"+f.Name) })
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit((&app{stdout: newStream(io.Discard, terminal{})}).root())
}

func TestVersionTellsWhetherXSDValidationIsBuiltIn(t *testing.T) {
	assert.Regexp(t, `^ifcxml version \S+ \(go.*, with(out)? libxml2\)\n$`, shell{}.succeed(t, "--version"))
}

func TestCompletion(t *testing.T) {
	for _, name := range []string{"bash", "zsh", "fish", "powershell"} {
		assert.Contains(t, shell{}.succeed(t, "completion", name), cobra.ShellCompRequestCmd, name)
	}
	assert.Contains(t, run(t, cobra.ShellCompRequestCmd, "info", "--release", "").stdout, "IFC4X3\n")
	assert.Contains(t, run(t, cobra.ShellCompRequestCmd, "val").stdout, "validate\t")
}
