// Package libxml2 validates XML against an XSD with the system's libxml2.
//
// It needs cgo and the build tag libxml2. Without them the package still
// builds, [Available] is false and [Compile] returns [ErrUnavailable].
//
// libxml2 reads only the bytes that it is handed: it opens no file and no
// connection, whatever a schema or a document names. The binding keeps to the
// API that libxml2 2.9 to 2.14 share.
package libxml2

import (
	"errors"
	"fmt"
)

// ErrUnavailable is the error of a build that has no libxml2.
var ErrUnavailable = errors.New("XSD validation needs libxml2, which this build lacks: " +
	"install it (on Debian, apt-get install libxml2-dev pkg-config) and build with CGO_ENABLED=1 and -tags libxml2")

// File is one document of a schema.
type File struct {
	// Name is what the other files give as its schemaLocation. It has no
	// folder and no character that a URI would escape.
	Name string
	Data []byte
}

// Violation is one way in which a document breaks a schema.
type Violation struct {
	// Line is where the start tag of the offending element ends.
	Line int
	// Message is in libxml2's words.
	Message string
	// Holder is the innermost element around the fault that has an id,
	// the offending element included. It is zero if there is none.
	Holder Element
}

// Element identifies an element of a document.
type Element struct {
	// Name is the local name, and Type the value of xsi:type, if any.
	Name, Type, ID string
}

// SyntaxError says that a document is not well-formed, declares an entity or is
// past a limit.
type SyntaxError struct {
	Line    int
	Message string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// SchemaError is one reason why a schema does not compile.
type SchemaError struct {
	// File is the Name of the file at fault, or empty if libxml2 names none.
	File    string
	Line    int
	Message string
}

func (e *SchemaError) Error() string {
	if e.File == "" {
		return e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

// SchemaErrors is the error of a schema that does not compile.
type SchemaErrors []SchemaError

// Error gives the first reason, as the others often follow from it.
func (e SchemaErrors) Error() string {
	if len(e) == 1 {
		return e[0].Error()
	}
	return fmt.Sprintf("%v (and %d more)", &e[0], len(e)-1)
}
