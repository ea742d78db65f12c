package standard

import "github.com/go-ifcxml/ifcxml/schema"

var alignmentRules = []schema.Rule{}
