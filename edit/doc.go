// Package edit makes the everyday changes to a model, each in one call and in the same
// way for every IFC release:
//
//	walls, err := query.New(m).Select("IfcWall, type=Partition")
//	changed, err := edit.Apply(m, walls, edit.Set("Pset_WallCommon", "LoadBearing", schema.Bool(false)))
//
// Exporters share properties, points and relationships between elements. These
// functions copy what is shared before they change it, and take away what nothing uses
// any more. What nothing used before stays.
//
// A model is as valid afterwards as it was before: each call checks that, and a change
// that would add an error is refused. After any error the model is as it was.
//
// A call takes time in proportion to the model, so give it all its elements at once. No
// other goroutine may use the model meanwhile, and a query.Query made before it does not
// see the change.
//
// [Extract] and [Merge] return new models, and [NewProject] starts one.
package edit
