//go:build !libxml2 || !cgo

package libxml2

import (
	"context"
	"io"
)

// Available reports whether this build has libxml2.
const Available = false

// Schema is a compiled XSD, which this build cannot make.
type Schema struct{}

// Compile returns [ErrUnavailable].
func Compile(...File) (*Schema, error) { return nil, ErrUnavailable }

// Close does nothing.
func (*Schema) Close() {}

// Validate returns [ErrUnavailable].
func (*Schema) Validate(context.Context, io.Reader, int64, func(Violation)) error {
	return ErrUnavailable
}
