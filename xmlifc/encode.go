package xmlifc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlwrite "github.com/go-ifcxml/ifcxml/internal/xml/write"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Encode writes m, and all that its entities lead to, as ifcXML in the forms of
// its release's XSD. The same model and options always give the same bytes.
//
// Nothing is lost. What the XSD has no place for is written all the same, with a
// warning that [Collect] receives and that [Strict] turns into a refusal. What
// XML cannot hold at all is refused with a [*schema.Error]; by then w may have
// the start of the document, but under Strict it has nothing.
func Encode(w io.Writer, m *schema.Model, opts ...Option) error {
	o := settings(opts)
	document, err := prepare(m, o)
	if err != nil {
		return err
	}
	return output.Plain(w, m, o, document.Write)
}

// EncodeFile is [Encode] to a file, which is an ifcZIP archive if path ends in
// ".ifczip", with the model's attachments. After any error,
// whatever was at path is still there and whole.
func EncodeFile(path string, m *schema.Model, opts ...Option) error {
	o := settings(opts)
	document, err := prepare(m, o)
	if err != nil {
		return err
	}
	return output.Model(path, ".ifcxml", m, o, document.Write)
}

// Marshal is [Encode] to memory.
func Marshal(m *schema.Model, opts ...Option) ([]byte, error) {
	var out bytes.Buffer
	if err := Encode(&out, m, opts...); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// MarshalEntity returns a document that has e first, then all that e leads to,
// and no header. Relationships point to their objects, so those of e are not
// among them.
func MarshalEntity(e schema.Entity, opts ...Option) ([]byte, error) {
	if e == nil || e.Instance().IsZero() {
		return nil, errors.New("cannot encode a nil entity")
	}
	root := model.Ref(e.Instance())
	document, err := xmlwrite.New(model.GraphOf(root.Entity().Release(), root), schema.Header{}, settings(opts))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := document.Write(&out, nil); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// EncodeElement is [Encode] to a tree, for a place inside other XML. The element
// has no parent and declares every namespace that it uses.
//
// Set CanonicalText and CanonicalAttrVal in the WriteSettings of the document
// that takes it: without them etree writes tabs and line breaks in a way that
// parsers change.
func EncodeElement(m *schema.Model, opts ...Option) (*etree.Element, error) {
	data, err := Marshal(m, opts...)
	if err != nil {
		return nil, err
	}
	tree := etree.NewDocument()
	if err := tree.ReadFromBytes(data); err != nil {
		return nil, fmt.Errorf("building the tree: %w", err)
	}
	root := tree.Root()
	tree.RemoveChild(root)
	return root, nil
}

// WithNamespace writes the edition of the release whose XSD has exactly that
// target namespace. Only IFC4 has several, and its default is
// "http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2". A model that uses what an
// earlier edition lacks is refused.
func WithNamespace(uri string) Option { return Option{func(o *options.Set) { o.Namespace = uri }} }

// WithIndent indents each level by the given spaces or tabs, instead of by two
// spaces. With "", each entity is one line.
func WithIndent(indent string) Option { return Option{func(o *options.Set) { o.Indent = indent }} }

// Collect adds the findings of encoding to report. A warning means that the
// output has all the data but does not meet the XSD. Lines and columns are those
// of the file that the model was read from.
func Collect(report *schema.Report) Option {
	return Option{func(o *options.Set) { o.Collect = report }}
}

func prepare(m *schema.Model, o *options.Set) (*xmlwrite.Document, error) {
	if m == nil || m.Release() == "" {
		return nil, errors.New("cannot encode a model that has no release: add an entity, or start from schema.NewModel")
	}
	o.File = cmp.Or(o.File, m.Report.File)
	document, err := xmlwrite.New(model.NewGraph(model.StoreOf(m)), m.Header, o)
	if err == nil {
		document.BlankFields = model.StoreOf(m).Source.Blank
	}
	return document, err
}
