//go:build libxml2 && cgo

package xsd_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xsd"
)

// ifc4 puts content into a root element, without adding a line.
func ifc4(content string) string {
	return `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" ` +
		`xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` + content + `</ifcXML>`
}

// badWall has one violation.
const badWall = `<IfcWall id="i1" Name="Süd" Colour="red"/>`

func validate(t *testing.T, document string, opts ...xsd.Option) *schema.Report {
	t.Helper()
	report, err := xsd.Validate(t.Context(), strings.NewReader(document), opts...)
	require.NoError(t, err)
	return report
}

// outline spells each finding as its code and line.
func outline(report *schema.Report) string {
	var parts []string
	for _, f := range report.Findings {
		parts = append(parts, fmt.Sprintf("%s:%d", f.Code, f.Line))
	}
	return strings.Join(parts, " ")
}

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestValidate(t *testing.T) {
	longList := strings.Repeat("1.250000000000001 ", 600_000)
	loop := func(points int) string {
		return ifc4("<IfcPolyLoop><Polygon>" + strings.Repeat("<IfcCartesianPoint/>", points) + "</Polygon></IfcPolyLoop>")
	}
	tests := []struct{ name, document, want string }{
		{"an empty model is valid", ifc4(""), ""},
		{"what only EXPRESS forbids is valid", ifc4(`<IfcWall/><IfcCartesianPoint Coordinates="7"/>`), ""},
		{"each violation has its line", ifc4("\n" + badWall + "\n\n" + badWall), "xsd-violation:2 xsd-violation:4"},
		{"lines count past 65,535", ifc4(strings.Repeat("<IfcWall/>\n", 70_000) + badWall), "xsd-violation:70001"},
		{"any line end counts once", "\r\r\n" + ifc4("\r\r\n\n"+badWall), "xsd-violation:6"},
		{"blank lines may precede the declaration", "\n\n<?xml version='1.0'?>\n" + ifc4(badWall), "xsd-violation:4"},
		{"the root may share its line with a comment", "<!-- é\n€ <a> -->" + ifc4(badWall), "xsd-violation:2"},
		{"a DOCTYPE has no say", "<!DOCTYPE other [\n<!ELEMENT other EMPTY>]>\n" + ifc4(badWall), "xsd-violation:3"},
		{"an attribute may pass 10 MB", ifc4(`<IfcCartesianPointList3D CoordList="` + longList + `"/>`), ""},
		{"a list may be at its lower bound", loop(3), ""},
		{"a list may be above it", loop(5), ""},
		{"a list below it is a violation", loop(2), "xsd-violation:1"},
		{"an abstract element is a violation", ifc4(`<IfcPoint/>`), "xsd-violation:1"},
		{"an unknown element is a violation", ifc4(`<IfcTeapot/>`), "xsd-violation:1"},
		{"xsi:type may have any prefix", ifc4(`<IfcWall><ObjectPlacement xmlns:q="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" ` +
			`xsi:type="q:IfcGridPlacement" ref="i1" xsi:nil="true"/></IfcWall>`), ""},
		{"an unknown namespace is one finding", "\n<ifcXML xmlns='urn:other'>" + badWall + "</ifcXML>", "xsd-unknown-namespace:2"},
		{"so is no namespace", "<ifcXML>" + badWall + "</ifcXML>", "xsd-unknown-namespace:1"},
		{"STEP has no XSD", "ISO-10303-21;", "xsd-not-applicable:0"},
		{"empty input is refused", "", "empty-input:1"},
		{"crossed tags are refused", ifc4("\n<IfcWall></IfcSlab>"), "syntax:2"},
		{"deep nesting is refused", ifc4(strings.Repeat("<a>", 10_000)), "limit:1"},
		{"an entity declaration is refused", "<!DOCTYPE a [<!ENTITY e 'x'>]>" + ifc4("&e;"), "limit:1"},
		{"a flood of attributes is refused", ifc4("<IfcWall" + numbered(" a%d=''", 300) + "/>"), "xsd-too-many-names:1"},
		{"a flood of names is refused", ifc4(numbered("<a%d/>", 21_000)), "xsd-too-many-names:1"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			report := validate(t, tt.document)
			assert.Equal(t, tt.want, outline(report), "%s", report)
			assert.Equal(t, tt.want == "", report.Valid())
		})
	}
}

