package read

import (
	"errors"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Stream yields each instance at its semicolon, and keeps none. A reference gets a stub.
type Stream struct {
	reader  *reader
	in      *input.Input
	header  schema.Header
	yield   func(model.Ref) bool
	stubs   resolve.Stubs
	renewed int64 // the offset at which the arenas were last started afresh
}

var errStopped = errors.New("the caller has stopped the stream")

// NewStream returns a stream of the file in in.
func NewStream(in *input.Input, o *options.Set) *Stream {
	s := &Stream{reader: newReader(in, o), in: in}
	s.reader.batch, s.reader.out = resolve.NewStreamBatch(o), s
	return s
}

// Header returns the header, once it has been read.
func (s *Stream) Header() schema.Header { return s.header }

// Report returns the findings so far.
func (s *Stream) Report() *schema.Report { return &s.reader.batch.Report }

// Run calls yield for each instance, until yield returns false.
func (s *Stream) Run(yield func(model.Ref) bool) error {
	if s.in.Format != input.STEP {
		return refuseXML(s.reader.options)
	}
	s.yield = yield
	s.reader.file()
	if errors.Is(s.reader.Err, errStopped) {
		return nil
	}
	if s.reader.Err != nil {
		return s.reader.Err
	}
	for _, warning := range s.in.Warnings() {
		s.Report().Add(warning)
	}
	return s.refusal()
}

func (s *Stream) refusal() error {
	if !s.reader.options.Refuses(s.Report()) {
		return nil
	}
	return &schema.Error{Report: s.Report()}
}

func (s *Stream) start(header schema.Header) {
	s.header, s.Report().Release = header, schema.Release(s.reader.release.Name)
}

func (s *Stream) betweenInstances() { s.take() }

func (s *Stream) take() {
	r := s.reader
	entity := r.batch.Release(&s.stubs)
	if r.Err == nil {
		r.Err = s.refusal()
	}
	if r.Err == nil && !entity.IsNil() && !s.yield(entity) {
		r.Err = errStopped
	}
	if r.Offset()-s.renewed >= resolve.Renewal {
		r.arena, r.pending, s.stubs, s.renewed = model.Arena{}, nil, resolve.Stubs{}, r.Offset()
	}
}
