package chunks

import (
	"bytes"
	"io"
)

// Resume returns a reader of text, which was read ahead from r, and then of the
// rest of r. If reading ahead has ended with err, that comes in place of the rest,
// since a reader need not return its error twice.
func Resume(text []byte, r io.Reader, err error) io.Reader {
	if err != nil {
		r = failedReader{err}
	}
	return io.MultiReader(bytes.NewReader(text), r)
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
