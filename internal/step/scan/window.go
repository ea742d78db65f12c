package scan

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

const windowSize = 64 << 10

// window is the part of the input that is in memory: the current token, and
// what has been read beyond it.
type window struct {
	in      io.Reader
	options *options.Set
	// Err is the first reason to stop. Once it is set there are no more tokens, so
	// that every loop of the reader ends without a check of its own.
	Err   error
	ended bool // the input
	// malformed is set if Err is a fault of the syntax, from which a reader may recover.
	malformed bool

	buf        []byte
	start, end int         // of the current token, in buf
	At         finding.Pos // of start
	discarded  int64       // bytes of input before buf

	line int
	// margin is the index in buf that column 0 would have if every character of
	// the line were one byte.
	margin int
	// afterCR is the offset in the input that follows the last carriage return.
	afterCR int64

	mark mark
}

// offset returns the number of bytes of input up to the end of the token.
func (w *window) offset() int64 { return w.discarded + int64(w.end) }

// Fail refuses the input, unless there is an earlier reason to stop.
func (w *window) Fail(code schema.Code, at finding.Pos, format string, args ...any) {
	if w.Err == nil {
		w.Err = resolve.Refuse(w.options, code, at, format, args...)
		w.malformed = code == finding.Syntax
	}
}

// checkSize refuses a value of that many bytes if it is past the limit.
func (w *window) checkSize(size int64, at finding.Pos) {
	if size > w.options.MaxValueSize {
		w.Fail(finding.Limit, at, "a value is larger than %d bytes, the limit on one value (MaxValueSize, --max-value-size)",
			w.options.MaxValueSize)
	}
}

func (w *window) stopped() bool { return w.ended || w.Err != nil }

// more extends buf, and reports whether it could. It may move the token.
func (w *window) more() bool {
	if len(w.buf) == cap(w.buf) && !w.stopped() {
		w.makeRoom()
	}
	for !w.stopped() {
		n, err := w.in.Read(w.buf[len(w.buf):cap(w.buf)])
		w.buf, w.ended = w.buf[:len(w.buf)+n], err != nil
		if err != nil && !errors.Is(err, io.EOF) {
			w.Err = err
		}
		if n > 0 {
			return true
		}
	}
	return false
}

func (w *window) makeRoom() {
	w.checkSize(int64(w.end-w.start), w.At)
	if w.stopped() {
		return
	}
	// An instance has few attributes that can come near the limit on one.
	if w.mark.set && (w.offset()-w.mark.offset)/4 > w.options.MaxValueSize+windowSize {
		w.mark.set = false
	}
	from := w.start
	if w.mark.set {
		from = int(w.mark.offset - w.discarded)
	}
	kept, room := w.buf[from:], w.buf[:0]
	if size := int64(len(kept)); 2*size >= int64(cap(room)) {
		// Doubling stops just past the limit, where the token is refused.
		growth := min(size, max(w.options.MaxValueSize-int64(len(w.buf)-w.start), 0))
		room = make([]byte, 0, windowSize+size+growth)
	}
	w.buf = room[:copy(room[:len(kept)], kept)]
	w.discarded += int64(from)
	w.start, w.end, w.margin = w.start-from, w.end-from, w.margin-from
}

// peek returns the byte that is n past the end of the token, or -1.
func (w *window) peek(n int) int {
	for w.end+n >= len(w.buf) {
		if !w.more() {
			return -1
		}
	}
	return int(w.buf[w.end+n])
}

// mostLineEnds bounds the bytes of line ends that can divide one token.
const mostLineEnds = 64

func isLineEnd(c int) bool { return c == '\r' || c == '\n' }

// ahead is peek without the line ends, which the standard lets a writer put anywhere.
func (w *window) ahead(n int) int {
	for i := 0; ; i++ {
		c := w.peek(i)
		switch {
		case isLineEnd(c) && i < mostLineEnds:
		case n == 0 || c < 0:
			return c
		default:
			n--
		}
	}
}

// takeAhead adds to the token n bytes that ahead has seen, with the line ends before
// and among them. It reports whether there were any.
func (w *window) takeAhead(n int) (wrapped bool) {
	for n > 0 && w.peek(0) >= 0 {
		if isLineEnd(w.peek(0)) {
			wrapped = true
		} else {
			n--
		}
		w.take()
	}
	return wrapped
}

// take adds the next byte to the token, and keeps count of lines and columns.
func (w *window) take() {
	c := w.buf[w.end]
	switch {
	case c == '\r' || c == '\n':
		if c == '\r' || w.offset() != w.afterCR {
			w.line++
		}
		if c == '\r' {
			w.afterCR = w.offset() + 1
		}
		w.margin = w.end
	case !utf8.RuneStart(c):
		w.margin++
	}
	w.end++
}

// takeWhile adds to the token the bytes that have a class in mask, which must be
// ASCII and no line ends. It returns all their classes.
func (w *window) takeWhile(mask class) (seen class) {
	for {
		rest := w.buf[w.end:]
		for i, c := range rest {
			if classes[c]&mask == 0 {
				w.end += i
				return seen
			}
			seen |= classes[c]
		}
		w.end += len(rest)
		if !w.more() {
			return seen
		}
	}
}

// begin starts an empty token where the last one ended.
func (w *window) begin() { w.start, w.At = w.end, finding.Pos{Line: w.line, Column: w.end - w.margin} }
