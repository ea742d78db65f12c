package ids

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Result is the outcome of checking one model.
type Result struct {
	// Specifications are in the document's order.
	Specifications []Outcome
	// Report has the same as findings of [schema.StageIDS], and the warnings about
	// specifications. It is valid if every specification passes.
	Report *schema.Report
}

// Status is the verdict on a specification.
type Status string

// The statuses.
const (
	Pass    Status = "pass"
	Fail    Status = "fail"
	Invalid Status = "invalid" // no model could meet it, so it was not checked; the report says why
)

// Outcome is the result for one specification.
type Outcome struct {
	Name string
	// Rule is that of its findings: "IDS.3" for the third.
	Rule   string
	Status Status
	// Applicable counts the elements that it applies to, and Failed those of them that fail it.
	Applicable, Failed int
	// Failures has one for each element and each requirement that it fails, up to [Options.MaxFailures].
	Failures []Failure
	// Omitted counts the failures past that.
	Omitted int
	// Hint counts the elements that were passed over for being of a subtype, which IDS does not match. It is usually "".
	Hint string
}

// Failure is a requirement that an element does not meet, in plain words.
type Failure struct {
	Element                       schema.Instance
	Expected, Found, Instructions string
}

// Check holds a model against each specification. One that fails or is invalid is no error:
// Check fails only for a document without any, a model without a release, or when ctx ends.
//
// A specification is invalid if it fits neither the model's release nor any of its own that
// the program imports.
func Check(ctx context.Context, m *schema.Model, d *Document) (*Result, error) {
	return CheckWith(ctx, m, d, Options{})
}

// Options change what [CheckWith] keeps.
type Options struct {
	// MaxFailures limits the Failures of each [Outcome], whose memory grows with the elements times the
	// requirements. 0 keeps all. The counts and the report do not depend on it.
	MaxFailures int
}

// CheckWith is [Check] with options.
func CheckWith(ctx context.Context, m *schema.Model, d *Document, o Options) (*Result, error) {
	if o.MaxFailures < 0 {
		return nil, fmt.Errorf("MaxFailures is %d, expected 0 or more", o.MaxFailures)
	}
	if len(d.Specifications) == 0 {
		return nil, errors.New("the requirements have no specification")
	}
	if m.Release() == "" {
		return nil, errors.New("the model is empty and has no release")
	}
	subject := newSubjectModel(m)
	result := &Result{Report: &schema.Report{File: m.Report.File, Release: m.Release()}}
	if finding.KeepsAll(ctx) {
		result.Report.KeepAll()
	}
	for i := range d.Specifications {
		s := &d.Specifications[i]
		c := checker{subjectModel: subject, specification: s, file: d.Report.File, report: result.Report, keepsAll: finding.KeepsAll(ctx), options: o}
		c.outcome = Outcome{Name: s.Name, Rule: fmt.Sprint("IDS.", i+1)}
		if err := c.run(ctx); err != nil {
			return nil, err
		}
		result.Specifications = append(result.Specifications, c.outcome)
	}
	return result, nil
}

// checker checks one specification.
type checker struct {
	*subjectModel
	specification *Specification
	file          string // of the requirements
	report        *schema.Report
	keepsAll      bool
	options       Options
	outcome       Outcome
	words         []string // see expected
}

func (c *checker) run(ctx context.Context) error {
	p := prepare(c.specification, c.subjectModel)
	for _, r := range p.remarks {
		c.reportRemark(r)
	}
	if !p.isValid {
		c.outcome.Status = Invalid
		return ctx.Err()
	}
	for _, candidate := range c.candidates(p) {
		if err := ctx.Err(); err != nil {
			return err
		}
		e := &element{Instance: candidate, query: c.query}
		if all(p.applicability, func(m matcher) bool { return m.meets(e, Required) }) {
			c.checkElement(e, p.requirements)
		}
	}
	c.outcome.Hint = c.subtypesPassedOver(p)
	isMissing := c.specification.Cardinality == Required && c.outcome.Applicable == 0
	if isMissing {
		c.report.Add(c.finding(schema.CodeNothingApplies, withInstructions(
			fmt.Sprintf("the model fails %s: expected an element with %s, found none%s", c.title(), c.applicabilityWords(), strings.TrimSuffix("; "+c.outcome.Hint, "; ")), c.specification.Instructions)))
	}
	c.outcome.Status = Pass
	if isMissing || c.outcome.Failed > 0 {
		c.outcome.Status = Fail
	}
	return ctx.Err()
}

// candidates returns the instances whose entity lets them be applicable.
func (c *checker) candidates(p prepared) []schema.Instance {
	entities := entitiesOf(p.applicable)
	return c.instances(func(t schema.EntityType) bool {
		return entities[t] && all(p.applicability, func(m matcher) bool {
			switch m := m.(type) {
			case *entityMatcher:
				return true
			case *attributeMatcher:
				return m.names[t] != nil
			}
			return !t.Is("IfcRepresentationItem") // which is most of a model, and has no relationships
		})
	})
}

