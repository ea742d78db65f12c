package input

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
)

// Replay lets a document be read several times, one pass after another. Input
// that cannot seek is copied to a temporary file as the passes consume it, so
// that what the first pass refuses early is not copied whole.
type Replay struct {
	options      *options.Set
	pass, passes int64

	section *io.SectionReader // the input, if it can seek
	stream  io.Reader         // or else what has not been copied yet
	copied  *os.File
}

// NewReplay prepares for that many passes over r, among which it divides the
// progress that it reports. The caller must close the result.
func NewReplay(r io.Reader, passes int, o *options.Set) (*Replay, error) {
	section, err := sectionOf(r)
	if err != nil {
		return nil, err
	}
	p := &Replay{options: o, passes: int64(passes), section: section, stream: r}
	if section == nil && passes > 1 {
		p.copied, err = os.CreateTemp("", "ifcxml-*")
		if err != nil {
			return nil, fmt.Errorf("keeping a copy of the input: %w", err)
		}
		// Where the system allows it, the file loses its name at once, so that
		// not even a killed process leaves it behind.
		_ = os.Remove(p.copied.Name())
	}
	return p, nil
}

// Next starts a pass. It returns the input from its start, and the options to
// read it with. The readers of earlier passes must no longer be used.
func (p *Replay) Next() (io.Reader, *options.Set) {
	o, pass := *p.options, p.pass
	p.pass++
	if p.section != nil {
		if report := o.Progress; report != nil {
			o.Progress = func(done, total int64) { report((pass*total+done)/p.passes, total) }
		}
		return io.NewSectionReader(p.section, 0, p.section.Size()), &o
	}
	if pass > 0 {
		o.Progress = nil
	}
	if p.copied == nil {
		return p.stream, &o
	}
	const whole = 1<<63 - 1
	return io.MultiReader(io.NewSectionReader(p.copied, 0, whole), copier{p}), &o
}

// copier reads the stream and adds to the copy. It does not read past the end
// twice, which would make a terminal wait.
type copier struct{ *Replay }

func (c copier) Read(b []byte) (int, error) {
	if c.stream == nil {
		return 0, io.EOF
	}
	n, err := c.stream.Read(b)
	if _, err := c.copied.Write(b[:n]); err != nil {
		return 0, fmt.Errorf("keeping a copy of the input: %w", err)
	}
	if errors.Is(err, io.EOF) {
		c.stream = nil
	}
	return n, err
}

// Close deletes the copy. It does not close the input.
func (p *Replay) Close() {
	if p.copied != nil {
		// The copy is of no more use, and usually has no name by now.
		_ = p.copied.Close()
		_ = os.Remove(p.copied.Name())
	}
}
