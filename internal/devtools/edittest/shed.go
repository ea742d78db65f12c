package edittest

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Shed authors a model with each call for that. Its upper storey is 3 m high, and has a wall
// of 4 by 0.2 by 2.5 m along Y with a door of 0.9 by 2.1 m, and a slab of 6 m² in the form of an L.
func Shed(t *testing.T, release schema.Release) *schema.Model {
	p, err := edit.NewProject(release, "Shed")
	require.NoError(t, err)
	require.NoError(t, edit.Batch(t.Context(), p.Model, func(tx *edit.Tx) error {
		upper := tx.AddStorey("Upper", p.Building, 3)
		wall, door, slab := tx.AddElement("IfcWall", "Wall", upper), tx.AddElement("IfcDoor", "Door", upper), tx.AddElement("IfcSlab", "Slab", upper)
		tx.Place(wall, edit.Position{X: 5, Turn: 90})
		tx.Extrude(wall, edit.Rectangle(4, 0.2), 2.5)
		tx.Extrude(door, edit.Rectangle(0.9, 0.05), 2.1)
		tx.Extrude(slab, edit.Outline{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 3}, {0, 3}}, 0.1)
		tx.Extrude(tx.AddElement("IfcSpace", "Room", upper), edit.Rectangle(4, 3), 2.5)
		tx.Fill(tx.AddOpening(wall, edit.Position{X: 1}, edit.Rectangle(0.9, 0.2), 2.1), door)
		walls := []schema.Instance{wall}
		_, err := tx.Apply(walls, edit.SetText("Pset_WallCommon", "FireRating", "REI 60"))
		return cmp.Or(err, tx.AssignType(walls, tx.AddType("IfcWallType", "Brick 200")), tx.AssignMaterial(walls, tx.AddMaterial("Brick")),
			tx.AssignGroup(walls, tx.AddGroup("IfcGroup", "Shell")))
	}))
	return p.Model
}
