// Package step reads and writes .ifc files, the STEP form of IFC (ISO 10303-21).
//
// It gives and takes the same [schema.Model] as package xmlifc, with the same
// findings, so converting is decoding with one and encoding with the other.
//
// A program reads the releases whose packages it imports:
//
//	import _ "github.com/go-ifcxml/ifcxml/schema/all"
package step
