package ids_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func ofSlabs(facet ids.Facet) ids.Specification {
	return ids.Specification{Name: "S", Applicability: []ids.Facet{class("IFCSLAB")}, Requirements: []ids.Requirement{{Facet: facet}}}
}

func applying(facets ...ids.Facet) ids.Specification {
	return ids.Specification{Name: "S", Applicability: facets, Cardinality: ids.Prohibited}
}

func TestWhatNoModelCouldMeetIsInvalidWithItsCause(t *testing.T) {
	name := func(v ids.Value) ids.Specification { return ofSlabs(ids.Attribute{Name: is("Name"), Value: v}) }
	property := func(dataType string, v ids.Value) ids.Specification {
		return ofSlabs(ids.Property{Set: is("S"), Name: is("P"), DataType: dataType, Value: v})
	}
	optionalPart := ofSlabs(ids.PartOf{Whole: class("IFCROOF")})
	optionalPart.Requirements[0].Cardinality = ids.Optional
	for cause, s := range map[string]ids.Specification{
		"did you mean IFCSLAB?":                applying(class("IFCSLABB")),
		"must be in upper case: IFCSLAB":       applying(class("IfcSlab")),
		"is abstract":                          applying(class("IFCELEMENT")),
		`has no class matching "Ifc.*"`:        applying(ids.Entity{Name: ids.Pattern("Ifc.*")}),
		"all the classes":                      applying(class("IFCSLAB"), class("IFCWALL")),
		"has no facet":                         applying(),
		"a facet is nil":                       applying((*ids.Entity)(nil)),
		"the name of a property is missing":    applying(ids.Property{Set: is("S")}),
		"IFCPERSON has no predefined type":     applying(ids.Entity{Name: is("IFCPERSON"), PredefinedType: is("A")}),
		`has the attribute "Colour2"`:          applying(ids.Attribute{Name: is("Colour2")}),
		"did you mean Name?":                   ofSlabs(ids.Attribute{Name: is("Nmae")}),
		"is derived or inverse":                ofSlabs(ids.Attribute{Name: is("IsDefinedBy")}),
		"none of its applicable elements":      ofSlabs(class("IFCWALL")),
		"can be a container":                   ofSlabs(ids.PartOf{Whole: class("IFCWALL"), Relation: ids.Containment}),
		`the relation is "IFCRELX"`:            ofSlabs(ids.PartOf{Whole: class("IFCWALL"), Relation: "IFCRELX"}),
		"cannot be optional":                   optionalPart,
		"at character 2, a ) is missing":       name(ids.Pattern("(a")),
		"its bounds are of another type":       name(ids.Value{MinInclusive: "1"}),
		"no value is of at least 3 characters": name(ids.Value{MinLength: new(3), MaxLength: new(2)}),
		"the length -1 is negative":            name(ids.Value{Length: new(-1)}),
		"a name cannot be at least 1":          ofSlabs(ids.Material{Value: ids.Value{MinInclusive: "1"}}),
		"did you mean IFCLABEL?":               property("IFCLABLE", ids.Value{}),
		`no data type "IfcLabel"`:              property("IfcLabel", ids.Value{}),
		`no data type "IFCWALL"`:               property("IFCWALL", ids.Value{}),
		"a number is written like":             property("IFCREAL", is("0x10")),
		"matches only text":                    property("IFCREAL", ids.Pattern("1")),
		"only a number has digits":             property("IFCLABEL", ids.Value{TotalDigits: new(2)}),
		"no value is at least 5 and below 5":   property("IFCREAL", ids.Value{MinInclusive: "5", MaxExclusive: "5"}),
		`the maxInclusive "1,5" is no number`:  property("IFCREAL", ids.Value{MaxInclusive: "1,5"}),
	} {
		for _, release := range everyRelease {
			s.Line = 7
			outcome, report := checkOne(t, modeltest.Sketch(t, release, slab), s)
			assert.Equal(t, ids.Invalid, outcome.Status, cause)
			assert.Contains(t, report.String(), `"S" is invalid (line 7 of the requirements)`)
			assert.Contains(t, report.String(), cause)
		}
	}
}

func TestDoubtfulSpecificationsAreCheckedWithAWarning(t *testing.T) {
	optional := applying(class("IFCSLAB"))
	optional.Cardinality = ids.Optional
	for doubt, s := range map[string]ids.Specification{
		`can have the class "IFCWAL"`:  applying(ids.Entity{Name: is("IFCWALL", "IFCWAL")}),
		"^ and $ are ordinary":         applying(ids.Attribute{Name: is("Name"), Value: ids.Pattern("^A$")}),
		"has a value and no dataType":  applying(ids.Property{Set: is("S"), Name: is("P"), Value: is("1")}),
		"and has no requirement, so e": optional,
	} {
		outcome, report := checkOne(t, modeltest.Sketch(t, schema.IFC4, slab), s)
		assert.Equal(t, ids.Pass, outcome.Status)
		assert.Contains(t, report.String(), doubt)
	}
}

func TestAClassOfAnotherReleaseIsValidIfTheSpecificationNamesThat(t *testing.T) {
	m, bridges := modeltest.Sketch(t, schema.IFC4, slab), applying(class("IFCBRIDGE"))
	outcome, _ := checkOne(t, m, bridges)
	assert.Equal(t, ids.Invalid, outcome.Status)
	bridges.Releases = []schema.Release{schema.IFC4X3}
	outcome, _ = checkOne(t, m, bridges)
	assert.Equal(t, ids.Pass, outcome.Status)
}

