package fuzz

import (
	"bytes"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// FuzzIDS requires that requirements are refused or can be checked, and that those which
// can be written give the same verdicts when they are read again.
func FuzzIDS(f *testing.F) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(f, err)
	sample, err := os.ReadFile("../testdata/house.ids")
	require.NoError(f, err)
	f.Add(sample)
	f.Add([]byte(`<ids xmlns:x="http://www.w3.org/2001/XMLSchema"><specifications><specification name="" ifcVersion="IFC2X3 IFC4X3" minOccurs="0">
<applicability><attribute><name><x:restriction><x:annotation><x:documentation x:a="1">a<b/></x:documentation></x:annotation><x:enumeration value="Name"/>
<x:maxLength value="9"/></x:restriction></name></attribute></applicability><requirements><material cardinality="optional" uri="urn:a"/>
<classification maxOccurs="0"/><property measure="IfcReal"><propertySet><simpleValue>a</simpleValue></propertySet><name><simpleValue>b</simpleValue></name>
</property></requirements></specification></specifications></ids>`))
	verdicts := func(t *testing.T, d *ids.Document) (statuses []ids.Status) {
		result, err := ids.Check(t.Context(), m, d)
		require.NoError(t, err)
		for _, outcome := range result.Specifications {
			statuses = append(statuses, outcome.Status)
		}
		return statuses
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var refusal *schema.Error
		read, err := ids.Decode(bytes.NewReader(data))
		if err != nil {
			require.ErrorAs(t, err, &refusal)
			return
		}
		before := verdicts(t, read)
		var written bytes.Buffer
		if err := ids.Encode(&written, read); err != nil {
			require.ErrorAs(t, err, &refusal)
			return
		}
		again, err := ids.Decode(bytes.NewReader(written.Bytes()))
		require.NoError(t, err, written.String())
		require.Equal(t, before, verdicts(t, again))
	})
}
