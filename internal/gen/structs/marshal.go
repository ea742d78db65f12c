package structs

import "github.com/go-ifcxml/ifcxml/internal/gen/gofile"

// marshalMethods are those that the standard library looks for. The ones that only
// read the entity have value receivers, or a value that is not addressable would
// be written field by field.
var marshalMethods = []struct{ doc, code string }{
	{
		"String shows the entity and its values on one line.",
		"func (e %s) String() string { return marshal.Line(&release, e) }",
	},
	{
		"MarshalXML writes the entity as one element of ifcXML, with all that it refers to inside.",
		"func (e %s) MarshalXML(x *xml.Encoder, start xml.StartElement) error {\nreturn marshal.ToXML(&release, e, x, start)\n}",
	},
	{
		"UnmarshalXML replaces the entity by that of an element of ifcXML.",
		"func (e *%s) UnmarshalXML(x *xml.Decoder, start xml.StartElement) error {\nreturn marshal.FromXML(&release, e, x, start)\n}",
	},
	{
		"MarshalJSON writes the entity as one object, with all that it refers to inside.",
		"func (e %s) MarshalJSON() ([]byte, error) { return marshal.ToJSON(&release, e) }",
	},
	{
		"UnmarshalJSON replaces the entity by that of an object.",
		"func (e *%s) UnmarshalJSON(data []byte) error { return marshal.FromJSON(&release, e, data) }",
	},
}

// marshalFile gives each entity its own marshalMethods, since a promoted one would
// see only a supertype's part.
func (g *Mapping) marshalFile() *gofile.File {
	f := &gofile.File{Name: "marshal_gen.go"}
	f.Printf("import (\n%q\n\n%q\n)", "encoding/xml", gofile.Module+"/internal/marshal")
	for _, e := range g.schema.Entities {
		for _, method := range marshalMethods {
			f.Printf("\n// %s", method.doc)
			f.NoInline()
			f.Printf(method.code, e.Name)
		}
	}
	return f
}
