package step_test

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func drain(s *step.Stream) (all []schema.Instance, err error) {
	for item, err := range s.Items() {
		if err != nil {
			return all, err
		}
		all = append(all, item.Entity.Instance())
	}
	return all, nil
}

func TestStreamYieldsEntitiesWithStubs(t *testing.T) {
	s := step.NewStream(strings.NewReader(gzipped(t, sample)))
	all, err := drain(s)
	require.NoError(t, err)
	assert.Equal(t, "[IfcPolyline #1 IfcPropertyListValue #2 IfcSIUnit #3 IfcCartesianPoint #9]", fmt.Sprint(all))
	stub := all[0].Entity().(*ifc4.IfcPolyline).Points[1]
	assert.Equal(t, "#9", stub.Instance().ID())
	assert.Empty(t, stub.Coordinates)
	assert.Equal(t, schema.IFC4, s.Report().Release)
	_, err = drain(s)
	assert.ErrorContains(t, err, "read already")

	var names []string
	for item, err := range xmlifc.NewStream(strings.NewReader(sample), xmlifc.AcceptSTEP()).Items() {
		require.NoError(t, err)
		names = append(names, item.Entity.Instance().String())
	}
	assert.Equal(t, fmt.Sprint(all), fmt.Sprint(names))
}

func TestAStreamEndsAtTheFirstErrorUnlessPartial(t *testing.T) {
	const first, last = "#1=IFCMATERIAL('a',$,$);\n", "\n#3=IFCMATERIAL('c',$,$);"
	for name, tt := range map[string]struct {
		text           string
		option         step.Option
		whole, partial int // the entities yielded, or -1 for a refusal
	}{
		"an unknown entity":     {file(first + "#2=IFCNONSENSE();" + last), step.Option{}, 1, 2},
		"a malformed instance":  {file(first + "#2=IFCMATERIAL('b',$,$;" + last), step.Option{}, 1, 2},
		"a wrong value":         {file(first + "#2=IFCMATERIAL(.T.,$,$);" + last), step.Option{}, 1, 3},
		"a file cut short":      {strings.TrimSuffix(file(first), "END-ISO-10303-21;"), step.Option{}, 1, -1},
		"too many entities":     {file(first + last), step.MaxEntities(1), 1, -1},
		"ifcXML in place of it": {"<ifcXML/>", step.Option{}, 0, -1},
	} {
		t.Run(name, func(t *testing.T) {
			all, err := drain(step.NewStream(strings.NewReader(tt.text), tt.option))
			assert.Len(t, all, tt.whole)
			assert.Equal(t, refusal(t, tt.text, tt.option), firstError(t, err))

			s := step.NewStream(strings.NewReader(tt.text), tt.option, step.AllowPartial())
			all, err = drain(s)
			if assert.Equal(t, tt.partial < 0, err != nil) && err == nil {
				assert.Len(t, all, tt.partial)
				assert.Equal(t, 1, s.Report().Errors())
			}
		})
	}
}

func TestAStreamSaysWhatItCannotConvert(t *testing.T) {
	text := withHeader(description+fileName+"FILE_SCHEMA(('IFC4X3_RC2'));", "#1=IFCPRESENTATIONSTYLEASSIGNMENT((#2));")
	_, err := drain(step.NewStream(strings.NewReader(text)))
	assert.Contains(t, firstError(t, err).Message, `refers to "#2": a stream cannot convert that`)
}

// spelt has the ids in place of the entities that a value refers to.
func spelt(v schema.Value) string {
	switch v.Kind() {
	case schema.KindEntity:
		return v.Instance().ID()
	case schema.KindList:
		var items []string
		for i := range v.Len() {
			items = append(items, spelt(v.Index(i)))
		}
		return fmt.Sprint(items)
	}
	return v.String()
}

func TestAStreamOfOfficialFilesHasTheValuesOfTheirModels(t *testing.T) {
	for _, path := range reftest.Glob(t, "corpus/step/ifc*/*.ifc") {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		m, s := decode(t, string(data)), step.NewStream(strings.NewReader(string(data)))
		streamed, err := drain(s)
		require.NoError(t, err, path)
		require.Len(t, streamed, m.Len(), path)
		assert.Equal(t, m.Header, s.Header())
		for decoded := range m.Instances() {
			e := model.Ref(decoded).Entity()
			for _, a := range slices.DeleteFunc(slices.Clone(e.Attrs), e.IsDerived) {
				require.Equal(t, spelt(decoded.Get(a.Name)), spelt(streamed[0].Get(a.Name)), "%s: %s of %s", path, a.Name, decoded)
			}
			streamed = streamed[1:]
		}
	}
}

func TestStreamKeepsNothingAndStopsOnRequest(t *testing.T) {
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	r, w := io.Pipe()
	defer func() { _ = r.Close() }()
	go func() {
		start, _, _ := strings.Cut(file(""), "\n")
		_, err := io.WriteString(w, start)
		for instances := strings.Repeat("#1=IFCPOLYLINE((#2,#3));#2=IFCWALL('a',$,'b',$,$,#4,$,$,$);", 1000); err == nil; {
			_, err = io.WriteString(w, instances)
		}
	}()
	count, early, late := 0, 0, 0
	for _, err := range step.NewStream(r).Items() {
		require.NoError(t, err)
		count++
		if count == 50_000 {
			early = live()
		} else if count == 600_000 {
			late = live()
			break
		}
	}
	assert.Less(t, late-early, 5<<20, "keeping the entities would take over 50 MB")
}
