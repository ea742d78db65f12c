package edit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

func selected(t *testing.T, m *schema.Model, selection string) []schema.Instance {
	t.Helper()
	found, err := query.New(m).Select(selection)
	require.NoError(t, err)
	return found
}

func detailsOf(changes []query.Change) (lines []string) {
	for _, c := range changes {
		for _, d := range c.Details {
			lines = append(lines, strings.Join(strings.Fields(fmt.Sprintln(d.Kind, d.Name, d.From, d.To)), " "))
		}
	}
	return lines
}

func clone(t *testing.T, m *schema.Model) *schema.Model {
	data, err := xmlifc.Marshal(m)
	require.NoError(t, err)
	back, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	return back
}

// site is a project with the walls A and B, which share a set, and a door D in the opening O of A.
// A stands at (10, 0, 0), turned by a right angle.
type site struct {
	*edit.Project
	t                   *testing.T
	a, b, opening, door schema.Instance
}

type attributes map[string]schema.Value

func (s *site) make(entity string, given attributes) schema.Instance {
	i, err := s.Model.Release().New(entity)
	require.NoError(s.t, err)
	if i.Type().Is("IfcRoot") {
		given["GlobalId"], given["OwnerHistory"] = schema.Text(query.NewGlobalID()), s.Storey.Get("OwnerHistory")
	}
	for name, v := range given {
		require.NoError(s.t, i.Set(name, v))
	}
	require.NoError(s.t, s.Model.Add(i))
	return i
}

func (s *site) element(entity, name string, on schema.Instance, x float64, turned bool) schema.Instance {
	vector := func(entity, attribute string, x, y, z float64) schema.Value {
		return schema.Ref(s.make(entity, attributes{attribute: schema.List(schema.Real(x), schema.Real(y), schema.Real(z))}))
	}
	axes := attributes{"Location": vector("IfcCartesianPoint", "Coordinates", x, 0, 0)}
	if turned {
		axes["Axis"], axes["RefDirection"] = vector("IfcDirection", "DirectionRatios", 0, 0, 1), vector("IfcDirection", "DirectionRatios", 0, 1, 0)
	}
	placement := s.make("IfcLocalPlacement", attributes{
		"PlacementRelTo": on.Get("ObjectPlacement"), "RelativePlacement": schema.Ref(s.make("IfcAxis2Placement3D", axes)),
	})
	return s.make(entity, attributes{"Name": schema.Text(name), "ObjectPlacement": schema.Ref(placement)})
}

func these(instances ...schema.Instance) []schema.Instance { return instances }

func newSite(t *testing.T, release schema.Release) *site {
	p, err := edit.NewProject(release, "Site")
	require.NoError(t, err)
	ifctest.AssertModel(t, p.Model)
	s := &site{Project: p, t: t}
	s.a, s.b = s.element("IfcWall", "A", p.Storey, 10, true), s.element("IfcWall", "B", p.Storey, 20, false)
	s.opening = s.element("IfcOpeningElement", "O", s.a, 2, false)
	s.door = s.element("IfcDoor", "D", s.opening, 1, false)
	s.make("IfcRelVoidsElement", attributes{"RelatingBuildingElement": schema.Ref(s.a), "RelatedOpeningElement": schema.Ref(s.opening)})
	s.make("IfcRelFillsElement", attributes{"RelatingOpeningElement": schema.Ref(s.opening), "RelatedBuildingElement": schema.Ref(s.door)})
	require.NoError(t, edit.Move(p.Model, these(s.a, s.b), p.Storey))
	_, err = edit.Apply(p.Model, these(s.a, s.b), edit.SetText("Pset_WallCommon", "Reference", "7"), edit.SetText("Pset_WallCommon", "LoadBearing", "false"))
	require.NoError(t, err)
	return s
}

func eachRelease(t *testing.T, test func(t *testing.T, s *site, before *schema.Model)) {
	for _, release := range schema.Releases() {
		t.Run(string(release), func(t *testing.T) {
			s := newSite(t, release)
			test(t, s, clone(t, s.Model))
			ifctest.AssertModel(t, s.Model)
		})
	}
}

func TestAValueTakesTheTypeThatItHadOrTheTemplatesOrTheEvidentOne(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		for _, c := range []struct{ set, name, text, want string }{
			{"Pset_WallCommon", "Reference", "12", "IfcIdentifier"},
			{"Pset_WallCommon", "ThermalTransmittance", "1", "IfcThermalTransmittanceMeasure"},
			{"Qto_WallBaseQuantities", "NetSideArea", "2.5", "IfcAreaMeasure"},
			{"Mine", "Count", "12", "IfcInteger"}, {"Mine", "Ratio", "0.5", "IfcReal"}, {"Mine", "Ratio", "2", "IfcReal"},
			{"Mine", "Done", "true", "IfcBoolean"}, {"Mine", "Room", "007", "IfcLabel"}, {"Mine", "Room", "12", "IfcLabel"},
		} {
			changed, err := edit.Apply(s.Model, these(s.a), edit.SetText(c.set, c.name, c.text))
			require.NoError(t, err)
			assert.Equal(t, 1, changed)
			p, _ := query.New(s.Model).Property(s.a, c.set, c.name)
			assert.Equal(t, c.want+" "+c.text, p.Value.TypeName()+" "+p.Text)
		}
	})
}

