package scan

import (
	"io"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/pages"
)

// Splitter cuts the content of an element into chunks of whole children, for
// other scanners to read at the same time.
//
// It only counts brackets, so a cut is a guess, which "/>" in a value can
// mislead. A scanner that reads a chunk to its end without an error proves the
// guess right, provided that the same is true of all chunks before it.
type Splitter struct {
	owner   *Scanner
	size    int         // of a chunk, at least
	rest    []byte      // read, and in no chunk yet
	at      finding.Pos // of rest
	given   int64
	longest int
	r       io.Reader
	err     error
	over    bool // there are no more chunks
}

// Chunk is a stretch of a document. Its memory is reused when it is cut anew.
type Chunk struct {
	buf []byte // a byte, the text, and the padding
	at  finding.Pos
	end int64
}

// End returns the offset in the input at which the chunk ends.
func (c *Chunk) End() int64 { return c.end }

// IsLong reports whether a child has made the chunk much longer than usual.
func (c *Chunk) IsLong() bool { return len(c.buf) > 8*chunkSize }

func (c *Chunk) text() []byte { return c.buf[1 : len(c.buf)-padding] }

// A chunk is about chunkSize long, to stay in the processor's cache, and as long
// as maxChunkSize if one child needs that. What is read beyond a chunk has to be
// copied, so the search for its end goes by readStep.
const (
	chunkSize    = 256 << 10
	maxChunkSize = 16 << 20
	readStep     = 32 << 10
)

// Split takes the input away from s, whose last token must have been End, until
// [Splitter.Rejoin].
func (s *Scanner) Split() *Splitter {
	return &Splitter{owner: s, size: chunkSize, rest: s.unread(), at: s.here(), r: s.r, err: s.readErr}
}

// Cut fills c with the next chunk. It fails for good at the end of the element,
// and at a child that is too long.
func (p *Splitter) Cut(c *Chunk) bool {
	if p.over {
		return false
	}
	buf := append(append(p.withRoom(c.buf[:0], 1+len(p.rest)), 0), p.rest...)
	var count brackets
	for !count.findBoundary(buf[1:], p.size) {
		want, n := max(p.size+1-len(buf), 0)+readStep, 0
		if p.err == nil && len(buf)+want <= maxChunkSize {
			buf = p.withRoom(buf, want)
			n, p.err = p.r.Read(buf[len(buf) : len(buf)+want])
		}
		buf = buf[:len(buf)+n]
		if n == 0 {
			count.offset = 0
			break
		}
	}
	c.buf = buf
	if count.offset == 0 {
		p.rest, p.over = buf[1:], true
		return false
	}
	p.rest = append(p.rest[:0], buf[1+count.offset:]...)
	c.buf, c.at = buf[:1+count.offset+padding], p.at
	clear(c.buf[1+count.offset:])
	p.at, p.given = chunks.After(p.at, c.text()), p.given+int64(count.offset)
	c.end, p.longest = p.owner.Offset()+p.given, max(p.longest, count.offset)
	return true
}

// withRoom makes room for n more bytes and the padding. A chunk that outgrows the
// usual size is likely to get as long as the longest so far.
func (p *Splitter) withRoom(buf []byte, n int) []byte {
	need := len(buf) + n + padding
	if need <= cap(buf) {
		return buf
	}
	size := max(need, chunkSize+5*readStep)
	if cap(buf) > 0 {
		size = p.longest + p.longest/8
		if size < need {
			size = max(need, maxChunkSize+padding) // which takes memory only as far as it is filled
		}
	}
	larger := make([]byte, size)
	if size >= pages.Huge {
		pages.Advise(larger)
	}
	return append(larger[:0], buf...)
}

// Rejoin gives the input back to the scanner that was split, starting with the
// chunks that are left to read, which must be the last ones cut. It returns the
// offset up to which the splitter had read.
func (p *Splitter) Rejoin(left []*Chunk) (reached int64) {
	s, at := p.owner, p.at
	reached = s.Offset() + p.given + int64(len(p.rest))
	var text []byte
	for _, c := range left {
		text = append(text, c.text()...)
	}
	if len(left) > 0 {
		at = left[0].at
	}
	s.passed += p.given - int64(len(text))
	s.load(chunks.Resume(append(text, p.rest...), p.r, p.err), at)
	return reached
}

// Fork returns a scanner for chunks of the element that s is in, with the
// namespaces in force there.
func (s *Scanner) Fork() *Scanner {
	f := New(nil, s.limits)
	f.open, f.floor, f.phase, f.plain = slices.Clone(s.open), len(s.open), afterRootStart, s.plain
	for i := range f.open {
		f.open[i].guesses = nil // which are another goroutine's
	}
	f.IsFixed = s.IsFixed
	for prefix, b := range s.prefixes {
		f.prefixes[prefix] = &binding{uri: b.uri, bound: b.bound, pinned: true}
	}
	f.inherited = len(s.shadowed)
	return f
}

// Load starts a forked scanner on c. Its tokens end with Stop.
func (s *Scanner) Load(c *Chunk) {
	s.unbind(0)
	s.open, s.detour, s.err = s.open[:s.floor], none, nil
	s.window = window{buf: c.buf, pos: 1, end: len(c.buf) - padding, line: c.at.Line, margin: 2 - c.at.Column, readErr: io.EOF}
}
