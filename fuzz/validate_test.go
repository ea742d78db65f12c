package fuzz

import (
	"bytes"
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// FuzzValidate requires that any document gets a report, that the findings are
// those of its model in either format, and that every attribute can be read.
func FuzzValidate(f *testing.F) {
	addSeeds(f, seeds(f, ".ifcxml"))
	editor := newXMLEditor(f)
	f.Fuzz(func(t *testing.T, doc, edits []byte) { checkValidation(t, editor.apply(t, doc, edits)) })
}

func TestAnEditedDocumentGetsAReport(t *testing.T) {
	files, editor := seeds(t, ".ifcxml"), newXMLEditor(t)
	rapid.Check(t, func(t *rapid.T) {
		doc, edits := drawInput(t, files)
		checkValidation(t, editor.apply(t, doc, edits))
	})
}

func checkValidation(t tester, doc []byte) {
	t.Logf("the document:\n%s", doc)
	ctx, limit := context.Background(), xmlifc.MaxInputSize(mostInput)
	report, err := xmlifc.Validate(ctx, bytes.NewReader(doc), limit)
	require.NoError(t, err)
	checkFindings(t, report)

	m, err := xmlifc.Unmarshal(doc, limit, xmlifc.AllowPartial(), xmlifc.AcceptSTEP())
	if err != nil {
		require.False(t, report.Valid())
		return
	}
	checked, err := schema.Check(ctx, m)
	require.NoError(t, err)
	require.Equal(t, m.Report.Valid() && checked.Valid(), report.Valid())
	readEverything(m)
	if hasAbstract(m) {
		return
	}

	modeltest.UnsetNonFinite(t, m)
	checked, err = schema.Check(ctx, m)
	require.NoError(t, err)
	data, err := step.Marshal(m)
	require.NoError(t, err)
	twin, err := step.Unmarshal(data, step.AllowPartial())
	require.NoError(t, err)
	require.Empty(t, schema.Compare(m, twin))
	twinChecked, err := schema.Check(ctx, twin)
	require.NoError(t, err)
	require.Equal(t, checked.Totals(), twinChecked.Totals())
}

// readEverything describes each attribute of each entity, and what package query
// says of it.
func readEverything(m *schema.Model) (lines []string) {
	index, q := schema.NewIndex(m), query.New(m)
	for e := range m.Instances() {
		for _, a := range e.Type().Attributes() {
			lines = append(lines, e.Get(a.Name).String())
			for _, from := range index.Inverse(e, a.Name) {
				lines = append(lines, from.String())
			}
		}
		for _, p := range q.Properties(e) {
			lines = append(lines, p.Set, p.Name, p.Text, p.Unit)
		}
		lines = append(lines, q.Container(e).String(), q.Type(e).String(), index.ByID(e.ID()).String(), q.ByGlobalID(e.Get("GlobalId").Text()).String())
	}
	for node := range q.Tree() {
		lines = append(lines, node.Instance.String())
	}
	return lines
}
