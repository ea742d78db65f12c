package edit_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// crowd returns a project whose walls share their storey, their type, their material, a group and a set.
func crowd(b *testing.B, count int) (p *edit.Project, walls []schema.Instance) {
	p, err := edit.NewProject(schema.IFC2X3, "Crowd")
	require.NoError(b, err)
	require.NoError(b, edit.Batch(b.Context(), p.Model, func(tx *edit.Tx) error {
		for n := range count {
			walls = append(walls, tx.AddElement("IfcWall", fmt.Sprint(n), p.Storey))
		}
		_ = tx.AssignType(walls, tx.AddType("IfcWallType", "T"))
		_ = tx.AssignMaterial(walls, tx.AddMaterial("M"))
		_ = tx.AssignGroup(walls, tx.AddGroup("IfcGroup", "G"))
		_, err := tx.Apply(walls, edit.SetText("S", "A", "a"), edit.SetText("S", "B", "b"))
		return err
	}))
	return p, walls
}

// BenchmarkTenTimesTheEdits gives each wall an edit of its own, in one batch.
func BenchmarkTenTimesTheEdits(b *testing.B) {
	for name, one := range map[string]func(tx *edit.Tx, p *edit.Project, wall schema.Instance){
		"apply": func(tx *edit.Tx, _ *edit.Project, wall schema.Instance) {
			wall = tx.Query().ByGlobalID(wall.Get("GlobalId").Text())
			_, _ = tx.Apply(these(wall), edit.Set("S", "A", tx.Query().Container(wall).Get("Name")), edit.Set("S", "B", wall.Get("Name")))
		},
		"move":   func(tx *edit.Tx, p *edit.Project, wall schema.Instance) { _ = tx.Move(these(wall), p.Building) },
		"delete": func(tx *edit.Tx, _ *edit.Project, wall schema.Instance) { _, _ = tx.Delete(these(wall)) },
		"copy":   func(tx *edit.Tx, _ *edit.Project, wall schema.Instance) { _, _ = tx.Copy(wall) },
		"assign": func(tx *edit.Tx, _ *edit.Project, wall schema.Instance) {
			_ = tx.AssignType(these(wall), tx.AddType("IfcWallType", "U"))
			_ = tx.AssignMaterial(these(wall), tx.AddMaterial(wall.Get("Name").Text()))
		},
	} {
		for _, count := range []int{5_000, 50_000} {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					p, walls := crowd(b, count)
					b.StartTimer()
					require.NoError(b, edit.Batch(b.Context(), p.Model, func(tx *edit.Tx) error {
						for _, wall := range walls {
							one(tx, p, wall)
						}
						return nil
					}))
				}
			})
		}
	}
}

// BenchmarkTenTimesTheModels merges and pairs walls that are all alike, in a row or on one spot.
func BenchmarkTenTimesTheModels(b *testing.B) {
	for _, spacing := range []float64{1, 0} {
		for _, count := range []int{2_000, 20_000} {
			p, walls := crowd(b, count)
			require.NoError(b, edit.Batch(b.Context(), p.Model, func(tx *edit.Tx) error {
				for n, wall := range walls {
					tx.Place(wall, edit.Position{X: spacing * float64(n)})
					tx.Extrude(wall, edit.Rectangle(1, 0.2), 3)
				}
				_, err := tx.Apply(walls, edit.SetText("", "Name", "Wall"))
				return err
			}))
			renewed, err := edittest.Renewed(p.Model, 1)
			require.NoError(b, err)
			moved := renewed.Clone()
			require.NoError(b, edit.Batch(b.Context(), moved, func(tx *edit.Tx) error {
				storeys, err := tx.Query().Select("IfcBuildingStorey")
				tx.Place(storeys[0], edit.Position{Y: 0.3})
				return err
			}))
			merging := func(other *schema.Model) func() {
				return func() {
					_, _, err := edit.MergeWith(b.Context(), edit.MergeOptions{JoinByName: true}, p.Model, other)
					require.NoError(b, err)
				}
			}
			for _, job := range []struct {
				name string
				run  func()
			}{
				{"merge with itself", merging(p.Model)},
				{"merge with another", merging(renewed)},
				{"match", func() { query.ChangesByLikeness(p.Model, renewed, 1e-6) }},
				{"match all moved", func() { query.ChangesByLikeness(p.Model, moved, 1e-6) }},
			} {
				b.Run(fmt.Sprint(job.name, "/", spacing, "m/", count), func(b *testing.B) {
					for b.Loop() {
						job.run()
					}
				})
			}
		}
	}
}
