package input

import (
	"bytes"
	"context"
	"io"
)

// watched returns a reader whose Read returns once ctx is done, even if that of r does not.
func watched(ctx context.Context, r io.Reader) io.Reader {
	if _, isInMemory := r.(*bytes.Buffer); isInMemory || ctx.Done() == nil {
		return r
	}
	return &watchedReader{ctx: ctx, r: r, results: make(chan readResult, 1)}
}

// A watchedReader reads on another goroutine, and into memory of its own, since a Read that it leaves behind may yet write there.
type watchedReader struct {
	ctx     context.Context
	r       io.Reader
	buffer  []byte
	results chan readResult
}

type readResult struct {
	n   int
	err error
}

func (w *watchedReader) Read(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if len(w.buffer) < len(p) {
		w.buffer = make([]byte, len(p))
	}
	buffer := w.buffer[:len(p)]
	go func() {
		n, err := w.r.Read(buffer)
		w.results <- readResult{n, err}
	}()
	select {
	case result := <-w.results:
		return copy(p, buffer[:max(result.n, 0)]), result.err
	case <-w.ctx.Done():
		return 0, w.ctx.Err()
	}
}
