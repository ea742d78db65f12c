package input

import (
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// progressStep is the number of bytes between two reports of progress.
const progressStep = 256 << 10

// A meter watches the bytes that come from the user's reader.
type meter struct {
	options *options.Set
	done    int64
	total   int64 // -1 if unknown
	told    int64 // the last value of done that was reported
	// failure is the error of the reader or the context, if there was one. It
	// tells those from damage when a decompressor passes them on.
	failure error
}

// admit counts the n bytes of a read, and returns its result or a reason to stop.
func (m *meter) admit(n int, err error) (int, error) {
	m.done += int64(n)
	if over := m.done - m.options.MaxInputSize; over > 0 {
		n, err = n-int(over), tooLarge(m.options, "the input")
	} else if !failed(err) && m.options.Context.Err() != nil {
		err = m.options.Context.Err()
	}
	if failed(err) {
		m.failure = err
	} else if m.done-m.told >= progressStep {
		m.report(m.done)
	}
	return max(n, 0), err
}

func (m *meter) report(done int64) {
	m.told = done
	if m.options.Progress == nil {
		return
	}
	if m.total >= 0 {
		m.total = max(m.total, done) // a file may grow while it is read
	}
	m.options.Progress(done, m.total)
}

// finish makes the last report, in which everything is done.
func (m *meter) finish() { m.report(max(m.done, m.total)) }

func tooLarge(o *options.Set, what string) error {
	return refuse(finding.InputTooLarge, "%s is larger than %d bytes, the limit on input size (MaxInputSize, --max-input-size)",
		what, o.MaxInputSize)
}

// meteredReader reads a stream through a meter.
type meteredReader struct {
	r     io.Reader
	meter *meter
}

func (r meteredReader) Read(p []byte) (int, error) {
	n, err := r.meter.admit(r.r.Read(p[:min(len(p), maxRead)]))
	if err != nil && !failed(err) {
		r.meter.finish()
	}
	return n, err
}

// sectionOf returns what is left of r for random access, if r allows that. A
// pipe or a terminal has the methods but fails to seek, or claims to be empty.
func sectionOf(r io.Reader) (*io.SectionReader, error) {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil, nil
	}
	offset, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil, nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, nil
	}
	if _, err := file.Seek(offset, io.SeekStart); err != nil || end <= offset {
		return nil, err
	}
	return io.NewSectionReader(file, offset, end-offset), nil
}
