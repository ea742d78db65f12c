// Package explain says what the rules of the EXPRESS schemas demand, in a modeller's terms.
//
// The tables by subject follow IFC4X3. An earlier release takes its texts from them, except
// where the tables in the files named after IFC4 and IFC2X3 say otherwise.
package explain

import (
	"maps"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Text explains a rule. Title is one sentence that can stand alone, and Advice is one or two
// on what to do.
type Text struct{ Title, Advice string }

// Rule explains a WHERE, UNIQUE or global rule by the name that findings have, such as "IfcRoot.UR1".
// It does not check that the release has the rule.
func Rule(release schema.Release, rule string) (text Text, isKnown bool) {
	switch release {
	case schema.IFC2X3:
		return inIFC2X3(rule)
	case schema.IFC4, schema.IFC4X1, schema.IFC4X2:
		return inIFC4(rule)
	case schema.IFC4X3:
		return inIFC4X3(rule)
	}
	return Text{}, false
}

// table has texts by the names of their rules.
type table map[string]Text

var (
	ifc4x3Texts  = sync.OnceValue(func() table { return merge(ifc4x3Tables()) })
	ifc4Texts    = sync.OnceValue(ifc4Differences)
	ifc2x3Texts  = sync.OnceValue(func() table { return merge(ifc2x3Tables()) })
	ifc2x3Labels = sync.OnceValue(laterLabels)
)

func ifc4x3Tables() []table {
	return []table{
		values(), placements(), curves(), surfaces(), solids(), profiles(), topology(), representations(), styles(),
		properties(), quantitiesAndUnits(), relationships(), elements(), project(), structuralAnalysis(),
	}
}

func ifc2x3Tables() []table {
	return []table{ifc2x3Elements(), ifc2x3Geometry(), ifc2x3Annotations(), ifc2x3Properties(), ifc2x3Management()}
}

func merge(tables []table) table {
	all := table{}
	for _, t := range tables {
		maps.Copy(all, t)
	}
	return all
}

func inIFC4X3(rule string) (Text, bool) {
	if text, ok := ifc4x3Texts()[rule]; ok {
		return text, true
	}
	return byLabel(rule)
}

func inIFC4(rule string) (Text, bool) {
	if text, ok := ifc4Texts()[rule]; ok {
		return text, true
	}
	return inIFC4X3(rule)
}

func inIFC2X3(rule string) (Text, bool) {
	if text, ok := ifc2x3Texts()[rule]; ok {
		return text, true
	}
	if label, ok := ifc2x3Labels()[rule]; ok {
		owner, _, _ := strings.Cut(rule, ".")
		rule = owner + "." + label
	}
	return inIFC4(rule)
}
