package write

import (
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// writer renders one chunk of a document at a time.
type writer struct {
	*Document
	findings
	buf []byte
	// instructions waits for the end of the current entity.
	instructions []byte
	admitted     map[admission]bool
	hasStandIns  bool     // the current entity has been written with one
	inList       bool     // the current value is an item
	nesting      *nesting // nil when the output is flat
}

type admission struct {
	f *field
	t *model.Type
}

// pos is the place of an item in a list or in a list of lists. A negative part
// is not written.
type pos struct{ row, index int }

var noPos = pos{-1, -1}

func (w *writer) put(text string) { w.buf = append(w.buf, text...) }

// start begins a new line with text.
func (w *writer) start(depth int, text string) {
	w.buf = append(append(w.buf, w.breaks[depth]...), text...)
}

// content ends a start tag, and returns the mark that [writer.finish] needs.
func (w *writer) content() int {
	w.buf = append(w.buf, '>')
	return len(w.buf)
}

// finish ends an element that holds only elements, if any.
func (w *writer) finish(depth int, t tag, mark int) {
	switch {
	case len(w.buf) == mark:
		w.buf = append(w.buf[:mark-1], "/>"...)
	case w.options.Indent == "":
		w.put(t.close)
	default:
		w.start(depth, t.close)
	}
}

func (w *writer) putPos(at pos) {
	if at.index < 0 {
		return
	}
	w.put(` pos="`)
	if at.row >= 0 {
		w.buf = append(strconv.AppendInt(w.buf, int64(at.row), 10), ' ')
	}
	w.buf = append(strconv.AppendInt(w.buf, int64(at.index), 10), '"')
}

// entity writes an instance at the top level.
func (w *writer) entity(ordinal int) {
	form := w.forms.entity(w.refs[ordinal].Entity())
	w.start(0, form.open)
	w.putID(ordinal)
	w.definition(ordinal, form.tag)
}

func (w *writer) putID(ordinal int) {
	w.put(` id="`)
	w.buf = append(w.ids.appendID(w.buf, ordinal), '"')
}

// definition writes an instance's attributes into the element that has been
// started with t, and ends it.
func (w *writer) definition(ordinal int, t tag) {
	r := w.refs[ordinal]
	form := w.forms.entity(r.Entity())
	w.ordinal = ordinal
	w.check(r, form)
	w.hasStandIns, w.inList = false, false
	for _, f := range form.attributes {
		if v := r.Get(f.Attr); v.IsSet() {
			w.subject = f.Attr.Name
			w.attribute(f, v)
		}
	}
	mark := w.content()
	for _, f := range form.elements {
		if f.Attr == nil {
			w.inverse(f)
		} else if v := r.Get(f.Attr); v.IsSet() || !f.Optional {
			w.child(f, v)
		}
	}
	for _, f := range form.ends {
		if v := r.Get(f.Attr); v.IsSet() {
			w.end(f, v)
		}
	}
	for _, a := range r.Entity().MayBeEmpty {
		if !r.Get(a).IsSet() { // or it would read as empty
			w.instructions = appendInstruction(w.instructions, a.Name, []string(nil))
		}
	}
	if w.hasStandIns {
		w.instructExactTexts(r)
	}
	if len(w.instructions) > 0 {
		childless := len(w.buf) == mark
		if !childless {
			w.start(1, "")
		}
		w.flushInstructions()
		if childless { // a type without child elements admits no white space either
			w.put(t.close)
			return
		}
	}
	w.finish(0, t, mark)
}

// check records what is wrong with an instance as a whole.
func (w *writer) check(r model.Ref, form *entityForm) {
	w.subject = "it"
	switch {
	case r.Entity().Abstract:
		w.errorf(finding.AbstractEntity, "is abstract, expected one of its subtypes")
	case form.shape == nil:
		w.notInEdition("does not exist")
	case w.ids.kinds[w.ordinal] == idNotName:
		w.warnf(finding.XSDID, "keeps its id, although the XSD expects an XML name")
	}
	for _, a := range form.newer {
		if r.Get(a).IsSet() {
			w.subject = a.Name
			w.notInEdition("does not exist")
		}
	}
}

// attribute writes a value as an XML attribute.
func (w *writer) attribute(f *field, v model.Value) {
	switch v.Kind() {
	case model.KindAggregate:
		w.listAttribute(f, v)
		return
	case model.KindBinary:
		if v.Binary().ExtraBits != 0 {
			w.instruct(f.Name, []string{exactBinary(v.Binary())})
		}
	}
	w.put(f.open)
	w.scalar(&f.text, v)
	w.buf = append(w.buf, '"')
}

// child writes an explicit attribute that is a child element.
func (w *writer) child(f *field, v model.Value) {
	w.subject = f.Attr.Name
	switch {
	case !v.IsSet():
		w.warnf(finding.XSDMissingElement, "is left out, although the XSD requires it")
	case f.Optional && f.Attr.Type.Kind == model.KindAggregate && v.Len() == 0:
		w.instruct(f.Name, []string{})
	default:
		w.element(1, f, v, noPos)
	}
}

// element writes the element of f around a value that is present.
func (w *writer) element(depth int, f *field, v model.Value, at pos) {
	if f.Form == xmlform.Direct {
		if v.Kind() != model.KindAggregate {
			w.directReference(f, w.graph.Ordinal(v.Ref()))
			return
		}
		if v.Len() == 1 && v.Index(0).IsSet() {
			w.element(depth, f, v.Index(0), at)
			return
		}
		w.warnf(finding.XSDNoPlace, "has a list of %d, where the XSD has room for exactly one item", v.Len())
	}
	if f.Form == xmlform.Value {
		w.textElement(depth, f.tag, f, v, at)
		return
	}
	w.start(depth, f.open)
	w.putPos(at)
	if f.Form == xmlform.Container && v.Type().Elem.Kind == model.KindAggregate {
		w.arraySize(v)
	}
	mark := w.content()
	switch f.Form {
	case xmlform.Around, xmlform.Choice:
		w.member(depth+1, f, v, noPos)
	case xmlform.Rows:
		w.rows(depth+1, f, v)
	default:
		w.items(depth+1, f, v)
	}
	w.finish(depth, f.tag, mark)
}

// textElement writes an element whose text is a simple value or a list of them.
func (w *writer) textElement(depth int, t tag, f *field, v model.Value, at pos) {
	w.start(depth, t.open)
	w.putPos(at)
	w.put(f.typeOfBinary)
	if v.Kind() == model.KindBinary && v.Binary().ExtraBits != 0 {
		w.put(` extraBits="` + strconv.Itoa(int(v.Binary().ExtraBits)) + `"`)
	}
	// xBIM loses an empty string that has an end tag, but in a list it needs that.
	if v.Kind() == model.KindString && v.Text() == "" && !w.inList {
		w.text(&f.text, "")
		w.put("/>")
		return
	}
	w.content()
	if v.Kind() == model.KindAggregate {
		w.checkCount(w.numbers(v), f.Declared.Min, f.Declared.Max)
	} else {
		w.scalar(&f.text, v)
	}
	w.put(t.close)
}

// member writes the element that stands for an entity or for a member of a SELECT.
func (w *writer) member(depth int, f *field, v model.Value, at pos) {
	if v.Kind() == model.KindEntity {
		target := w.graph.Ordinal(v.Ref())
		if w.forms.partial {
			w.checkAdmitted(f, &w.refs[target].Entity().Type)
		}
		w.reference(depth, target, at)
		return
	}
	wrapper := w.forms.wrapper(v.Type())
	if wrapper == nil {
		w.notInEdition("cannot hold an %s", v.Type())
		return
	}
	if w.forms.partial {
		w.checkAdmitted(f, v.Type())
	}
	w.element(depth, wrapper, v, at)
}

// checkAdmitted records an error if the edition does not let a t stand in f.
func (w *writer) checkAdmitted(f *field, t *model.Type) {
	admitted, known := w.admitted[admission{f, t}]
	if !known {
		if w.admitted == nil {
			w.admitted = map[admission]bool{}
		}
		admitted = f.Type == "" || w.forms.view.Admits(f.Field, t)
		w.admitted[admission{f, t}] = admitted
	}
	if !admitted {
		w.notInEdition("cannot hold an %s", t)
	}
}

// reference writes an element that is named for its target's entity.
func (w *writer) reference(depth, target int, at pos) {
	form := w.forms.entity(w.refs[target].Entity())
	w.start(depth, form.open)
	w.putPos(at)
	w.finishReference(target, form.tag)
}

// directReference writes an element that is named for an attribute.
func (w *writer) directReference(f *field, target int) {
	e := w.refs[target].Entity()
	if w.forms.partial && f.Attr != nil {
		w.checkAdmitted(f, &e.Type)
	}
	w.start(1, f.open)
	w.put(w.forms.entity(e).asType)
	w.finishReference(target, f.tag)
}

// finishReference completes the element that has been started with t for target.
func (w *writer) finishReference(target int, t tag) {
	if w.nesting != nil && !w.nesting.defined[target] {
		w.nest(target, t)
		return
	}
	w.buf = append(w.ids.appendID(append(w.buf, ` ref="`...), target), `" xsi:nil="true"/>`...)
}
