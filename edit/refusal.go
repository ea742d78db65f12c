package edit

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/schema"
)

// refusal is the error of an edit that the model does not allow.
type refusal struct {
	message string
	report  *schema.Report
}

func (r *refusal) Error() string { return r.message }

func (r *refusal) Unwrap() error { return &schema.Error{Report: r.report} }

// findingAbout starts a finding of this stage about an instance, which may be none.
func findingAbout(i schema.Instance, severity schema.Severity, code schema.Code, message string) schema.Finding {
	f := schema.Finding{Stage: schema.StageEdit, Severity: severity, Code: code, Entity: i.Type().Name(), ID: i.ID(), Message: message}
	f.Line, f.Column = i.Position()
	f.GlobalID, f.Name = i.Get("GlobalId").Text(), i.Get("Name").Text()
	return f
}

// refuse fails the batch because of an instance. The message stands on its own.
func (tx *Tx) refuse(about schema.Instance, format string, args ...any) {
	if tx.err != nil {
		return
	}
	r := &refusal{fmt.Sprintf(format, args...), &schema.Report{File: tx.report.File, Release: tx.report.Release}}
	r.report.Add(findingAbout(about, schema.SeverityError, schema.CodeEditRefused, r.message))
	tx.err = r
}

// refuseIf is refuse for an error that may be nil.
func (tx *Tx) refuseIf(about schema.Instance, err error) {
	if err != nil {
		tx.refuse(about, "%v", err)
	}
}

// fail keeps the first error. From then on the steps of an edit do no more than can be
// undone, so a caller need not test after each.
func (tx *Tx) fail(err error) {
	if tx.err == nil {
		tx.err = err
	}
}

// warnings are what a batch has to tell of edits that it has made.
type warnings struct {
	report schema.Report
	told   map[string]bool
}

// Warnings returns what may not have been meant in the edits so far, such as a name that a
// standard property set lacks. It can be read after the batch too.
func (tx *Tx) Warnings() *schema.Report { return &tx.report }

// warn tells each message once.
func (w *warnings) warn(about schema.Instance, code schema.Code, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if w.told == nil {
		w.told = map[string]bool{}
	}
	if !w.told[message] {
		w.told[message] = true
		w.report.Add(findingAbout(about, schema.SeverityWarning, code, message))
	}
}
