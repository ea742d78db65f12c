package xsd

import (
	"context"
	"errors"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	xsdcheck "github.com/go-ifcxml/ifcxml/internal/xsd/check"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/schema"
)

// ErrUnavailable is the error of validation in a build without libxml2. Its text
// says how to get one with.
var ErrUnavailable = libxml2.ErrUnavailable

// Available reports whether this build can validate against an XSD.
func Available() bool { return libxml2.Available }

// Option changes how a document is validated.
type Option struct{ apply func(*options.Set) }

// WithFile validates against the XSD in a file instead of the built-in one. What
// it imports or includes is looked for beside it, and never fetched.
func WithFile(path string) Option { return Option{func(o *options.Set) { o.XSDFile = path }} }

// Validate checks the document in r against the XSD of its namespace, and
// against nothing else. Memory does not grow with the document, and so the
// uniqueness of ids is left to decoding.
//
// All that is wrong with the document is in the report. An error means that the
// check could not run.
func Validate(ctx context.Context, r io.Reader, opts ...Option) (*schema.Report, error) {
	o := options.Default()
	o.Context, o.Skip = ctx, []schema.Stage{schema.StageRead}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(o)
		}
	}
	document, err := input.NewReplay(r, xsdcheck.Passes, o)
	if err != nil {
		return nil, err
	}
	defer document.Close()
	report := &schema.Report{}
	err = xsdcheck.Check(document, o, report)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		report.Merge(refusal.Report)
	} else if err != nil {
		return nil, err
	}
	return report, nil
}
