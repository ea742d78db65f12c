package write_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlwrite "github.com/go-ifcxml/ifcxml/internal/xml/write"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// large returns a model of many chunks, with warnings in each.
func large() *schema.Model {
	var names []string
	for range 12 {
		names = append(names, modeltest.Concrete(schema.IFC4)...)
	}
	return modeltest.Builder{Release: schema.IFC4, Gaps: true}.Of(names...)
}

func TestOutputAndFindingsDoNotDependOnTheCores(t *testing.T) {
	m := large()
	write := func(workers int) (pieces []string, findings string) {
		o := options.Default()
		o.Workers, o.Collect = workers, &schema.Report{}
		d, err := xmlwrite.New(model.NewGraph(model.StoreOf(m)), m.Header, o)
		require.NoError(t, err)
		require.NoError(t, d.Write(writerFunc(func(p []byte) (int, error) {
			pieces = append(pieces, string(p))
			return len(p), nil
		}), nil))
		return pieces, o.Collect.String()
	}
	pieces, findings := write(1)
	require.Greater(t, len(pieces), 5, "the document is streamed")
	require.NotEmpty(t, findings)
	for _, workers := range []int{2, 3, 16} {
		otherPieces, otherFindings := write(workers)
		assert.True(t, strings.Join(pieces, "") == strings.Join(otherPieces, ""), "output with %d workers", workers)
		assert.Equal(t, findings, otherFindings)
	}
}

func TestOneModelMayBeEncodedByManyGoroutines(t *testing.T) {
	m := modeltest.Builder{Release: schema.IFC4X2}.Every()
	var outputs [4]bytes.Buffer
	var group sync.WaitGroup
	for i := range outputs {
		group.Go(func() { assert.NoError(t, xmlifc.Encode(&outputs[i], m)) })
	}
	group.Wait()
	want := marshal(t, m)
	for i := range outputs {
		assert.True(t, bytes.Equal(want, outputs[i].Bytes()), "output %d", i)
	}
}

func TestWriterErrorReachesTheCallerAtAnyByte(t *testing.T) {
	errFull := errors.New("disk full")
	tests := map[string]struct {
		model *schema.Model
		steps int
	}{
		"every byte of a small document": {modelOf(t, point(1, 2)), 0},
		"every chunk of a large one":     {large(), 20},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			size, stride := len(marshal(t, test.model)), 1
			if test.steps > 0 {
				stride = size / test.steps
			}
			for limit := size - 1; limit >= 0; limit -= stride {
				room := limit
				err := xmlifc.Encode(writerFunc(func(p []byte) (int, error) {
					require.GreaterOrEqual(t, room, 0, "a write after the failure")
					room -= len(p)
					if room < 0 {
						return room + len(p), errFull
					}
					return len(p), nil
				}), test.model)
				require.ErrorIs(t, err, errFull, "at byte %d", limit)
			}
		})
	}
}

func TestShortWriteIsAnError(t *testing.T) {
	err := xmlifc.Encode(writerFunc(func(p []byte) (int, error) { return len(p) - 1, nil }), modelOf(t, point(1, 2)))
	assert.ErrorIs(t, err, io.ErrShortWrite)
}

func TestCancellingStopsAtTheNextChunk(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	writes := 0
	err := xmlifc.Encode(writerFunc(func(p []byte) (int, error) {
		writes++
		cancel()
		return len(p), nil
	}), large(), xmlifc.WithContext(ctx))
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, writes)
}

func TestRefusalReportsEveryErrorAndLeavesTheDocumentOpen(t *testing.T) {
	m := large()
	require.NoError(t, m.Add(&ifc4.IfcMaterial{Name: "\xfe"}))
	for range 10_000 {
		require.NoError(t, m.Add(point(0, 0)))
	}
	require.NoError(t, m.Add(&ifc4.IfcMaterial{Name: "\xff"}))
	var out bytes.Buffer
	var refusal *schema.Error
	require.ErrorAs(t, xmlifc.Encode(&out, m), &refusal)
	assert.Equal(t, 2, refusal.Report.Errors())
	assert.False(t, bytes.Contains(out.Bytes(), []byte("</ifcXML>")))
}

func TestLongChainsAndCyclesStayShallow(t *testing.T) {
	const links = 200_000
	placements := func(closed bool) *schema.Model {
		chain, axes := make([]ifc4.IfcLocalPlacement, links), &ifc4.IfcAxis2Placement2D{IfcPlacement: ifc4.IfcPlacement{Location: point(0, 0)}}
		for i := range chain {
			chain[i].RelativePlacement = axes
			if closed || i+1 < links {
				chain[i].PlacementRelTo = &chain[(i+1)%links]
			}
		}
		return modelOf(t, &chain[0])
	}
	// relationships makes each wall a part of the one that owner picks.
	relationships := func(owner func(i int) int) *schema.Model {
		walls, roots := make([]ifc4.IfcWall, links), make(entities, links)
		for i := range walls {
			roots[i] = anonymous(&ifc4.IfcRelAggregates{
				RelatingObject: &walls[owner(i)], RelatedObjects: []ifc4.AnyIfcObjectDefinition{anonymous(&walls[i])},
			})
		}
		return modelOf(t, roots...)
	}
	tests := map[string]func() *schema.Model{
		"a chain of placements":           func() *schema.Model { return placements(false) },
		"a cycle of placements":           func() *schema.Model { return placements(true) },
		"a cycle through an INVERSE":      func() *schema.Model { return relationships(func(i int) int { return (i + 1) % links }) },
		"one owner of every relationship": func() *schema.Model { return relationships(func(int) int { return 0 }) },
	}
	for name, build := range tests {
		t.Run(name, func(t *testing.T) {
			m := build()
			data := marshal(t, m, xmlifc.Strict())
			back, err := xmlifc.Unmarshal(data, xmlifc.MaxDepth(4))
			require.NoError(t, err)
			assert.True(t, bytes.Equal(data, marshal(t, back)), "a second encoding differs from the first")
		})
	}
}

type panickingWriter struct{}

func (panickingWriter) Write([]byte) (int, error) { panic("full") }

func TestAWritersPanicReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "full", func() { _ = xmlifc.Encode(panickingWriter{}, modelOf(t, &ifc4.IfcWall{})) })
}
