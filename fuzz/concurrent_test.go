package fuzz

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// sharedHouse decodes the sample house, and gives it an entity that is only
// assigned to a field, which every reader has to find without recording it.
func sharedHouse(t *testing.T) *schema.Model {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	for placement := range schema.All[*ifc4.IfcAxis2Placement3D](m) {
		placement.Axis = &ifc4.IfcDirection{DirectionRatios: []ifc4.IfcReal{0, 0, 1}}
	}
	return m
}

// readers returns every way of reading m, each of which describes what it saw.
func readers(t *testing.T, m *schema.Model) map[string]func() string {
	index, q := schema.NewIndex(m), query.New(m)
	written := func(data []byte, err error) string {
		assert.NoError(t, err)
		return string(data)
	}
	return map[string]func() string{
		"typed fields, DERIVE and a shared index": func() (seen string) {
			for p := range schema.All[*ifc4.IfcAxis2Placement3D](m) {
				axes, ok := p.P()
				assert.True(t, ok)
				seen += fmt.Sprint(axes[0].DirectionRatios, index.Referrers(p), index.ByID(p.Instance().ID()))
			}
			for o := range schema.All[ifc4.AnyIfcObject](m) {
				seen += fmt.Sprint(len(o.IsDefinedBy(index)))
			}
			return seen
		},
		"a shared query": func() (seen string) {
			for e, properties := range q.AllProperties() {
				seen += fmt.Sprint(q.ByGlobalID(e.Get("GlobalId").Text()), q.Container(e), q.Occurrences(e), properties)
			}
			return seen
		},
		"access by name": func() string { return fmt.Sprint(readEverything(m)) },
		"Check": func() string {
			report, err := schema.Check(t.Context(), m)
			assert.NoError(t, err)
			return fmt.Sprint(report.Release, report)
		},
		"Compare": func() string { return fmt.Sprint(schema.Compare(m, m)) },
		"ifcXML":  func() string { return written(xmlifc.Marshal(m)) },
		"STEP":    func() string { return written(step.Marshal(m)) },
		"one entity": func() string {
			return written(xmlifc.MarshalEntity(index.ByID("project")))
		},
	}
}

// The race detector is the judge here. Without it the test shows only that each
// reader sees what it would see alone.
func TestADecodedModelIsSafeForConcurrentReaders(t *testing.T) {
	type result struct{ reader, seen string }
	const each = 4
	shared := readers(t, sharedHouse(t))
	results := make(chan result, each*len(shared))
	var running sync.WaitGroup
	for name, read := range shared {
		for range each {
			running.Go(func() { results <- result{name, read()} })
		}
	}
	running.Wait()
	close(results)

	alone := readers(t, sharedHouse(t))
	for r := range results {
		assert.NotEmpty(t, r.seen, r.reader)
		assert.Equal(t, alone[r.reader](), r.seen, r.reader)
	}
}
