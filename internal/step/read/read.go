// Package read reads .ifc files, the clear-text encoding of ISO 10303-21.
//
// The reader takes its tokens one at a time, led by the descriptor of what it
// expects. Most of a file goes in chunks to workers (parallel.go), which try a fast
// path (fast.go) on each instance before they turn to the tokens.
package read

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A collector takes the instances that a reader has put in its batch: to build a model (decode.go), or to yield them (stream.go).
type collector interface {
	// start is called once the release is known.
	start(header schema.Header)
	// betweenInstances is called at a semicolon that an instance may follow, and may read on from there.
	betweenInstances()
	// take is called after a malformed instance.
	take()
}

type reader struct {
	scan.Scanner
	options *options.Set
	// afterComma is where the fraction of the last real without a point would be,
	// had it a decimal comma. A number there is not taken for a string.
	afterComma finding.Pos
	source     model.Source

	release  *model.Release
	types    map[string]*model.Type // those met so far, by upper-case name
	editions *editions.Table
	label    editions.Set                // the earlier edition that the header names
	formers  map[string]*editions.Former // by keyword, nil for one that has not changed
	pnIndex  *model.Attr                 // see normalIndex
	arena    model.Arena
	batch    *resolve.Batch
	// out is nil for a worker.
	out collector
	// entities counts those that have been read, by the workers too.
	entities int64

	// owner and attr are what is being read; in the header they are zero.
	owner model.Ref
	attr  *model.Attr
	draft *editions.Draft // nil unless the owner has something of an earlier edition

	// Scratch space, kept from one value to the next.
	outline []scan.Parameter
	reals   []float64
	ints    []int64
	pending []pendingItem
	ids     []byte
}

func newReader(in io.Reader, o *options.Set) *reader {
	r := &reader{Scanner: scan.New(in, o), options: o, types: map[string]*model.Type{}, formers: map[string]*editions.Former{}}
	r.OnWrapped = r.wrapped
	return r
}

// file reads the whole input.
func (r *reader) file() {
	r.Next()
	r.statement(scan.FirstKeyword)
	header := r.header()
	if r.Err != nil {
		return
	}
	r.out.start(header)
	for r.Is("DATA") {
		r.data()
	}
	if !r.Is(scan.LastKeyword) {
		r.Unexpected("DATA or " + scan.LastKeyword)
	}
	r.Next()
	if r.Token != ';' {
		r.Unexpected(`';'`)
	}
	r.trailer()
}

// statement passes over a keyword and its semicolon.
func (r *reader) statement(keyword string) {
	if !r.Is(keyword) {
		r.Unexpected(keyword)
	}
	r.Next()
	r.Expect(';')
}

func (r *reader) data() {
	r.Next()
	if r.Token == '(' {
		r.SkipValue() // the section's name and schema
	}
	if r.Token == ';' {
		r.out.betweenInstances()
	}
	r.Expect(';')
	for !r.Is("ENDSEC") {
		if !r.instanceOrFault() {
			return
		}
	}
	r.statement("ENDSEC")
}

// instanceOrFault moves on to the next statement. If a partial model is allowed, it
// leaves out one that is malformed. It reports whether reading can go on.
func (r *reader) instanceOrFault() bool {
	id, previous := "", r.owner
	if r.Token == scan.Reference {
		id = r.arena.Text(r.id())
		r.Mark()
		r.instance(id)
	} else {
		r.Unexpected("an instance or ENDSEC")
	}
	if r.Err == nil {
		r.Unmark()
		r.out.betweenInstances()
		r.Next()
		return true
	}
	if !r.recovers() {
		return false
	}
	fault, ok := r.Recover("ENDSEC")
	switch at := (finding.Pos{Line: fault.Line, Column: fault.Column}); {
	case !ok:
	case r.owner != previous: // the outline was right, and one value is not
		r.batch.Errorf(fault.Code, at, r.owner, "%s: the rest of the instance is left out", fault.Message)
	default:
		r.batch.Lose(id)
		r.batch.Errorf(fault.Code, at, model.Ref{}, "%s: %s is left out",
			fault.Message, cmp.Or(finding.Shorten(id), "the text up to the next instance"))
	}
	r.out.take()
	return r.Err == nil
}

