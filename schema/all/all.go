// Package all imports every IFC release, for a program that reads whichever it
// is given:
//
//	import _ "github.com/go-ifcxml/ifcxml/schema/all"
package all

import (
	// Each registers its release.
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x1"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x2"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
)

//go:generate go run ../../internal/gen -module ../..
