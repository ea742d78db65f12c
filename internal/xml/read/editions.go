package read

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// XML names its attributes, so an entity is read as today's until something has no
// place. Only then does the decoder ask what earlier editions had.

// standIn returns what an element of the abstract entity e is read as, or nil after a
// finding: an earlier edition may have had instances of it, or have had them under
// another name.
func (d *decoder) standIn(e *model.Entity, s start) (*model.Entity, *editions.Former) {
	switch f := d.editions.Former(e.Name); {
	case s.former != nil && d.out.links():
		return e, s.former
	case s.former != nil:
		d.errorf(finding.UnknownEntity, s.at, "has %s, an entity of %s that only a whole model can replace", s.former.Name, s.former.In.Narrow(d.label))
	case f != nil && f.IsGone():
		return f.Is, f
	default:
		d.errorf(finding.AbstractEntity, s.at, "has an %s, which is abstract: expected one of its subtypes, as the element or its xsi:type", e.Name)
	}
	return nil, nil
}

// former returns what the subject's owner was in earlier editions, or nil.
func (d *decoder) former() *editions.Former {
	if d.draft != nil {
		return d.editions.Former(d.draft.Was)
	}
	return d.editions.FormerOf(d.subject.owner.Entity())
}

// selectFormerAttribute is selectAttribute for one that only earlier editions have.
func (d *decoder) selectFormerAttribute(was *editions.Attr, place *model.Attr, in editions.Set) bool {
	if place != nil {
		d.subject.attr = place
		d.warnf(finding.EarlierEdition, d.pos(), "is called %s, as in %s", was.Name, in.Narrow(d.label))
		return true
	}
	d.subject.attr, d.subject.former = resolve.StandIn(was.Name), was
	d.startDraft(in)
	d.draft.Announce = true
	return true
}

func (d *decoder) startDraft(in editions.Set) {
	if d.draft == nil {
		d.draft = &editions.Draft{Ref: d.subject.owner, Was: d.subject.owner.Entity().Name, Origin: in.Narrow(d.label).String()}
	}
}

// divert has the conversion see to an element that today's attribute of the same name
// may be unable to hold: a member of a SELECT that is now an enumeration, or an entity
// that is now of another type.
func (d *decoder) divert() {
	if d.subject.former != nil {
		return
	}
	was, place, in := d.former().Attr(d.subject.attr.Name)
	if was == nil || place != nil {
		return
	}
	if was.Class == editions.Select || was.Class == editions.Entity && d.out.links() {
		d.subject.attr, d.subject.former = resolve.StandIn(was.Name), was
		d.startDraft(in)
	}
}

func (d *decoder) leave(was *editions.Attr, l editions.Leftover) {
	l.Owner, l.Name = was.Owner, was.Name
	d.draft.Leftovers = append(d.draft.Leftovers, l)
}

// leaveText hands the text of an earlier attribute to the conversion.
func (d *decoder) leaveText(was *editions.Attr, text []byte, at finding.Pos) {
	text = xmlscan.TrimSpace(text)
	switch v := was.Class.Parse(string(text)); {
	case len(text) == 0:
	case v.IsSet():
		d.leave(was, editions.Leftover{Value: v})
	default:
		d.errorf(finding.BadValue, at, "is %q, which is no value of its earlier type", finding.Excerpt(text))
	}
}

// leaveFormerValue hands over text that the subject cannot hold, if it could in an
// earlier edition. It reports whether it could.
func (d *decoder) leaveFormerValue(text []byte, at finding.Pos) bool {
	a := d.subject.attr
	if d.editions == nil || a == nil || a.Owner == nil || a.Type.Kind == model.KindAggregate {
		return false
	}
	was, place, in := d.former().Attr(a.Name)
	switch {
	case d.editions.HadItem(a.Type, strings.ToUpper(string(text))):
		was, in = &editions.Attr{Owner: a.Owner.Name, Name: a.Name, Shape: editions.Shape{Class: editions.Item}}, editions.All
	case was == nil || place != nil || !was.Class.Parse(string(text)).IsSet():
		return false
	}
	d.startDraft(in)
	d.leaveText(was, text, at)
	return true
}

// readFormerElement reads the element of an earlier attribute.
func (d *decoder) readFormerElement(c controls) {
	was, at := d.subject.former, d.pos()
	switch {
	case was.Class != editions.Entity && was.Depth == 0:
		d.readFormerValue(was, c)
	case !d.out.links():
		d.errorf(finding.UnknownAttribute, at, "is an attribute of %s that only a whole model can replace", d.draft.Origin)
		d.salvageChildren()
	case was.Depth > 0:
		list := d.arena.Slot(model.AnyList)
		d.readList(list, c)
		d.leave(was, editions.Leftover{Pending: list})
	default:
		slot, m := d.arena.Slot(model.AnyEntity), d.mark()
		d.readEntityValue(model.AnyEntity, c)
		d.placeSole(slot, m, at)
		d.leave(was, editions.Leftover{Pending: slot})
	}
}

// readFormerValue reads a simple value: the element's text, or that of a wrapper
// inside it. The wrapper or an xsi:type names the type.
func (d *decoder) readFormerValue(was *editions.Attr, c controls) {
	at, named := d.pos(), ""
	if c.xsiType != 0 {
		name := string(d.control(c.xsiType))
		named = name[strings.IndexByte(name, ':')+1:]
	}
	text, closed := d.scan.Text()
	before := len(d.draft.Leftovers)
	d.leaveText(was, text, at)
	for !closed && d.moveToChild() {
		named = d.scan.Name.Local
		text, _ = d.scan.Text()
		d.leaveText(was, text, at)
		if d.scan.Skip() {
			d.errorf(finding.BadValue, at, "has elements inside <%s>, expected only text", finding.Shorten(named))
		}
	}
	if closed {
		d.scan.Next()
	}
	switch left := d.draft.Leftovers[before:]; {
	case len(left) > 1:
		d.errorf(finding.RepeatedAttribute, at, "has %d values, expected one", len(left))
	case len(left) == 1 && named != "":
		left[0].Value = left[0].Value.Named(strings.TrimSuffix(named, "-wrapper"))
	}
}