// subtypesPassedOver words the elements that would apply if a class stood for its subtypes too.
func (c *checker) subtypesPassedOver(p prepared) string {
	named := map[schema.EntityType]bool{}
	for _, its := range p.applicable {
		if its.typedBy == (schema.EntityType{}) {
			named[its.entity] = true
		}
	}
	entities := entitiesOf(p.applicable)
	isSubtype := func(t schema.EntityType) bool {
		super, hasSuper := t.Supertype()
		for hasSuper && !named[super] {
			super, hasSuper = super.Supertype()
		}
		return hasSuper && !entities[t]
	}
	counts := map[string]int{}
	for _, candidate := range c.instances(isSubtype) {
		e := &element{Instance: candidate, query: c.query}
		meetsButForClass := func(m matcher) bool {
			if entity, isEntity := m.(*entityMatcher); isEntity {
				return entity.hasPredefinedType(candidate)
			}
			return m.meets(e, Required)
		}
		if all(p.applicability, meetsButForClass) {
			counts[candidate.Type().Name()]++
		}
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(counts[name], " ", name))
	}
	if parts == nil {
		return ""
	}
	return "passed over " + listed(parts, " and ") + ", since IDS does not match subtypes"
}

func (c *checker) checkElement(e *element, requirements []matcher) {
	c.outcome.Applicable++
	before := c.failures()
	if c.specification.Cardinality == Prohibited {
		c.fail(schema.CodeProhibitedElement, func() Failure {
			return Failure{e.Instance, "no element with " + c.applicabilityWords(), "this one", c.specification.Instructions}
		})
	}
	for i, m := range requirements {
		if r := &c.specification.Requirements[i]; !m.meets(e, r.Cardinality) {
			c.fail(schema.CodeRequirementNotMet, func() Failure {
				return Failure{e.Instance, c.expected(i), m.found(e), cmp.Or(r.Instructions, c.specification.Instructions)}
			})
		}
	}
	if c.failures() > before {
		c.outcome.Failed++
	}
}

// expected words a requirement, once for all the elements that fail it.
func (c *checker) expected(requirement int) string {
	if c.words == nil {
		c.words = make([]string, len(c.specification.Requirements))
	}
	if c.words[requirement] == "" {
		c.words[requirement] = c.specification.Requirements[requirement].String()
	}
	return c.words[requirement]
}

func (c *checker) applicabilityWords() string {
	var facets []string
	for _, facet := range c.specification.Applicability {
		facets = append(facets, facet.String())
	}
	return listed(facets, " and ")
}

func (c *checker) title() string { return quote(cmp.Or(c.specification.Name, c.outcome.Rule)) }

func (c *checker) finding(code schema.Code, message string) schema.Finding {
	return schema.Finding{Stage: schema.StageIDS, Severity: schema.SeverityError, Code: code, Rule: c.outcome.Rule, Message: message}
}

func (c *checker) failures() int { return len(c.outcome.Failures) + c.outcome.Omitted }

// fail words a failure only if it is kept, in the outcome or in the report.
func (c *checker) fail(code schema.Code, word func() Failure) {
	isInOutcome := c.options.MaxFailures == 0 || c.failures() < c.options.MaxFailures
	isInReport := c.keepsAll || c.failures() < finding.MaxFindings
	var failure Failure
	if isInOutcome || isInReport {
		failure = word()
	}
	if isInOutcome {
		c.outcome.Failures = append(c.outcome.Failures, failure)
	} else {
		c.outcome.Omitted++
	}
	f := c.finding(code, "")
	if isInReport {
		index, e := model.IndexOf(c.index), failure.Element
		f.Entity, f.ID = e.Type().Name(), e.ID()
		f.Line, f.Column = e.Position()
		f.GlobalID, f.Name = index.Identify(model.Ref(e))
		message := fmt.Sprintf("%s fails %s: expected %s; found %s", index.Describe(model.Ref(e)), c.title(), failure.Expected, failure.Found)
		f.Message = withInstructions(message, failure.Instructions)
	}
	c.report.Add(f)
}

func withInstructions(message, instructions string) string {
	if words := strings.Fields(instructions); len(words) > 0 {
		return message + ". Instructions: " + finding.Cut(strings.Join(words, " "), 2000)
	}
	return message
}

// reportRemark has the line in its message, as that of a finding is in the model.
func (c *checker) reportRemark(r remark) {
	place := ""
	if r.line > 0 {
		place = fmt.Sprintf(" (line %d of %s)", r.line, cmp.Or(c.file, "the requirements"))
	}
	f := c.finding(schema.CodeInvalidSpecification, fmt.Sprintf("%s is invalid%s: %s", c.title(), place, r.text))
	if r.severity == schema.SeverityWarning { // which has no Rule, so that a specification that passes has no finding
		f.Severity, f.Code, f.Rule = r.severity, schema.CodeIDSForm, ""
		f.Message = fmt.Sprintf("%s may not mean what was intended%s: %s", c.title(), place, r.text)
	}
	c.report.Add(f)
}
