package read

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// instructionTarget names the processing instruction in which our encoder keeps
// what an XML attribute cannot say: <?ifcxml MiddleNames ["Anna Maria"]?>.
// docs/writing.md has the format.
const instructionTarget = "ifcxml"

// postponed is an XML attribute that is not read until the end of its entity,
// because an instruction may give its exact value.
type postponed struct {
	attr *model.Attr
	text string
}

func mayHaveInstruction(t *model.Type) bool {
	if t.Kind != model.KindAggregate {
		return t.Kind == model.KindBinary
	}
	item := t.Elem
	return item.Kind == model.KindString || item.Kind == model.KindBinary || item.Kind == model.KindAggregate && !item.IsRow()
}

// readPostponed reads the postponed attributes from that index on.
func (d *decoder) readPostponed(first int, at finding.Pos) {
	for _, p := range d.postponed[first:] {
		d.subject.attr, d.subject.inverse = p.attr, nil
		d.textValue([]byte(p.text), at)
	}
	clear(d.postponed[first:])
	d.postponed = d.postponed[:first]
}

// parseInstruction splits the data of an instruction. A plain list is one row.
func parseInstruction(data []byte) (name string, rows [][]string, nested, ok bool) {
	subject, value, _ := bytes.Cut(data, []byte(" "))
	var items []string
	if json.Unmarshal(value, &items) == nil && items != nil {
		return string(subject), [][]string{items}, false, true
	}
	return string(subject), rows, true, json.Unmarshal(value, &rows) == nil && rows != nil
}

// instruction applies the instruction just read, unless the XML attribute that it
// belongs to has been edited since. The entity's postponed values start at first.
func (d *decoder) instruction(seen *attributeSet, first int) {
	if d.unlistedInstruction(seen) {
		return
	}
	owner, at := d.subject.owner, d.pos()
	name, rows, nested, ok := parseInstruction(d.scan.Data)
	a := owner.Entity().Attr(name)
	d.subject = subject{owner: owner, attr: a}
	if !ok || a == nil || owner.Entity().IsDerived(a) || !suits(a.Type, rows, nested) {
		d.warnf(finding.StaleInstruction, at, "has an %s instruction that is not understood: %q", instructionTarget, finding.Excerpt(d.scan.Data))
		return
	}
	bit, text := attributeSet(1)<<a.Index, ""
	i := slices.IndexFunc(d.postponed[first:], func(p postponed) bool { return p.attr == a })
	if i >= 0 {
		text = d.postponed[first+i].text
	}
	if i < 0 && *seen&bit != 0 || !slices.Equal(tokens(a.Type, rows), splitWords(text)) {
		d.warnf(finding.StaleInstruction, at, "no longer matches its %s instruction, which is not used", instructionTarget)
		return
	}
	*seen |= bit
	if i >= 0 {
		d.postponed = slices.Delete(d.postponed, first+i, first+i+1)
	}
	if !d.exactValue(owner.Slot(a, &d.arena), rows, nested, at) {
		owner.Unset(a)
	}
}

// suits reports whether an instruction can give these rows for a t.
func suits(t *model.Type, rows [][]string, nested bool) bool {
	_, depth := t.Leaf()
	switch {
	case !nested && len(rows[0]) == 0:
		return depth > 0
	case depth == 0:
		return t.Kind == model.KindBinary && !nested && len(rows[0]) == 1
	}
	return mayHaveInstruction(t) && nested == (depth == 2)
}

func splitWords(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\r' })
}

// tokens returns the items of the XML attribute that is written for rows.
func tokens(t *model.Type, rows [][]string) []string {
	leaf, _ := t.Leaf()
	var all []string
	for _, text := range slices.Concat(rows...) {
		if leaf.Kind == model.KindBinary {
			text, _, _ = strings.Cut(text, "/")
		}
		all = append(all, splitWords(text)...)
	}
	return all
}

func (d *decoder) exactValue(slot model.Slot, rows [][]string, nested bool, at finding.Pos) bool {
	switch {
	case slot.Type().Kind != model.KindAggregate:
		return d.exactItem(slot, rows[0][0], at)
	case !nested:
		return d.exactRow(slot, rows[0], at)
	case !d.fits(slot.Type(), len(rows), at):
		return false
	}
	slot.MakeList(len(rows), &d.arena)
	for i, row := range rows {
		if !d.exactRow(slot.Index(i), row, at) {
			return false
		}
	}
	return true
}

func (d *decoder) exactRow(slot model.Slot, row []string, at finding.Pos) bool {
	if !d.fits(slot.Type(), len(row), at) {
		return false
	}
	slot.MakeList(len(row), &d.arena)
	for i, text := range row {
		if !d.exactItem(slot.Index(i), text, at) {
			return false
		}
	}
	return true
}

func (d *decoder) exactItem(slot model.Slot, text string, at finding.Pos) bool {
	if digits, extra, _ := strings.Cut(text, "/"); slot.Type().Kind == model.KindBinary && len(extra) == 1 && extra[0]-'1' < 7 {
		return d.scalar(slot, []byte(digits), at) && d.pad(slot, extra[0]-'0', at)
	}
	errors := d.errors
	read := d.scalar(slot, []byte(text), at)
	if !read && d.errors == errors {
		d.errorf(finding.BadValue, at, "has an item without a value, expected %s", slot.Type())
	}
	return read
}
