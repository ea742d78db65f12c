package xmlifc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xsdcheck "github.com/go-ifcxml/ifcxml/internal/xsd/check"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Validate reports whether the document in r conforms to its release, and where
// it does not. The stages are xsd (only with [WithXSD] or [WithXSDFile]), read,
// attributes, rules and standard (only with [WithRules]), and findings come in that order, then by position.
//
// All that is wrong with the document is in the report, even if it is not
// ifcXML at all. Each stage runs on as much as could be read. An error means
// that validation could not run, or that ctx ended; ctx takes the place of
// [WithContext].
//
// [Strict] makes the warnings of reading and of [WithRules] errors. With the xsd stage, input that
// cannot seek is copied to a temporary file. To check a model in memory, use
// [schema.Check].
func Validate(ctx context.Context, r io.Reader, opts ...Option) (*schema.Report, error) {
	o := settings(opts)
	o.Context = ctx
	stages, err := chooseStages(o)
	if err != nil {
		return nil, err
	}
	if stages.keep {
		*o.Keep = schema.Model{}
	}
	report := &schema.Report{File: o.File}
	if finding.KeepsAll(ctx) {
		report.KeepAll()
	}
	err = stages.run(r, o, report)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		report.Release = cmp.Or(refusal.Report.Release, report.Release)
		report.Merge(refusal.Report)
	} else if err != nil {
		return nil, err
	}
	sortFindings(report.Findings)
	return report, nil
}

// ValidateFile is [Validate] for a file.
func ValidateFile(ctx context.Context, path string, opts ...Option) (*schema.Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return Validate(ctx, file, append([]Option{WithName(path)}, opts...)...)
}

// WithXSD adds the xsd stage to validation, with the built-in XSD of the
// document's namespace. It needs the build tag libxml2: without it, validation
// fails with xsd.ErrUnavailable.
func WithXSD() Option { return Option{func(o *options.Set) { o.XSD = true }} }

// WithXSDFile is [WithXSD] with the XSD in a file. What that imports or includes
// is looked for beside it, and never fetched.
func WithXSDFile(path string) Option {
	return Option{func(o *options.Set) { o.XSD, o.XSDFile = true, path }}
}

// KeepModel has validation leave the model in m, so that a file is read only once:
//
//	var m schema.Model
//	report, err := xmlifc.ValidateFile(ctx, path, xmlifc.KeepModel(&m))
//
// It has as much as could be read, as with [AllowPartial], and its own Report has the findings
// of reading. For a document that is refused, m is the zero Model, whose Release is "".
func KeepModel(m *schema.Model) Option { return Option{func(o *options.Set) { o.Keep = m }} }

// SkipStages leaves stages out of validation. The stages attributes, rules and standard
// need a model, so for them the document is read even if [schema.StageRead] is
// skipped, and then only a refusal is reported of that.
func SkipStages(stages ...schema.Stage) Option {
	stages = slices.Clone(stages)
	return Option{func(o *options.Set) { o.Skip = append(o.Skip, stages...) }}
}

// stages is what one validation does.
type stages struct {
	xsd, read bool
	keep      bool
	model     []schema.Stage
	rules     []schema.Rule
}

func chooseStages(o *options.Set) (stages, error) {
	for _, stage := range o.Skip {
		if !slices.Contains(stageOrder, stage) {
			return stages{}, fmt.Errorf("%q is not a stage of validation, expected one of %v", stage, stageOrder)
		}
	}
	skipped := func(stage schema.Stage) bool { return slices.Contains(o.Skip, stage) }
	s := stages{
		xsd:   o.XSD && !skipped(schema.StageXSD),
		read:  !skipped(schema.StageRead),
		model: slices.DeleteFunc([]schema.Stage{schema.StageAttributes, schema.StageRules}, skipped),
	}
	if !skipped(schema.StageStandard) {
		s.rules = o.Rules
	}
	if s.passes() == 0 {
		return stages{}, errors.New("every stage of validation is skipped")
	}
	s.keep = o.Keep != nil
	if err := checkIgnored(o); err != nil {
		return stages{}, err
	}
	return s, nil
}

func (s stages) decodes() bool { return s.read || s.keep || len(s.model) > 0 || len(s.rules) > 0 }

// passes counts how often the document is read.
func (s stages) passes() int {
	n := 0
	if s.xsd {
		n += xsdcheck.Passes
	}
	if s.decodes() {
		n++
	}
	return n
}

// run adds the findings of each stage to report, until one refuses the document.
func (s stages) run(r io.Reader, o *options.Set, report *schema.Report) error {
	document, err := input.NewReplay(r, s.passes(), o)
	if err != nil {
		return err
	}
	defer document.Close()
	if s.xsd {
		if err := xsdcheck.Check(document, o, report); err != nil {
			return err
		}
	}
	if !s.decodes() {
		return nil
	}
	m, err := decodePartial(document.Next())
	if err != nil {
		return err
	}
	report.Release = m.Release()
	if s.keep {
		*o.Keep = *m
	}
	// The model does not change until we return, so all stages can share one index of it.
	model.StoreOf(m).SkipFaults = s.read
	if len(s.model) > 0 || len(s.rules) > 0 {
		model.StoreOf(m).Freeze()
	}
	if s.read {
		mergeStage(report, &m.Report, o.Strict, nil)
	}
	identifyByID(report.Findings, m)
	return s.checkModel(m, o, report)
}

func (s stages) checkModel(m *schema.Model, o *options.Set, report *schema.Report) error {
	if len(s.model) > 0 {
		checked, err := schema.Check(o.Context, m, s.model...)
		if err != nil {
			return err
		}
		mergeStage(report, checked, false, o.Ignore)
	}
	rules := slices.DeleteFunc(slices.Clone(s.rules), func(r schema.Rule) bool { return isIgnored(r.ID, o.Ignore) })
	if len(rules) > 0 {
		checked, err := schema.CheckRules(o.Context, m, rules...)
		if err != nil {
			return err
		}
		mergeStage(report, checked, o.Strict, nil)
	}
	return nil
}

// decodePartial returns all that a model can hold of a document, even under
// [Strict], which then only changes the severity of the findings.
func decodePartial(r io.Reader, o *options.Set) (*schema.Model, error) {
	lenient := *o
	lenient.AllowPartial, lenient.Strict = true, false
	in, err := input.Open(r, &lenient)
	if err != nil {
		return nil, err
	}
	return decodeInput(in, &lenient)
}
