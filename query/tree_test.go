package query_test

import (
	"iter"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// outline writes each node's id after a dot for each level.
func outline(nodes iter.Seq[query.Node]) string {
	var words []string
	for n := range nodes {
		words = append(words, strings.Repeat(".", n.Depth)+n.Instance.ID())
	}
	return strings.Join(words, " ")
}

// storey is a project p with a storey s.
var storey = define("Project:p BuildingStorey:s") + aggregates("Project:p", "BuildingStorey:s")

// doorway is a wall w with an opening o, which a door d fills.
var doorway = define("Wall:w OpeningElement:o Door:d") +
	tag("IfcRelVoidsElement", link("RelatingBuildingElement", "Wall:w"), link("RelatedOpeningElement", "OpeningElement:o")) +
	tag("IfcRelFillsElement", link("RelatingOpeningElement", "OpeningElement:o"), link("RelatedBuildingElement", "Door:d"))

func references(structure, elements string) string {
	return tag("IfcRelReferencedInSpatialStructure", tag("RelatedElements", refer(elements)), link("RelatingStructure", structure))
}

func TestTree(t *testing.T) {
	for _, tt := range []struct {
		name       string
		since      schema.Release
		model      []string
		want       string
		containers map[string]string
	}{
		{name: "an empty model has no nodes"},
		{
			name: "elements hang under the spatial structure",
			model: []string{
				define("Project:p Site:site Building:b BuildingStorey:s Space:room Wall:w FurnishingElement:desk"),
				aggregates("Project:p", "Site:site"), aggregates("Site:site", "Building:b"),
				aggregates("Building:b", "BuildingStorey:s"), aggregates("BuildingStorey:s", "Space:room"),
				contains("BuildingStorey:s", "Wall:w"), contains("Space:room", "FurnishingElement:desk"),
			},
			want:       "p .site ..b ...s ....room .....desk ....w",
			containers: map[string]string{"desk": "room", "w": "s", "room": "s", "site": "", "p": ""},
		},
		{
			name:  "a facility and its parts are spatial",
			since: schema.IFC4X3,
			model: []string{
				define("Project:p Road:r RoadPart:lane Pavement:v"),
				aggregates("Project:p", "Road:r"), aggregates("Road:r", "RoadPart:lane"), contains("RoadPart:lane", "Pavement:v"),
			},
			want: "p .r ..lane ...v", containers: map[string]string{"v": "lane", "lane": "r"},
		},
		{
			name:  "a part has the container of its whole",
			model: []string{storey, define("Stair:a StairFlight:f"), contains("BuildingStorey:s", "Stair:a"), aggregates("Stair:a", "StairFlight:f")},
			want:  "p .s ..a ...f", containers: map[string]string{"f": "s"},
		},
		{
			name:  "a door without a container hangs under its opening",
			model: []string{storey, doorway, contains("BuildingStorey:s", "Wall:w")},
			want:  "p .s ..w ...o ....d", containers: map[string]string{"o": "s", "d": "s"},
		},
		{
			name:  "containment wins over filling",
			model: []string{storey, doorway, contains("BuildingStorey:s", "Wall:w Door:d")},
			want:  "p .s ..w ...o ..d",
		},
		{
			name: "a port hangs under its element",
			model: []string{
				storey, define("FlowSegment:pipe DistributionPort:in DistributionPort:out"), contains("BuildingStorey:s", "FlowSegment:pipe"),
				tag("IfcRelNests", link("RelatingObject", "FlowSegment:pipe"), tag("RelatedObjects", refer("DistributionPort:in"))),
				tag("IfcRelConnectsPortToElement", link("RelatingPort", "DistributionPort:out"), link("RelatedElement", "FlowSegment:pipe")),
			},
			want: "p .s ..pipe ...in ...out",
		},
		{
			name:  "a reference places an element but does not contain it",
			model: []string{storey, define("Wall:w"), references("BuildingStorey:s", "Wall:w")},
			want:  "p .s ..w", containers: map[string]string{"w": ""},
		},
		{
			name: "a space is where it is aggregated, even if it is contained elsewhere",
			model: []string{
				storey, define("BuildingStorey:other Space:room"), aggregates("Project:p", "BuildingStorey:other"),
				contains("BuildingStorey:s", "Space:room"), aggregates("BuildingStorey:other", "Space:room"),
			},
			want: "p .s .other ..room",
		},
		{
			name: "an element that is contained twice appears once",
			model: []string{
				storey, define("BuildingStorey:other Wall:w"), aggregates("Project:p", "BuildingStorey:other"),
				contains("BuildingStorey:s", "Wall:w Wall:w"), contains("BuildingStorey:other", "Wall:w"),
			},
			want: "p .s ..w .other",
		},
		{
			name:  "what hangs under no project comes after the projects",
			model: []string{define("Wall:stray"), storey},
			want:  "p .s stray", containers: map[string]string{"stray": ""},
		},
		{
			name:  "a cycle is cut where it leads back",
			model: []string{define("Space:room"), aggregates("Space:room", "BuildingStorey:s"), aggregates("BuildingStorey:s", "Space:room"), storey},
			want:  "p .s ..room",
		},
		{
			name:  "a cycle under no project is still shown",
			model: []string{define("Wall:a Wall:b"), aggregates("Wall:a", "Wall:b Wall:a"), aggregates("Wall:b", "Wall:a")},
			want:  "a .b",
		},
		{
			name:  "a project is never a child",
			model: []string{define("Site:site Project:p"), aggregates("Site:site", "Project:p")},
			want:  "p site",
		},
		{
			name:  "a relationship that lacks an end places nothing",
			model: []string{define("Wall:w"), tag("IfcRelAggregates", tag("RelatedObjects", refer("Wall:w")))},
			want:  "w",
		},
	} {
		eachRelease(t, tt.name, tt.since, func(t *testing.T, release schema.Release) {
			f := load(t, release, tt.model...)
			assert.Equal(t, tt.want, outline(f.Tree()))
			for element, container := range tt.containers {
				assert.Equal(t, container, f.Container(f.byID(element)).ID(), "the container of %s", element)
			}
		})
	}
}

func TestNavigationAgreesWithTheTree(t *testing.T) {
	f := load(t, schema.IFC4, storey, doorway, contains("BuildingStorey:s", "Wall:w Door:d"))
	assert.Equal(t, "w .o", outline(f.Subtree(f.byID("w"))))
	assert.Equal(t, []schema.Instance{f.byID("w"), f.byID("d")}, f.Children(f.byID("s")))
	assert.Equal(t, f.byID("w"), f.Parent(f.byID("o")))
	assert.Zero(t, f.Parent(f.byID("p")))

	var relationships []string
	for n := range f.Tree() {
		relationships = append(relationships, n.Relationship.Type().Name())
		if n.Instance.ID() == "o" {
			break
		}
	}
	assert.Equal(t, []string{"", "IfcRelAggregates", "IfcRelContainedInSpatialStructure", "IfcRelVoidsElement"}, relationships)
}

func TestASupertypesPartStandsForTheWholeEntity(t *testing.T) {
	f := load(t, schema.IFC4, storey, define("Wall:w"), contains("BuildingStorey:s", "Wall:w"))
	wall := f.byID("w").Entity().(*ifc4.IfcWall)
	assert.Equal(t, f.byID("s"), f.Container(wall.AsIfcProduct()))
}

func TestAnEntityOutsideTheModelHasNoAnswers(t *testing.T) {
	f := load(t, schema.IFC4, storey)
	for name, e := range map[string]schema.Entity{
		"nil": nil, "nil pointer": (*ifc4.IfcWall)(nil), "zero instance": schema.Instance{}, "never added": &ifc4.IfcWall{},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Empty(t, outline(f.Subtree(e)))
			assert.Zero(t, f.Parent(e))
			assert.Empty(t, f.Children(e))
			assert.Zero(t, f.Container(e))
			assert.Zero(t, f.Type(e))
			assert.Empty(t, f.Occurrences(e))
			assert.Empty(t, f.Properties(e))
		})
	}
}

