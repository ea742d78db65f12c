package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTreeIndentsEachLevel(t *testing.T) {
	document := stepFile(`#1=IFCPROJECT('p',$,'Garden',$,$,$,$,$,$);
		#2=IFCSPACE('s',$,'01',$,$,$,$,'Shed',$,$,$); #3=IFCWALL($,$,$,$,$,$,$,$,$); #4=IFCSLAB($,$,'Stray',$,$,$,$,$,$);
		#5=IFCRELAGGREGATES($,$,$,$,#1,(#2)); #6=IFCRELCONTAINEDINSPATIALSTRUCTURE($,$,$,$,(#3),#2);`)
	assert.Equal(t, `IfcProject Garden [p]
  IfcSpace 01 (Shed) [s]
    IfcWall
IfcSlab Stray
`, shell{stdin: document}.succeed(t, "tree", "-"))
}

func TestTreeAsJSONLinksEachNodeToItsParent(t *testing.T) {
	nodes := objects[struct{ Nodes []node }](t, shell{}.succeed(t, "tree", "--json", house))[0].Nodes
	parents := map[string]string{}
	for _, n := range nodes[1:] {
		parents[n.ID] = nodes[*n.Parent].ID
		assert.Equal(t, nodes[*n.Parent].Depth+1, n.Depth)
	}
	assert.Equal(t, node{identity: identity{"01Cr2y1YTFVQnIO40oWGsC", "IfcProject", "Orchard House", "project"}}, nodes[0])
	assert.Subset(t, parents, map[string]string{"site": "project", "doorway": "partition", "door": "ground", "upper": "building", "slab": "upper"})
}

func TestTreeAndPropsReportOnFaultyFiles(t *testing.T) {
	o := shell{stdin: dangling}.run(t, "tree", "-")
	assert.Equal(t, "IfcWall Kept\n", o.stdout)
	assert.Contains(t, o.stderr, "[dangling-reference]")

	for command, key := range map[string]string{"tree": "nodes", "props": "properties"} {
		assert.Empty(t, shell{stdin: notAnyIFC}.run(t, command, "-").stdout)
		refused := objects[map[string]any](t, shell{stdin: notAnyIFC}.run(t, command, "--json", "-").stdout)[0]
		assert.Equal(t, []any{}, refused[key])
		assert.Len(t, refused["findings"], 1)
	}
}

func TestTheTreeOfALongCycleGrowsInProportion(t *testing.T) {
	const links = 200_000
	var entities strings.Builder
	for i := range links {
		fmt.Fprintf(&entities, "#%d=IFCWALL($,$,$,$,$,$,$,$,$);#%d=IFCRELAGGREGATES($,$,$,$,#%[1]d,(#%[3]d));\n", i+1, links+i+1, (i+1)%links+1)
	}
	chain := shell{stdin: stepFile(entities.String())}
	text := chain.succeed(t, "tree", "-")
	assert.Equal(t, links, strings.Count(text, "IfcWall\n"))
	assert.Less(t, len(text), 100*links)
	assert.Equal(t, " (199999) IfcWall\n", text[len(text)-18:])
	assert.Len(t, objects[struct{ Nodes []struct{} }](t, chain.succeed(t, "tree", "--json", "-"))[0].Nodes, links)
}
