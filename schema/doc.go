// Package schema is what the IFC releases have in common: the [Model], access
// to any entity by name ([Instance], [Value], [EntityType]), the [Index] that
// answers INVERSE attributes, and the [Finding] that every stage reports.
//
// The structs of a release are in its own package, such as schema/ifc4.
// Importing that package makes the release readable; schema/all imports all five.
package schema
