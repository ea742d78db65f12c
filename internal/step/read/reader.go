package read

import (
	"bytes"
	"io"
	"slices"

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
	lexer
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
	unescaper unescaper
	reals     []float64
	ints      []int64
	pending   []pendingItem
	ids       []byte
}

// Decode reads a STEP file to its end. A refusal is a [*schema.Error].
func Decode(in *input.Input, o *options.Set) (*schema.Model, error) {
	if in.Format != input.STEP {
		return nil, resolve.Refuse(o, finding.NotIFC, finding.Pos{Line: 1, Column: 1},
			"not STEP: the input seems to be XML; package xmlifc reads ifcXML")
	}
	r := &reader{lexer: newLexer(in, o), batch: resolve.NewBatch(o), types: map[string]*model.Type{}}
	r.file()
	if r.err != nil {
		return nil, r.err
	}
	for _, warning := range in.Warnings() {
		r.batch.Report.Add(warning)
	}
	r.linker.Commit(r.batch)
	return r.linker.Finish()
}

func (r *reader) file() {
	r.next()
	r.statement(firstKeyword)
	header := r.header()
	if r.err != nil {
		return
	}
	r.linker = resolve.New(r.release, r.options)
	r.linker.Model.Header = header
	for r.is("DATA") {
		r.data()
	}
	if !r.is(lastKeyword) {
		r.unexpected("DATA or " + lastKeyword)
	}
	r.next()
	if r.token != ';' {
		r.unexpected(`';'`)
	}
	r.trailer()
}

// statement passes over a keyword and its semicolon.
func (r *reader) statement(keyword string) {
	if !r.is(keyword) {
		r.unexpected(keyword)
	}
	r.next()
	r.expect(';')
}

func (r *reader) data() {
	r.next()
	if r.token == '(' {
		r.skipValue() // the section's name and schema
	}
	r.expect(';')
	for r.token == tokenReference {
		r.instance()
		if r.batch.Len() >= batchSize {
			r.linker.Commit(r.batch)
		}
	}
	if !r.is("ENDSEC") {
		r.unexpected("an instance or ENDSEC")
	}
	r.statement("ENDSEC")
}

// trailer reads what follows the last statement. It goes on to the very end,
// where an archive's checksum is verified.
func (r *reader) trailer() {
	const endOfFileMark = 0x1A // of DOS
	for r.skipSpace(); r.peek(0) == 0 || r.peek(0) == endOfFileMark; r.skipSpace() {
		r.take()
	}
	if r.peek(0) < 0 || r.err != nil {
		return
	}
	r.takeWhile(classWord)
	if bytes.EqualFold(r.text(), []byte("SIGNATURE")) {
		r.batch.Warnf(finding.TrailingContent, r.at, model.Ref{}, "the file's signature is neither verified nor kept")
	} else {
		r.batch.Errorf(finding.TrailingContent, r.at, model.Ref{}, "the text after %s is not read", lastKeyword)
	}
	if r.err == nil {
		_, r.err = io.Copy(io.Discard, r.in)
	}
}

// id returns the current reference without leading zeros, which do not count.
func (r *reader) id() []byte {
	id := r.text()
	for len(id) > 2 && id[1] == '0' {
		id[1], id = '#', id[1:]
	}
	return id
}

func (r *reader) instance() {
	at, id := r.at, r.arena.Text(r.id())
	r.next()
	r.expect('=')
	if e := r.entity(id, at); e == nil {
		r.batch.Lose(id)
		r.skipValue()
	} else {
		r.owner = r.arena.New(e)
		r.owner.SetID(id)
		r.owner.SetPosition(at.Line, at.Column)
		r.batch.Define(r.owner)
		r.checkCase()
		r.next()
		r.attributes(at)
	}
	r.expect(';')
}

// entity returns the entity that the token names, or nil after a finding.
func (r *reader) entity(id string, at finding.Pos) *model.Entity {
	var t *model.Type
	if r.token == tokenKeyword {
		t = r.namedType()
	}
	switch {
	case t != nil && t.Entity != nil:
		if t.Entity.Abstract { // a partial model has it all the same, for the rules to check
			r.batch.Errorf(finding.AbstractEntity, at, model.Ref{}, "%s is %s, which is abstract, expected one of its subtypes", finding.Shorten(id), t.Name)
		}
		return t.Entity
	case r.token == '(':
		r.batch.Errorf(finding.ComplexInstance, at, model.Ref{}, "%s is a complex instance, made of several entities, expected one entity", finding.Shorten(id))
	case r.token != tokenKeyword:
		r.unexpected("the name of an entity")
	default:
		r.batch.Errorf(finding.UnknownEntity, at, model.Ref{}, "%s is %s, which is no entity of %s", finding.Shorten(id), r.shown(), r.release.Name)
	}
	return nil
}

// namedType returns the type or entity that the current keyword names, or nil.
func (r *reader) namedType() *model.Type {
	if t, ok := r.types[string(r.text())]; ok {
		return t
	}
	name := string(r.text())
	t := r.release.TypeFold(name)
	if t != nil && r.seen&classLower == 0 {
		r.types[name] = t
	}
	return t
}

// checkCase warns of lower case in the current keyword or item.
func (r *reader) checkCase() {
	if r.seen&classLower != 0 {
		r.batch.Warnf(finding.LetterCase, r.at, r.owner, "%s should be in upper case", r.shown())
	}
}

// attributes reads an instance's parameters. Editions add OPTIONAL attributes at
// the end, so a wrong count is only a warning where no value is lost or lacking.
func (r *reader) attributes(at finding.Pos) {
	attrs, lost := r.owner.Entity().Attrs, false
	count := r.items(func(i int) {
		switch {
		case i < len(attrs):
			r.attribute(attrs[i])
		case r.token != ',' && r.token != ')':
			lost = lost || r.token != '$'
			r.skipValue()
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
	case r.token == '$' && !derived, r.token == '*' && derived:
		r.next()
	case r.token == ',' || r.token == ')':
		r.warnf(finding.STEPForm, "is left blank, expected a value or $")
	case derived:
		r.warnf(finding.STEPForm, "is derived, so the derived value rules: expected *")
		r.skipValue()
	case r.token == '*':
		r.warnf(finding.STEPForm, "is *, but is not derived: read as $")
		r.next()
	case a == r.pnIndex && r.token == '(' && r.opensList():
		r.normalIndex()
	case !r.value(r.owner.Slot(a, &r.arena)):
		r.owner.Unset(a)
	}
}

// warnf records a departure in the current attribute, whose name starts the message.
func (r *reader) warnf(code schema.Code, format string, args ...any) {
	r.batch.Warnf(code, r.at, r.owner, r.attr.Name+" "+format, args...)
}

// reject records that the value at the current token cannot be held, passes over
// it, and returns false.
func (r *reader) reject(code schema.Code, expected string) bool {
	found := r.shown()
	if r.token == '(' {
		found = "a list"
	}
	r.batch.Errorf(code, r.at, r.owner, "%s has %s, expected %s", r.attr.Name, found, expected)
	r.skipValue()
	return false
}
