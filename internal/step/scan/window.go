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
	ended bool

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
}

// Text returns the current token, which lasts until the next.
func (w *window) Text() []byte { return w.buf[w.start:w.end] }

// offset returns the number of bytes of input up to the end of the token.
func (w *window) offset() int64 { return w.discarded + int64(w.end) }

// Fail refuses the input, unless there is an earlier reason to stop.
func (w *window) Fail(code schema.Code, at finding.Pos, format string, args ...any) {
	if w.Err == nil {
		w.Err = resolve.Refuse(w.options, code, at, format, args...)
	}
	w.ended = true
}

// checkSize refuses a value of that many bytes if it is past the limit.
func (w *window) checkSize(size int64, at finding.Pos) {
	if size > w.options.MaxValueSize {
		w.Fail(finding.Limit, at, "a value is larger than %d bytes, the limit on one value (MaxValueSize, --max-value-size)",
			w.options.MaxValueSize)
	}
}

// more extends buf, and reports whether it could. It may move the token.
func (w *window) more() bool {
	if len(w.buf) == cap(w.buf) && !w.ended {
		w.makeRoom()
	}
	for !w.ended {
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
	if w.ended {
		return
	}
	kept, room := w.buf[w.start:], w.buf[:0]
	if 2*len(kept) >= cap(room) {
		// Doubling stops just past the limit, where the token is refused.
		room = make([]byte, 0, windowSize+min(2*int64(len(kept)), max(w.options.MaxValueSize, int64(len(kept)))))
	}
	w.buf = room[:copy(room[:len(kept)], kept)]
	w.discarded += int64(w.start)
	w.start, w.end, w.margin = 0, w.end-w.start, w.margin-w.start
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
