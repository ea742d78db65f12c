// Package step reads and writes .ifc files, the STEP form of IFC (ISO 10303-21).
//
// It gives and takes the same [schema.Model] as package xmlifc, with the same
// findings, so converting is decoding with one and encoding with the other.
//
// A program reads the releases whose packages it imports:
//
//	import _ "github.com/go-ifcxml/ifcxml/schema/all"
//
//	m, err := step.DecodeFile("house.ifc")
//	if err == nil {
//		err = xmlifc.EncodeFile("house.ifcxml", m)
//	}
//
// Warnings of reading are in the model's Report, and [Strict] refuses them. What a
// model cannot hold is refused with a [*schema.Error], and [AllowPartial] gives the
// rest. An entity's id is its number, "#12", which is kept in writing.
//
// [NewStream] reads a file of any size in constant memory.
//
// For input that may be either format, and to validate a file, use package xmlifc
// with its option AcceptSTEP.
package step
