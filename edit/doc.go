// Package edit changes a model, in the same way for every IFC release:
//
//	walls, err := query.New(m).Select("IfcWall, type=Partition")
//	changed, err := edit.Apply(m, walls, edit.Set("Pset_WallCommon", "LoadBearing", schema.Bool(false)))
//
// Exporters share properties, points and relationships between elements. An edit copies
// what is shared before it changes it, and takes away what nothing uses any more. What
// nothing used before stays.
//
// No edit adds an error to a model: one that would is refused. After any error the model
// is as it was.
//
// Each function checks the whole model. For many edits, and for authoring, use [Batch],
// which checks once. No other goroutine may use the model meanwhile, and a query.Query
// made before does not see the change.
//
// [Extract] and [Merge] return new models, and [NewProject] starts one.
package edit
