package scan

import (
	"bytes"
	"io"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Splitter cuts a data section into chunks of whole instances, for other scanners to
// read at the same time.
//
// It cuts before a number sign that follows a semicolon, which a string or a comment
// can have too. So a cut is a guess. A reader that gets to the end of a chunk without
// a fault proves it right, provided that the same is true of all chunks before.
type Splitter struct {
	owner *Scanner
	rest  []byte      // read, and in no chunk yet
	at    finding.Pos // of rest
	from  int64       // the offset of rest
	in    io.Reader
	err   error
	over  bool // there are no more chunks
}

// Chunk is a stretch of a file. Its memory is reused when it is cut anew.
type Chunk struct {
	// Padded is the text, and then [Padding] zeros.
	Padded []byte
	At     finding.Pos
	from   int64
}

// Padding lets a reader look a few words ahead without a test for the end.
const Padding = 64

// Text returns the chunk without its padding.
func (c *Chunk) Text() []byte { return c.Padded[:len(c.Padded)-Padding] }

// End returns the offset in the input at which the chunk ends.
func (c *Chunk) End() int64 { return c.from + int64(len(c.Text())) }

// A chunk is about chunkSize long, to stay in the processor's cache, and as long as
// maxChunkSize if one instance needs that. What is read beyond a chunk has to be
// copied, so the search for its end goes by readStep.
const (
	chunkSize    = 128 << 10
	maxChunkSize = 16 << 20
	readStep     = 32 << 10
)

// Offset returns the number of bytes of input up to the end of the token.
func (s *Scanner) Offset() int64 { return s.offset() }

// Following returns the position after the token.
func (s *Scanner) Following() finding.Pos { return finding.Pos{Line: s.line, Column: s.end - s.margin} }

// Split takes the input away from s, whose token must be the semicolon of a
// statement, until [Splitter.Rejoin].
func (s *Scanner) Split() *Splitter {
	p := &Splitter{owner: s, rest: s.buf[s.end:], at: s.Following(), from: s.offset(), in: s.in}
	if s.ended {
		p.err = io.EOF
	}
	return p
}

// Cut fills c with the next chunk. It fails for good at the last instance, and at
// one that is too long.
func (p *Splitter) Cut(c *Chunk) bool {
	if p.over {
		return false
	}
	c.Padded = append(c.Padded[:0], p.rest...)
	length := p.readToBoundary(c)
	if length == 0 {
		p.rest, p.over = c.Padded, true
		return false
	}
	p.rest = append(p.rest[:0], c.Padded[length:]...)
	c.Padded = append(c.Padded[:length], make([]byte, Padding)...)
	c.At, c.from = p.at, p.from
	p.at, p.from = chunks.After(p.at, c.Text()), c.End()
	return true
}

// readToBoundary reads on into c, and returns the length of its whole instances, or 0.
func (p *Splitter) readToBoundary(c *Chunk) int {
	for searched := chunkSize; ; c.Padded = p.readInto(c.Padded) {
		if len(c.Padded) > searched {
			if length := firstBoundary(c.Padded, searched); length > 0 {
				return length
			}
			searched = len(c.Padded)
		}
		if p.err != nil || len(c.Padded) >= maxChunkSize {
			return lastBoundary(c.Padded)
		}
	}
}

func (p *Splitter) readInto(buf []byte) []byte {
	want := max(min(chunkSize-len(buf), 4*len(buf)), 0) + readStep
	if need := want + Padding; cap(buf)-len(buf) < need {
		buf = slices.Grow(buf, need+len(buf))
	}
	n, err := p.in.Read(buf[len(buf) : len(buf)+want])
	p.err = err
	return buf[:len(buf)+n]
}

// firstBoundary returns the first index from there on at which an instance seems to
// start, or 0.
func firstBoundary(text []byte, from int) int {
	for {
		// Semicolons are much rarer than number signs.
		semicolon := bytes.IndexByte(text[from:], ';')
		if semicolon < 0 {
			return 0
		}
		from += semicolon + 1
		if start := instanceAfter(text, from); start > 0 {
			return start
		}
	}
}

// lastBoundary is firstBoundary from the end.
func lastBoundary(text []byte) int {
	for end := len(text); end > 0; {
		end = bytes.LastIndexByte(text[:end], ';')
		if start := instanceAfter(text, end+1); end >= 0 && start > 0 {
			return start
		}
	}
	return 0
}

// instanceAfter returns the index of the likes of "#12=", if only white space stands
// between it and the given index, or else 0.
func instanceAfter(text []byte, from int) int {
	instance := bytes.TrimLeft(text[from:], " \t\r\n")
	number, ok := bytes.CutPrefix(instance, []byte("#"))
	if !ok || !bytes.HasPrefix(bytes.TrimLeft(number, "0123456789 "), []byte("=")) {
		return 0
	}
	return len(text) - len(instance)
}

// Rejoin gives the input back to the scanner that was split, starting with the chunks
// that are left to read, which must be the last ones cut. It returns the offset up to
// which the splitter had read.
func (p *Splitter) Rejoin(left []*Chunk) (reached int64) {
	at, from := p.at, p.from
	if len(left) > 0 {
		at, from = left[0].At, left[0].from
	}
	var text []byte
	for _, c := range left {
		text = append(text, c.Text()...)
	}
	s := p.owner
	s.restart(s.buf[:0], at, from)
	s.in, s.ended = chunks.Resume(append(text, p.rest...), p.in, p.err), false
	return p.from + int64(len(p.rest))
}

// Load starts a scanner at an index of c, which has that position and is between two
// statements. Its tokens end with the chunk.
func (s *Scanner) Load(c *Chunk, index int, at finding.Pos) {
	s.restart(c.Text()[index:], at, c.from+int64(index))
	s.Err, s.ended, s.toldUpTo = nil, true, 0
}

// Index returns the index in c, which has been loaded, that follows the token.
func (s *Scanner) Index(c *Chunk) int { return int(s.offset() - c.from) }

func (s *Scanner) restart(text []byte, at finding.Pos, offset int64) {
	s.buf, s.start, s.end, s.discarded = text, 0, 0, offset
	s.line, s.margin, s.afterCR, s.depth, s.mark = at.Line, -at.Column, -1, 0, mark{}
}
