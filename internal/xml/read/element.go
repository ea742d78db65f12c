package read

import (
	"bytes"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Element reads text, which starts on that line of a larger document, as one
// instance of exactly the entity want. The element is named for an entity, or has
// any other name and is like that of an attribute. The instance is the first of
// the model, and the others are those inside it. A refusal is a *schema.Error.
func Element(text []byte, line int, want *model.Entity) (*schema.Model, error) {
	o := options.Default()
	b := &builder{batch: resolve.NewBatch(o), linker: resolve.New(want.Release(), o), size: -1}
	doc := newDocument(bytes.NewReader(text), o, &b.batch.Notes, nil)
	doc.release, doc.out, doc.input.done = want.Release(), b, true
	b.scan, b.arena = doc.scan, &doc.arena
	doc.scan.StartAtLine(line)
	if doc.scan.Next() == xmlscan.Start {
		doc.readSole(want)
	}
	if err := doc.failure(); err != nil {
		return nil, err
	}
	b.commit()
	return b.linker.Finish()
}

// readSole reads the current element, which must define one instance of want.
func (d *decoder) readSole(want *model.Entity) {
	name, at := d.scan.Name.Local, d.pos()
	switch {
	case hasIfcPrefix(name) && d.meaningOf(d.scan.Name).t != nil || d.suggestRelease(name) != "":
		d.readMember(nil)
	case !d.readEntityValue(&want.Type, d.controls()) && len(d.items) == 0 && d.errors == 0:
		// The element is empty, and here that can only be the entity itself.
		r := d.arena.New(want)
		d.out.begin(r)
		d.push(item{value: r.Value()})
	}
	if d.errors > 0 {
		return
	}
	fail := func(code schema.Code, found string) {
		d.notes.Errorf(code, at, model.Ref{}, "<%s> %s, expected one %s", finding.Shorten(name), found, want.Name)
	}
	switch {
	case len(d.items) == 0:
		fail(finding.BadValue, "is nil")
	case len(d.items) > 1:
		fail(finding.RepeatedAttribute, "has several entities")
	case !d.items[0].value.IsSet():
		fail(finding.DanglingReference, "refers to an entity elsewhere, which only a whole document can")
	case d.items[0].value.Ref().Entity() != want:
		fail(finding.WrongType, "is an "+d.items[0].value.Type().Name)
	case want.Abstract:
		fail(finding.AbstractEntity, "names no subtype")
	}
}
