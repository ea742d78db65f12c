package ids_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

var is = ids.OneOf

func class(name string) ids.Entity { return ids.Entity{Name: is(name)} }

func checkOne(t *testing.T, m *schema.Model, s ids.Specification) (ids.Outcome, *schema.Report) {
	t.Helper()
	result, err := ids.Check(t.Context(), m, &ids.Document{Specifications: []ids.Specification{s}})
	require.NoError(t, err)
	require.Equal(t, result.Specifications[0].Status == ids.Pass, result.Report.Valid())
	return result.Specifications[0], result.Report
}

func encode(t *testing.T, d *ids.Document) []byte {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, ids.Encode(&text, d))
	return text.Bytes()
}

// withoutLines returns the specifications as a program would have built them.
func withoutLines(d *ids.Document) []ids.Specification {
	for i := range d.Specifications {
		s := &d.Specifications[i]
		s.Line = 0
		for j := range s.Requirements {
			s.Requirements[j].Line = 0
		}
	}
	return d.Specifications
}
