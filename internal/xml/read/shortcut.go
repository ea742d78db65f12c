package read

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// A shortcut is what the tags of one form mean in one place. It is worked out once, and only for a tag
// that can give no finding, so that fast.go need not ask again what the rest of the decoder asks of each.
type shortcut struct {
	form *xmlscan.Form
	// place is the owner's entity for an attribute's element, and for a member the declared type or topLevel.
	place *model.Type

	action   action
	controls controls
	// attr is set for an attribute's element.
	attr *model.Attr
	// named is the type that is defined, referred to or boxed.
	named *model.Type
	// values are in the XML attributes of a definition, and given has their attributes.
	values []xmlValue
	given  attributeSet
}

// An xmlValue is the index of an XML attribute, and the attribute that it holds.
type xmlValue struct {
	index int
	attr  *model.Attr
}

type action uint8

const (
	noShortcut action = iota
	isReference
	isDefinition
	isSelectMember // a simple value with its type's name, in a SELECT
	isListItem     // the same in a list of that type
	holdsText
	holdsMember
	holdsMembers // of a plain list of entities or members of a SELECT
)

// shortcuts is a cache in which each has two possible places.
type shortcuts [1 << shortcutBits]*shortcut

const shortcutBits = 10

func shortcutSlot(form *xmlscan.Form, place *model.Type) uint32 {
	const goldenRatio = 0x9E3779B1
	return (form.ID<<12 + uint32(place.ID)) * goldenRatio >> (32 - shortcutBits)
}

func (s *shortcut) isFor(form *xmlscan.Form, place *model.Type) bool {
	return s != nil && s.form == form && s.place == place
}

// inSecondPlace returns the shortcut that is not in its first place. It plans one that is in neither.
func (c *shortcuts) inSecondPlace(form *xmlscan.Form, place *model.Type, plan func(*model.Type) *shortcut) *shortcut {
	slot := shortcutSlot(form, place)
	if s := c[slot^1]; s.isFor(form, place) {
		return s
	}
	if c[slot] != nil {
		c[slot^1] = c[slot]
	}
	c[slot] = plan(place)
	return c[slot]
}

// topLevel is the place of the members that are in no entity.
var topLevel = &model.Type{}

// hasFixedValue tells the XML attributes whose values are part of a tag's form.
func hasFixedValue(n *xmlscan.Name) bool {
	role := roleOf(n)
	return role == roleNil || role == roleType || n.Local == "cType" || n.Local == "itemType"
}

// hasUsualControls reports whether the current tag has only data, and the common controls once each.
func (d *decoder) hasUsualControls() bool {
	var seen [roleRedundant + 1]bool
	for _, a := range d.scan.Attrs {
		switch role := roleOf(a.Name); {
		case role == roleData:
		case role == rolePrefixed, role == roleArraySize, role == roleExtraBits, a.Name.Local == "href":
			return false
		case a.Name.Prefix != "" && !d.isControl(a.Name), seen[role] && role != roleRedundant:
			return false
		default:
			seen[role] = true
		}
	}
	return true
}

// exactType returns the type that a name is in today's spelling, or nil.
func exactType(n typeName) *model.Type {
	if n.miscased || n.row || n.former != nil {
		return nil
	}
	return n.t
}

// narrowed returns the entity that the tag's xsi:type names, if declared holds that, or else nil. Without one it returns declared.
func (d *decoder) narrowed(declared *model.Type, c controls) *model.Type {
	if c.xsiType == 0 {
		return declared
	}
	given := exactType(readTypeName(d.release, string(localPart(d.control(c.xsiType)))))
	if given == nil || given.Entity == nil || !declared.Holds(given) {
		return nil
	}
	return given
}

func (d *decoder) planMember(want *model.Type) *shortcut {
	s := &shortcut{form: d.scan.Form, place: want, named: exactType(d.meaningOf(d.scan.Name).typeName)}
	if s.named == nil || !d.hasUsualControls() {
		return s
	}
	s.controls = d.controls()
	if s.named.Kind != model.KindEntity {
		s.action = d.planBox(s)
		return s
	}
	s.named = d.narrowed(s.named, s.controls)
	switch {
	case s.named == nil:
	case s.controls.ref != 0 && want.HasRefs:
		s.action = d.planReference(s)
	case s.controls.ref == 0 && (want == topLevel || want.Holds(s.named)):
		s.action = d.planDefinition(s)
	}
	return s
}

func isSimple(t *model.Type) bool {
	return t.Kind != model.KindEntity && t.Kind != model.KindSelect && t.Kind != model.KindAggregate
}

func (d *decoder) planBox(s *shortcut) action {
	want, named := s.place, s.named
	switch {
	case want == topLevel || !isSimple(named) || s.controls != controls{pos: s.controls.pos}:
	case want.Kind == model.KindSelect && named.ID >= 0 && want.MemberOver(named) == named && d.editions.WiderMember(want, named) == nil:
		return isSelectMember
	case isSimple(want) && (want.IsOver(named) || named.IsOver(want)):
		return isListItem
	}
	return noShortcut
}

func (d *decoder) planReference(s *shortcut) action {
	if s.controls.hasData || !d.scan.Empty {
		return noShortcut
	}
	return isReference
}

func (d *decoder) planDefinition(s *shortcut) action {
	e := s.named.Entity
	if e == nil || e.Abstract || s.controls.isNil {
		return noShortcut
	}
	for index, x := range d.scan.Attrs {
		if roleOf(x.Name) != roleData {
			continue
		}
		a := e.Attr(x.Name.Local)
		if a == nil || e.IsDerived(a) || needsElements(a.Type) || mayHaveInstruction(a.Type) {
			return noShortcut
		}
		s.values, s.given = append(s.values, xmlValue{index, a}), s.given|1<<a.Index
	}
	return isDefinition
}

func (d *decoder) planAttribute(place *model.Type) *shortcut {
	owner := place.Entity
	a := owner.Attr(d.scan.Name.Local)
	s := &shortcut{form: d.scan.Form, place: place, attr: a}
	if a == nil || owner.IsDerived(a) || d.hasChanged(owner, a) || !d.hasUsualControls() {
		return s
	}
	s.controls = d.controls()
	isBare, t := s.controls == controls{}, a.Type
	switch {
	case isSimple(t):
		if isBare {
			s.action = holdsText
		}
	case t.Kind == model.KindAggregate:
		if isBare && needsElements(t) && t.Elem.Kind != model.KindAggregate {
			s.action = holdsMembers
		}
	case isBare:
		s.action = holdsMember
	default:
		s.action = d.planEntityAttribute(s)
	}
	return s
}

func (d *decoder) hasChanged(owner *model.Entity, a *model.Attr) bool {
	was, _, _ := d.editions.FormerOf(owner).Attr(a.Name)
	return was != nil
}

func (d *decoder) planEntityAttribute(s *shortcut) action {
	s.named = d.narrowed(s.attr.Type, s.controls)
	switch {
	case s.named == nil || s.controls.pos != 0 || !s.attr.Type.HasRefs:
		return noShortcut
	case s.controls.ref != 0:
		return d.planReference(s)
	}
	return d.planDefinition(s)
}
