package read_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

const (
	xsi           = ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
	ifc4Namespace = "http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"
)

// ifc4 wraps entities in a document. They start on line 2.
func ifc4(body string) string {
	return `<ifcXML xmlns="` + ifc4Namespace + `" xmlns:ifc="` + ifc4Namespace + `"` + xsi + ">\n" + body + "\n</ifcXML>"
}

func ifc2x3(body string) string {
	return `<ex:iso_10303_28 xmlns:ex="urn:iso10303-28:ex"` + xsi + `><uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL">` +
		"\n" + body + "\n</uos></ex:iso_10303_28>"
}

type setting = func(*options.Set)

func partial(o *options.Set) { o.AllowPartial = true }
func strict(o *options.Set)  { o.Strict = true }

func readFrom(r io.Reader, settings ...setting) (*schema.Model, error) {
	o := options.Default()
	for _, set := range settings {
		set(o)
	}
	in, err := input.Open(r, o)
	if err != nil {
		return nil, err
	}
	return xmlread.Decode(in, o)
}

func read(document string, settings ...setting) (*schema.Model, error) {
	return readFrom(strings.NewReader(document), settings...)
}

// show writes an entity with the attributes that are set.
func show(r model.Ref) string {
	text := r.String()
	for _, a := range r.Entity().Attrs {
		if v := r.Get(a); v.IsSet() {
			text += " " + a.Name + "=" + showValue(a.Type, v)
		}
	}
	return text
}

// showValue writes v whole, with its type if declared is a SELECT.
func showValue(declared *model.Type, v model.Value) string {
	text := v.String()
	switch v.Kind() {
	case model.KindAggregate:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = showValue(v.Type().Elem, v.Index(i))
		}
		text = "(" + strings.Join(items, ", ") + ")"
	case model.KindBinary:
		text += fmt.Sprintf("/%d", v.Binary().ExtraBits)
	}
	if declared.Kind == model.KindSelect && v.IsSet() && v.Kind() != model.KindEntity {
		return v.Type().Name + ":" + text
	}
	return text
}

func dump(m *schema.Model) []string {
	var lines []string
	for i := range m.Instances() {
		lines = append(lines, show(model.Ref(i)))
	}
	return lines
}

// A reading is a document, the model that it gives, and its findings.
type reading struct {
	name     string
	document string
	want     []string
	findings []string // a part of each, in order
}

// check holds each reading against all three policies.
func check(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			m, err := read(r.document, partial)
			require.NoError(t, err)
			assert.Equal(t, r.want, dump(m))
			requireSameWithoutShortcuts(t, r.document)
			require.Len(t, m.Report.Findings, len(r.findings), m.Report.String())
			for i, part := range r.findings {
				assert.Contains(t, m.Report.Findings[i].String(), part)
			}

			_, err = read(r.document)
			assert.Equal(t, m.Report.Valid(), err == nil, "by default only errors refuse: %v", err)
			_, err = read(r.document, strict)
			assert.Equal(t, len(r.findings) == 0, err == nil, "under Strict any finding refuses: %v", err)
		})
	}
}

func requireSameWithoutShortcuts(t *testing.T, document string) {
	t.Helper()
	slowly := outcome(strings.NewReader(document), 1, func(o *options.Set) { o.NoFastPath = true })
	require.Equal(t, slowly, outcome(strings.NewReader(document), 1))
}

// refusal returns the one finding with which a document is refused, even in part.
func refusal(t *testing.T, document string, settings ...setting) schema.Finding {
	t.Helper()
	_, err := read(document, append(settings, partial)...)
	var refused *schema.Error
	require.ErrorAs(t, err, &refused)
	require.Len(t, refused.Report.Findings, 1)
	return refused.Report.Findings[0]
}

func lines(text ...string) []string { return text }
