package write

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// findings collects those of one chunk.
type findings struct {
	report schema.Report
	// ordinal and subject are the entity and the attribute being written. In the
	// header the ordinal is negative.
	ordinal int
	subject string
}

// warnf records that the XSD is not met. The message follows the subject.
func (w *writer) warnf(code schema.Code, format string, args ...any) {
	w.record(w.options.Warning(), code, fmt.Sprintf(format, args...))
}

// errorf records something that cannot be written.
func (w *writer) errorf(code schema.Code, format string, args ...any) {
	w.record(schema.SeverityError, code, fmt.Sprintf(format, args...))
}

func (w *writer) record(severity schema.Severity, code schema.Code, message string) {
	about, id := model.Ref{}, ""
	if w.ordinal >= 0 {
		about, id = w.refs[w.ordinal], w.knownID(w.ordinal)
	}
	w.report.Add(output.Finding(severity, code, about, id, w.subject+" "+message))
}

// knownID returns the id that an entity was read with, or else is written with.
func (d *Document) knownID(ordinal int) string {
	if id := d.refs[ordinal].ID(); id != "" {
		return id
	}
	return string(d.ids.appendID(nil, ordinal))
}

func (d *Document) describe(ordinal int) string {
	return d.refs[ordinal].Entity().Name + " " + finding.Shorten(d.knownID(ordinal))
}

// notInEdition records that the chosen XSD is too old for something.
func (w *writer) notInEdition(format string, args ...any) {
	w.errorf(finding.NotInEdition, "%s in the edition %s", fmt.Sprintf(format, args...), w.forms.view.Edition.Name)
}

// checkCount warns of a list whose length the XSD rules out. A most below 1 is
// no bound.
func (w *writer) checkCount(count, least, most int) {
	switch {
	case count < least:
		w.warnf(finding.XSDFacet, "has a list of %d, where the XSD needs at least %d", count, least)
	case most > 0 && count > most:
		w.warnf(finding.XSDFacet, "has a list of %d, where at most %d items are allowed", count, most)
	}
}

// present reports whether an item of a list has a value, as it must.
func (w *writer) present(item model.Value, index int) bool {
	if !item.IsSet() {
		w.errorf(finding.BadValue, "has no value at index %d", index)
	}
	return item.IsSet()
}
