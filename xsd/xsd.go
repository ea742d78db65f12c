// Package xsd writes the XSD of each edition of IFC, and validates documents
// against it.
//
// The XSDs are built in: they are written from generated tables, for the
// releases whose packages the program imports. Each is equivalent to
// buildingSMART's own, mended where that does not compile.
//
// Writing is pure Go. Validating needs the system's libxml2, cgo and the build
// tag libxml2. To run it along with the other stages of validation, or under
// other limits, use xmlifc.Validate with xmlifc.WithXSD.
package xsd

import (
	"context"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	xsdcheck "github.com/go-ifcxml/ifcxml/internal/xsd/check"
	xsdwrite "github.com/go-ifcxml/ifcxml/internal/xsd/write"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Namespaces returns the namespace of each edition of a release, the default
// for writing first. It is empty unless the release is [schema.Release.Available].
func Namespaces(r schema.Release) []string {
	var namespaces []string
	for _, e := range xmlform.Editions(string(r)) {
		namespaces = append(namespaces, e.Namespace)
	}
	return namespaces
}

// File is one document of an XSD.
type File struct {
	// Name is a file name without a folder, such as "IFC4_ADD2.xsd".
	Name string
	Data []byte
}

// Files returns the whole XSD of the edition that has this namespace. The first
// file is the XSD itself, and the others belong beside it.
func Files(namespace string) ([]File, error) {
	edition := xmlform.ByNamespace(namespace)
	if edition == nil {
		return nil, xsdcheck.UnknownNamespace(namespace)
	}
	return export(xsdwrite.Whole(edition))
}

// FilesFor is like [Files] for the edition of the document in r, but cuts the
// XSD down to what that document uses. The result gives the document the same
// verdict as the whole, and as a rule compiles many times faster.
func FilesFor(ctx context.Context, r io.Reader) ([]File, error) {
	o := options.Default()
	o.Context = ctx
	usage, err := xsdcheck.Survey(r, o)
	if err != nil {
		return nil, err
	}
	return export(usage.CutDown())
}

func export(written []xsdwrite.File, err error) ([]File, error) {
	var files []File
	for _, f := range written {
		files = append(files, File(f))
	}
	return files, err
}
