package xmlscan

import (
	"bytes"
	"io"
	"slices"
)

// Splitter cuts the content of an element into chunks of whole children, for
// other scanners to read at the same time.
//
// It only counts brackets, so a cut is a guess, which "/>" in a value can
// mislead. A scanner that reads a chunk to its end without an error proves the
// guess right, provided that the same is true of all chunks before it.
type Splitter struct {
	owner *Scanner
	rest  []byte // read, and in no chunk yet
	at    Pos    // of rest
	given int64
	r     io.Reader
	err   error
}

// Chunk is a stretch of a document. Its memory is reused when it is cut anew.
type Chunk struct {
	buf []byte // a byte, the text, and the padding
	at  Pos
}

func (c *Chunk) text() []byte { return c.buf[1 : len(c.buf)-padding] }

// A chunk is about chunkSize long, to stay in the processor's cache, and as long
// as maxChunkSize if one child needs that.
const (
	chunkSize    = 256 << 10
	maxChunkSize = 16 << 20
)

// Split takes the input away from s, whose last token must have been End, until
// [Splitter.Rejoin].
func (s *Scanner) Split() *Splitter {
	return &Splitter{owner: s, rest: slices.Clone(s.unread()), at: s.here(), r: s.r, err: s.readErr}
}

// Cut fills c with the next chunk. It fails near the end of the element, and at
// a child that is too long.
func (p *Splitter) Cut(c *Chunk) bool {
	buf := append(append(c.buf[:0], 0), p.rest...)
	cut := 0
	for size := max(chunkSize, 2*len(p.rest)); cut == 0 && size <= maxChunkSize && p.err == nil; size *= 2 {
		buf = slices.Grow(buf, 1+size+padding-len(buf))
		for len(buf) <= size && p.err == nil {
			var n int
			if n, p.err = p.r.Read(buf[len(buf) : 1+size]); n == 0 {
				break
			}
			buf = buf[:len(buf)+n]
		}
		cut = lastBoundary(buf[1:])
	}
	p.rest = append(p.rest[:0], buf[1+cut:]...)
	if cut <= 0 {
		return false
	}
	c.buf, c.at = append(buf[:1+cut], make([]byte, padding)...), p.at
	p.at, p.given = p.at.after(c.text()), p.given+int64(cut)
	return true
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
	s.load(append(text, p.rest...), p.r, at)
	s.readErr = p.err
	return reached
}

// Fork returns a scanner for chunks of the element that s is in, with the
// namespaces in force there.
func (s *Scanner) Fork() *Scanner {
	f := New(nil, s.limits)
	f.open, f.floor, f.phase, f.plain = slices.Clone(s.open), len(s.open), afterRootStart, s.plain
	for prefix, b := range s.prefixes {
		f.prefixes[prefix] = &binding{uri: b.uri, bound: b.bound, pinned: true}
	}
	return f
}

// Load starts a forked scanner on c. Its tokens end with Stop.
func (s *Scanner) Load(c *Chunk) {
	s.unbind(0)
	s.open, s.detour, s.err = s.open[:s.floor], none, nil
	s.window = window{buf: c.buf, pos: 1, end: len(c.buf) - padding, line: c.at.Line, margin: 2 - c.at.Column, readErr: io.EOF}
}

// lastBoundary returns the offset after the last tag in text that seems to end
// a child of the element that text starts in, or 0.
func lastBoundary(text []byte) int {
	boundary, depth := 0, 0
	for start := 0; ; {
		n, change := plainRun(text[start:])
		depth += change
		if i := backToLevel(text[start:start+n], depth); i > 0 {
			boundary = start + i
		}
		skip := opaqueLength(text[start+n:])
		if skip == 0 {
			return boundary
		}
		start += n + skip
	}
}

// depthChange is the effect on the depth of the pair of bytes that starts text.
func depthChange(a, b byte) int {
	switch {
	case a == '<' && b == '/', a == '/' && b == '>':
		return -1
	case a == '<':
		return 1
	}
	return 0
}

// plainRun measures the start of text up to the first "<!" or "<?", or to the
// last byte, and the change of depth over it.
func plainRun(text []byte) (n, change int) {
	n, change = plainBlocks(text)
	for ; n+1 < len(text); n++ {
		if text[n] == '<' && (text[n+1] == '!' || text[n+1] == '?') {
			break
		}
		change += depthChange(text[n], text[n+1])
	}
	return n, change
}

// backToLevel walks back through a run that ends at the given depth, and
// returns the offset after the last '>' at depth 0, or 0.
func backToLevel(run []byte, depth int) int {
	run = run[:min(len(run)+1, cap(run))] // the last pair reaches one byte further
	end := len(run) - 1
	// A stretch with fewer tags than the depth cannot hold the place, and whole
	// stretches are counted much faster than single bytes.
	const stretch = 512
	for end > 0 {
		start := max(end-stretch, 0)
		if bytes.IndexByte(run[start:end], '>') < 0 || bytes.Count(run[start:end], []byte("<")) < depth {
			_, change := plainRun(run[start : end+1])
			depth, end = depth-change, start
			continue
		}
		for ; end > start; end-- {
			if depth == 0 && run[end-1] == '>' {
				return end
			}
			depth -= depthChange(run[end-1], run[end])
		}
	}
	return 0
}

// opaqueLength returns the length of the comment, CDATA section or instruction
// that starts text, or 0 if there is no whole one.
func opaqueLength(text []byte) int {
	for _, ends := range [...][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
		if body, ok := bytes.CutPrefix(text, []byte(ends[0])); ok {
			if i := bytes.Index(body, []byte(ends[1])); i >= 0 {
				return len(ends[0]) + i + len(ends[1])
			}
		}
	}
	return 0
}
