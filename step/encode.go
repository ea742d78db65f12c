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
// A real that is not finite has no form in the standard. An optional attribute that
// has one is left unset, and any other is written in a common form, with a warning
// that [Collect] receives and that [Strict] turns into a refusal. Nothing else is lost.
// A value that has no form at all, such as a nil
// in a list, is refused with a [*schema.Error]; by then w may have the start of
// the file, but under Strict it has nothing.
func Encode(w io.Writer, m *schema.Model, opts ...Option) error {
	o := settings(opts)
	file, err := stepwrite.New(m, o)
	if err != nil {
		return err
	}
	return output.Plain(w, m, o, file.Write)
}

// EncodeFile is [Encode] to a file, which is an ifcZIP archive if path ends in
// ".ifczip", with the model's attachments. After any error,
// whatever was at path is still there and whole.
func EncodeFile(path string, m *schema.Model, opts ...Option) error {
	o := settings(opts)
	file, err := stepwrite.New(m, o)
	if err != nil {
		return err
	}
	return output.Model(path, ".ifc", m, o, file.Write)
}

// Marshal is [Encode] to memory.
func Marshal(m *schema.Model, opts ...Option) ([]byte, error) {
	var out bytes.Buffer
	if err := Encode(&out, m, opts...); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
