package input

import (
	"io"
	"slices"
)

// maxEmptyReads is how often in a row a reader may return neither bytes nor an
// error before it counts as stuck.
const maxEmptyReads = 100

// A lookahead is a reader that can be peeked into and given bytes back. Unlike
// a bufio.Reader it holds nothing unless asked to, and its error is final.
type lookahead struct {
	r       io.Reader
	pending []byte // read from r but not yet consumed
	store   []byte // the array behind pending, for reuse
	err     error
}

// Read returns either bytes or an error, never both.
func (l *lookahead) Read(p []byte) (int, error) {
	if len(l.pending) > 0 || len(p) == 0 {
		n := copy(p, l.pending)
		l.discard(n)
		return n, nil
	}
	if n := l.fetch(p); n > 0 {
		return n, nil
	}
	return 0, l.err
}

// fetch reads at least one byte from r, or sets l.err.
func (l *lookahead) fetch(p []byte) (n int) {
	for tries := 0; n == 0 && l.err == nil; tries++ {
		if tries == maxEmptyReads {
			l.err = io.ErrNoProgress
			break
		}
		n, l.err = l.r.Read(p)
	}
	return n
}

// peek returns the next n bytes without consuming them. If there are fewer, it
// also returns the reason, which is io.EOF at the end.
func (l *lookahead) peek(n int) ([]byte, error) {
	if len(l.pending) < n && l.err == nil {
		l.store = slices.Grow(append(l.store[:0], l.pending...), n-len(l.pending))
		for len(l.store) < n && l.err == nil {
			have := len(l.store)
			l.store = l.store[:have+l.fetch(l.store[have:n])]
		}
		l.pending = l.store
	}
	if len(l.pending) < n {
		return l.pending, l.err
	}
	return l.pending[:n], nil
}

func (l *lookahead) discard(n int) { l.pending = l.pending[n:] }

// unread gives back b, the end of what the last Read returned.
func (l *lookahead) unread(b []byte) {
	switch {
	case len(b) == 0:
	case len(l.pending) == 0:
		l.store = append(l.store[:0], b...)
		l.pending = l.store
	default: // b came from the store, and is still there
		l.pending = l.store[len(l.store)-len(l.pending)-len(b):]
	}
}

// failed reports whether err is anything but the end of the input.
func failed(err error) bool {
	return err != nil && err != io.EOF //nolint:errorlint // a reader ends with io.EOF itself; a wrapped one is a failure
}