func (r *reader) recovers() bool { return r.options.AllowPartial && !r.options.Strict }

func (r *reader) wrapped(at finding.Pos) {
	r.batch.Warnf(finding.STEPForm, at, model.Ref{}, "a line ends inside %s, which is read as one token", r.Shown())
}

// trailer reads what follows the last statement.
func (r *reader) trailer() {
	switch word, found := r.Trailer(); {
	case !found:
	case strings.EqualFold(word, "SIGNATURE"):
		r.batch.Warnf(finding.TrailingContent, r.At, model.Ref{}, "the file's signature is neither verified nor kept")
	default:
		r.batch.Errorf(finding.TrailingContent, r.At, model.Ref{}, "the text after %s is not read", scan.LastKeyword)
	}
}

// id returns the current reference without leading zeros, which do not count.
func (r *reader) id() []byte {
	id := r.Text()
	if len(id) > 2 && id[1] == '0' {
		digits := bytes.TrimLeft(id[1:len(id)-1], "0")
		return slices.Concat([]byte("#"), digits, id[len(id)-1:])
	}
	return id
}

// instance reads from an instance's number up to its semicolon.
func (r *reader) instance(id string) {
	at := r.At
	r.Next()
	r.Expect('=')
	former := r.former()
	if r.recovers() || former != nil {
		r.survey(former != nil)
	}
	layout := r.chooseLayout(former)
	e := r.entity(id, at, former, layout)
	if e == nil {
		r.batch.Lose(id)
		r.SkipValue()
	} else {
		r.define(e, id, at)
		r.startDraft(former, layout)
		r.checkCase()
		r.Next()
		r.attributes(at, layout)
		r.finishDraft()
	}
	if r.Token != ';' {
		r.Unexpected(`';'`)
	}
}

// survey looks over the instance, and returns to the token after its equals sign. So
// a malformed one leaves no trace in the model.
func (r *reader) survey(wantOutline bool) {
	if r.Token != scan.Keyword && r.Token != '(' {
		return
	}
	r.outline = r.outline[:0]
	if wantOutline {
		r.Survey(&r.outline)
	} else {
		r.Survey(nil)
	}
	r.Rewind()
	r.Next()
	r.Next()
}

func (r *reader) define(e *model.Entity, id string, at finding.Pos) {
	if r.out != nil {
		r.count(at)
	}
	r.owner = r.arena.New(e)
	r.owner.SetID(id)
	r.owner.SetPosition(at.Line, at.Column)
	r.batch.Define(r.owner)
	if e.Abstract {
		r.batch.Blame(r.owner, nil)
	}
}

func (r *reader) count(at finding.Pos) {
	r.entities++
	if r.entities > r.options.MaxEntities && r.Err == nil {
		r.Err = resolve.TooManyEntities(r.options, at)
	}
}

// entity returns the entity that the token names, or nil after a finding.
func (r *reader) entity(id string, at finding.Pos, former *editions.Former, layout *editions.BoundLayout) *model.Entity {
	var t *model.Type
	if r.Token == scan.Keyword {
		t = r.namedType()
	}
	fail := func(code schema.Code, format string, args ...any) {
		r.batch.Errorf(code, at, model.Ref{}, "%s is %s", finding.Shorten(id), fmt.Sprintf(format, args...))
	}
	switch {
	case r.Err != nil:
	case layout != nil:
		return former.Is
	case t != nil && t.Entity != nil:
		if t.Entity.Abstract { // a partial model has it all the same, for the rules to check
			fail(finding.AbstractEntity, "%s, which is abstract, expected one of its subtypes", t.Name)
		}
		return t.Entity
	case former != nil && former.Is != nil && !former.Is.Abstract:
		return former.Is
	case former != nil && former.Is == nil:
		fail(finding.UnknownEntity, "%s, an entity of %s that has no counterpart in %s", former.Name, former.In.Narrow(r.label), r.release.Schema)
	case r.Token == '(':
		fail(finding.ComplexInstance, "a complex instance, made of several entities, expected one entity")
	case r.Token != scan.Keyword:
		r.Unexpected("the name of an entity")
	default:
		fail(finding.UnknownEntity, "%s, which is no entity of %s", r.Shown(), r.release.Name)
	}
	return nil
}

