package read

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A collector takes the entities that a decoder finds.
type collector interface {
	// begin is called at the start of an entity, whose id and position are set.
	begin(r model.Ref)
	// end is called once r, found in outer, is complete. It returns what is to
	// stand for r there.
	end(r model.Ref, outer subject) model.Ref
	refer(u resolve.Use, id []byte)
	// relate takes a relationship in an INVERSE attribute: r, or else its id.
	relate(e resolve.End, r model.Ref, id []byte)
	lose(id string)
	// convert takes an entity of an earlier edition before its end, and returns what it
	// is by now.
	convert(d editions.Draft) model.Ref
	measure(u resolve.Untyped)
	// links reports whether references will be bound to their targets.
	links() bool
}

// decoder reads entity elements from one scanner. Unless a method says
// otherwise, it is called at a start tag and returns after the matching end tag.
// Once the scanner has stopped, every method returns promptly.
type decoder struct {
	scan     *xmlscan.Scanner
	release  *model.Release
	out      collector
	notes    *resolve.Notes
	parallel *parallelDecoder // nil unless other cores may help

	// room is the number of entities that may still be read.
	room int64

	editions *editions.Table
	label    editions.Set // the earlier edition that the document names

	subject subject
	draft   *editions.Draft // nil unless the subject's owner has something of an earlier edition
	errors  int             // counts the errors about subjects, so that a list can tell it lost an item

	names                               []*nameMeaning // by the ID of the name
	recentTypes                         [256]recentType
	memberShortcuts, attributeShortcuts shortcuts

	arena   model.Arena
	scratch model.Arena // for values on their way into a list

	// These are stacks: an element takes off what it and its children put on.
	items      []item
	ids        []byte // of the references in items
	postponed  []postponed
	exactTexts []exactTexts

	reals []float64
	ints  []int64
}

// subject is the attribute that is being read. It is zero between entities.
type subject struct {
	owner   model.Ref
	attr    *model.Attr
	inverse *model.Inverse
	former  *editions.Attr // of an earlier edition; then attr only stands in for it
}

func (s subject) name() string {
	switch {
	case s.attr != nil:
		return s.attr.Name
	case s.inverse != nil:
		return s.inverse.Name
	case s.owner.IsNil():
		return "the document"
	}
	return "the element"
}

// pos returns the start of the last token.
func (d *decoder) pos() finding.Pos { return d.scan.Pos }

// errorf records something about the subject that the model cannot hold. The
// message continues a sentence that starts with the subject's name.
func (d *decoder) errorf(code schema.Code, at finding.Pos, format string, args ...any) {
	d.errors++
	if d.subject.attr != nil {
		d.notes.Blame(d.subject.owner, d.subject.attr)
	}
	d.notes.Errorf(code, at, d.subject.owner, d.subject.name()+" "+format, args...)
}

// warnf is errorf for a departure whose meaning is certain.
func (d *decoder) warnf(code schema.Code, at finding.Pos, format string, args ...any) {
	d.notes.Warnf(code, at, d.subject.owner, d.subject.name()+" "+format, args...)
}

// next reads a token, passing over the instructions of other programs.
func (d *decoder) next() xmlscan.Kind {
	for {
		if kind := d.scan.Next(); kind != xmlscan.Instruction || d.scan.Target == instructionTarget {
			return kind
		}
	}
}

// moveToChild moves to the next child element, and reports false at the end of the
// parent. It is for places where nothing else has a meaning.
func (d *decoder) moveToChild() bool {
	for {
		switch kind := d.scan.Next(); kind {
		case xmlscan.Start:
			return true
		case xmlscan.End, xmlscan.Stop:
			return false
		default:
			d.reportStray(kind)
		}
	}
}

// reportStray reports the text or the instruction just read, which has no place.
func (d *decoder) reportStray(kind xmlscan.Kind) {
	switch {
	case kind == xmlscan.Text:
		d.errorf(finding.StrayText, d.pos(), "has the text %q, expected only elements", finding.Excerpt(xmlscan.TrimSpace(d.scan.Data)))
	case d.scan.Target == instructionTarget:
		d.warnf(finding.StaleInstruction, d.pos(), "has an %s instruction that has no meaning here", instructionTarget)
	}
}