func TestFindingsNameTheElementAndTheInstructions(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, "it = IfcSlab GlobalId='2aICIaqRL5wABfYCly2V8z' Name='Deck'")
	untagged := ofSlabs(&ids.Attribute{Name: is("Tag")})
	untagged.Instructions = "Number\n  them."
	missing := ids.Specification{Name: "Walls", Applicability: []ids.Facet{class("IFCWALL")}}
	result, err := ids.Check(t.Context(), m, &ids.Document{Specifications: []ids.Specification{applying(class("X")), untagged, missing, applying(class("IFCSLAB"))}})
	require.NoError(t, err)
	require.Len(t, result.Report.Findings, 4)
	const subject = `IfcSlab it ("Deck" 2aICIaqRL5wABfYCly2V8z) fails "S": `
	f := result.Report.Findings[1]
	assert.Equal(t, subject+`expected the attribute "Tag"; found Tag without a value. Instructions: Number them.`, f.Message)
	assert.Equal(t, []string{"IDS.2", "2aICIaqRL5wABfYCly2V8z", "Deck"}, []string{f.Rule, f.GlobalID, f.Name})
	assert.Positive(t, f.Line)
	assert.Equal(t, `the model fails "Walls": expected an element with the class "IFCWALL", found none`, result.Report.Findings[2].Message)
	assert.Equal(t, subject+`expected no element with the class "IFCSLAB"; found this one`, result.Report.Findings[3].Message)
}

func TestAnOutcomeHasEveryFailure(t *testing.T) {
	outcome, report := checkOne(t, modeltest.Sketch(t, schema.IFC4, strings.Repeat("IfcSlab\n", 1200)), ofSlabs(ids.Material{}))
	assert.Equal(t, []int{1200, 1200, 1200, 1000}, []int{outcome.Failed, len(outcome.Failures), report.Errors(), len(report.Findings)})
}

func TestFailuresPastTheMostAreOnlyCounted(t *testing.T) {
	m, d := modeltest.Sketch(t, schema.IFC4, strings.Repeat("IfcSlab\n", 1200)), &ids.Document{Specifications: []ids.Specification{ofSlabs(ids.Material{})}}
	all, err := ids.Check(t.Context(), m, d)
	require.NoError(t, err)
	few, err := ids.CheckWith(t.Context(), m, d, ids.Options{MaxFailures: 5})
	require.NoError(t, err)
	outcome := few.Specifications[0]
	assert.Equal(t, all.Specifications[0].Failures[:5], outcome.Failures)
	assert.Equal(t, []int{1200, 1195}, []int{outcome.Failed, outcome.Omitted})
	assert.Equal(t, all.Report, few.Report)
	_, err = ids.CheckWith(t.Context(), m, d, ids.Options{MaxFailures: -1})
	assert.ErrorContains(t, err, "MaxFailures")
}

func TestWithoutAnEntityAnyInstanceCanApply(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, "IfcSlab Name='A'\nIfcMaterial Name='A'\nIfcStyledItem Name='A'\nIfcWall Name='B'")
	outcome, _ := checkOne(t, m, applying(ids.Attribute{Name: is("Name"), Value: is("A")}))
	assert.Equal(t, 3, outcome.Applicable)
}

func TestCheckFailsWhereThereIsNoVerdict(t *testing.T) {
	m, d := modeltest.Sketch(t, schema.IFC4, slab), &ids.Document{Specifications: []ids.Specification{ofSlabs(ids.Material{})}}
	_, err := ids.Check(t.Context(), m, &ids.Document{})
	require.ErrorContains(t, err, "no specification")
	_, err = ids.Check(t.Context(), &schema.Model{}, d)
	require.ErrorContains(t, err, "no release")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = ids.Check(ended, m, d)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestElementsThatShareManyPropertiesAreEachJudgedByTheirOwn(t *testing.T) {
	var sketch strings.Builder
	names := []string{"p0"}
	for n := range 100 {
		names = append(names, fmt.Sprint("p", n+1))
		fmt.Fprintf(&sketch, "p%d = IfcPropertySingleValue Name='P%[1]d'\n", n+1)
	}
	fmt.Fprintf(&sketch, `p0 = IfcPropertySingleValue Name='P' NominalValue=IfcLabel('x')
		a = IfcSlab
		b = IfcSlab
		c = IfcSlab
		large = IfcPropertySet Name='S1' HasProperties=(%s)
		lacking = IfcPropertySet Name='S2' HasProperties=(p1)
		IfcRelDefinesByProperties RelatedObjects=(a,b,c) RelatingPropertyDefinition=large
		IfcRelDefinesByProperties RelatedObjects=(b) RelatingPropertyDefinition=lacking`, strings.Join(names, ","))
	outcome, _ := checkOne(t, modeltest.Sketch(t, schema.IFC4, sketch.String()), ofSlabs(ids.Property{Set: ids.Pattern("S."), Name: is("P")}))
	require.Len(t, outcome.Failures, 1)
	assert.Contains(t, outcome.Failures[0].Found, `the set "S2" without it`)
}
