// Package explain says what the rules of the EXPRESS schemas demand, in a modeller's terms.
package explain

import "github.com/go-ifcxml/ifcxml/schema"

// Text explains a rule.
type Text struct{ Title, Advice string }

// Rule explains a WHERE, UNIQUE or global rule by the name that findings have, such as "IfcRoot.UR1".
func Rule(release schema.Release, rule string) (text Text, isKnown bool) {
	if release != "" && rule == "IfcRoot.UR1" {
		return Text{"No two objects may have the same GlobalId.",
			"Other programs track objects by it, and may drop one of the two. Copying is the usual cause: give the copy a new GlobalId."}, true
	}
	return Text{}, false
}
