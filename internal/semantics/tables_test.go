package semantics

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func eachRelease(t *testing.T, test func(t *testing.T, release *model.Release, tables *Tables)) {
	for _, name := range schema.Releases() {
		t.Run(string(name), func(t *testing.T) {
			release := model.Lookup(string(name))
			test(t, release, TablesOf(release))
		})
	}
}

func TestEachRelationshipHasARowWithItsEnds(t *testing.T) {
	eachRelease(t, func(t *testing.T, release *model.Release, tables *Tables) {
		for _, e := range release.Entities {
			if e.Abstract || !e.IsA(release.Entity("IfcRelationship")) {
				continue
			}
			relation := tables.RelationOf(e)
			require.NotNil(t, relation, "%s has no row", e.Name)
			ends := tables.Ends(relation)
			assert.Contains(t, e.Attrs, ends.Below, e.Name)
			assert.Equal(t, Attaches, tables.Tie(e, ends.Below), e.Name)
			if e.Name != "IfcRelAssociates" {
				assert.Contains(t, e.Attrs, ends.Above, e.Name)
			}
		}
	})
}

func TestEachEntityThatOnlyPointsAtOthersIsAttachedToSome(t *testing.T) {
	eachRelease(t, func(t *testing.T, release *model.Release, tables *Tables) {
		for _, e := range release.Entities {
			canHoldIt := func(a *model.Attr) bool {
				leaf, _ := a.Type.Leaf()
				return leaf.HasRefs && leaf.Holds(&e.Type)
			}
			pointsAtOthers := slices.ContainsFunc(e.Attrs, func(a *model.Attr) bool { return a.Type.HasRefs })
			if e.Abstract || !pointsAtOthers || e.IsA(release.Entity("IfcObjectDefinition")) || slices.ContainsFunc(release.Attrs, canHoldIt) {
				continue
			}
			isAttached := slices.ContainsFunc(e.Attrs, func(a *model.Attr) bool { return tables.Tie(e, a) == Attaches })
			assert.True(t, isAttached, "%s has no row", e.Name)
		}
	})
}

func TestHowManyAnObjectMayHaveDependsOnTheRelease(t *testing.T) {
	for _, c := range []struct {
		release            schema.Release
		relation           *Relation
		below, above       string
		oneAbove, oneBelow bool
	}{
		{schema.IFC2X3, Typing, "IfcWall", "IfcWallType", true, true},
		{schema.IFC4, Containment, "IfcWall", "IfcBuildingStorey", true, false},
		{schema.IFC2X3, Grouping, "IfcWall", "IfcGroup", false, true},
		{schema.IFC4, Grouping, "IfcWall", "IfcGroup", false, false},
		{schema.IFC2X3, Properties, "IfcWall", "IfcPropertySet", false, true},
		{schema.IFC4X3, Properties, "IfcWall", "IfcPropertySet", false, false},
		{schema.IFC2X3, Aggregation, "IfcSpace", "IfcBuildingStorey", true, false},
		{schema.IFC4, Classification, "IfcWall", "IfcClassificationReference", false, false},
	} {
		release := model.Lookup(string(c.release))
		tables := TablesOf(release)
		assert.Equal(t, c.oneAbove, tables.AllowsOneAbove(c.relation, release.Entity(c.below)), "%s %s", c.release, c.relation.Entity)
		assert.Equal(t, c.oneBelow, tables.AllowsOneBelow(c.relation, release.Entity(c.above)), "%s %s", c.release, c.relation.Entity)
	}
}

func TestEachTypeIsForSomeClass(t *testing.T) {
	for _, release := range schema.Releases() {
		for _, kind := range release.EntityTypes() {
			if kind.Is("IfcTypeObject") {
				assert.True(t, OccurrenceOf(release, kind).Is("IfcObject"), "%s of %s", kind.Name(), release)
			}
		}
	}
	for kind, class := range map[string]string{"IfcDoorStyle": "IfcDoor", "IfcAirTerminalType": "IfcFlowTerminal", "IfcTypeProduct": "IfcProduct"} {
		entity, _ := schema.IFC2X3.EntityType(kind)
		assert.Equal(t, class, OccurrenceOf(schema.IFC2X3, entity).Name())
	}
}
