package xsdcheck

import (
	"bytes"
	"io"
)

// feed smooths out what our scanner takes and libxml2 does not: it drops white
// space before the XML declaration, and turns each line end into a line feed,
// as libxml2 counts no others.
type feed struct {
	r io.Reader
	// skippedLines is to be added to libxml2's line numbers.
	skippedLines int
	started      bool
	afterReturn  bool
}

func (f *feed) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	text := f.unify(p[:n])
	if !f.started {
		rest := bytes.TrimLeft(text, " \t\n")
		f.skippedLines += bytes.Count(text[:len(text)-len(rest)], []byte{'\n'})
		f.started = len(rest) > 0
		return copy(p, rest), err
	}
	return len(text), err
}

// unify rewrites the line ends of text in place.
func (f *feed) unify(text []byte) []byte {
	if !f.afterReturn && bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	out := text[:0]
	for _, c := range text {
		switch {
		case c == '\r':
			out = append(out, '\n')
		case c != '\n' || !f.afterReturn:
			out = append(out, c)
		}
		f.afterReturn = c == '\r'
	}
	return out
}
