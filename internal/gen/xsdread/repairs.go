package xsdread

import (
	"fmt"
	"path/filepath"

	"github.com/beevik/etree"
)

// repair sets one XML attribute on the elements of an official file that a
// path selects.
type repair struct {
	file, path, key, value string
	reason                 string
}

// repairs lists every change that the official files need in order to compile
// without a network.
var repairs = []repair{
	{
		"IFC2X3.xsd", "//import", "schemaLocation", "ex.xsd",
		"the common schema is imported from a URL",
	},
	{
		"IFC4X3_ADD2.xsd", "//element[@maxOccurs='?']", "maxOccurs", "unbounded",
		"an open bound is spelt as in EXPRESS",
	},
	{
		"IFC4X3_ADD2.xsd", "//attribute[@name='Pixel']//list", "itemType", "xs:hexBinary",
		"the items of a list cannot have a complex type",
	},
	{
		"IFC4X3_ADD2.xsd", "//attribute[@type='ifc:IfcCompoundPlaneAngleMeasure']", "type", "ifc:List-IfcCompoundPlaneAngleMeasure",
		"the XML attributes RefLatitude and RefLongitude cannot have a complex type",
	},
	{
		"IFC4X3_ADD2.xsd", "//complexType[@name='IfcNamedUnit']//element[@name='Dimensions']", "minOccurs", "0",
		"the restriction for IfcSIUnit can drop only an optional element",
	},
}

// Repaired returns the tree of an official XSD with its known defects mended.
// A repair that finds nothing to mend is an error, so that none outlives its
// defect.
func Repaired(path string) (*etree.Document, error) {
	doc := etree.NewDocument()
	if err := doc.ReadFromFile(path); err != nil {
		return nil, fmt.Errorf("reading %s: %w", path, err)
	}
	if doc.Root() == nil || doc.Root().Tag != "schema" {
		return nil, fmt.Errorf("%s is not an XSD", path)
	}
	for _, r := range repairs {
		if r.file != filepath.Base(path) {
			continue
		}
		found := doc.FindElements(r.path)
		if len(found) == 0 {
			return nil, fmt.Errorf("%s: nothing to repair at %s (%s)", path, r.path, r.reason)
		}
		for _, e := range found {
			e.CreateAttr(r.key, r.value)
		}
	}
	return doc, nil
}
