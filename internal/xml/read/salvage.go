package read

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// rejectUnknown gives up on the current element, whose type the release lacks.
func (d *decoder) rejectUnknown(name string, c controls) {
	if f := d.editions.Former(name); f != nil {
		d.errorf(finding.UnknownEntity, d.pos(), "has %s, an entity of %s that has no counterpart in %s", f.Name, f.In.Narrow(d.label), d.release.Schema)
	} else {
		d.errorf(finding.UnknownEntity, d.pos(), "has %s, which is not a type of %s%s", finding.Shorten(name), d.release.Name, d.suggestRelease(name))
	}
	d.abandon(d.id(c))
}

// suggestRelease suggests another release that has a type of that name.
func (d *decoder) suggestRelease(name string) string {
	if !hasIfcPrefix(name) {
		return ""
	}
	for _, other := range schema.Releases() {
		if release := model.Lookup(string(other)); release != nil && release.TypeFold(strings.TrimSuffix(name, "-wrapper")) != nil {
			return " (it is one of " + release.Name + "; see --release and WithRelease)"
		}
	}
	return ""
}

// abandon gives up on an entity, but not on those inside it. The scanner may be
// anywhere among its children.
func (d *decoder) abandon(id string) {
	if id != "" {
		d.out.lose(id)
	}
	d.salvageChildren()
}

// salvage reads an element that has no place, and has been reported, for the
// entities in it: the rest of the file may refer to them.
func (d *decoder) salvage() {
	c := d.controls()
	named := d.meaningOf(d.scan.Name).typeName
	if c.xsiType != 0 {
		named, _ = d.xsiType(c)
	}
	switch t := named.t; {
	case c.ref != 0:
		d.scan.Skip()
	case t == nil || t.Entity == nil || t.Entity.Abstract || d.meaningOf(d.scan.Name).row || c.isNil && c.id == 0:
		d.abandon(d.id(c))
	default:
		outer := d.subject
		d.subject = subject{}
		d.readEntity(t.Entity, start{id: d.id(c), at: d.pos(), hasData: c.hasData, former: named.former})
		d.subject = outer
	}
}

func (d *decoder) salvageChildren() {
	for {
		switch d.scan.Next() {
		case xmlscan.Start:
			d.salvage()
		case xmlscan.End, xmlscan.Stop:
			return
		}
	}
}
