//go:build libxml2 && cgo

package xsd_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2/probe"
	"github.com/go-ifcxml/ifcxml/xsd"
)

// watchedReader measures the process at each read.
type watchedReader struct {
	*strings.Reader
	t     *testing.T
	sizes []int
}

func (r *watchedReader) ReadAt(p []byte, offset int64) (int, error) {
	r.sizes = append(r.sizes, probe.Resident(r.t))
	return r.Reader.ReadAt(p, offset)
}

func TestMemoryDoesNotGrowWithTheDocument(t *testing.T) {
	// A record of each child would take more than 100 bytes. The bound leaves room for
	// the race detector, which takes twice the size of the text that is read.
	const children = 600_000
	for name, document := range map[string]string{
		"many entities": ifc4(strings.Repeat("<IfcWall/>", children)),
		"one long list": ifc4("<IfcPolyline><Points>" + strings.Repeat("<IfcCartesianPoint/>", children) + "</Points></IfcPolyline>"),
	} {
		t.Run(name, func(t *testing.T) {
			r := &watchedReader{Reader: strings.NewReader(document), t: t}
			report, err := xsd.Validate(t.Context(), r)
			require.NoError(t, err)
			require.Empty(t, report.Findings)
			assert.Less(t, slices.Max(r.sizes)-r.sizes[0], 60*children)
		})
	}
}
