package ifc4_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// This test is here because no other release is linked into this package's tests.
func TestAnotherReleaseNamesItsImport(t *testing.T) {
	for name, document := range map[string]string{
		"declared": `<ifcXML xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"><IfcWall/></ifcXML>`,
		"in STEP":  `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;`,
		"IFC2x2":   `<uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"><IfcWall/></uos>`,
	} {
		t.Run(name, func(t *testing.T) {
			_, err := xmlifc.Unmarshal([]byte(document), xmlifc.AcceptSTEP())
			assert.ErrorContains(t, err, `add import _ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"`)
		})
	}
}
