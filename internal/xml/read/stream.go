package read

import (
	"errors"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Stream is the collector that yields each entity and keeps none. Wherever an
// entity refers to another, or has one inside it, it gets a stub: a struct with
// nothing but the id.
type Stream struct {
	doc   *document
	in    *input.Input
	notes resolve.Notes
	yield func(model.Ref, []Link) bool

	stubs    resolve.Stubs
	renewed  int64    // the offset at which the arenas were last started afresh
	inverses [][]Link // for each open entity
}

// Link is a relationship that the file lists in an INVERSE attribute.
type Link struct{ Attribute, ID string }

var errStopped = errors.New("the caller has stopped the stream")

// NewStream returns a stream of the document in in.
func NewStream(in *input.Input, o *options.Set) *Stream {
	s := &Stream{in: in, notes: resolve.Notes{Options: o, Report: schema.Report{File: o.File}}}
	s.doc = newDocument(in, o, &s.notes, func(release *model.Release) collector {
		s.notes.Report.Release = schema.Release(release.Name)
		return s
	})
	return s
}

// Header returns as much of the header as has been read.
func (s *Stream) Header() schema.Header { return s.doc.header }

// Report returns the findings so far.
func (s *Stream) Report() *schema.Report { return &s.notes.Report }

// Run calls yield for each entity as it ends, until yield returns false.
func (s *Stream) Run(yield func(model.Ref, []Link) bool) error {
	s.yield = yield
	if err := s.doc.read(); errors.Is(err, errStopped) {
		return nil
	} else if err != nil {
		return err
	}
	for _, f := range s.in.Warnings() {
		s.notes.Report.Add(f)
	}
	return s.refusal()
}

func (s *Stream) refusal() error {
	if !s.notes.Options.Refuses(&s.notes.Report) {
		return nil
	}
	return &schema.Error{Report: &s.notes.Report}
}

func (s *Stream) begin(model.Ref) {
	s.inverses = append(s.inverses, nil)
	if offset := s.doc.scan.Offset(); offset-s.renewed >= resolve.Renewal {
		s.doc.arena, s.doc.scratch, s.stubs, s.renewed = model.Arena{}, model.Arena{}, resolve.Stubs{}, offset
	}
}

func (s *Stream) end(r model.Ref, outer subject) model.Ref {
	links := s.inverses[len(s.inverses)-1]
	s.inverses[len(s.inverses)-1], s.inverses = nil, s.inverses[:len(s.inverses)-1]
	if outer.inverse != nil {
		s.fillEnd(r, outer)
	}
	stub := r
	if !outer.owner.IsNil() {
		stub = s.stubOf(r)
	}
	if err := s.refusal(); err != nil {
		s.doc.scan.Abort(err)
	}
	if s.doc.scan.Err() == nil && !s.yield(r, links) {
		s.doc.scan.Abort(errStopped)
	}
	return stub
}

// fillEnd gives a relationship the end that it omits because it is inside it.
func (s *Stream) fillEnd(relationship model.Ref, in subject) {
	owner := s.stubOf(in.owner)
	line, column := relationship.Position()
	end := resolve.End{Owner: in.owner, Inverse: in.inverse, At: finding.Pos{Line: line, Column: column}}
	isOwner := func(stub model.Ref) bool { return stub.ID() == owner.ID() }
	attr := in.inverse.For
	if s.notes.Admits(end, relationship, isOwner) && !resolve.Mentions(relationship.Get(attr), isOwner) {
		resolve.Attach(relationship, attr, []model.Ref{owner}, &s.doc.arena)
	}
}

// stubOf returns a stub for r, which gets an id if it has none.
func (s *Stream) stubOf(r model.Ref) model.Ref {
	if r.ID() == "" {
		line, column := r.Position()
		r.SetID(fmt.Sprintf("@%d:%d", line, column))
	}
	return s.stubs.Of(r)
}

func (s *Stream) refer(u resolve.Use, id []byte) { s.stubs.Fill(u, id, &s.notes) }

func (s *Stream) relate(e resolve.End, r model.Ref, id []byte) {
	l := Link{e.Inverse.Name, string(id)}
	if !r.IsNil() {
		l.ID = r.ID()
	}
	s.inverses[len(s.inverses)-1] = append(s.inverses[len(s.inverses)-1], l)
}

func (*Stream) lose(string) {}

func (s *Stream) convert(d editions.Draft) model.Ref {
	return s.notes.Converter(s.doc.release).Convert(d)
}

func (s *Stream) measure(u resolve.Untyped) { s.notes.Untyped(u, u.Box.Type()) }

func (*Stream) links() bool { return false }
