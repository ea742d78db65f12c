package schema_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestAssigningLeavesAnEntityOneEntity(t *testing.T) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(t, err)
	for point := range schema.All[*ifc4.IfcCartesianPoint](m) {
		*point = ifc4.IfcCartesianPoint{Coordinates: []ifc4.IfcLengthMeasure{7, 7}}
	}
	for wall := range schema.All[*ifc4.IfcWall](m) {
		wall.IfcRoot = ifc4.IfcRoot{GlobalId: wall.GlobalId}
	}
	data, err := xmlifc.Marshal(m)
	require.NoError(t, err)
	back, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	assert.Equal(t, m.Len(), back.Len())
	assert.Empty(t, schema.Compare(m, back))
}

func TestAPartFromAnotherTypeTakesNoValueAway(t *testing.T) {
	lacking := create(t, "IfcCircleProfileDef").Entity().(*ifc4.IfcCircleProfileDef)
	rectangle := &ifc4.IfcRectangleProfileDef{XDim: 0, YDim: 0} // XDim has the place that Radius has in a circle
	rectangle.IfcProfileDef = lacking.IfcProfileDef
	assert.True(t, rectangle.Instance().Get("XDim").IsSet())

	require.NoError(t, rectangle.Instance().Unset("YDim"))
	assert.True(t, rectangle.Instance().Get("XDim").IsSet())
	assert.False(t, rectangle.Instance().Get("YDim").IsSet())
}

func TestACopyOfAModelIsAnotherModel(t *testing.T) {
	first := modelWith(t, pointAt("a"), pointAt("b"), pointAt("c"))
	second := *first
	shared := pointAt("e")
	require.NoError(t, first.Add(pointAt("d"), shared))
	require.NoError(t, second.Add(shared))
	assert.Equal(t, []string{"a", "b", "c", "d", "e"}, idsIn(first))
	assert.Equal(t, []string{"a", "b", "c", "e"}, idsIn(&second))
}

// group is the one entity of the property test: it has a name, a list of
// references, and two supertypes whose parts can be assigned.
type group = ifc4.IfcComplexProperty

// plainModel is what a model should be, kept with pointers and slices alone.
type plainModel []*group

func partsOf(g *group) (parts []*group) {
	for _, part := range g.HasProperties {
		parts = append(parts, part.(*group))
	}
	return parts
}

// reaching appends what the entities from that index on lead to.
func (p plainModel) reaching(from int) plainModel {
	p = slices.Clone(p)
	for i := from; i < len(p); i++ {
		for _, part := range partsOf(p[i]) {
			if !slices.Contains(p, part) {
				p = append(p, part)
			}
		}
	}
	return p
}

func (p plainModel) adding(g *group) plainModel {
	first := len(p)
	added := []*group{g}
	if slices.Contains(p, g) {
		added = partsOf(g)
	}
	for _, e := range added {
		if !slices.Contains(p, e) {
			p = append(slices.Clip(p), e)
		}
	}
	return p.reaching(first)
}

// lines spells the closure by the places of its entities.
func (p plainModel) lines() (lines []string) {
	all := p.reaching(0)
	for _, g := range all {
		var places []int
		for _, part := range partsOf(g) {
			places = append(places, slices.Index(all, part))
		}
		lines = append(lines, fmt.Sprint(g.Name, g.UsageName, places))
	}
	return lines
}

// snapshot is an index with the answers that it had to give when it was made.
type snapshot struct {
	index              *schema.Index
	entities           []*group
	referrers, targets map[*group][]schema.Instance
	byID               map[string]schema.Instance
}

func snapshotOf(m *schema.Model, p plainModel) snapshot {
	s := snapshot{schema.NewIndex(m), p.reaching(0), map[*group][]schema.Instance{}, map[*group][]schema.Instance{}, map[string]schema.Instance{}}
	for _, g := range s.entities {
		if id := g.Instance().ID(); id != "" && s.byID[id].IsZero() {
			s.byID[id] = g.Instance()
		}
		for _, part := range partsOf(g) {
			s.targets[g] = append(s.targets[g], part.Instance())
			if !slices.Contains(s.referrers[part], g.Instance()) {
				s.referrers[part] = append(s.referrers[part], g.Instance())
			}
		}
	}
	return s
}

