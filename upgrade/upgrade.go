// Package upgrade moves a model to a later IFC release, and names all that it changes or
// cannot carry over.
//
//	upgraded, err := upgrade.To(ctx, m, schema.IFC4X3)
//	…
//	fmt.Print(&upgraded.Report)
//
// GlobalIds, the spatial tree, property values, materials, colours and geometry stay. Standard
// property sets and deprecated forms follow the later release where that says the same. A valid
// model stays valid, except where a new rule could be met only by inventing or changing
// something, such as a name. The data is then kept, with a warning that names the rule.
//
// The program must import the package of the target, as for decoding.
package upgrade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4" // the way from IFC2X3 to IFC4X3 leads through it
)

// ErrEarlierRelease is the result of asking for a release before the model's own.
var ErrEarlierRelease = errors.New("a model can only be moved to a later release")

// Option changes how a model is upgraded.
type Option struct{ apply func(*settings) }

type settings struct{ allowPartial bool }

// AllowPartial makes [To] return all that the later release can hold, with the errors in its
// Report, instead of refusing the model.
func AllowPartial() Option { return Option{func(s *settings) { s.allowPartial = true }} }

// To returns m as a model of that release. It leaves m as it is, and shares nothing with it.
// For m's own release the result is a copy.
//
// The Report of the result has the findings of [schema.StageUpgrade], at their positions in
// m's file. If something has no counterpart, the error is a [*schema.Error] with that report.
func To(ctx context.Context, m *schema.Model, release schema.Release, opts ...Option) (*schema.Model, error) {
	var s settings
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(&s)
		}
	}
	if err := checkReleases(m.Release(), release); err != nil {
		return nil, err
	}
	notes := newNotes(m.Report.File, release)
	var traced lineage
	result := m
	for _, next := range route(m.Release(), release) {
		h := newHop(result, next, notes)
		result = h.run()
		traced.follow(h)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if m.Release() != release {
		if err := meetNewRules(ctx, result, traced, notes); err != nil {
			return nil, err
		}
		if err := useSuccessors(ctx, result, m.Release(), notes); err != nil {
			return nil, err
		}
		noteView(m, notes)
	}
	copyHeader(result, m)
	result.Report = notes.finish()
	if !result.Report.Valid() && !s.allowPartial {
		report := result.Report
		return nil, &schema.Error{Report: &report}
	}
	return result, nil
}

func checkReleases(from, to schema.Release) error {
	if from == "" {
		return errors.New("the model is empty and has no release")
	}
	if order := schema.Releases(); slices.Contains(order, to) && slices.Index(order, to) < slices.Index(order, from) {
		return fmt.Errorf("%w, and %s is before its own, %s", ErrEarlierRelease, to, from)
	}
	return to.Available()
}

// route lists the releases that a model is copied into. IFC4X1 and IFC4X2 change so little
// that none needs to stop there on its way.
func route(from, to schema.Release) []schema.Release {
	if from == schema.IFC2X3 && to == schema.IFC4X3 {
		return []schema.Release{schema.IFC4, to}
	}
	return []schema.Release{to}
}

func copyHeader(to, from *schema.Model) {
	to.Header = from.Header
	for _, list := range []*[]string{&to.Header.Authors, &to.Header.Organizations, &to.Header.Documentation} {
		*list = slices.Clone(*list)
	}
	model.StoreOf(to).Source.Blank = slices.Clone(model.StoreOf(from).Source.Blank)
	model.StoreOf(to).Attachments = model.StoreOf(from).Attachments
}

// noteView tells of a model view, since those are defined for one release.
func noteView(m *schema.Model, notes *notes) {
	if slices.ContainsFunc(m.Header.Documentation, func(text string) bool { return strings.Contains(text, "ViewDefinition") }) {
		notes.report.Add(schema.Finding{
			Stage: schema.StageUpgrade, Severity: schema.SeverityWarning, Code: schema.CodeUpgraded,
			Message: fmt.Sprintf("the header is kept, and so still names a model view of %s", m.Release()),
		})
	}
}
