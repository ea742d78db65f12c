package read

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// sampleSize is how much of a document is tried in each release, when the
// document does not say which it is, or contradicts itself.
const sampleSize = 4 << 20

// sampler keeps the start of what is read through it.
type sampler struct {
	io.Reader
	sample []byte
	done   bool
}

func (s *sampler) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	if !s.done {
		s.sample = append(s.sample, p[:min(n, sampleSize-len(s.sample))]...)
	}
	return n, err
}

// chooseRelease decides the release at the first entity, or at the end of a
// document that has none.
func (doc *document) chooseRelease(at finding.Pos) (*model.Release, error) {
	if forced := doc.options.Release; forced != noRelease {
		return model.Lookup(string(forced)), forced.Available()
	}
	if future := doc.hints.future; doc.hints.namesFuture() {
		return nil, resolve.Refuse(doc.options, finding.UnknownRelease, at,
			"the document is of %s, by %q, expected one of %v: to read it as one of those, use --release or WithRelease",
			future.version, finding.Shorten(future.text), schema.Releases())
	}
	candidates := doc.hints.ranked()
	declared, old := len(candidates) > 0, doc.hints.said[beforeIFC2X3] != nil
	if !declared {
		candidates = doc.likely()
	}
	if err := candidates[0].Available(); err != nil && (declared || old) {
		return nil, resolve.Refuse(doc.options, finding.ReleaseNotLinked, at, "%v", err)
	}
	chosen := candidates[0]
	if len(candidates) > 1 {
		chosen = doc.bestFit(candidates)
	}
	if chosen == noRelease && (declared || old) {
		chosen = candidates[0]
	}
	switch claimed := releaseIn(doc.hints.namespace); {
	case chosen == noRelease:
		return nil, resolve.Refuse(doc.options, finding.UnknownRelease, at,
			"cannot tell the IFC release from %s or from the content: name it with --release or WithRelease", doc.describeNamespace())
	case !declared && old && chosen == schema.IFC2X3:
		doc.notes.Warnf(finding.EarlierEdition, at, model.Ref{}, "the document is of IFC2x2 or older, and is read as IFC2X3")
	case !declared:
		doc.notes.Warnf(finding.ReleaseInferred, at, model.Ref{},
			"%s names no IFC release, and the content fits %s: to choose another, use --release or WithRelease", doc.describeNamespace(), chosen)
	case claimed != noRelease && claimed != chosen:
		doc.notes.Warnf(finding.WrongNamespace, at, model.Ref{}, "%s is that of %s, but the document is %s", doc.describeNamespace(), claimed, chosen)
	}
	return model.Lookup(string(chosen)), nil
}

func (doc *document) describeNamespace() string {
	if doc.hints.namespace == "" {
		return "a document without a namespace"
	}
	return fmt.Sprintf("the namespace %q", finding.Shorten(doc.hints.namespace))
}

// likely orders the releases for a document that names none, by its layout.
func (doc *document) likely() []schema.Release {
	all := schema.Releases()
	if doc.inContainer || doc.hints.said[beforeIFC2X3] != nil {
		return all
	}
	return slices.Concat(all[1:], all[:1])
}

// bestFit returns the first of the linked candidates in which the start of the
// document has the fewest errors, or noRelease if it has no entity in any.
func (doc *document) bestFit(candidates []schema.Release) schema.Release {
	// The scanner must keep its token, so the rest of the sample is read beside it.
	sample := doc.input.fill()
	best, fewest := noRelease, 0
	for _, r := range candidates {
		if r.Available() != nil {
			continue
		}
		o := *doc.options
		o.Release, o.Strict = r, false
		var entities counter
		trial := newDocument(bytes.NewReader(sample), &o, &resolve.Notes{Options: &o}, func(*model.Release) collector { return &entities })
		_ = trial.read() // a sample ends anywhere
		if errors := trial.notes.Report.Errors(); entities > 0 && (best == noRelease || errors < fewest) {
			best, fewest = r, errors
			if errors == 0 {
				break
			}
		}
	}
	return best
}

// fill reads the sample to its full size, and puts back what it has read for that.
func (s *sampler) fill() []byte {
	rest, err := io.ReadAll(io.LimitReader(s.Reader, int64(sampleSize-len(s.sample))))
	s.Reader, s.done = chunks.Resume(rest, s.Reader, err), true
	return append(s.sample, rest...)
}

// counter is the collector of a trial.
type counter int

func (c *counter) begin(model.Ref)                     { *c++ }
func (*counter) end(r model.Ref, _ subject) model.Ref  { return r }
func (*counter) refer(resolve.Use, []byte)             {}
func (*counter) relate(resolve.End, model.Ref, []byte) {}
func (*counter) lose(string)                           {}
func (*counter) convert(d editions.Draft) model.Ref    { return d.Ref }
func (*counter) measure(resolve.Untyped)               {}
func (*counter) links() bool                           { return true }