func (s snapshot) require(t *rapid.T, pool []*group) {
	require.True(t, slices.EqualFunc(s.entities, slices.Collect(s.index.Instances()), func(g *group, i schema.Instance) bool { return g.Instance() == i }))
	for _, g := range pool {
		require.True(t, slices.Equal(s.referrers[g], s.index.Referrers(g)), "Referrers")
		require.True(t, slices.Equal(s.referrers[g], s.index.Inverse(g, "PartOfComplex")), "Inverse")
		require.True(t, slices.Equal(s.targets[g], s.index.Targets(g, "HasProperties")), "Targets")
	}
	for id, want := range s.byID {
		require.True(t, want == s.index.ByID(id), "ByID")
	}
}

func groupsIn(m *schema.Model) plainModel { return slices.Collect(schema.All[*group](m)) }

func requireWrittenAs(t *rapid.T, m *schema.Model, p plainModel) {
	data, err := xmlifc.Marshal(m)
	require.NoError(t, err)
	fromXML, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	require.Equal(t, p.lines(), groupsIn(fromXML).lines())
	data, err = step.Marshal(m)
	require.NoError(t, err)
	fromSTEP, err := step.Unmarshal(data)
	require.NoError(t, err)
	require.Equal(t, p.lines(), groupsIn(fromSTEP).lines())
}

const threeGroups = `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCCOMPLEXPROPERTY('a',$,'x',(#2,#3));#2=IFCCOMPLEXPROPERTY('b',$,'y',(#3));#3=IFCCOMPLEXPROPERTY('c',$,'z',());
ENDSEC;END-ISO-10303-21;`

func TestNoSequenceOfChangesCorruptsIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		decoded, err := step.Unmarshal([]byte(threeGroups))
		require.NoError(t, err)
		empty, err := schema.NewModel(schema.IFC4)
		require.NoError(t, err)
		models, plain := []*schema.Model{decoded, empty}, []plainModel{groupsIn(decoded), nil}
		pool := slices.Clone(plain[0])
		var snapshots []snapshot

		entity := func() *group { return pool[rapid.IntRange(0, len(pool)-1).Draw(t, "entity")] }
		model := func() int { return rapid.IntRange(0, 1).Draw(t, "model") }
		t.Repeat(map[string]func(*rapid.T){
			"assign a literal":  func(*rapid.T) { *entity() = group{UsageName: "literal"} },
			"assign a struct":   func(*rapid.T) { *entity() = *entity() },
			"assign a part":     func(*rapid.T) { entity().IfcProperty = entity().IfcProperty },
			"assign a new part": func(*rapid.T) { entity().IfcProperty = ifc4.IfcProperty{Name: "part"} },
			"copy by value":     func(*rapid.T) { pool = append(pool, new(*entity())) },
			"copy by name":      func(*rapid.T) { pool = append(pool, entity().Instance().Copy().Entity().(*group)) },
			"refer": func(*rapid.T) {
				require.NoError(t, entity().Instance().Append("HasProperties", schema.Ref(entity())))
			},
			"add": func(*rapid.T) {
				i, g := model(), entity()
				require.NoError(t, models[i].Add(g))
				plain[i] = plain[i].adding(g)
			},
			"remove": func(*rapid.T) {
				i, g := model(), entity()
				models[i].Remove(g)
				plain[i] = slices.DeleteFunc(slices.Clone(plain[i]), func(e *group) bool { return e == g })
				require.False(t, slices.Contains(plain[i].reaching(0), g), "something still refers to it")
			},
			"index": func(*rapid.T) {
				i := model()
				snapshots = append(snapshots, snapshotOf(models[i], plain[i]))
			},
			"write": func(*rapid.T) {
				i := model()
				requireWrittenAs(t, models[i], plain[i])
			},
			"": func(*rapid.T) {
				for i, m := range models {
					require.True(t, slices.Equal(plain[i], groupsIn(m)), "the entities of model %d", i)
				}
			},
		})
		for _, s := range snapshots {
			s.require(t, pool)
		}
	})
}
