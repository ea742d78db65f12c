package report

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
)

// The module in devtools/reporttest holds the output against SARIF's own schema.
func sarifOf(t *testing.T, files ...File) sarifRun {
	t.Helper()
	var log sarifLog
	require.NoError(t, json.Unmarshal([]byte(written(t, runOf(files...).WriteSARIF)), &log))
	require.Len(t, log.Runs, 1)
	return log.Runs[0]
}

func TestAResultLeadsToItsRuleAndItsObject(t *testing.T) {
	run := sarifOf(t, fileWith(countWarning, narrowDoor))
	require.Len(t, run.Results, 2)
	door, count := run.Results[0], run.Results[1]
	assert.Equal(t, []sarifLevel{sarifError, sarifWarning}, []sarifLevel{door.Level, count.Level})
	assert.Equal(t, "A door is wide. A wheelchair must pass.", run.Tool.Driver.Rules[door.RuleIndex].FullDescription.Text)
	assert.Equal(t, count.RuleID, run.Tool.Driver.Rules[count.RuleIndex].ID)
	assert.Equal(t, []sarifLocation{{
		Physical: sarifPhysicalLocation{sarifArtifactLocation{"house.ifc"}, sarifRegion{12, 3}},
		Logical:  []sarifLogicalLocation{{"Front", narrowDoor.GlobalID, "object"}},
	}}, door.Locations)
	assert.True(t, run.Invocations[0].Successful)
}

func TestAFileThatWasNotCheckedFailsTheInvocation(t *testing.T) {
	invocation := sarifOf(t, missingFile, fileWith()).Invocations[0]
	assert.False(t, invocation.Successful)
	require.Len(t, invocation.Notifications, 1)
	assert.Equal(t, "gone.ifc", invocation.Notifications[0].Locations[0].Physical.Artifact.URI)
}

func TestAFingerprintFollowsTheObject(t *testing.T) {
	for name, tt := range map[string]struct {
		change func(*schema.Finding)
		same   bool
	}{
		"a new export":   {func(f *schema.Finding) { f.ID, f.Line, f.Message = "#9", 40, "IfcDoor #9 is narrow" }, true},
		"a new name":     {func(f *schema.Finding) { f.Name = "Back" }, true},
		"another object": {func(f *schema.Finding) { f.GlobalID = "0000000000000000000001" }, false},
		"another rule":   {func(f *schema.Finding) { f.Rule = "ROOF1" }, false},
	} {
		t.Run(name, func(t *testing.T) {
			changed := narrowDoor
			tt.change(&changed)
			before, after := sarifOf(t, fileWith(narrowDoor)), sarifOf(t, fileWith(changed))
			assert.Equal(t, tt.same, before.Results[0].Fingerprints == after.Results[0].Fingerprints)
		})
	}
	twice := sarifOf(t, fileWith(narrowDoor, narrowDoor)).Results
	assert.NotEqual(t, twice[0].Fingerprints, twice[1].Fingerprints, "two findings about one object")
}

func TestAMessageMakesNoLinkAndNoPlaceholder(t *testing.T) {
	f := narrowDoor
	f.Message = "{0} [here](1) \\[there\\](2) \x1b"
	assert.Equal(t, `{{0}} \[here\](1) \\\[there\\\](2) \\x1b`, sarifOf(t, fileWith(f)).Results[0].Message.Text)
}

func TestAPathBecomesAURIReference(t *testing.T) {
	for name, tt := range map[string]struct{ path, want string }{
		"a relative path stays so":     {"./models/a.ifc", "models/a.ifc"},
		"an absolute one has a scheme": {"/srv/my house.ifc", "file:///srv/my%20house.ifc"},
		"delimiters are escaped":       {"a#1?[b]%.ifc", "a%231%3F%5Bb%5D%25.ifc"},
		"and so is all outside ASCII":  {"Tür\xff.ifc", "T%C3%BCr%FF.ifc"},
		"a colon makes no scheme":      {"rev:2.ifc", "./rev:2.ifc"},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, tt.want, uriOf(tt.path)) })
	}
}
