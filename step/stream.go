package step

import (
	"errors"
	"io"
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
	stepread "github.com/go-ifcxml/ifcxml/internal/step/read"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Stream reads a STEP file one entity at a time, in memory that does not grow with the file.
//
// It resolves no references. A field that refers to an entity holds a stub: a struct that has only
// the id, which Instance().ID() returns, and whose type is just one that the field can hold.
// Dangling references and duplicate ids go unnoticed.
type Stream struct {
	r       io.Reader
	options *options.Set
	stream  *stepread.Stream
}

// Item is an entity in a [Stream]. The caller may keep it.
type Item struct{ Entity schema.Entity }

// NewStream returns a stream that reads r once [Stream.Items] is ranged over.
func NewStream(r io.Reader, opts ...Option) *Stream { return &Stream{r: r, options: settings(opts)} }

// Items yields the entities in the order of the file. An error is the last thing yielded, and is what
// [Decode] would return, except that without [AllowPartial] the first error finding ends the stream.
// A stream can be read only once.
func (s *Stream) Items() iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		err := s.open()
		if err == nil {
			err = s.stream.Run(func(r model.Ref) bool { return yield(Item{schema.Instance(r).Entity()}, nil) })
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
	if err == nil {
		s.stream = stepread.NewStream(in, s.options)
	}
	return err
}

// Header returns the file's header, which precedes the first item.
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
