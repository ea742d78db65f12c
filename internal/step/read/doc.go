// Package read reads and writes the clear-text encoding of ISO 10303-21, the
// syntax of .ifc files.
//
// The lexer knows no IFC. The reader takes its tokens one at a time, led by the
// descriptor of what it expects, so it holds no more of the text than one token.
package read

import "github.com/go-ifcxml/ifcxml/schema"

// The finding codes that only STEP has. The others are those of package link.
const (
	codeAttributeCount schema.Code = "attribute-count"
	codeComplex        schema.Code = "complex-instance"
	codeTrailing       schema.Code = "trailing-content"
	codeHeader         schema.Code = "step-header"
	codeForm           schema.Code = "step-form"
	codeEscape         schema.Code = "string-escape"
	codeNotFinite      schema.Code = "not-finite"
	codeCharacter      schema.Code = "forbidden-character"
)

const (
	firstKeyword = "ISO-10303-21"
	lastKeyword  = "END-ISO-10303-21"
)
