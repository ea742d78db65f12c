package check

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// feed is a document as libxml2 is to see it. It starts at the root element, so
// that neither the declaration nor a DOCTYPE has any say, and each line end is a
// line feed, as libxml2 counts no others.
type feed struct {
	r    io.Reader
	root finding.Pos
	// at follows the input until it has reached root.
	at          finding.Pos
	afterReturn bool
}

func newFeed(r io.Reader, root finding.Pos) *feed {
	return &feed{r: r, root: root, at: finding.Pos{Line: 1, Column: 1}}
}

// line turns libxml2's number for a line into the document's.
func (f *feed) line(n int) int { return n + f.root.Line - 1 }

func (f *feed) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	text := f.unify(p[:n])
	for ; len(text) > 0 && f.at != f.root; text = text[1:] {
		if text[0] == '\n' {
			f.at = finding.Pos{Line: f.at.Line + 1, Column: 1}
		} else if utf8.RuneStart(text[0]) {
			f.at.Column++
		}
	}
	return copy(p, text), err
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
