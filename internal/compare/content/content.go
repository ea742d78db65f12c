// Package content tells whether parts of two models say the same, whatever their ids,
// their order in a SET and their sharing, and within a tolerance for lengths.
//
// An owner history never counts. An object that is referred to counts by its GlobalId,
// and a representation context by its names. A resource includes what belongs to it, as a
// shape's item does its styles, and a material its colour and its properties.
package content

import (
	"hash/maphash"
	"math"
	"math/rand/v2"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

// Side is one of the models. It is not safe for concurrent use.
type Side struct {
	index *model.Index
	// metres is the length of its unit.
	metres  float64
	digests []digest // by ordinal
	attrs   map[*model.Entity][]*model.Attr
	tables  *semantics.Tables
	length  *model.Type
	isApart []bool // by the ID of the entity
}

// A digest sums up a value.
type digest struct {
	exact   uint64  // of everything; never 0
	outline uint64  // of all but the reals
	weight  float64 // a sum of the reals, which is near for values that are near
}

// NewSide prepares a model whose lengths are in units of that many metres.
func NewSide(index *model.Index, metres float64) *Side {
	s := &Side{index: index, metres: metres, digests: make([]digest, len(index.Refs())), attrs: map[*model.Entity][]*model.Attr{}}
	if release := index.Release(); release != nil {
		s.tables, s.length = semantics.TablesOf(release), release.Type("IfcLengthMeasure")
		isApart := index.IsAnyOf(apart...)
		for _, e := range release.Entities {
			s.isApart = append(s.isApart, isApart(e))
		}
	}
	return s
}

// Prepare does ahead the work on a value that needs no other side.
func (s *Side) Prepare(v model.Value) { s.digest(v, 0) }

// counted returns the attributes that count where an entity is referred to.
func (s *Side) counted(e *model.Entity) []*model.Attr {
	attrs, known := s.attrs[e]
	if known {
		return attrs
	}
	is := func(name string) bool { return e.IsA(e.Release().Entity(name)) }
	for _, a := range e.Attrs {
		switch {
		case e.IsDerived(a), a.Name == "OwnerHistory", s.tables.Tie(e, a) == semantics.Mentions:
		case s.tables.Tie(e, a) == semantics.Attaches && !is("IfcRelationship"):
		case is("IfcObjectDefinition") != (a.Name == "GlobalId"):
		case is("IfcRepresentationContext") && a.Type.Kind != model.KindString:
		default:
			attrs = append(attrs, a)
		}
	}
	s.attrs[e] = attrs
	return attrs
}

// apart has what is attached to a resource and says nothing about it.
var apart = []string{"IfcRelationship", "IfcPresentationLayerAssignment", "IfcShapeAspect", "IfcRepresentationContext", "IfcCoordinateOperation", "IfcClassificationItemRelationship"}

// attached returns what belongs to a resource although it refers to that.
func (s *Side) attached(ordinal int) (found []model.Value) {
	for _, edge := range s.index.Edges(ordinal) {
		from := s.index.Refs()[edge.From]
		if s.tables.Tie(from.Entity(), s.index.Release().Attrs[edge.Serial]) == semantics.Attaches && !s.isApart[from.Entity().ID] {
			found = append(found, from.Value())
		}
	}
	return found
}

var seed = maphash.MakeSeed()

func mix(a, b uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	h := (a*odd ^ b) * odd
	return h ^ h>>29
}

func (d *digest) follow(next digest) {
	*d = digest{mix(d.exact, next.exact), mix(d.outline, next.outline), 0.75*d.weight + next.weight}
}

// include is follow for an item whose place does not count.
func (d *digest) include(item digest) {
	*d = digest{d.exact + mix(1, item.exact), d.outline + mix(1, item.outline), d.weight + item.weight}
}

func digestOfText(text string) digest {
	h := maphash.String(seed, text)
	return digest{exact: h, outline: h}
}

func isUnordered(v model.Value) bool { return v.Type().Of == model.Set || v.Type().Of == model.Bag }

// real returns a number, in metres if it is a length.
func (s *Side) real(v model.Value) (x float64, isLength bool) {
	if v.Type().IsOver(s.length) {
		return v.Real() * s.metres, true
	}
	return v.Real(), false
}

// deepest bounds the recursion along a chain of references. No real shape comes near it.
const deepest = 100_000

func (s *Side) digest(v model.Value, depth int) (d digest) {
	switch v.Kind() {
	case model.KindNone:
	case model.KindEntity:
		return s.digestOfEntity(v.Ref(), depth)
	case model.KindReal:
		x, _ := s.real(v)
		return digest{math.Float64bits(x + 0), 1, x} // the sum has no negative zero
	case model.KindInteger:
		return digest{exact: uint64(v.Int()), outline: uint64(v.Int())}
	case model.KindAggregate:
		d = digestOfText(v.Type().Name)
		for i := range v.Len() {
			if item := s.digest(v.Index(i), depth); isUnordered(v) {
				d.include(item)
			} else {
				d.follow(item)
			}
		}
	case model.KindString:
		return digestOfText(v.Text())
	case model.KindBinary:
		return digestOfText(string(v.Binary().Bytes))
	default:
		return digestOfText(v.String())
	}
	return d
}

func (s *Side) digestOfEntity(r model.Ref, depth int) digest {
	ordinal := s.index.Ordinal(r)
	if d := s.digests[ordinal]; d.exact != 0 {
		return d
	}
	if depth > deepest { // what is not looked at is like nothing else
		return digest{exact: rand.Uint64(), outline: rand.Uint64()}
	}
	r = s.index.Refs()[ordinal]
	d := digestOfText(r.Entity().Name)
	s.digests[ordinal] = digest{exact: 1} // for a cycle that comes back here
	for _, a := range s.counted(r.Entity()) {
		d.follow(s.digest(r.Get(a), depth+1))
	}
	for _, attachment := range s.attached(ordinal) {
		d.include(s.digest(attachment, depth+1))
	}
	d.exact |= 1
	s.digests[ordinal] = d
	return d
}
