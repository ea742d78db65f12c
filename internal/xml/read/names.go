package read

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// nameMeaning is what the name of an element or of an XML attribute means in the
// release. It is worked out once for each name that the scanner remembers.
type nameMeaning struct {
	typeName
	// fields has, by entity ID, the attribute of exactly this name: 1 + its index
	// in Attrs, or firstInverse + its index in Inverses, or 0 if not yet known.
	fields []uint8
}

const firstInverse = 128

// typeName is a name read as that of a type.
type typeName struct {
	t        *model.Type // nil if the release has no such type
	isType   bool        // it has the form of one, and no attribute has such a name
	row      bool        // it stands for a list of t
	miscased bool
	// former is set for the name of an entity that only earlier editions have. Then t
	// is what it is read as, if anything.
	former *editions.Former
}

func (n typeName) isList() bool { return n.row || n.t != nil && n.t.Kind == model.KindAggregate }

func (d *decoder) meaningOf(n *xmlscan.Name) *nameMeaning {
	if n.ID < len(d.names) && d.names[n.ID] != nil {
		return d.names[n.ID]
	}
	return d.learnMeaning(n)
}

func (d *decoder) learnMeaning(n *xmlscan.Name) *nameMeaning {
	w := &nameMeaning{typeName: readTypeName(d.release, n.Local)}
	if n.ID != 0 {
		d.names = append(d.names, make([]*nameMeaning, max(n.ID+1-len(d.names), 0))...)
		d.names[n.ID] = w
	}
	return w
}

// simpleType returns the EXPRESS type for a name of ISO 10303-28 or XSD, or nil.
func simpleType(name string) *model.Type {
	switch name {
	case "double", "float", "real":
		return model.Simple(model.REAL)
	case "decimal", "number":
		return model.Simple(model.NUMBER)
	case "long", "int", "integer":
		return model.Simple(model.INTEGER)
	case "string", "normalizedString":
		return model.Simple(model.STRING)
	case "boolean":
		return model.Simple(model.BOOLEAN)
	case "logical":
		return model.Simple(model.LOGICAL)
	case "hexBinary":
		return model.Simple(model.BINARY)
	}
	return nil
}

// anyEntity is the head of every substitution group. With an xsi:type, its
// element can stand for any entity.
const anyEntity = "Entity"

func hasIfcPrefix(name string) bool { return len(name) > 3 && strings.EqualFold(name[:3], "ifc") }

// readTypeName knows IfcLabel, IfcLabel-wrapper, double-wrapper, and any of them
// after Seq- or List-.
func readTypeName(release *model.Release, name string) typeName {
	base, wrapped := strings.CutSuffix(name, "-wrapper")
	base, row := strings.CutPrefix(strings.TrimPrefix(base, "List-"), "Seq-")
	n := typeName{t: simpleType(base), row: row}
	if hasIfcPrefix(base) {
		n.t = release.Type(base)
		if n.t == nil {
			n.t = release.TypeFold(base)
			n.miscased = n.t != nil
		}
	}
	if f := editions.TableOf(release).Former(base); n.t == nil && f != nil {
		n.former = f
		if f.Is != nil {
			n.t = &f.Is.Type
		}
	}
	n.isType = n.t != nil || wrapped || row || hasIfcPrefix(base) || name == anyEntity
	return n
}

// selectAttribute makes the attribute of the subject's owner that n names the subject. It
// reports whether there is one, and records a finding if not.
func (d *decoder) selectAttribute(n *xmlscan.Name, w *nameMeaning) bool {
	e := d.subject.owner.Entity()
	d.subject.former = nil
	if int(e.ID) < len(w.fields) {
		switch i := w.fields[e.ID]; {
		case i >= firstInverse:
			d.subject.attr, d.subject.inverse = nil, e.Inverses[i-firstInverse]
			return true
		case i > 0:
			d.subject.attr, d.subject.inverse = e.Attrs[i-1], nil
			return true
		}
	}
	d.subject.attr, d.subject.inverse = e.Attr(n.Local), e.Inverse(n.Local)
	if d.subject.attr == nil && d.subject.inverse == nil {
		return d.selectMisspeltAttribute(n.Local)
	}
	if w.fields == nil {
		w.fields = make([]uint8, len(d.release.Entities))
	}
	if d.subject.attr != nil {
		w.fields[e.ID] = 1 + d.subject.attr.Index
	} else {
		w.fields[e.ID] = firstInverse + uint8(slices.Index(e.Inverses, d.subject.inverse))
	}
	return true
}

// selectMisspeltAttribute is selectAttribute for a name that is not exactly an attribute's.
func (d *decoder) selectMisspeltAttribute(name string) bool {
	owner, e := d.subject.owner, d.subject.owner.Entity()
	for _, a := range e.Attrs {
		switch {
		case strings.EqualFold(name, a.Name):
			d.subject.attr = a
			d.warnf(finding.LetterCase, d.pos(), "is spelt %s", name)
			return true
		case strings.EqualFold(name, a.Formerly):
			d.subject.attr = a
			d.warnf(finding.EarlierEdition, d.pos(), "is called %s, as in an earlier edition", name)
			return true
		}
	}
	for _, v := range e.Inverses {
		if strings.EqualFold(name, v.Name) {
			d.subject.inverse = v
			d.warnf(finding.LetterCase, d.pos(), "is spelt %s", name)
			return true
		}
	}
	if was, place, in := d.former().Attr(name); was != nil {
		return d.selectFormerAttribute(was, place, in)
	}
	if e.Derive(name) != nil {
		d.notes.Warnf(finding.DerivedValue, d.pos(), owner, "%s is derived, so the value given is not used", name)
	} else {
		d.notes.Errorf(finding.UnknownAttribute, d.pos(), owner, "%s is not an attribute of %s in %s", finding.Shorten(name), e.Name, d.release.Name)
	}
	return false
}
