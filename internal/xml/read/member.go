package read

import (
	"cmp"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/substitution"
)

// readEntityValue pushes the values in an element that is named for an attribute of type
// t, whose leaves are entities or members of a SELECT. The element is either a
// value itself, which is reported as direct, or has the values as children.
func (d *decoder) readEntityValue(t *model.Type, c controls) (direct bool) {
	want, _ := t.Leaf()
	named, pos := want, d.position(c)
	var former *editions.Former
	if c.xsiType != 0 {
		given, name := d.xsiType(c)
		named, former = given.t, given.former
		if named == nil && c.ref == 0 {
			d.rejectUnknown(finding.Excerpt(name), c)
			return true
		}
	}
	switch {
	case c.ref != 0 && !want.HasRefs:
		d.rejectType("a reference", want, c)
		return true
	case c.ref != 0:
		d.readReference(named, c, pos)
		return true
	case named.Kind != model.KindEntity && named.Kind != model.KindSelect:
		d.readWrapped(want, named, c, pos)
		return true
	}
	return d.readValueOrMembers(t, named, c, start{id: d.id(c), at: d.pos(), hasData: c.hasData, former: former}, pos)
}

// readValueOrMembers is readEntityValue for an element that is no reference. Unless it has data,
// the token after its start tag may have been looked at. Without a named, it is of the declared type.
func (d *decoder) readValueOrMembers(t, named *model.Type, c controls, s start, pos position) (direct bool) {
	want, _ := t.Leaf()
	named = cmp.Or(named, want)
	if !c.hasData && !d.isEntityItself(t, c, s.at) {
		if t.Kind == model.KindSelect {
			d.readUntypedText(t)
		}
		d.readMembers(t)
		return false
	}
	if named.Kind == model.KindSelect {
		d.errorf(finding.AbstractEntity, s.at, "has no xsi:type to say which member of %s it is", named.Name)
		d.abandon(s.id)
		return true
	}
	d.readDefinition(want, named.Entity, s, pos)
	return true
}

// isEntityItself looks at what follows the start tag of an attribute's element without data.
func (d *decoder) isEntityItself(t *model.Type, c controls, at finding.Pos) bool {
	kind := d.next()
	d.scan.Unread(kind)
	switch kind {
	case xmlscan.Start:
		return !d.meaningOf(d.scan.Name).isType
	case xmlscan.Instruction:
		return true
	case xmlscan.End:
		switch leaf, _ := t.Leaf(); {
		case c.isNil && c.id == 0:
		case c.xsiType != 0 || c.id != 0 && leaf.Kind == model.KindEntity:
			return true
		case t.Kind != model.KindAggregate && d.subject.inverse == nil:
			d.warnf(finding.EmptyValue, at, "is an empty element, and is left unset")
		}
	}
	return false
}

// readAnyMember is readMember without a shortcut.
func (d *decoder) readAnyMember(want *model.Type) {
	w, c := d.meaningOf(d.scan.Name), d.controls()
	named, former, pos := w.t, w.former, d.position(c)
	if w.miscased {
		d.warnf(finding.LetterCase, d.pos(), "spells %s as %s", named.Name, d.scan.Name.Local)
	}
	if c.xsiType != 0 && (named != nil && named.Entity != nil || d.scan.Name.Local == anyEntity) {
		meaning, name := d.xsiType(c)
		switch given := meaning.t; {
		case given == nil && c.ref == 0:
			d.rejectUnknown(finding.Excerpt(name), c)
			return
		case given != nil && named != nil && !named.Holds(given) && (given.Entity == nil || !given.Holds(named)):
			d.errorf(finding.WrongType, d.pos(), "has an %s whose xsi:type is %s, which is not one of its subtypes", named.Name, given.Name)
			d.abandon(d.id(c))
			return
		case given != nil && (named == nil || named.Holds(given)):
			named, former = given, meaning.former
		}
	}
	switch {
	case c.ref != 0 && (want == nil || want.HasRefs):
		d.readReference(named, c, pos)
	case w.row:
		d.rejectType(d.scan.Name.Local, want, c)
	case !w.isType && want != nil && !needsElements(want):
		d.warnf(finding.ValueType, d.pos(), "has a value in <%s>, which is read as %s", finding.Shorten(d.scan.Name.Raw), want)
		d.readBoxed(d.scratch.Slot(want), c, pos)
	case named == nil && want == model.AnyEntity && strings.HasPrefix(d.scan.Name.Local, "IfcNullStyle"):
		d.scan.Skip() // it means no style, and counts as an item without a value
	case named == nil:
		d.rejectUnknown(d.scan.Name.Local, c)
	case named.Kind != model.KindEntity:
		d.readWrapped(want, named, c, pos)
	case c.isNil && c.id == 0 && !c.hasData:
		if at, kind := d.pos(), d.next(); kind != xmlscan.End {
			d.scan.Unread(kind)
			d.readDefinition(want, named.Entity, start{at: at, former: former}, pos)
		}
	default:
		d.readDefinition(want, named.Entity, start{id: d.id(c), at: d.pos(), hasData: c.hasData, former: former}, pos)
	}
}

// readDefinition reads an entity and pushes it, if it may stand where want is declared.
func (d *decoder) readDefinition(want *model.Type, e *model.Entity, s start, pos position) {
	if e.Abstract { // what must fit is the entity that it is read as
		e, s.former = d.standIn(e, s)
	}
	if e == nil {
		d.abandon(s.id)
		return
	}
	if want == nil || want.Holds(&e.Type) {
		d.push(item{value: d.readEntity(e, s).Value(), pos: pos})
		return
	}
	if want.Kind == model.KindEntity {
		reason := d.release.Groups.Check(substitution.ID(want.ID), substitution.ID(e.ID))
		d.errorf(finding.WrongType, s.at, "cannot hold its value: %v", reason)
	} else {
		d.errorf(finding.WrongType, s.at, "has an %s, expected %s", e.Name, want)
	}
	outer := d.subject
	d.subject = subject{}
	d.readEntity(e, s)
	d.subject = outer
}

// rejectType gives up on an element whose value cannot stand where want is declared.
func (d *decoder) rejectType(name string, want *model.Type, c controls) {
	expected := "an entity"
	if want != nil {
		expected = want.String()
	}
	d.errorf(finding.WrongType, d.pos(), "has %s, expected %s", finding.Shorten(name), expected)
	d.abandon(d.id(c))
}
