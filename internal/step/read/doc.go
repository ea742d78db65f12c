// Package read reads and writes the clear-text encoding of ISO 10303-21, the
// syntax of .ifc files.
//
// The lexer knows no IFC. The reader takes its tokens one at a time, led by the
// descriptor of what it expects, so it holds no more of the text than one token.
package read

const (
	firstKeyword = "ISO-10303-21"
	lastKeyword  = "END-ISO-10303-21"
)
