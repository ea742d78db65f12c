package standard_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func withGoodHeader(t require.TestingT) *schema.Model {
	m, err := schema.NewModel(schema.IFC2X3)
	require.NoError(t, err)
	m.Header = schema.Header{
		Name: "house", TimeStamp: "2024-02-29T23:59:59.5+01:00", Authors: []string{"A"}, Organizations: []string{"O"},
		PreprocessorVersion: "P", OriginatingSystem: "Maker - Tool 26 (EN) - 26.1rc2", Authorization: "none",
		Documentation: []string{"ViewDefinition[CoordinationView_V2.0, SomeAddOnView]", "Option [Drawing: [A]; Scale: 100]"},
	}
	return m
}

func brokenHeaderRules(t *testing.T, m *schema.Model) (fields []string) {
	rules := slices.DeleteFunc(standard.Rules(), func(r schema.Rule) bool { return !strings.HasPrefix(r.ID, "Header.") })
	report, err := schema.CheckRules(t.Context(), m, rules...)
	require.NoError(t, err)
	for _, f := range report.Findings {
		fields = append(fields, strings.TrimPrefix(f.Rule, "Header."))
	}
	return fields
}

func TestHeaderPolicy(t *testing.T) {
	describedAs := func(lines ...string) func(*schema.Header) { return func(h *schema.Header) { h.Documentation = lines } }
	stamped := func(text string) func(*schema.Header) { return func(h *schema.Header) { h.TimeStamp = text } }
	madeBy := func(text string) func(*schema.Header) { return func(h *schema.Header) { h.OriginatingSystem = text } }
	const view = "ViewDefinition [CoordinationView_V2.0]"
	for name, c := range map[string]struct {
		change func(*schema.Header)
		broken string
	}{
		"a whole header":              {func(*schema.Header) {}, ""},
		"no header":                   {func(h *schema.Header) { *h = schema.Header{} }, "application_name author authorization company_name description name organization originating_system preprocessor_version time_stamp"},
		"entries joined by commas":    {describedAs(view + ", Comment [A]"), ""},
		"the view of another release": {describedAs("ViewDefinition [ReferenceView]"), "description"},
		"an add-on alone":             {describedAs("ViewDefinition [SomeAddOnView]"), "description"},
		"text outside the entries":    {describedAs(view, "First draft"), "description"},
		"the longest comment":         {describedAs(view, "Comment ["+strings.Repeat("é", 256)+"]"), ""},
		"a longer comment":            {describedAs(view, "Comment ["+strings.Repeat("e", 257)+"]"), "description"},
		"a day that does not exist":   {stamped("2023-02-29T10:00:00"), "time_stamp"},
		"a date alone":                {stamped("2023-02-28"), "time_stamp"},
		"a zone without its colon":    {stamped("2023-02-28T10:00:00+0100"), "time_stamp"},
		"a system in two parts":       {madeBy("Tool - 1.0"), "application_name company_name originating_system"},
		"a hyphen in the company":     {madeBy("A-B - Tool - 1.0"), "company_name"},
		"a blank application":         {madeBy("Maker -   - 1.0"), "application_name"},
		"a version with a local part": {madeBy("Maker - Tool - v1.0.post2+abc.5"), ""},
		"a version with words":        {madeBy("Maker - Tool - 1.0 (build 5)"), "version"},
	} {
		t.Run(name, func(t *testing.T) {
			m := withGoodHeader(t)
			c.change(&m.Header)
			assert.Equal(t, c.broken, strings.Join(brokenHeaderRules(t, m), " "))
		})
	}
}

func TestAnEmptyFieldIsNotALeftOutOne(t *testing.T) {
	read := func(fields string) *schema.Model {
		m, err := step.Decode(strings.NewReader("ISO-10303-21;HEADER;FILE_DESCRIPTION(('ViewDefinition [IFC4Precast]'),'2;1');FILE_NAME(" +
			fields + ");FILE_SCHEMA(('IFC4'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;"))
		require.NoError(t, err)
		return m
	}
	assert.Empty(t, brokenHeaderRules(t, read("'','2024-01-01T00:00:00',(''),(''),'','A - B - 1',''")))
	assert.Equal(t, []string{"author", "authorization", "name", "organization", "preprocessor_version"},
		brokenHeaderRules(t, read("$,'2024-01-01T00:00:00',(),$,$,'A - B - 1',$")))
}

