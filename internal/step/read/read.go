// Package read reads .ifc files, the clear-text encoding of ISO 10303-21.
//
// The reader takes its tokens one at a time, led by the descriptor of what it
// expects, so it holds no more of the text than one token.
package read

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/step/scan"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// batchSize is the number of entities and references that are linked at a time.
const batchSize = 4096

type reader struct {
	scan.Scanner
	options *options.Set
	// afterComma is where the fraction of the last real without a point would be,
	// had it a decimal comma. A number there is not taken for a string.
	afterComma finding.Pos

	release *model.Release
	types   map[string]*model.Type // those met so far, by upper-case name
	pnIndex *model.Attr            // see normalIndex
	arena   model.Arena
	batch   *resolve.Batch
	linker  *resolve.Linker

	// owner and attr are what is being read; in the header they are zero.
	owner model.Ref
	attr  *model.Attr

	// Scratch space, kept from one value to the next.
	reals   []float64
	ints    []int64
	pending []pendingItem
	ids     []byte
}

// Decode reads a STEP file to its end. A refusal is a [*schema.Error].
func Decode(in *input.Input, o *options.Set) (*schema.Model, error) {
	if in.Format != input.STEP {
		return nil, resolve.Refuse(o, finding.NotIFC, finding.Pos{Line: 1, Column: 1},
			"not STEP: the input seems to be XML; package xmlifc reads ifcXML")
	}
	r := &reader{Scanner: scan.New(in, o), options: o, batch: resolve.NewBatch(o), types: map[string]*model.Type{}}
	r.file()
	if r.Err != nil {
		return nil, r.Err
	}
	for _, warning := range in.Warnings() {
		r.batch.Report.Add(warning)
	}
	r.linker.Commit(r.batch)
	return r.linker.Finish()
}

func (r *reader) file() {
	r.Next()
	r.statement(scan.FirstKeyword)
	header := r.header()
	if r.Err != nil {
		return
	}
	r.linker = resolve.New(r.release, r.options)
	r.linker.Model.Header = header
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
	r.Expect(';')
	for r.Token == scan.Reference {
		r.instance()
		if r.batch.Len() >= batchSize {
			r.linker.Commit(r.batch)
		}
	}
	if !r.Is("ENDSEC") {
		r.Unexpected("an instance or ENDSEC")
	}
	r.statement("ENDSEC")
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
	for len(id) > 2 && id[1] == '0' {
		id[1], id = '#', id[1:]
	}
	return id
}

func (r *reader) instance() {
	at, id := r.At, r.arena.Text(r.id())
	r.Next()
	r.Expect('=')
	if e := r.entity(id, at); e == nil {
		r.batch.Lose(id)
		r.SkipValue()
	} else {
		r.owner = r.arena.New(e)
		r.owner.SetID(id)
		r.owner.SetPosition(at.Line, at.Column)
		r.batch.Define(r.owner)
		r.checkCase()
		r.Next()
		r.attributes(at)
	}
	r.Expect(';')
}

// entity returns the entity that the token names, or nil after a finding.
func (r *reader) entity(id string, at finding.Pos) *model.Entity {
	var t *model.Type
	if r.Token == scan.Keyword {
		t = r.namedType()
	}
	switch {
	case t != nil && t.Entity != nil:
		if t.Entity.Abstract { // a partial model has it all the same, for the rules to check
			r.batch.Errorf(finding.AbstractEntity, at, model.Ref{}, "%s is %s, which is abstract, expected one of its subtypes", finding.Shorten(id), t.Name)
		}
		return t.Entity
	case r.Token == '(':
		r.batch.Errorf(finding.ComplexInstance, at, model.Ref{}, "%s is a complex instance, made of several entities, expected one entity", finding.Shorten(id))
	case r.Token != scan.Keyword:
		r.Unexpected("the name of an entity")
	default:
		r.batch.Errorf(finding.UnknownEntity, at, model.Ref{}, "%s is %s, which is no entity of %s", finding.Shorten(id), r.Shown(), r.release.Name)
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
func (r *reader) attributes(at finding.Pos) {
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
	r.SkipValue()
	return false
}
