package resolve

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Notes collects the findings of reading.
type Notes struct {
	Options *options.Set
	Report  schema.Report
	counts  map[schema.Code]int
	faults  *[]model.Place // nil unless a model is built
}

// Blame notes that an error is about an attribute of owner, or about all of it if
// the attribute is nil, so that validation does not report the same fault again.
func (n *Notes) Blame(owner model.Ref, a *model.Attr) {
	if n.faults != nil && !owner.IsNil() {
		*n.faults = append(*n.faults, model.Place{Owner: owner, Attr: a})
	}
}

// Errorf records something that the model cannot hold. The message starts with
// the entity that it is about, unless that is the zero Ref.
func (n *Notes) Errorf(code schema.Code, at finding.Pos, about model.Ref, format string, args ...any) {
	n.add(schema.SeverityError, code, at, about, format, args)
}

// Warnf records a departure from the standard whose meaning is certain.
func (n *Notes) Warnf(code schema.Code, at finding.Pos, about model.Ref, format string, args ...any) {
	n.add(n.Options.Warning(), code, at, about, format, args)
}

func (n *Notes) add(severity schema.Severity, code schema.Code, at finding.Pos, about model.Ref, format string, args []any) {
	if n.counts == nil {
		n.counts = map[schema.Code]int{}
	}
	f := schema.Finding{Stage: schema.StageRead, Severity: severity, Code: code, Line: at.Line, Column: at.Column}
	// A finding past the report's cap is only counted, and needs no text.
	n.counts[code]++
	keepsAll := n.Options != nil && finding.KeepsAll(n.Options.Context)
	if keepsAll {
		n.Report.KeepAll()
	}
	if keepsAll || n.counts[code] <= finding.MaxFindings {
		f.Message = fmt.Sprintf(format, args...)
		if !about.IsNil() {
			f.Entity, f.ID = about.Entity().Name, about.ID()
			f.Message = about.String() + ": " + f.Message
		}
	}
	n.Report.Add(f)
}

// Converter returns one for the earlier editions of a release that records here.
func (n *Notes) Converter(release *model.Release) *editions.Converter {
	return &editions.Converter{
		Changes: editions.TableOf(release).Changes,
		Warn: func(about model.Ref, message string) {
			n.Warnf(finding.EarlierEdition, posOf(about), about, "%s", message)
		},
		Fail: func(code schema.Code, about model.Ref, message string) {
			n.Errorf(code, posOf(about), about, "%s", message)
		},
	}
}

func posOf(r model.Ref) finding.Pos {
	line, column := r.Position()
	return finding.Pos{Line: line, Column: column}
}

// Labelled warns that a file names an earlier edition.
func (n *Notes) Labelled(label editions.Set, at finding.Pos, release *model.Release) {
	if label != 0 {
		n.Warnf(finding.EarlierEdition, at, model.Ref{}, "the file is of %s, an earlier edition, and is read as %s", label, release.Schema)
	}
}

// Refuse returns the error for input that cannot be read any further.
func Refuse(o *options.Set, code schema.Code, at finding.Pos, format string, args ...any) *schema.Error {
	n := Notes{Options: o, Report: schema.Report{File: o.File}}
	n.Errorf(code, at, model.Ref{}, format, args...)
	return &schema.Error{Report: &n.Report}
}

// Facets records an error if a list of count simple values breaks the bounds of
// t, which is the type of a or of its items.
func (n *Notes) Facets(at finding.Pos, owner model.Ref, a *model.Attr, t *model.Type, count int) {
	if code, problem := Breach(t, count); code != "" {
		n.Errorf(code, at, owner, "%s %s", a.Name, problem)
		n.Blame(owner, a)
	}
}

// Breach says why a reader refuses a list of count items for a t, in words that
// follow the attribute's name, or returns no code. A lower bound of 1 and the
// bounds of a list of entities are left to validation, like a missing value.
func Breach(t *model.Type, count int) (code schema.Code, problem string) {
	switch {
	case t.HasRefs:
	case t.Max != model.Unbounded && count > t.Max:
		return finding.ListTooLong, fmt.Sprintf("has %d items, at most %d are allowed", count, t.Max)
	case t.Min > 1 && count == 1:
		return finding.ListTooShort, fmt.Sprintf("has 1 item, at least %d are required", t.Min)
	case t.Min > 1 && count < t.Min:
		return finding.ListTooShort, fmt.Sprintf("has %d items, at least %d are required", count, t.Min)
	}
	return "", ""
}
