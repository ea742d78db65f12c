package standard

import "github.com/go-ifcxml/ifcxml/schema"

var shapeRules = []schema.Rule{}
