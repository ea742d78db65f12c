package xmlifc

import (
	"errors"
	"io"
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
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
type Stream struct {
	r       io.Reader
	options *options.Set
	stream  *xmlread.Stream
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
		err := s.open()
		if err == nil {
			err = s.stream.Run(func(r model.Ref, links []xmlread.Link) bool {
				item := Item{Entity: schema.Instance(r).Entity()}
				for _, l := range links {
					item.Inverses = append(item.Inverses, Inverse(l))
				}
				return yield(item, nil)
			})
		}
		if err != nil {
			yield(Item{}, err)
		}
	}
}

func (s *Stream) open() error {
	r := s.r
	s.r = nil
	if r == nil {
		return errors.New("the stream has been read already, or has no reader")
	}
	in, err := input.Open(r, s.options)
	if err != nil {
		return err
	}
	if in.Format != input.XML {
		return refuseSTEP(s.options)
	}
	s.stream = xmlread.NewStream(in, s.options)
	return nil
}

// Header returns the document's header, which precedes the first item.
func (s *Stream) Header() schema.Header {
	if s.stream == nil {
		return schema.Header{}
	}
	return s.stream.Header()
}

// Report returns the findings so far, and the release from the first item on.
func (s *Stream) Report() *schema.Report {
	if s.stream == nil {
		return &schema.Report{File: s.options.File}
	}
	return s.stream.Report()
}
