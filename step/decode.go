package step

import (
	"bytes"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	stepread "github.com/go-ifcxml/ifcxml/internal/step/read"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Decode reads a STEP file, which may be inside a zip or gzip archive.
//
// A departure from the standard whose meaning is certain is a warning in the
// model's Report. Input that a model cannot hold is refused with a
// [*schema.Error] that has the findings; but see [AllowPartial].
func Decode(r io.Reader, opts ...Option) (*schema.Model, error) {
	o := settings(opts)
	in, err := input.Open(r, o)
	if err != nil {
		return nil, err
	}
	return stepread.Decode(in, o)
}

// DecodeFile is [Decode] from a file.
func DecodeFile(path string, opts ...Option) (*schema.Model, error) {
	o := settings(opts)
	in, err := input.OpenFile(path, o)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }() // nothing was written
	return stepread.Decode(in, o)
}

// Unmarshal is [Decode] from memory. The model does not share data.
func Unmarshal(data []byte, opts ...Option) (*schema.Model, error) {
	return Decode(bytes.NewReader(data), opts...)
}
