package query_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func answers(q *query.Query) (lines []string) {
	for node := range q.Tree() {
		i := node.Instance
		lines = append(lines, fmt.Sprint(i, node.Depth, q.Container(i), q.Type(i), q.ByGlobalID(i.Get("GlobalId").Text())))
		for _, p := range q.Properties(i) {
			lines = append(lines, fmt.Sprint(p.Set, p.Name, p.Text, p.Unit, p.FromType))
		}
	}
	return lines
}

func TestAQueryAnswersForTheModelAsItWas(t *testing.T) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	want := answers(query.New(m))
	require.Greater(t, len(want), 15)

	q := query.New(m) // nothing has been asked of it yet
	for _, i := range slices.Collect(m.Instances()) {
		m.Remove(i)
	}
	site, err := schema.IFC4.New("IfcSite")
	require.NoError(t, err)
	require.NoError(t, m.Add(site))
	assert.Equal(t, want, answers(q))
}
