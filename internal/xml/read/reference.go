package read

import (
	"bytes"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// readReference pushes the reference that the current element is. The element calls
// its target a named, which may be nil.
func (d *decoder) readReference(named *model.Type, c controls, pos position) {
	id, at := d.target(c.ref), d.pos()
	if bytes.IndexByte(id, '#') >= 0 && d.scan.Attrs[c.ref-1].Name.Local == "href" {
		d.errorf(finding.ExternalReference, at, "refers to %q, which is in another document and is not fetched", finding.Excerpt(id))
		d.scan.Skip()
		return
	}
	var claimed *model.Entity
	if named != nil {
		claimed = named.Entity
	}
	d.pushReference(claimed, id, pos)

	if kind := d.scan.Next(); kind != xmlscan.End {
		d.scan.Unread(kind)
		c.hasData = d.scan.Skip() || c.hasData
	}
	if c.hasData {
		d.warnf(finding.ReferenceContent, at, "has a reference to %q with content of its own, which is not used", finding.Excerpt(d.idOf(&d.items[len(d.items)-1])))
	}
}

func (d *decoder) pushReference(claimed *model.Entity, id []byte, pos position) {
	it, at := d.newItem(), d.pos()
	it.value, it.pos, it.claimed, it.idStart, it.idLength = model.Value{}, pos, claimed, len(d.ids), uint32(len(id))
	it.line, it.column = int32(min(at.Line, math.MaxInt32)), int32(min(at.Column, math.MaxInt32))
	d.ids = append(d.ids, id...)
}

// target returns the id in a ref or an href.
func (d *decoder) target(control uint16) []byte {
	id := d.control(control)
	if len(id) > 0 && id[0] == '#' {
		return id[1:]
	}
	return id
}
