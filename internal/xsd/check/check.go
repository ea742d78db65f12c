// Package check is the xsd stage of validation.
//
// It reads a document twice. The survey, with our own scanner, holds the
// document to the limits and learns which XSD, and how much of it, applies. Only
// a document that passes is shown to libxml2.
package check

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	xsdwrite "github.com/go-ifcxml/ifcxml/internal/xsd/write"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Passes is how often [Check] reads the document.
const Passes = 2

// Check validates a document against o.XSDFile, or else against the built-in XSD
// of its namespace, and adds the findings to report. What had to be assumed about
// the encoding is among them if o skips the read stage, which otherwise tells.
//
// A [*schema.Error] is a refusal of the document, which reading would refuse
// too. Any other error means that the stage could not run.
func Check(document *input.Replay, o *options.Set, report *schema.Report) error {
	if !libxml2.Available {
		return libxml2.ErrUnavailable
	}
	var own *userSchema
	if o.XSDFile != "" {
		var err error
		own, err = loadUserSchema(o.Context, o.XSDFile)
		if err != nil {
			return err
		}
	}
	u, err := Survey(document.Next())
	if err != nil {
		return err
	}
	if u.edition != nil {
		report.Release = schema.Release(u.edition.Release)
	}
	if f, found := u.obstacle(own == nil, o); found {
		report.Add(f)
		return nil
	}

	var compiled *libxml2.Schema
	if own != nil {
		compiled, err = await(o.Context, own.compile)
	} else {
		compiled, err = await(o.Context, u.compile)
	}
	if err != nil {
		return err
	}
	if own == nil { // a user's schema is kept for the next document
		defer compiled.Close()
	}
	return u.validate(document, compiled, report)
}

// obstacle returns the reason, if there is one, why libxml2 cannot judge the
// document.
func (u *Usage) obstacle(builtIn bool, o *options.Set) (f schema.Finding, found bool) {
	f = schema.Finding{Stage: schema.StageXSD, Severity: schema.SeverityError, Line: u.at.Line, Column: u.at.Column}
	switch {
	case u.step:
		f.Code, f.Message = finding.XSDNotApplicable, "the input is STEP, to which no XSD applies"
		if o.AcceptSTEP {
			f.Severity = schema.SeverityWarning
		}
	case u.excess != "":
		f.Code, f.Message = finding.XSDTooManyNames, u.excess+", too many to check against an XSD"
	case builtIn && u.edition == nil:
		f.Code, f.Message = finding.XSDUnknownNamespace, UnknownNamespace(u.namespace).Error()
	default:
		return f, false
	}
	return f, true
}

// CutDown returns the built-in XSD, cut down to what the document uses.
func (u *Usage) CutDown() ([]xsdwrite.File, error) {
	if f, found := u.obstacle(true, options.Default()); found {
		return nil, errors.New(f.Message)
	}
	return xsdwrite.CutDown(u.edition, u.elementsAndTypes())
}

// UnknownNamespace is the error for a namespace that no edition has.
func UnknownNamespace(namespace string) error {
	if namespace == "" {
		return errors.New("there is no built-in XSD for a document without a namespace")
	}
	var absent []string
	for _, r := range schema.Releases() {
		if r.Available() != nil {
			absent = append(absent, string(r))
		}
	}
	hint := ""
	if absent != nil {
		hint = fmt.Sprintf(` (this program lacks %s: import _ "github.com/go-ifcxml/ifcxml/schema/all" adds them)`, strings.Join(absent, ", "))
	}
	return fmt.Errorf("there is no built-in XSD for the namespace %.200q%s", namespace, hint)
}

func (u *Usage) compile() (*libxml2.Schema, error) {
	written, err := u.CutDown()
	if err != nil {
		return nil, err
	}
	files := make([]libxml2.File, len(written))
	for i, f := range written {
		files[i] = libxml2.File(f)
	}
	return libxml2.Compile(files...)
}

// await gives up on a compilation when ctx ends. libxml2 cannot be interrupted,
// so the work goes on, and the garbage collector frees its result.
func await(ctx context.Context, compile func() (*libxml2.Schema, error)) (*libxml2.Schema, error) {
	var compiled *libxml2.Schema
	done := make(chan error, 1)
	go func() {
		var err error
		compiled, err = compile()
		done <- err
	}()
	select {
	case err := <-done:
		return compiled, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (u *Usage) validate(document *input.Replay, compiled *libxml2.Schema, report *schema.Report) error {
	r, o := document.Next()
	in, err := input.Open(r, o)
	if err != nil {
		return err
	}
	text, words := newFeed(in, u.root), newWording(u.edition)
	add := func(v libxml2.Violation) {
		v.Line = text.line(v.Line)
		report.Add(words.finding(v))
	}
	err = compiled.Validate(o.Context, text, o.MaxValueSize, add)
	if slices.Contains(o.Skip, schema.StageRead) {
		for _, f := range in.Warnings() {
			report.Add(f)
		}
	}
	// libxml2 refuses a few documents that the survey lets pass.
	if syntax, ok := errors.AsType[*libxml2.SyntaxError](err); ok {
		add(libxml2.Violation{Line: syntax.Line, Message: "libxml2 reads no further: " + syntax.Message})
		return nil
	}
	return err
}
