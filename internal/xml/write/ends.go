package write

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// ends says where each omitted end of a relationship goes. The XSD leaves such
// an attribute out, and has the entities in it, the owners, refer to the
// relationship from an INVERSE. When one of them cannot, the end is misplaced:
// the relationship gets the attribute after all. An omitted aggregate is always a
// SET, so the order of its owners does not matter.
type ends struct {
	owners    []owner // by ordinal; nil when no relationship has an omitted end
	links     []endLink
	misplaced map[endKey]obstacle
}

type owner struct {
	first, last uint32 // a chain of links, counted from 1, in model order
	visitor     uint32 // the last end that was tried here, counted from 1
	used        uint32 // the bits of the INVERSE fields that have a link
}

// endLink is a reference to a relationship in one of an owner's fields.
type endLink struct {
	bit, relationship, next uint32
}

type endKey struct {
	relationship int
	attr         *model.Attr
}

// obstacle is the owner that keeps an end from its place, and why.
type obstacle struct {
	owner   int
	carrier *field // nil if the owner has none
	cause   cause
}

type cause uint8

const (
	noCarrier cause = iota
	carrierFull
	ownerRepeated
	nilOwner
)

// placing is the state of [Document.placeEnds].
type placing struct {
	*Document
	*ends
	tried uint32
	spots []spot
}

type spot struct {
	owner int
	bit   uint32
}

func (d *Document) placeEnds() *ends {
	p := placing{Document: d, ends: &ends{misplaced: map[endKey]obstacle{}}}
	for ordinal, r := range d.refs {
		for _, f := range d.forms.entity(r.Entity()).ends {
			v := r.Get(f.Attr)
			if !v.IsSet() {
				continue
			}
			if found, ok := p.findSpots(r.Entity(), f.Attr, v); !ok {
				p.misplaced[endKey{ordinal, f.Attr}] = found
				continue
			}
			for _, s := range p.spots {
				p.link(s, ordinal)
			}
		}
	}
	return p.ends
}

// findSpots sets p.spots to the place for each entity in v, the value of a. If
// one has none, it returns the obstacle.
func (p *placing) findSpots(relationship *model.Entity, a *model.Attr, v model.Value) (obstacle, bool) {
	if p.owners == nil {
		p.owners = make([]owner, len(p.refs))
	}
	p.tried++
	p.spots = p.spots[:0]
	count, isList := 1, a.Type.Kind == model.KindAggregate
	if isList {
		count = v.Len()
	}
	for i := range count {
		item := v
		if isList {
			item = v.Index(i)
		}
		if item.Ref().IsNil() {
			return obstacle{cause: nilOwner}, false
		}
		at := p.graph.Ordinal(item.Ref())
		o, carrier := &p.owners[at], p.forms.entity(p.refs[at].Entity()).carrier(relationship, a)
		switch {
		case carrier == nil:
			return obstacle{at, nil, noCarrier}, false
		case o.visitor == p.tried:
			return obstacle{at, carrier, ownerRepeated}, false
		case o.used&carrier.bit != 0 && carrier.Single():
			return obstacle{at, carrier, carrierFull}, false
		}
		o.visitor = p.tried
		p.spots = append(p.spots, spot{at, carrier.bit})
	}
	return obstacle{}, true
}

func (e *ends) link(s spot, relationship int) {
	e.links = append(e.links, endLink{bit: s.bit, relationship: uint32(relationship)})
	o, added := &e.owners[s.owner], uint32(len(e.links))
	if o.last == 0 {
		o.first = added
	} else {
		e.links[o.last-1].next = added
	}
	o.last = added
	o.used |= s.bit
}

// inverse writes the relationships that the current entity carries in f.
func (w *writer) inverse(f *field) {
	if w.ends.owners == nil || w.ends.owners[w.ordinal].used&f.bit == 0 {
		return
	}
	contained := f.Form != xmlform.Direct
	if contained {
		w.start(1, f.open)
		w.put(">")
	}
	for next := w.ends.owners[w.ordinal].first; next != 0; next = w.ends.links[next-1].next {
		switch link := w.ends.links[next-1]; {
		case link.bit != f.bit:
		case contained:
			w.reference(2, int(link.relationship), noPos)
		default:
			w.directReference(f, int(link.relationship))
		}
	}
	if contained {
		w.start(1, f.close)
	}
}

// end writes what the owners' INVERSE attributes do not tell of an omitted end.
func (w *writer) end(f *field, v model.Value) {
	w.subject = f.Attr.Name
	if v.Kind() == model.KindAggregate && v.Len() == 0 {
		w.instruct(f.Name, []string{})
		return
	}
	if w.nesting != nil { // the relationship leads to its owners, and so is not inside them
		w.element(1, f, v, noPos)
		return
	}
	o, misplaced := w.ends.misplaced[endKey{w.ordinal, f.Attr}]
	if !misplaced {
		return
	}
	const written = "is written although the XSD omits it"
	switch o.cause {
	case noCarrier:
		w.warnf(finding.XSDNoPlace, "%s, because the XSD gives %s no %s", written, w.describe(o.owner), inverseName(w.refs[o.owner].Entity(), f.Attr))
	case carrierFull:
		w.warnf(finding.XSDNoPlace, "%s, because the XSD has room for only one %s in %s", written, o.carrier.Name, w.describe(o.owner))
	case ownerRepeated:
		w.warnf(finding.XSDNoPlace, "%s, because it has %s twice, which %s cannot show", written, w.describe(o.owner), o.carrier.Name)
	case nilOwner: // an error, which writing the value records
	}
	w.element(1, f, v, noPos)
}

// inverseName names the INVERSE that EXPRESS gives e for the attribute a.
func inverseName(e *model.Entity, a *model.Attr) string {
	for _, inverse := range e.Inverses {
		if inverse.For == a {
			return inverse.Name
		}
	}
	return "INVERSE for it"
}
