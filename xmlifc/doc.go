// Package xmlifc decodes, encodes, streams and validates ifcXML.
//
// # Reading
//
// A program reads the IFC releases whose packages it imports, such as schema/ifc4,
// or schema/all for every one:
//
//	m, err := xmlifc.DecodeFile("house.ifcxml")
//
// Input is recognised by content, so it may be zipped, gzipped or in any usual
// encoding, and with [AcceptSTEP] it may be an .ifc file. Package schema explains the
// model. A [Stream] yields one entity at a time instead, in constant memory.
//
// A departure from the standard whose meaning is certain is a warning in the model's
// Report, and [Strict] refuses it. What a model cannot hold, such as an unknown
// entity, is refused, and [AllowPartial] gives the rest. A refusal is a
// [*schema.Error] with the findings. Any other error means that the work could not
// be done.
//
// # Writing
//
// [EncodeFile] writes a model in the forms of its release's XSD, and loses nothing.
// Where that breaks the XSD there is a warning, which [Collect] receives:
//
//	var report schema.Report
//	err := xmlifc.EncodeFile("copy.ifcxml", m, xmlifc.Collect(&report))
//
// A single entity also works with encoding/xml, as a field of any struct.
//
// # Validating
//
// Reading does not look for missing values or broken rules. [ValidateFile] does, and
// its error is nil even for an invalid file:
//
//	report, err := xmlifc.ValidateFile(ctx, "house.ifcxml")
//	if err == nil && !report.Valid() {
//		fmt.Print(report)
//	}
//
// # Files from strangers
//
// Nothing that a document names is opened or fetched. The default limits suit a
// workstation: on a server, set [MaxInputSize] and [MaxEntities], and pass a deadline to [WithContext].
package xmlifc
