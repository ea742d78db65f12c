package read_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
)

// run returns some 300 kB of entities that refer far back and far ahead, with a
// few findings. Its ids start with the number given.
func run(n int) string {
	var b strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&b, `<IfcWall id="w%d-%d" Name="é%[2]d"><IsTypedBy ref="t"/><ObjectPlacement ref="l%[3]d-%[2]d"/></IfcWall>`+"\n", n, i, (n+2)%5)
		fmt.Fprintf(&b, `<IfcLocalPlacement id="l%d-%d"><PlacementRelTo ref="l0-0"/></IfcLocalPlacement>`, n, i)
		if i%3 == 0 {
			b.WriteString(`<IfcCircle Radius="0,5" Colour="red"/>`)
		}
	}
	return b.String()
}

// outcome is all that a caller can see of decoding.
func outcome(r io.Reader, workers int, settings ...setting) []string {
	m, err := readFrom(r, append(settings, partial, func(o *options.Set) { o.Workers = workers })...)
	if err != nil {
		return lines(err.Error())
	}
	seen := append(dump(m), m.Report.String(), fmt.Sprint(m.Header))
	for i := range m.Instances() {
		seen = append(seen, fmt.Sprint(i.Position()))
	}
	return seen
}

func TestResultIsThatOfOneCore(t *testing.T) {
	list := func(items string) string {
		return `<IfcPolyline><Points>` + strings.Repeat(items, 10_000) + `</Points></IfcPolyline>`
	}
	before, after := `<IfcRelDefinesByType id="t"/>`+run(0)+run(1)+run(2), run(3)+run(4)
	for _, c := range []struct {
		name, middle string
		refused      bool
	}{
		{"plain entities", "", false},
		{"duplicate ids", run(1), false},
		{"brackets in values", strings.Repeat(`<IfcSlab Name="/>"><Tag>/></Tag></IfcSlab>`, 20_000), false},
		{"tags in comments and CDATA", strings.Repeat(`<!--</a><b>--><IfcSlab><Tag><![CDATA[</Tag>]]></Tag></IfcSlab><?c <d> ?>`, 10_000), false},
		{"a header among the entities", `<header><name>late</name></header>`, false},
		{"a new container with other prefixes", `<uos xmlns:p="` + ifc4Namespace + `">` + strings.Repeat(`<p:IfcSlab p:Name="a"/>`, 40_000) + `</uos>`, false},
		{"text among the entities", "stray", false},
		{"an entity longer than a chunk", `<IfcCartesianPointList2D CoordList="` + strings.Repeat("1 2 ", 300_000) + `"/>`, false},
		{"a long list", list(`<IfcCartesianPoint Coordinates="1 0,5 2"/><IfcCartesianPoint ref="p"/><IfcCartesianPoint id="p"/>`), false},
		{"a long list with blanks and faults", list(`<IfcCartesianPoint xsi:nil="true"/><IfcWall/>x>y<?ifcxml a?><IfcCartesianPoint pos="7"/>`), false},
		{"a long list of numbers", `<IfcCartesianPointList2D><CoordList>` + strings.Repeat(`<long-wrapper>1</long-wrapper><long-wrapper>2</long-wrapper>`, 20_000) + `</CoordList></IfcCartesianPointList2D>`, false},
		{"long lists in a child too long to share", `<IfcGeometricSet><Elements>` + strings.Repeat(list(`<IfcCartesianPoint ref="p"`+strings.Repeat(" ", 400)+`/>`), 4) + `</Elements></IfcGeometricSet>`, false},
		{"a fault in a long list", list(`<IfcCartesianPoint Coordinates="1 2 3 4"/>`)[:400_000] + "&", true},
		{"crossed tags", `<IfcSlab><Tag></IfcSlab></Tag>`, true},
		{"an early end", `</ifcXML>`, true},
		{"an undeclared prefix", `<p:IfcSlab/>`, true},
		{"bytes that are not UTF-8", "<IfcSlab Name='\xff'/>", false},
		{"a forbidden character", "<IfcSlab Name='\x01'/>", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			document := ifc4(before + c.middle + after)
			if strings.Contains(c.name, "long list") { // as the first entity, it is not in a chunk
				document = ifc4(c.middle + run(0))
			}
			want := outcome(strings.NewReader(document), 1)
			require.Equal(t, c.refused, len(want) == 1, want[0])
			assert.True(t, assert.ObjectsAreEqual(want, outcome(strings.NewReader(document), 2)), "2 workers")
			assert.True(t, assert.ObjectsAreEqual(want, outcome(struct{ io.Reader }{strings.NewReader(document)}, 5)), "5 workers, size unknown")
		})
	}
}

func TestLongChainsAndCycles(t *testing.T) {
	const links = 200_000
	var b strings.Builder
	for i := range links {
		fmt.Fprintf(&b, `<IfcLocalPlacement id="l%d"><PlacementRelTo ref="l%d"/></IfcLocalPlacement>`, i, (i+1)%links)
	}
	m, err := read(ifc4(b.String()))
	require.NoError(t, err)
	for first := range m.Instances() {
		steps := 1
		for at := first.Get("PlacementRelTo").Instance(); at != first; at = at.Get("PlacementRelTo").Instance() {
			steps++
		}
		assert.Equal(t, links, steps)
		break
	}
}
