package xmlifc_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const (
	streamStart = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`
	streamEnd   = `</ifcXML>`
)

func drain(s *xmlifc.Stream) (items []xmlifc.Item, names []string, err error) {
	for item, err := range s.Items() {
		if err != nil {
			return items, names, err
		}
		items, names = append(items, item), append(names, item.Entity.Instance().String())
	}
	return items, names, nil
}

func TestStreamYieldsEntitiesWithStubs(t *testing.T) {
	s := xmlifc.NewStream(strings.NewReader(streamStart + `<header><name>n</name></header>
<IfcWall id="w" Name="Wall">
  <IsTypedBy ref="later"/>
  <IsDefinedBy><IfcRelDefinesByProperties id="r"><RelatingPropertyDefinition ref="set"/></IfcRelDefinesByProperties></IsDefinedBy>
  <ObjectPlacement xsi:type="IfcLocalPlacement"><PlacementRelTo xsi:type="IfcGridPlacement" ref="g"/></ObjectPlacement>
</IfcWall>` + streamEnd))
	items, names, err := drain(s)
	require.NoError(t, err)
	require.Equal(t, []string{"IfcRelDefinesByProperties r", "IfcLocalPlacement @5:3", "IfcWall w"}, names)
	assert.Equal(t, "n", s.Header().Name)
	assert.Equal(t, schema.IFC4, s.Report().Release)

	relationship := items[0].Entity.Instance()
	assert.Equal(t, "(IfcWall w)", relationship.Get("RelatedObjects").String(), "the omitted end is filled")
	assert.Equal(t, "set", relationship.Get("RelatingPropertyDefinition").Instance().ID())
	assert.Equal(t, "IfcGridPlacement g", items[1].Entity.Instance().Get("PlacementRelTo").String())

	wall := items[2].Entity.(*ifc4.IfcWall)
	assert.EqualValues(t, "Wall", *wall.Name)
	assert.Equal(t, "@5:3", wall.ObjectPlacement.Instance().ID())
	assert.Nil(t, wall.ObjectPlacement.(*ifc4.IfcLocalPlacement).PlacementRelTo, "a stub has only its id")
	assert.Equal(t, []xmlifc.Inverse{{Attribute: "IsTypedBy", ID: "later"}, {Attribute: "IsDefinedBy", ID: "r"}}, items[2].Inverses)

	_, _, err = drain(s)
	assert.ErrorContains(t, err, "has been read already")
}

func TestStreamErrors(t *testing.T) {
	const faulty = streamStart + `<IfcWall id="a"/><IfcWall id="b" Colour="red"/><IfcWall id="c"/>` + streamEnd
	partial := []xmlifc.Option{xmlifc.AllowPartial()}
	for _, c := range []struct {
		name, document string
		opts           []xmlifc.Option
		yielded        int
		err            string
	}{
		{"the first error ends it", faulty, nil, 1, "Colour is not an attribute"},
		{"AllowPartial goes on", faulty, partial, 3, ""},
		{"an error after the last entity", streamStart + `<IfcWall/><IfcWal/>` + streamEnd, nil, 1, "IfcWal, which is not a type"},
		{"an entity that is cut short is not yielded", streamStart + `<IfcWall/><IfcWall><Name>`, partial, 1, "the input ends before"},
		{"Strict ends it at a warning", streamStart + `<IfcWall/><Ifcwall/>` + streamEnd, []xmlifc.Option{xmlifc.Strict()}, 1, "[letter-case]"},
		{"a contradiction", streamStart + `<IfcWall id="w"><HasOpenings><RelatingBuildingElement ref="x"/></HasOpenings></IfcWall>` + streamEnd, nil, 0, "[inverse-contradiction]"},
		{"STEP", "ISO-10303-21;\nHEADER;", nil, 0, "it seems to be a STEP"},
		{"nothing", "", nil, 0, "[empty-input]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			items, _, err := drain(xmlifc.NewStream(strings.NewReader(c.document), c.opts...))
			assert.Len(t, items, c.yielded)
			if c.err == "" {
				assert.NoError(t, err)
			} else {
				assert.ErrorContains(t, err, c.err)
			}
		})
	}
}

// endless is the entities of a document that never ends. Each refers to an earlier one.
type endless struct {
	pending []byte
	copies  int
}

func (e *endless) Read(p []byte) (int, error) {
	if len(e.pending) == 0 {
		e.copies++
		e.pending = fmt.Appendf(nil, `<IfcPolyline id="a%d"><Points><IfcCartesianPoint id="b%[1]d" Coordinates="1 2"/><IfcCartesianPoint ref="b%d"/></Points></IfcPolyline>`+
			`<IfcLocalPlacement id="c%[1]d"><PlacementRelTo xsi:type="IfcLocalPlacement" ref="c%d"/></IfcLocalPlacement>`, e.copies, e.copies-1)
		if e.copies%1000 == 0 { // a rare entity, whose neighbours in memory are far apart in the file
			e.pending = append(e.pending, `<IfcPolyLoop><Polygon><IfcCartesianPoint ref="b1"/></Polygon></IfcPolyLoop>`...)
		}
	}
	n := copy(p, e.pending)
	e.pending = e.pending[n:]
	return n, nil
}

func TestStreamKeepsNothingAndStopsOnRequest(t *testing.T) {
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	count, early, late := 0, 0, 0
	for _, err := range xmlifc.NewStream(io.MultiReader(strings.NewReader(streamStart), &endless{})).Items() {
		require.NoError(t, err)
		count++
		if count == 50_000 {
			early = live()
		} else if count == 1_000_000 {
			late = live()
			break
		}
	}
	assert.Less(t, late-early, 5<<20, "keeping the entities would take over 50 MB")
}