func TestASharedSetIsCopiedBeforeItChanges(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		changed, err := edit.Apply(s.Model, these(s.a, s.b), edit.Set("Pset_WallCommon", "LoadBearing", schema.Bool(false)))
		require.NoError(t, err)
		assert.Zero(t, changed)
		assert.Empty(t, schema.Compare(before, s.Model))

		_, err = edit.Apply(s.Model, these(s.a), edit.Set("Pset_WallCommon", "LoadBearing", schema.Bool(true)))
		require.NoError(t, err)
		assert.Equal(t, []string{"property Pset_WallCommon.LoadBearing false true"}, detailsOf(query.Changes(before, s.Model, 0)))

		_, err = edit.Apply(s.Model, these(s.a), edit.Unset("Pset_WallCommon", "LoadBearing"), edit.Unset("Pset_WallCommon", "Reference"))
		require.NoError(t, err)
		assert.Empty(t, query.New(s.Model).Properties(s.a))
		assert.Equal(t, before.Len(), s.Model.Len())
	})
}

func TestAPropertyChangesInEachSetOfThatName(t *testing.T) {
	s := newSite(t, schema.IFC2X3)
	_, err := edit.Apply(s.Model, these(s.a), edit.SetText("Second", "Reference", "x"))
	require.NoError(t, err)
	require.NoError(t, selected(t, s.Model, "IfcPropertySet, Name=Second")[0].Set("Name", schema.Text("Pset_WallCommon")))
	_, err = edit.Apply(s.Model, these(s.a), edit.Unset("Pset_WallCommon", "Reference"))
	require.NoError(t, err)
	assert.Equal(t, these(s.b), selected(t, s.Model, "Pset_WallCommon.Reference != NULL"))
}

func TestARefusedEditLeavesTheModelAsItWas(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		for want, change := range map[string]edit.Change{
			`LoadBearing cannot be "maybe"`: edit.SetText("Pset_WallCommon", "LoadBearing", "maybe"),
			"GlobalId is mandatory":         edit.Unset("", "GlobalId"),
			`no attribute "Nmae"`:           edit.SetText("", "Nmae", "x"),
			"would gain an error":           edit.Set("", "GlobalId", s.b.Get("GlobalId")),
			"what kind of quantity":         edit.SetText("Qto_Mine", "Size", "1"),
		} {
			_, err := edit.Apply(s.Model, these(s.a), edit.SetText("Pset_WallCommon", "Reference", "8"), change)
			require.ErrorContains(t, err, want)
			require.Empty(t, schema.Compare(before, s.Model))
		}
		_, err := edit.Delete(s.Model, these(s.Project.Project))
		require.ErrorContains(t, err, "needs its project")
		require.ErrorContains(t, edit.Move(s.Model, these(s.Building), s.Storey), "into what is under it")
		require.ErrorContains(t, edit.AssignMaterial(s.Model, these(s.a), s.b), "RelatingMaterial")
		_, err = edit.Delete(s.Model, selected(t, before, "IfcWall"))
		require.ErrorContains(t, err, "is not in the model")
		require.Empty(t, schema.Compare(before, s.Model))
	})
}

func TestADoorStaysWhereItWasWhenItsWallGoes(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		unusedMaterial := s.make("IfcMaterial", attributes{"Name": schema.Text("spare")})
		deleted, err := edit.Delete(s.Model, these(s.a))
		require.NoError(t, err)
		assert.Equal(t, 2, deleted)
		assert.Equal(t, []string{"container O Storey"}, detailsOf(query.Changes(before, s.Model, 0)))
		placement, err := query.New(s.Model).Placement(s.door)
		require.NoError(t, err)
		assert.Equal(t, [3]float64{10, 3, 0}, placement.Origin)
		assert.Equal(t, these(unusedMaterial), selected(t, s.Model, "IfcMaterial"))
		assert.Len(t, selected(t, s.Model, "IfcLocalPlacement"), 5)

		_, err = edit.Delete(s.Model, these(s.Storey))
		require.NoError(t, err)
		assert.ElementsMatch(t, these(s.b, s.door), query.New(s.Model).Children(s.Building))
	})
}

func TestAGroupOutlastsItsMembersUnlessTheReleaseForbidsThat(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		group := s.make("IfcGroup", attributes{})
		s.make("IfcRelAssignsToGroup", attributes{"RelatingGroup": schema.Ref(group), "RelatedObjects": schema.List(schema.Ref(s.b))})
		deleted, err := edit.Delete(s.Model, these(s.b))
		require.NoError(t, err)
		assert.Equal(t, s.Model.Release() == schema.IFC2X3, deleted == 2)
	})
}