// links is long enough that recursion would exhaust a small stack, and that
// quadratic work would outlast the test's time limit.
const links = 200_000

func TestALongChainOfParts(t *testing.T) {
	for name, tt := range map[string]struct{ backwards, closed bool }{
		"in order": {}, "from its far end": {backwards: true}, "closed into a cycle": {closed: true},
	} {
		t.Run(name, func(t *testing.T) {
			limitStack(t)
			space, parts := &ifc4.IfcSpace{}, make([]ifc4.IfcElementAssembly, links)
			relationships := []schema.Entity{aggregate(&ifc4.IfcProject{}, space), aggregate(space, &parts[0])}
			for i := 1; i < links; i++ {
				at := i
				if tt.backwards {
					at = links - i
				}
				relationships = append(relationships, aggregate(&parts[at-1], &parts[at]))
			}
			if tt.closed {
				relationships = append(relationships, aggregate(&parts[links-1], &parts[0]))
			}
			var m schema.Model
			require.NoError(t, m.Add(relationships...))

			q := query.New(&m)
			var last query.Node
			contained := 0
			for last = range q.Tree() {
				if q.Container(last.Instance) == space.Instance() {
					contained++
				}
			}
			assert.Equal(t, links, contained)
			assert.Equal(t, links+1, last.Depth)
			assert.Same(t, &parts[links-1], last.Instance.Entity())
		})
	}
}

func limitStack(t *testing.T) {
	t.Helper()
	old := debug.SetMaxStack(4 << 20)
	t.Cleanup(func() { debug.SetMaxStack(old) })
}

func aggregate(whole, part ifc4.AnyIfcObjectDefinition) schema.Entity {
	return &ifc4.IfcRelAggregates{RelatingObject: whole, RelatedObjects: []ifc4.AnyIfcObjectDefinition{part}}
}
