package schema_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestIndex(t *testing.T) {
	wall, slab, group := withID("wall", &ifc4.IfcWall{}), withID("slab", &ifc4.IfcSlab{}), withID("group", &ifc4.IfcGroup{})
	opening, filling := withID("opening", &ifc4.IfcOpeningElement{}), withID("filling", &ifc4.IfcRelFillsElement{})
	voids := withID("voids", &ifc4.IfcRelVoidsElement{RelatingBuildingElement: wall, RelatedOpeningElement: opening})
	parts := withID("parts", &ifc4.IfcRelAggregates{RelatingObject: slab, RelatedObjects: []ifc4.AnyIfcObjectDefinition{wall, wall, slab}})
	grouped := withID("grouped", &ifc4.IfcRelAssignsToGroup{RelatingGroup: group})
	grouped.RelatedObjects = []ifc4.AnyIfcObjectDefinition{wall}
	m := modelWith(t, parts, voids, grouped, filling, withID("wall", &ifc4.IfcDoor{}), &ifc4.IfcBeam{})
	filling.RelatedBuildingElement = withID("assigned", &ifc4.IfcWindow{})
	index := schema.NewIndex(m)

	for _, c := range []struct {
		name      string
		got, want []string
	}{
		{"an INVERSE has a relationship once", idsOf(wall.Decomposes(index)), []string{"parts"}},
		{"an INVERSE has only its own attribute", idsOf(wall.IsDecomposedBy(index)), nil},
		{"an INVERSE has the subtypes of its entity", idsOf(wall.HasAssignments(index)), []string{"grouped"}},
		{"an INVERSE by name", idsOf(index.Inverse(wall, "HasOpenings")), []string{"voids"}},
		{"an INVERSE by name of a supertype's part", idsOf(index.Inverse(wall.AsIfcRoot(), "HasOpenings")), []string{"voids"}},
		{"an INVERSE of an entity that is only assigned", idsOf(filling.RelatedBuildingElement.FillsVoids(index)), []string{"filling"}},
		{"an INVERSE that the entity lacks", idsOf(index.Inverse(group, "HasOpenings")), nil},
		{"an INVERSE of nil", idsOf(index.Inverse(nil, "HasOpenings")), nil},
		{"an INVERSE of a stranger", idsOf(new(ifc4.IfcWall).HasOpenings(index)), nil},
		{"referrers come in the model's order", idsOf(index.Referrers(wall)), []string{"parts", "voids", "grouped"}},
		{"a referrer by two attributes comes once", idsOf(index.Referrers(slab)), []string{"parts"}},
		{"nil has no referrers", idsOf(index.Referrers(nil)), nil},
		{"what is only assigned comes last", idsOf(slices.Collect(index.Instances()))[m.Len():], []string{"assigned"}},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, c.got) })
	}
	t.Run("a single INVERSE is the entity or nil", func(t *testing.T) {
		assert.Same(t, voids, opening.VoidsElements(index))
		assert.Nil(t, new(ifc4.IfcOpeningElement).VoidsElements(index))
	})
	t.Run("an id finds its first entity", func(t *testing.T) {
		assert.Equal(t, wall.Instance(), index.ByID("wall"))
		assert.True(t, index.ByID("").IsZero())
		assert.True(t, index.ByID("absent").IsZero())
	})
	t.Run("an index is a snapshot", func(t *testing.T) {
		m.Remove(voids)
		assert.Len(t, wall.HasOpenings(index), 1)
		assert.Empty(t, wall.HasOpenings(schema.NewIndex(m)))
	})
}
