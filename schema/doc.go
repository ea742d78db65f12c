// Package schema is what the IFC releases have in common: the [Model], access to
// any entity by name, and the [Finding] that every stage reports.
//
// The structs of a release are in its own package, such as schema/ifc4. Importing
// that package makes the release readable; schema/all imports all five. Packages
// xmlifc and step read and write models.
//
// # Finding entities
//
// A model is a list of entities, which are pointers to generated structs. [All]
// yields those of one type. Ask for the interface, which includes the subtypes:
//
//	for wall := range schema.All[ifc4.AnyIfcWall](m) {
//		fmt.Println(wall.AsIfcWall().GlobalId)
//	}
//
// All[*ifc4.IfcWall] yields exactly that struct, and so no IfcWallStandardCase.
//
// IFC links most things through relationships, which point to their objects. An
// [Index] follows references backwards, and package query answers the usual
// questions, such as an element's storey and properties.
//
// # Code for every release
//
// An [Instance] is an entity of any release, with its attributes by name. A missing
// link gives a [Value] that is not set, so a chain needs one test:
//
//	at := product.Get("ObjectPlacement").Get("RelativePlacement").Get("Location")
//	if at.IsSet() {
//		fmt.Println(at.Get("Coordinates").Index(0).Real())
//	}
//
// [Instance.Lookup] also reports a misspelt name. [Release.New], [Instance.Set] and
// [Instance.Append] write by name, and [EntityType] lists what there is.
//
// # Changing a model
//
// Assign to the fields, as with any struct. A model covers all that its entities
// lead to, so a new point needs only to be assigned. Nothing leads to a new
// relationship: give it to [Model.Add]. [Model.Remove] also takes an entity out of
// the attributes that refer to it.
//
// # Findings
//
// Reading, [Check] and writing each give a [Report]. A refusal is an [*Error] that
// has one; any other error means that the work could not be done.
//
//	if refusal, ok := errors.AsType[*schema.Error](err); ok {
//		for _, f := range refusal.Report.Findings {
//			fmt.Println(f.Line, f.Code == schema.CodeListTooLong, f.Message)
//		}
//	}
//
// [Compare] lists the differences between two models.
package schema
