package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// explainEXPRESS says what a rule of the schema demands if it is a common one, and else
// where to look that up.
func explainEXPRESS(rule string, code schema.Code) explanation {
	owner, label, _ := strings.Cut(rule, ".")
	if code == schema.CodeSchemaDefect {
		return explanation{
			fmt.Sprintf("The rule %s of %s fails only through a known defect of the schema.", label, owner),
			"The model need not change, but other checkers may report it.",
		}
	}
	return cmp.Or(explainCommonRule(rule), explainCommonLabel(owner, label), explainAnyRule(owner, label, code))
}

// explainCommonRule has rules that real exports often break. Each means the same in every
// release that has it.
func explainCommonRule(rule string) explanation {
	return map[string]explanation{
		"IfcRoot.UR1": {"No two objects may have the same GlobalId.",
			"Other programs track objects by it, and may drop one of the two. Copying is the usual cause: give the copy a new GlobalId."},
		"IfcPropertyEnumeration.UR1": {"No two property enumerations may have the same name.",
			"Let the properties share one enumeration, or name them apart."},
		"IfcNamedUnit.WR1": {"A unit's dimensions must fit its type.",
			"A unit of area, for one, has the length exponent 2 and no other."},
		"IfcDerivedUnit.WR1": {"A derived unit needs several elements, or one whose exponent is not 1.",
			"Otherwise it is no other unit than its element."},
		"IfcUnitAssignment.WR01": {"A project may have only one unit of each type.",
			"With two, the size of its measures cannot be told. Remove the extra unit."},
		"IfcOwnerHistory.CorrectChangeAction": {"An owner history that records a change must have its date.",
			"Set LastModifiedDate, or make ChangeAction NOCHANGE or NOTDEFINED."},
		"IfcProduct.PlacementForShapeRepresentation": {"A product with a shape must have a placement.",
			"Without one, its position in the model is unknown."},
		"IfcShapeModel.WR11": {"A representation must belong to one product shape, one representation map or one shape aspect.",
			"Remove one that nothing uses. To share geometry, use a representation map."},
		"IfcShapeRepresentation.CorrectItemsForType": {"The items of a shape representation must fit its RepresentationType.",
			"Other programs choose by that type how to read the geometry, and may leave it out."},
		"IfcSpatialStructureElement.WR41": {"A spatial element must be part of the project, or of one other spatial element.",
			"Put the site, building, storey or space into the spatial tree."},
		// The schema gives this rule a label that means something else on all other entities.
		"IfcEvent.CorrectTypeAssigned": {"An event whose EventTriggerType is USERDEFINED must name that type.",
			"Fill in UserDefinedEventTriggerType."},
		"IfcPropertySet.UniquePropertyNames": {"The properties of a set must have different names.",
			"Other programs keep only one of each name. Rename or remove the other."},
	}[rule]
}

// explainCommonLabel has the rules that many entities repeat under one label.
func explainCommonLabel(owner, label string) explanation {
	switch label {
	case "CorrectPredefinedType":
		return explanation{
			fmt.Sprintf("An %s whose PredefinedType is USERDEFINED must name that type.", owner),
			"Fill in ObjectType, or on a type object ElementType or its like. Or choose one of the predefined types.",
		}
	case "CorrectTypeAssigned":
		return explanation{
			fmt.Sprintf("An %s may be typed only by a type of its own class.", owner),
			"Give the element and its type the same class in the settings of the export.",
		}
	}
	return explanation{}
}

func explainAnyRule(owner, label string, code schema.Code) explanation {
	switch code {
	case schema.CodeUniqueRule:
		return explanation{
			fmt.Sprintf("No two instances of %s may share the values that the schema's rule %s names.", owner, label),
			"Each finding is about an instance that repeats an earlier one.",
		}
	case schema.CodeGlobalRule:
		return explanation{
			fmt.Sprintf("The model as a whole must meet the schema's rule %s.", owner),
			fmt.Sprintf("The IFC documentation gives the condition on the page of %s, as %s.", owner, label),
		}
	}
	return explanation{
		fmt.Sprintf("Every %s must meet the schema's rule %s.", owner, label),
		fmt.Sprintf("Each finding shows the values that the rule looked at. The IFC documentation gives the condition on the page of %s.", owner),
	}
}
