package scan

import (
	"bytes"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

const (
	// padding is how many zero bytes follow the input in the buffer. XML has no
	// zero byte, so the fast paths stop there without comparing offsets.
	padding = 48

	firstBufferSize = 8 << 10
	usualBufferSize = 128 << 10
)

// window is the part of the input that is in memory: buf[pos:end] is unread. One
// byte before it is kept, to tell the line feed of a CR LF from one of its own.
type window struct {
	buf      []byte
	pos, end int
	line     int
	// margin is where column 1 would be in buf if each character of the line so
	// far took one byte.
	margin  int
	passed  int64 // the offset in the input of buf[0]
	r       io.Reader
	readErr error
	longest int64 // Limits.Value
}

// load starts on r, at a position that is not inside a line end.
func (w *window) load(r io.Reader, at finding.Pos) {
	if w.buf == nil {
		w.buf = make([]byte, 1+firstBufferSize+padding)
	}
	w.passed += int64(w.pos) - 1
	w.pos, w.end = 1, 1
	w.line, w.margin, w.r, w.readErr = at.Line, 2-at.Column, r, nil
	clear(w.buf[:1+padding])
}

func (w *window) here() finding.Pos { return finding.Pos{Line: w.line, Column: w.pos - w.margin + 1} }

// Offset counts the bytes that have been scanned.
func (w *window) Offset() int64 { return w.passed + int64(w.pos) }

func (w *window) unread() []byte { return w.buf[w.pos:w.end] }

// more reads on, and reports whether there was anything. It may move the unread
// bytes, so callers hold offsets from pos.
func (w *window) more() bool {
	if w.readErr != nil {
		return false
	}
	if room := len(w.buf) - padding - w.end; room < len(w.buf)/8 {
		w.makeRoom()
	}
	n := 0
	for tries := 0; n == 0 && w.readErr == nil; tries++ {
		n, w.readErr = w.r.Read(w.buf[w.end : len(w.buf)-padding])
		if tries == 100 && n == 0 && w.readErr == nil {
			w.readErr = io.ErrNoProgress
		}
	}
	w.end += n
	clear(w.buf[w.end : w.end+padding])
	return n > 0
}

func (w *window) makeRoom() {
	shift := w.pos - 1
	kept := w.buf[shift:w.end]
	if len(kept) > len(w.buf)/2 || len(w.buf) < usualBufferSize {
		// Few steps leave little garbage, and the last is just enough to find that
		// a value is past the limit.
		size := 4 * int64(len(w.buf))
		if enough := w.longest + w.longest/4 + usualBufferSize; enough > int64(len(w.buf)) && enough < 2*size {
			size = enough
		}
		w.buf = make([]byte, size)
	}
	copy(w.buf, kept)
	w.pos, w.end, w.margin, w.passed = 1, len(kept), w.margin-shift, w.passed+int64(shift)
}

// need reports whether n unread bytes can be had.
func (w *window) need(n int) bool {
	for w.end-w.pos < n {
		if !w.more() {
			return false
		}
	}
	return true
}

// has reports whether the unread input starts with prefix. It waits for no more
// input than the answer takes.
func (w *window) has(prefix string) bool {
	for i := range len(prefix) {
		if !w.need(i+1) || w.buf[w.pos+i] != prefix[i] {
			return false
		}
	}
	return true
}

// peek returns up to n unread bytes: fewer only if the input has no more.
func (w *window) peek(n int) []byte {
	w.need(n)
	return w.unread()[:min(n, w.end-w.pos)]
}

// find returns the offset of the first delimiter at or after from. It gives up,
// with -1, at the end of the input or once more than most bytes lack it.
func (w *window) find(from int, delimiter string, most int64) int {
	for start := from; ; {
		if i := bytes.Index(w.unread()[from:], []byte(delimiter)); i >= 0 {
			if int64(from+i-start) > most {
				return -1
			}
			return from + i
		}
		from = max(from, w.end-w.pos-len(delimiter)+1)
		if int64(from-start) > most || !w.more() {
			return -1
		}
	}
}

// consume moves past n bytes, counting their lines and characters.
func (w *window) consume(n int) {
	text := w.buf[w.pos : w.pos+n]
	if n > 0 && text[0] == '\n' && w.buf[w.pos-1] == '\r' {
		text, w.margin = text[1:], w.margin+1
	}
	at := chunks.After(finding.Pos{Line: w.line, Column: w.pos + n - len(text) - w.margin + 1}, text)
	w.pos += n
	w.line, w.margin = at.Line, w.pos-at.Column+1
}

func (w *window) skipSpace() {
	for w.need(1) {
		text := w.unread()
		n := len(text) - len(trimLeft(text))
		w.consume(n)
		if n < len(text) {
			return
		}
	}
}
