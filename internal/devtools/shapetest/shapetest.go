// Package shapetest has small models with a shape of each kind, and their exact measures.
package shapetest

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// innermost matches an entity whose arguments have no other. Its lists are in square brackets.
var innermost = regexp.MustCompile(`\b([A-Z][A-Za-z0-9]*)\(([^()]*)\)`)

// STEP returns a file in metres and degrees, with some entities. They are written within each other,
// without their Ifc, with square brackets for lists and typed values, and with P for a point, D for a
// direction and O for the axes of the origin. Equal ones are one. #1 is the context of the model.
func STEP(release schema.Release, entities ...string) string {
	lines, ids := []string{""}, map[string]string{}
	number := func(entity string) string {
		if ids[entity] == "" {
			parts := innermost.FindStringSubmatch(entity)
			switch name := parts[1]; name {
			case "P", "D":
				parts[1], parts[2] = map[string]string{"P": "CartesianPoint", "D": "Direction"}[name], "["+parts[2]+"]"
			}
			ids[entity] = fmt.Sprint("#", len(lines)+1)
			lines = append(lines, fmt.Sprintf("%s=IFC%s(%s);", ids[entity], strings.ToUpper(parts[1]), parts[2]))
		}
		return ids[entity]
	}
	flatten := func(text string) string {
		for text = strings.ReplaceAll(text, "O()", "Axis2Placement3D(P(0.,0.,0.),$,$)"); innermost.MatchString(text); {
			text = innermost.ReplaceAllStringFunc(text, number)
		}
		return text
	}
	context := flatten("#1=IFCGEOMETRICREPRESENTATIONCONTEXT[$,'Model',3,1.E-5,O(),$];")
	lines[0] = context
	flatten(`Project('0000000000000000000000',$,'Shapes',$,$,$,$,[#1],UnitAssignment([SIUnit(*,.LENGTHUNIT.,$,.METRE.),` +
		`ConversionBasedUnit(DimensionalExponents(0,0,0,0,0,0,0),.PLANEANGLEUNIT.,'degree',` +
		`MeasureWithUnit(IFCPLANEANGLEMEASURE[0.017453292519943295],SIUnit(*,.PLANEANGLEUNIT.,$,.RADIAN.)))]))`)
	for _, entity := range entities {
		if rest := flatten(entity); strings.HasSuffix(rest, ";") { // one that has a number of its own
			lines = append(lines, rest)
		}
	}
	name := strings.Replace(string(release), "IFC4X3", "IFC4X3_ADD2", 1)
	return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('" + name + "'));ENDSEC;DATA;\n" +
		strings.NewReplacer("[", "(", "]", ")").Replace(strings.Join(lines, "\n")) + "\nENDSEC;END-ISO-10303-21;\n"
}

// AtOrigin is a placement.
const AtOrigin = "LocalPlacement($,O())"

// Body returns a representation of some items.
func Body(items string) string { return "ShapeRepresentation(#1,'Body',$,[" + items + "])" }

// Product returns one with a number as its GlobalId and its name.
func Product(number int, placement, representations string) string {
	return fmt.Sprintf("BuildingElementProxy('%022d',$,'%[1]d',$,$,%s,ProductDefinitionShape($,$,[%s]),$,$)", number, placement, representations)
}

// Mapped returns an item that shows others under an operator.
func Mapped(items, operator string) string {
	return "MappedItem(RepresentationMap(O()," + Body(items) + ")," + operator + ")"
}
