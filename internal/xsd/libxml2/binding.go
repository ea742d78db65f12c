//go:build libxml2

package libxml2

// This file is all that the package does with package unsafe, which cgo needs
// in order to pass memory. No pointer to C memory outlives the call that gave
// it, except the compiled schema, and C holds Go values only as handles.

/*
#cgo pkg-config: libxml-2.0
#include "binding.h"
*/
import "C"

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"runtime/cgo"
	"strings"
	"sync"
	"unsafe"
)

// Available reports whether this build has libxml2.
const Available = true

var (
	initialise = sync.OnceFunc(func() { C.ifcxml_init() })

	errFailed = errors.New("libxml2 ran out of memory")
)

// Schema is a compiled XSD. Any number of goroutines may use it at once.
type Schema struct {
	// mu keeps Close from freeing what a validation is using.
	mu       sync.RWMutex
	compiled C.xmlSchemaPtr
	cleanup  runtime.Cleanup
}

// Compile compiles the first file, which may import and include the others. If
// the schema is at fault, the error is a [SchemaErrors].
func Compile(files ...File) (*Schema, error) {
	if len(files) == 0 {
		return nil, errors.New("no XSD to compile")
	}
	initialise()
	served := make([]C.ifcxml_file, len(files))
	for i, f := range files {
		if len(f.Data) > math.MaxInt32 {
			return nil, fmt.Errorf("%s is too large for libxml2", f.Name)
		}
		served[i] = C.ifcxml_file{name: C.CString(f.Name), data: (*C.char)(C.CBytes(f.Data)), size: C.int(len(f.Data))}
		defer C.free(unsafe.Pointer(served[i].name))
		defer C.free(unsafe.Pointer(served[i].data))
	}
	var errs SchemaErrors
	handle := cgo.NewHandle(&errs)
	defer handle.Delete()

	compiled := C.ifcxml_compile(&served[0], C.int(len(served)), C.uintptr_t(handle))
	switch {
	case compiled != nil:
		s := &Schema{compiled: compiled}
		s.cleanup = runtime.AddCleanup(s, func(p C.xmlSchemaPtr) { C.xmlSchemaFree(p) }, compiled)
		return s, nil
	case errs != nil:
		return nil, errs
	default:
		return nil, errFailed
	}
}

// Close frees the schema once the validations under way have ended. The garbage
// collector frees a schema that is never closed.
func (s *Schema) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.compiled != nil {
		s.cleanup.Stop()
		C.xmlSchemaFree(s.compiled)
		s.compiled = nil
	}
}

// Validate streams a document through the validator and calls report for every
// violation, in document order. The document must be UTF-8, whatever it
// declares, and the caller limits its depth and the size of its tags. maxText
// limits the bytes of text between two tags, unless that is all white space.
//
// The error is nil for a document that was read to its end, valid or not.
// Otherwise it is ctx's, r's, or a [*SyntaxError].
func (s *Schema) Validate(ctx context.Context, r io.Reader, maxText int64, report func(Violation)) error {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.compiled == nil {
		return errors.New("the XSD is closed")
	}
	v := &validation{ctx: ctx, input: bufio.NewReaderSize(r, 64<<10), report: report}
	handle := cgo.NewHandle(v)
	defer handle.Delete()

	status := C.ifcxml_validate(s.compiled, C.int(min(maxText, math.MaxInt32)), C.uintptr_t(handle))
	if v.panicked != nil {
		panic(v.panicked)
	}
	if status != 0 {
		return errFailed
	}
	return v.err
}

// validation is what the callbacks of one call to Validate share.
type validation struct {
	ctx    context.Context
	input  io.Reader
	report func(Violation)
	// err is the first error. It ends the input, and whatever libxml2 says
	// after it is a mere consequence.
	err      error
	panicked any
}

// holdPanic keeps a panic in the caller's code from unwinding through libxml2,
// which would leave its memory and its error handler behind.
func (v *validation) holdPanic() {
	if v.panicked == nil {
		v.panicked = recover()
		if v.panicked != nil {
			v.err = errFailed
		}
	}
}

//export ifcxmlRead
func ifcxmlRead(handle C.uintptr_t, buffer *C.char, size C.int) C.int {
	v := cgo.Handle(handle).Value().(*validation)
	defer v.holdPanic()
	if v.err == nil {
		v.err = v.ctx.Err()
	}
	// libxml2 takes a short read for the end of the input in some places.
	p, n := unsafe.Slice((*byte)(unsafe.Pointer(buffer)), size), 0
	for v.err == nil && n < len(p) {
		read, err := v.input.Read(p[n:])
		n += read
		if errors.Is(err, io.EOF) {
			break
		}
		v.err = err
	}
	return C.int(n)
}

//export ifcxmlViolation
func ifcxmlViolation(handle C.uintptr_t, line C.int, message *C.char, holder *C.ifcxml_element) {
	v := cgo.Handle(handle).Value().(*validation)
	defer v.holdPanic()
	if v.err != nil {
		return
	}
	violation := Violation{Line: int(line), Message: goMessage(message)}
	if holder != nil {
		violation.Holder = Element{Name: goString(holder.name), Type: goString(holder._type), ID: goString(holder.id)}
	}
	v.report(violation)
}

//export ifcxmlSyntaxError
func ifcxmlSyntaxError(handle C.uintptr_t, line C.int, message *C.char) {
	if v := cgo.Handle(handle).Value().(*validation); v.err == nil {
		v.err = &SyntaxError{Line: int(line), Message: goMessage(message)}
	}
}

//export ifcxmlSchemaError
func ifcxmlSchemaError(handle C.uintptr_t, file *C.char, line C.int, message *C.char) {
	errs := cgo.Handle(handle).Value().(*SchemaErrors)
	*errs = append(*errs, SchemaError{File: C.GoString(file), Line: int(line), Message: goMessage(message)})
}

func goString(s *C.xmlChar) string { return C.GoString((*C.char)(unsafe.Pointer(s))) }

func goMessage(s *C.char) string { return strings.TrimSpace(C.GoString(s)) }
