package xmlifc

import (
	"bytes"
	"errors"
	"io"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	stepread "github.com/go-ifcxml/ifcxml/internal/step/read"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Decode reads a document to its end, and returns its entities as the structs of
// its release, with every reference resolved. Warnings are in the model's Report.
//
// A document with something that a model cannot hold, such as an unknown entity or
// a dangling reference, is refused with a [*schema.Error] unless [AllowPartial] is
// given. Missing values and broken rules do not stop it: see [Validate].
func Decode(r io.Reader, opts ...Option) (*schema.Model, error) {
	o := settings(opts)
	in, err := input.Open(r, o)
	if err != nil {
		return nil, err
	}
	return decodeInput(in, o)
}

// DecodeFile is [Decode] from a file.
func DecodeFile(path string, opts ...Option) (*schema.Model, error) {
	o := settings(opts)
	in, err := input.OpenFile(path, o)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }() // a file that was only read has nothing to lose
	return decodeInput(in, o)
}

// Unmarshal is [Decode] from memory. The model shares nothing with data.
func Unmarshal(data []byte, opts ...Option) (*schema.Model, error) {
	return Decode(bytes.NewReader(data), opts...)
}

// DecodeElement is [Decode] from a tree, for ifcXML that sits inside other XML.
// The element is an ifcXML, iso_10303_28 or uos element, or a single entity. The
// namespaces that its ancestors declare apply, and the tree is not changed.
//
// A tree has no lines, so positions are those in the element written out alone.
func DecodeElement(element *etree.Element, opts ...Option) (*schema.Model, error) {
	if element == nil {
		return nil, errors.New("cannot decode a nil element")
	}
	alone := element.Copy()
	declared := map[string]bool{}
	for e := element; e != nil; e = e.Parent() {
		for _, a := range e.Attr {
			if name := a.FullKey(); (name == "xmlns" || a.Space == "xmlns") && !declared[name] {
				declared[name] = true
				alone.CreateAttr(name, a.Value)
			}
		}
	}
	var text bytes.Buffer
	alone.WriteTo(&text, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
	return Decode(&text, opts...)
}

func decodeInput(in *input.Input, o *options.Set) (*schema.Model, error) {
	switch {
	case in.Format == input.XML:
		return xmlread.Decode(in, o)
	case o.AcceptSTEP:
		return stepread.Decode(in, o)
	}
	return nil, refuseSTEP(o)
}

func refuseSTEP(o *options.Set) error {
	return resolve.Refuse(o, finding.NotIFC, finding.Pos{Line: 1, Column: 1},
		"not ifcXML: it seems to be a STEP (.ifc) file, which package step reads, as does this one with AcceptSTEP")
}
