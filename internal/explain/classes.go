package explain

import (
	"strings"
	"unicode"
)

// byLabel explains the rules that hundreds of classes repeat under one label.
func byLabel(rule string) (Text, bool) {
	switch entity, label, _ := strings.Cut(rule, "."); label {
	case "CorrectPredefinedType":
		return userDefinedKind(entity), true
	case "CorrectTypeAssigned":
		return typeOfOwnClass(entity), true
	}
	return Text{}, false
}

func userDefinedKind(entity string) Text {
	return Text{
		oneOf(entity) + " whose predefined type is USERDEFINED must say what kind it is.",
		"Enter the kind in " + kindAttribute(entity) + ", or choose another predefined type.",
	}
}

// kindAttribute is where an entity names a kind that its enumeration lacks.
func kindAttribute(entity string) string {
	switch {
	case entity == "IfcEventType" || entity == "IfcProcedureType" || entity == "IfcTaskType":
		return "ProcessType"
	case strings.HasSuffix(entity, "ResourceType"):
		return "ResourceType"
	case strings.HasSuffix(entity, "Type"):
		return "ElementType"
	}
	return "ObjectType"
}

func typeOfOwnClass(entity string) Text {
	return Text{
		oneOf(entity) + " must not have a type of another class.",
		"Its type must be an " + entity + "Type. Give the element and its type the same class in the settings of the export.",
	}
}

// oneOf opens a sentence about an instance of an entity: "An air terminal type".
func oneOf(entity string) string {
	words := inWords(entity)
	if strings.IndexAny(words, "aeiou") == 0 && !strings.HasPrefix(words, "uni") {
		return "An " + words
	}
	return "A " + words
}

func inWords(entity string) string {
	switch entity {
	case "IfcAirToAirHeatRecovery":
		return "air-to-air heat recovery unit"
	case "IfcAirToAirHeatRecoveryType":
		return "air-to-air heat recovery type"
	case "IfcFacilityPartCommon":
		return "common facility part"
	case "IfcFurniture":
		return "piece of furniture"
	case "IfcLaborResource":
		return "labour resource"
	case "IfcLaborResourceType":
		return "labour resource type"
	case "IfcReinforcedSoil":
		return "body of reinforced soil"
	case "IfcSubContractResource":
		return "subcontract resource"
	case "IfcSubContractResourceType":
		return "subcontract resource type"
	case "IfcUnitaryEquipment":
		return "piece of unitary equipment"
	}
	var words strings.Builder
	for i, letter := range strings.TrimPrefix(entity, "Ifc") {
		if i > 0 && unicode.IsUpper(letter) {
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(letter))
	}
	return words.String()
}