// namedType returns the type or entity that the current keyword names, or nil.
func (r *reader) namedType() *model.Type {
	if t, ok := r.types[string(r.Text())]; ok {
		return t
	}
	name := string(r.Text())
	t := r.release.TypeFold(name)
	if t != nil && !r.HasLowerCase() {
		r.types[name] = t
	}
	return t
}

// checkCase warns of lower case in the current keyword or item.
func (r *reader) checkCase() {
	if r.HasLowerCase() {
		r.batch.Warnf(finding.LetterCase, r.At, r.owner, "%s should be in upper case", r.Shown())
	}
}

// attributes reads an instance's parameters. Editions add OPTIONAL attributes at
// the end, so a wrong count is only a warning where no value is lost or lacking.
func (r *reader) attributes(at finding.Pos, layout *editions.BoundLayout) {
	if layout != nil {
		r.Items(func(i int) { r.formerAttribute(layout, i) })
		return
	}
	attrs, lost := r.owner.Entity().Attrs, false
	count := r.Items(func(i int) {
		switch {
		case i < len(attrs):
			r.attribute(attrs[i])
		case r.Token != ',' && r.Token != ')':
			lost = lost || r.Token != '$'
			r.SkipValue()
		}
	})
	if count == len(attrs) {
		return
	}
	record, detail := r.batch.Warnf, "the rest is unset"
	switch {
	case count < len(attrs):
		detail = "it ends before " + attrs[count].Name
		if slices.ContainsFunc(attrs[count:], func(a *model.Attr) bool { return !a.Optional }) {
			record = r.batch.Errorf
			for _, a := range attrs[count:] {
				r.batch.Blame(r.owner, a)
			}
		}
	case lost:
		record, detail = r.batch.Errorf, "the rest is not read"
	}
	record(finding.AttributeCount, at, r.owner, "the number of attributes is %d, expected %d in %s: %s", count, len(attrs), r.release.Name, detail)
}

func (r *reader) attribute(a *model.Attr) {
	r.attr = a
	switch derived := r.owner.Entity().IsDerived(a); {
	case r.Token == '$' && !derived, r.Token == '*' && derived:
		r.Next()
	case r.Token == ',' || r.Token == ')':
		r.warnf(finding.STEPForm, "is left blank, expected a value or $")
	case derived:
		r.warnf(finding.STEPForm, "is derived, so the derived value rules: expected *")
		r.SkipValue()
	case r.Token == '*':
		r.warnf(finding.STEPForm, "is *, but is not derived: read as $")
		r.Next()
	case a == r.pnIndex && r.Token == '(' && r.OpensList():
		r.normalIndex()
	case !r.value(r.owner.Slot(a, &r.arena)):
		r.owner.Unset(a)
	}
}

// warnf records a departure in the current attribute, whose name starts the message.
func (r *reader) warnf(code schema.Code, format string, args ...any) {
	r.batch.Warnf(code, r.At, r.owner, r.attr.Name+" "+format, args...)
}

// reject records that the value at the current token cannot be held, passes over
// it, and returns false.
func (r *reader) reject(code schema.Code, expected string) bool {
	found := r.Shown()
	if r.Token == '(' {
		found = "a list"
	}
	r.batch.Errorf(code, r.At, r.owner, "%s has %s, expected %s", r.attr.Name, found, expected)
	r.batch.Blame(r.owner, r.attr)
	r.SkipValue()
	return false
}
