package edit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// MergeOptions settle what [Merge] would refuse, or leave doubled.
type MergeOptions struct {
	// PreferFirst lets the earlier model stand, with a warning, where one GlobalId has
	// different content or two models disagree about where on the earth they are.
	PreferFirst bool
	// JoinByName makes the sites one, the buildings one, and the storeys that have one name.
	// Where a model has several sites or buildings, their names decide.
	JoinByName bool
}

// Merge returns one project with the contents of all the models, and shares nothing with
// them. The header, the project and the units are those of the first model, and every element
// keeps its shape and its place. The notes tell what had to be reconciled.
//
// Entities with the same GlobalId become one. So do contexts that mean the same, and equal
// materials, classifications, types, groups and relationships.
//
// It refuses models that differ in their release or georeferencing, or in what they say of one
// GlobalId. The error wraps a [*schema.Error] with all the reasons, which name each model by
// its Report's File.
func Merge(models ...*schema.Model) (merged *schema.Model, notes []string, err error) {
	return MergeWith(context.Background(), MergeOptions{}, models...)
}

// MergeWith is [Merge] with options. The Report of the result has the warnings.
func MergeWith(ctx context.Context, options MergeOptions, models ...*schema.Model) (merged *schema.Model, notes []string, err error) {
	if len(models) == 0 {
		return nil, nil, errors.New("there is nothing to merge")
	}
	g := &merger{ctx: ctx, MergeOptions: options, known: faults{map[fault]int{}, map[faultKind]int{}}, sources: map[string]string{}}
	g.report.Release = models[0].Release()
	for n, m := range models {
		g.name = cmp.Or(m.Report.File, fmt.Sprint("model ", n+1))
		if g.isMergeable(m) {
			if err := g.take(m); err != nil {
				return nil, nil, fmt.Errorf("%s: %w", g.name, err)
			}
		}
	}
	if g.report.Valid() {
		if err := g.requireNoNewFaults(); err != nil {
			return nil, nil, err
		}
	}
	if !g.report.Valid() {
		return nil, nil, g.refusal()
	}
	g.noteDoubles()
	g.merged.Report = g.report
	return g.merged, g.notes, nil
}

// merger takes in one model after the other. A conflict is settled as if the first were
// preferred even where it is an error, so that the later ones are found too.
type merger struct {
	ctx context.Context
	MergeOptions
	merged *schema.Model // nil until there is a first model
	// firstName is that of the first model, and name that of the one that is being taken in.
	firstName, name string
	// sources names the model that each object has come from, by its GlobalId.
	sources map[string]string
	known   faults
	report  schema.Report
	notes   []string
	doubled doubles
}

func (g *merger) note(format string, args ...any) {
	g.notes = append(g.notes, g.name+": "+fmt.Sprintf(format, args...))
}

// reject gives a reason that no option settles.
func (g *merger) reject(about schema.Instance, format string, args ...any) {
	g.report.Add(findingAbout(about, schema.SeverityError, schema.CodeMergeConflict, g.name+": "+fmt.Sprintf(format, args...)))
}

// conflict tells of a disagreement in which the earlier model could stand.
func (g *merger) conflict(about schema.Instance, format string, args ...any) {
	g.dispute(about, fmt.Sprintf(format, args...), "lets the earlier stand", "the earlier stands")
}

// dispute tells of a disagreement, with what PreferFirst would do about it or has done.
func (g *merger) dispute(about schema.Instance, message, offer, result string) {
	severity, outcome := schema.SeverityError, "--prefer first "+offer
	if g.PreferFirst {
		severity, outcome = schema.SeverityWarning, result
	}
	g.report.Add(findingAbout(about, severity, schema.CodeMergeConflict, g.name+": "+message+"; "+outcome))
}

func (g *merger) refusal() error {
	const mostReasons = 20
	var reasons []string
	for _, f := range g.report.Findings {
		if f.Severity == schema.SeverityError && len(reasons) < mostReasons {
			reasons = append(reasons, f.Message)
		}
	}
	if more := g.report.Errors() - len(reasons); more > 0 {
		reasons = append(reasons, fmt.Sprintf("and %d more", more))
	}
	return &refusal{strings.Join(reasons, "\n"), &g.report}
}

func (g *merger) isMergeable(m *schema.Model) bool {
	if m.Release() == "" || m.Release() != g.report.Release {
		g.reject(schema.Instance{}, "its release is %q, and that of the first is %q; convert --to upgrades the earlier release", m.Release(), g.report.Release)
		return false
	}
	projects := 0
	for i := range m.Instances() {
		if i.Type().Name() == "IfcProject" {
			projects++
		}
	}
	if projects != 1 {
		g.reject(schema.Instance{}, "it has %d projects, expected one", projects)
	}
	return projects == 1
}

func (g *merger) take(m *schema.Model) error {
	clone := modelLike(m, model.StoreOf(m.Clone()).Refs())
	index := model.NewIndex(model.StoreOf(clone))
	if err := g.known.include(g.ctx, index); err != nil {
		return err
	}
	var err error
	if g.merged == nil {
		g.merged, g.firstName = clone, g.name
	} else {
		err = g.join(clone)
	}
	for _, object := range semantics.New(index).All("IfcObjectDefinition") {
		id := globalIDOf(object)
		g.sources[id] = cmp.Or(g.sources[id], g.name)
	}
	return err
}

func (g *merger) requireNoNewFaults() error {
	index := model.NewIndex(model.StoreOf(g.merged))
	fresh, err := newFaults(g.ctx, index, g.known, func(r model.Ref) model.Ref { return r })
	for _, found := range fresh {
		f := checkFinding(found, index)
		f.Message = "the model would gain an error: " + f.Message
		g.report.Add(f)
	}
	return err
}

func globalIDOf(i schema.Instance) string { return i.Get("GlobalId").Text() }
