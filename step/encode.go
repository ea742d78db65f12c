package step

import (
	"bytes"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	stepwrite "github.com/go-ifcxml/ifcxml/internal/step/write"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Encode writes m, and all that its entities lead to, as a STEP file in ASCII.
// The same model always gives the same bytes. An entity whose id is "#12" or
// "i12" is written as #12, and the others get unused numbers.
//
// Nothing is lost. A real that is not finite has no form in the standard, and is
// written in a common one, with a warning that [Collect] receives and that
// [Strict] turns into a refusal. A value that has no form at all, such as a nil
// in a list, is refused with a [*schema.Error]; by then w may have the start of
// the file, but under Strict it has nothing.
func Encode(w io.Writer, m *schema.Model, opts ...Option) error {
	return stepwrite.Encode(w, m, settings(opts))
}

// EncodeFile is [Encode] to a file, which is an ifcZIP archive if path ends in
// ".ifczip". After any error, whatever was at path is still there and whole.
func EncodeFile(path string, m *schema.Model, opts ...Option) error {
	o := settings(opts)
	return output.Model(o.Context, path, ".ifc", func(w io.Writer) error { return stepwrite.Encode(w, m, o) })
}

// Marshal is [Encode] to memory.
func Marshal(m *schema.Model, opts ...Option) ([]byte, error) {
	var out bytes.Buffer
	if err := Encode(&out, m, opts...); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
