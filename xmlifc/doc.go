// Package xmlifc decodes, encodes, streams and validates ifcXML.
//
// A program reads the IFC releases whose packages it imports, such as
// schema/ifc4, or schema/all for every one. Input is recognised by content, so
// it may be zipped, gzipped or in any usual encoding.
//
// When a document is refused, the error is a [*schema.Error] with the findings.
// Any other error means that the work could not be done.
package xmlifc
