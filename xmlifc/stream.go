package xmlifc

import (
	"errors"
	"io"
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
	stepread "github.com/go-ifcxml/ifcxml/internal/step/read"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Stream reads an ifcXML document one entity at a time, in memory that does not
// grow with the document.
//
// It resolves no references. A field that refers to an entity, or whose entity is
// written inside this one, holds a stub: a struct that has only the id, which
// Instance().ID() returns. The stub's type is the one that the file gives, or else
// just one that the field can hold. An entity that needs an id and has none gets
// "@line:column". Dangling references and duplicate ids go unnoticed.
//
// With [AcceptSTEP] it reads a STEP file too, as package step's Stream does.
type Stream struct {
	r       io.Reader
	options *options.Set
	source  streamSource
}

// A streamSource is the stream of either format.
type streamSource interface {
	Header() schema.Header
	Report() *schema.Report
}

// Item is an entity in a [Stream]. The caller may keep it.
type Item struct {
	Entity schema.Entity
	// Inverses has the relationships that the file lists inside the entity. Those
	// that are written elsewhere may omit this end, so that it is known only here.
	Inverses []Inverse
}

// Inverse is a relationship in an INVERSE attribute.
type Inverse struct {
	Attribute string // "IsDefinedBy"
	ID        string // the relationship's
}

// NewStream returns a stream that reads r once [Stream.Items] is ranged over.
func NewStream(r io.Reader, opts ...Option) *Stream { return &Stream{r: r, options: settings(opts)} }

// Items yields each entity when its element ends, so those inside it come first.
// An error is the last thing yielded, and is what [Decode] would return, except
// that without [AllowPartial] the first error finding ends the stream. A stream
// can be read only once.
func (s *Stream) Items() iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		if err := s.run(func(item Item) bool { return yield(item, nil) }); err != nil {
			yield(Item{}, err)
		}
	}
}

func (s *Stream) run(yield func(Item) bool) error {
	r := s.r
	s.r = nil
	if r == nil {
		return errors.New("the stream has been read already, or has no reader")
	}
	in, err := input.Open(r, s.options)
	switch {
	case err != nil:
		return err
	case in.Format == input.XML:
		stream := xmlread.NewStream(in, s.options)
		s.source = stream
		return stream.Run(func(r model.Ref, links []xmlread.Link) bool { return yield(itemOf(r, links)) })
	case s.options.AcceptSTEP:
		stream := stepread.NewStream(in, s.options)
		s.source = stream
		return stream.Run(func(r model.Ref) bool { return yield(itemOf(r, nil)) })
	}
	return refuseSTEP(s.options)
}

func itemOf(r model.Ref, links []xmlread.Link) Item {
	item := Item{Entity: schema.Instance(r).Entity()}
	for _, l := range links {
		item.Inverses = append(item.Inverses, Inverse(l))
	}
	return item
}

// Header returns the document's header, which precedes the first item.
func (s *Stream) Header() schema.Header {
	if s.source == nil {
		return schema.Header{}
	}
	return s.source.Header()
}

// Report returns the findings so far, and the release from the first item on.
func (s *Stream) Report() *schema.Report {
	if s.source == nil {
		return &schema.Report{File: s.options.File}
	}
	return s.source.Report()
}