func TestFindingNamesTheEntity(t *testing.T) {
	report := validate(t, ifc4(`<IfcWall id="i1"><ObjectPlacement xsi:type="IfcLocalPlacement" id="i2" Up="1"/></IfcWall>`))
	assert.Equal(t, schema.IFC4, report.Release)
	require.NotEmpty(t, report.Findings)
	assert.Equal(t, schema.Finding{
		Stage: schema.StageXSD, Severity: schema.SeverityError, Code: "xsd-violation",
		Entity: "IfcLocalPlacement", ID: "i2", Line: 1,
		Message: "IfcLocalPlacement i2: Element 'ObjectPlacement', attribute 'Up': The attribute 'Up' is not allowed.",
	}, report.Findings[0])
}

func TestFindingAbridgesALongValue(t *testing.T) {
	report := validate(t, ifc4(`<IfcCartesianPointList3D CoordList="`+strings.Repeat("1 ", 5000)+`x"/>`))
	require.NotEmpty(t, report.Findings)
	for _, f := range report.Findings {
		assert.Less(t, len(f.Message), 1000)
	}
}

func TestAnyContainerAndEncoding(t *testing.T) {
	document := ifc4("\n" + badWall)
	must := func(text string, err error) string {
		require.NoError(t, err)
		return text
	}
	latin1 := must(charmap.ISO8859_1.NewEncoder().String(document))
	var gzipped, zipped bytes.Buffer
	packer := gzip.NewWriter(&gzipped)
	_, err := io.WriteString(packer, document)
	require.NoError(t, err)
	require.NoError(t, packer.Close())
	archive := zip.NewWriter(&zipped)
	entry, err := archive.Create("model.ifcxml")
	require.NoError(t, err)
	_, err = io.WriteString(entry, document)
	require.NoError(t, err)
	require.NoError(t, archive.Close())

	const violation = "xsd-violation:2"
	tests := []struct{ name, input, want string }{
		{"UTF-8 with a BOM", "\ufeff" + document, violation},
		{"UTF-16", must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(document)), violation},
		{"UTF-8 that claims to be UTF-16", `<?xml version="1.0" encoding="utf-16"?>` + document, violation},
		{"a declared code page", `<?xml version="1.0" encoding="ISO-8859-1"?>` + latin1, violation},
		{"an undeclared code page", latin1, violation + " encoding-assumed:2"},
		{"gzip", gzipped.String(), violation},
		{"zip", zipped.String(), violation},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, tt.want, outline(validate(t, tt.input)))
			piped, err := xsd.Validate(t.Context(), iotest.OneByteReader(strings.NewReader(tt.input)))
			require.NoError(t, err)
			assert.Equal(t, tt.want, outline(piped))
		})
	}
}

func TestValidateFailsToRun(t *testing.T) {
	t.Run("when the context has ended", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := xsd.Validate(ctx, strings.NewReader(ifc4("")))
		assert.ErrorIs(t, err, context.Canceled)
	})
	t.Run("when the reader fails", func(t *testing.T) {
		_, err := xsd.Validate(t.Context(), io.MultiReader(strings.NewReader("<ifcXML>"), iotest.ErrReader(os.ErrClosed)))
		assert.ErrorIs(t, err, os.ErrClosed)
	})
}

func TestManyGoroutines(t *testing.T) {
	var wg sync.WaitGroup
	for n := range 16 {
		wg.Go(func() {
			report, err := xsd.Validate(t.Context(), strings.NewReader(ifc4(strings.Repeat(badWall, n))))
			if assert.NoError(t, err) {
				assert.Equal(t, n, report.Errors())
			}
		})
	}
	wg.Wait()
}

func TestCorpusVerdicts(t *testing.T) {
	for _, row := range reftest.Table(t, reftest.Path(t, "corpus/ifcxml/index.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			data, err := os.ReadFile(reftest.Path(t, "corpus/ifcxml", row["file"]))
			require.NoError(t, err)
			report := validate(t, string(data))
			verdict := "valid"
			if totals := report.Totals(); totals["xsd-violation"] > 0 {
				verdict = "invalid"
			} else if !report.Valid() {
				verdict = "-"
				assert.Equal(t, map[string]int{"xsd-unknown-namespace": 1}, totals)
			}
			assert.Equal(t, row["official xsd"], verdict, "%.1000s", report)
		})
	}
}