func TestCompletingKeepsAHeaderThatPasses(t *testing.T) {
	m := withGoodHeader(t)
	changes, err := standard.CompleteHeader(m, "CoordinationView_V2.0")
	require.NoError(t, err)
	assert.Empty(t, changes)
	assert.Equal(t, withGoodHeader(t).Header, m.Header)
}

func TestCompletingMovesWhatDoesNotPassIntoComments(t *testing.T) {
	m := withGoodHeader(t)
	m.Header.OriginatingSystem, m.Header.Authors = "CAD-64 [beta]", nil
	m.Header.Documentation = []string{"ViewDefinition [CoordinationView]", "First draft", "Option [Scale: 100]"}
	changes, err := standard.CompleteHeader(m, "CoordinationView_V2.0")
	require.NoError(t, err)
	assert.Len(t, changes, 3)
	assert.Equal(t, "unknown - CAD 64 [beta] - 0", m.Header.OriginatingSystem)
	assert.Equal(t, []string{"unknown"}, m.Header.Authors)
	assert.Equal(t, []string{
		"ViewDefinition [CoordinationView_V2.0]", "Option [Scale: 100]", "Comment [First draft]",
		"Comment [The originating_system was: CAD-64 (beta)]", "Comment [The view was: CoordinationView]",
	}, m.Header.Documentation)
}

func TestCompletingRefusesAViewThatIsNotOfficial(t *testing.T) {
	m := withGoodHeader(t)
	_, err := standard.CompleteHeader(m, "ReferenceView")
	require.ErrorContains(t, err, "expected for IFC2X3 CoordinationView_V2.0, ")
	assert.Equal(t, withGoodHeader(t).Header, m.Header)
}

func TestAnyCompletedHeaderPasses(t *testing.T) {
	pieces := []string{"", " - ", "-", " ", "\n", "[", "]", ",", "1.2", "x", "ViewDefinition [", "Comment [", strings.Repeat("long ", 60)}
	text := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 7), func(parts []string) string { return strings.Join(parts, "") })
	rapid.Check(t, func(r *rapid.T) {
		m := withGoodHeader(r)
		m.Header = schema.Header{
			Name: text.Draw(r, "name"), TimeStamp: text.Draw(r, "time"), OriginatingSystem: text.Draw(r, "system"),
			Authors: rapid.SliceOfN(text, 0, 2).Draw(r, "authors"), Documentation: rapid.SliceOfN(text, 0, 3).Draw(r, "description"),
		}
		_, err := standard.CompleteHeader(m, "CoordinationView_V2.0")
		require.NoError(r, err)
		require.Empty(r, brokenHeaderRules(t, m), "%q", m.Header)
	})
}

func TestANewProjectBreaksNoRuleInEitherFormat(t *testing.T) {
	views := map[schema.Release]string{schema.IFC2X3: "CoordinationView_V2.0", schema.IFC4: "ReferenceView_V1.2", schema.IFC4X3: "ReferenceView"}
	for release, view := range views {
		project, err := edit.NewProject(release, "New")
		require.NoError(t, err)
		_, err = standard.CompleteHeader(project.Model, view)
		require.NoError(t, err)
		var asXML, asSTEP bytes.Buffer
		require.NoError(t, xmlifc.Encode(&asXML, project.Model))
		require.NoError(t, step.Encode(&asSTEP, project.Model))
		for _, document := range []*bytes.Buffer{&asXML, &asSTEP} {
			report, err := xmlifc.Validate(t.Context(), document, xmlifc.AcceptSTEP(), xmlifc.WithRules(standard.Rules()...))
			require.NoError(t, err)
			assert.True(t, report.Valid(), "%s\n%s", release, report)
		}
	}
}

func TestTheSampleHouseBreaksNoRuleButThoseOfTheHeader(t *testing.T) {
	report, err := xmlifc.ValidateFile(t.Context(), "../testdata/house.ifcxml", xmlifc.WithRules(standard.Rules()...), xmlifc.IgnoreRules("Header"))
	require.NoError(t, err)
	assert.True(t, report.Valid(), "%s", report)
}