func TestACopyHasItsOwnOpeningsAndPlacement(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		twin, err := edit.Copy(s.Model, s.a)
		require.NoError(t, err)
		changes, q := query.Changes(before, s.Model, 0), query.New(s.Model)
		require.Len(t, changes, 2)
		assert.Equal(t, these(changes[1].After), q.Children(twin))
		assert.Equal(t, twin.Get("ObjectPlacement").Instance(), changes[1].After.Get("ObjectPlacement").Get("PlacementRelTo").Instance())
		assert.Equal(t, s.Storey, q.Container(twin))
		assert.Equal(t, q.Properties(s.a), q.Properties(twin))
	})
}

func TestAssigningReplacesWhatOnlyThoseElementsHad(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		for _, name := range []string{"clay", "brick"} {
			material, err := s.Model.Release().New("IfcMaterial")
			require.NoError(t, err)
			require.NoError(t, material.Set("Name", schema.Text(name)))
			require.NoError(t, edit.AssignMaterial(s.Model, these(s.a), material))
		}
		assert.Len(t, selected(t, s.Model, "IfcMaterial"), 1)
		kind := s.make("IfcWallType", attributes{"Name": schema.Text("W1"), "PredefinedType": schema.Text("STANDARD")})
		require.NoError(t, edit.AssignType(s.Model, these(s.a), kind))
		require.NoError(t, edit.AssignClassification(s.Model, these(s.a), s.make("IfcClassificationReference", attributes{"Name": schema.Text("Walls")})))
		assert.Equal(t, []string{"type W1", "material brick", "classification Walls"}, detailsOf(query.Changes(before, s.Model, 0)))

		_, err := edit.Apply(s.Model, these(kind), edit.Set("Mine", "Width", schema.Typed("IfcLengthMeasure", schema.Real(1))))
		require.NoError(t, err)
		_, err = edit.Apply(s.Model, these(s.a), edit.Unset("Mine", "Width"))
		require.ErrorContains(t, err, "from its type")
		_, err = edit.Apply(s.Model, these(s.a), edit.SetText("Mine", "Width", "2"))
		require.NoError(t, err)
		assert.Equal(t, these(s.a), selected(t, s.Model, "Mine.Width=2"))
		assert.Equal(t, these(kind), selected(t, s.Model, "Mine.Width=1"))
	})
}

func TestExtractsMergeIntoWhatTheyCameFrom(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		door, err := edit.Extract(s.Model, these(s.door))
		require.NoError(t, err)
		assert.Len(t, selected(t, door, "IfcElement"), 1)
		assert.Equal(t, []string{"container O Storey"}, detailsOf(query.Changes(before, door, 0)))
		a, err := edit.Extract(s.Model, these(s.a))
		require.NoError(t, err)
		b, err := edit.Extract(s.Model, these(s.b))
		require.NoError(t, err)
		all, _, err := edit.Merge(door, a, b, a)
		require.NoError(t, err)
		ifctest.AssertModel(t, all)
		assert.Len(t, query.Changes(before, all, 0), 1)
		assert.Len(t, selected(t, all, "IfcPropertySet"), 1)
		assert.Empty(t, schema.Compare(before, s.Model))
	})
}

func TestMergingRefusesByNameWhatDoesNotAgree(t *testing.T) {
	first := newSite(t, schema.IFC4).Model
	other, notes, err := edit.Merge(first, newSite(t, schema.IFC4).Model)
	require.NoError(t, err)
	assert.Len(t, selected(t, other, "IfcWall"), 4)
	assert.Len(t, selected(t, other, "IfcProject + IfcGeometricRepresentationContext"), 3)
	assert.Contains(t, notes[0], "gives way")

	for want, change := range map[string]func(*schema.Model) error{
		"differs in its placement position": func(m *schema.Model) error {
			return selected(t, m, "IfcSIUnit, Name=METRE")[0].Set("Prefix", schema.Text("MILLI"))
		},
		"differs in its attribute Name": func(m *schema.Model) error { return selected(t, m, "IfcDoor")[0].Set("Name", schema.Text("E")) },
		"the TrueNorth": func(m *schema.Model) error {
			return selected(t, m, "IfcGeometricRepresentationContext")[0].Set("TrueNorth",
				schema.Ref(&ifc4.IfcDirection{DirectionRatios: []ifc4.IfcReal{1, 1}}))
		},
	} {
		second := clone(t, first)
		require.NoError(t, change(second))
		_, _, err := edit.Merge(first, second)
		assert.ErrorContains(t, err, want)
	}
	north, south := newSite(t, schema.IFC2X3), newSite(t, schema.IFC2X3)
	require.NoError(t, north.Site.Set("RefLatitude", schema.List(schema.Int(52), schema.Int(30), schema.Int(0))))
	require.NoError(t, south.Site.Set("RefLatitude", schema.List(schema.Int(48), schema.Int(0), schema.Int(0))))
	_, _, err = edit.Merge(north.Model, south.Model)
	assert.ErrorContains(t, err, "RefLatitude is 48, and there 52.5")
	_, _, err = edit.Merge(first, newSite(t, schema.IFC2X3).Model)
	assert.ErrorContains(t, err, `model 2: its release is "IFC2X3"`)
}
