package link

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Pos is a place in a file, counted from 1. A column counts characters.
type Pos struct{ Line, Column int }

// Notes collects the findings of reading.
type Notes struct {
	Options *options.Set
	Report  schema.Report
	counts  map[schema.Code]int
}

// Errorf records something that the model cannot hold. The message starts with
// the entity that it is about, unless that is the zero Ref.
func (n *Notes) Errorf(code schema.Code, at Pos, about core.Ref, format string, args ...any) {
	n.add(schema.SeverityError, code, at, about, format, args)
}

// Warnf records a departure from the standard whose meaning is certain.
func (n *Notes) Warnf(code schema.Code, at Pos, about core.Ref, format string, args ...any) {
	n.add(n.Options.Warning(), code, at, about, format, args)
}

func (n *Notes) add(severity schema.Severity, code schema.Code, at Pos, about core.Ref, format string, args []any) {
	if n.counts == nil {
		n.counts = map[schema.Code]int{}
	}
	f := schema.Finding{Stage: schema.StageRead, Severity: severity, Code: code, Line: at.Line, Column: at.Column}
	// A finding past the report's cap is only counted, and needs no text.
	if n.counts[code]++; n.counts[code] <= core.MaxFindings {
		f.Message = fmt.Sprintf(format, args...)
		if !about.IsNil() {
			f.Entity, f.ID = about.Entity().Name, about.ID()
			f.Message = about.String() + ": " + f.Message
		}
	}
	n.Report.Add(f)
}

// Refuse returns the error for input that cannot be read any further.
func Refuse(o *options.Set, code schema.Code, at Pos, format string, args ...any) *schema.Error {
	n := Notes{Options: o, Report: schema.Report{File: o.File}}
	n.Errorf(code, at, core.Ref{}, format, args...)
	return &schema.Error{Report: &n.Report}
}

// Facets records an error if a list of count simple values breaks the bounds of
// t, the type of the attribute so named. A lower bound of 1 and the bounds of a
// list of entities are left to validation, like a missing value.
func (n *Notes) Facets(at Pos, owner core.Ref, name string, t *core.Type, count int) {
	switch {
	case t.HasRefs:
	case t.Max != core.Unbounded && count > t.Max:
		n.Errorf(CodeListTooLong, at, owner, "%s has %d items, at most %d are allowed", name, count, t.Max)
	case t.Min > 1 && count < t.Min:
		items := "items"
		if count == 1 {
			items = "item"
		}
		n.Errorf(CodeListTooShort, at, owner, "%s has %d %s, at least %d are required", name, count, items, t.Min)
	}
}
