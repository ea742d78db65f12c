package explain

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func rulesOf(releases ...schema.Release) []string {
	var rules []string
	for _, release := range releases {
		rules = append(rules, check.RuleNames(model.Lookup(string(release)))...)
	}
	return rules
}

func TestEachRuleOfEachReleaseHasAText(t *testing.T) {
	for _, release := range schema.Releases() {
		t.Run(string(release), func(t *testing.T) {
			rules := rulesOf(release)
			require.Greater(t, len(rules), 300)
			without := slices.DeleteFunc(rules, func(rule string) bool {
				_, isKnown := Rule(release, rule)
				return isKnown
			})
			assert.Empty(t, strings.Join(without, " "), "these rules have no text")
		})
	}
}

func TestEachRowIsForOneRuleOfItsReleases(t *testing.T) {
	relabelled := table{}
	for rule := range laterLabels() {
		relabelled[rule] = Text{}
	}
	for _, c := range []struct {
		tables   []table
		releases []schema.Release
	}{
		{ifc4x3Tables(), []schema.Release{schema.IFC4X3}},
		{[]table{ifc4Differences()}, []schema.Release{schema.IFC4, schema.IFC4X1, schema.IFC4X2}},
		{append(ifc2x3Tables(), relabelled), []schema.Release{schema.IFC2X3}},
	} {
		rules, seen := rulesOf(c.releases...), map[string]bool{}
		for _, texts := range c.tables {
			for rule := range texts {
				assert.True(t, slices.Contains(rules, rule), "%s is no rule of %v", rule, c.releases)
				assert.False(t, seen[rule], "%s has two rows for %v", rule, c.releases)
				seen[rule] = true
			}
		}
	}
}

func TestTextsAreShortSentencesWithoutLabels(t *testing.T) {
	rulesByText := map[Text]string{}
	for _, release := range schema.Releases() {
		for _, rule := range rulesOf(release) {
			text, _ := Rule(release, rule)
			rulesByText[text] = rule
		}
	}
	const sentence = `[A-Z]([^.\n]|\.\d)+\.`
	for text, rule := range rulesByText {
		assert.Regexp(t, `^`+sentence+`$`, text.Title, rule)
		assert.Regexp(t, `^`+sentence+`( `+sentence+`)?$`, text.Advice, rule)
		assert.LessOrEqual(t, utf8.RuneCountInString(text.Title), 110, "%s: %s", rule, text.Title)
		assert.NotRegexp(t, `\b[WU]R\d|  `, text.Title+" "+text.Advice, rule)
	}
}

func TestTemplatesNameOnlyWhatTheReleaseHas(t *testing.T) {
	for _, release := range schema.Releases() {
		for _, rule := range rulesOf(release) {
			text, _ := Rule(release, rule)
			owner, _, _ := strings.Cut(rule, ".")
			switch text {
			case userDefinedKind(owner):
				entity, _ := release.EntityType(owner)
				isNamed := func(a schema.Attribute) bool { return a.Name == kindAttribute(owner) }
				assert.True(t, slices.ContainsFunc(entity.Attributes(), isNamed), "%s %s: %s", release, rule, text.Advice)
			case typeOfOwnClass(owner):
				_, exists := release.EntityType(owner + "Type")
				assert.True(t, exists, "%s %s: %s", release, rule, text.Advice)
			}
		}
	}
}

func TestTitles(t *testing.T) {
	for _, c := range []struct {
		release    schema.Release
		rule, want string
	}{
		{schema.IFC4X3, "IfcAirTerminalType.CorrectPredefinedType", "An air terminal type whose predefined type is USERDEFINED must say what kind it is."},
		{schema.IFC2X3, "IfcSlab.WR61", "A slab whose predefined type is USERDEFINED must say what kind it is."},
		{schema.IFC4, "IfcUnitaryControlElement.CorrectTypeAssigned", "A unitary control element must not have a type of another class."},
		{schema.IFC4, "IfcFurniture.CorrectTypeAssigned", "A piece of furniture must not have a type of another class."},
		{schema.IFC4, "IfcEvent.CorrectTypeAssigned", "An event whose trigger is USERDEFINED must say what that trigger is."},

		{schema.IFC2X3, "IfcDoorLiningProperties.WR31", "A door's lining that has a thickness must also have a depth."},
		{schema.IFC4, "IfcDoorLiningProperties.WR31", "A door's lining that has a depth must also have a thickness."},
		{schema.IFC2X3, "IfcTable.WR2", "All rows of a table must have the same number of cells."},
		{schema.IFC2X3, "IfcTable.WR3", "A table may have only one heading row."},
		{schema.IFC4, "IfcTable.WR2", "A table may have only one heading row."},
		{schema.IFC2X3, "IfcPolygonalBoundedHalfSpace.WR42", "The outline that limits a cut must be a polyline or a composite curve, and no indexed curve."},
		{schema.IFC4X3, "IfcPolygonalBoundedHalfSpace.BoundaryType", "The outline that limits a cut must be a polyline, an indexed curve or a composite curve."},

		{schema.IFC4, "IfcWall.WR99", ""},
		{schema.IFC4, "", ""},
		{"", "IfcRoot.UR1", ""},
	} {
		text, isKnown := Rule(c.release, c.rule)
		assert.Equal(t, c.want, text.Title, "%s %s", c.release, c.rule)
		assert.Equal(t, c.want != "", isKnown, "%s %s", c.release, c.rule)
	}
}
