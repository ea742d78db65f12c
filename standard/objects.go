package standard

import (
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var objectRules = []schema.Rule{
	{
		ID: "BLT001", Severity: schema.SeverityError, Run: doorOperation.check,
		Doc: "A door's own operation is USERDEFINED if it is described in words, and unset if the door has a type.\n\n" +
			"The type says how its doors open.",
	},
	{
		ID: "BLT002", Severity: schema.SeverityError, Run: windowPartitioning.check,
		Doc: "A window's own partitioning is USERDEFINED if it is described in words, and unset if the window has a type.\n\n" +
			"The type says how its windows are divided.",
	},
	{
		ID: "OJP001", Severity: schema.SeverityError, Releases: ifc2x3AndIFC4, Run: checkPartPlacements,
		Doc: "A part of an element has a local placement, relative to that of the element.\n\n" +
			"The parts then move with their whole.",
	},
	{
		ID: "OJT001", Severity: schema.SeverityError, Releases: ifc4AndIFC4X3, Run: checkPredefinedTypes,
		Doc: "A USERDEFINED predefined type has a label, and an occurrence has no predefined type if its type has one.\n\n" +
			"The label is the ObjectType of an occurrence, or the ElementType of a type. An occurrence takes its predefined type from its type, unless that is NOTDEFINED.",
	},
}

// describedEnumeration is an attribute that an occurrence and its type both have, beside
// one that describes the item USERDEFINED.
type describedEnumeration struct{ occurrence, typeObject, attribute string }

var (
	doorOperation      = describedEnumeration{"IfcDoor", "IfcDoorType", "OperationType"}
	windowPartitioning = describedEnumeration{"IfcWindow", "IfcWindowType", "PartitioningType"}
)

func (d describedEnumeration) check(p *schema.Pass) {
	for occurrence := range p.All(d.occurrence) {
		switch typeObject := graphOf(p).Type(occurrence); {
		case typeObject.IsZero():
			d.checkDescription(p, occurrence)
		case typeObject.Type().Is(d.typeObject) && occurrence.Get(d.attribute).IsSet():
			p.Reportf(occurrence, "has %s, expected none, since it has the type %s", has(occurrence, d.attribute), typeObject)
		}
	}
	for typeObject := range p.All(d.typeObject) {
		d.checkDescription(p, typeObject)
	}
}

func (d describedEnumeration) checkDescription(p *schema.Pass, i schema.Instance) {
	description := "UserDefined" + d.attribute
	if !isEmpty(i.Get(description)) && i.Get(d.attribute).Text() != "USERDEFINED" {
		p.Reportf(i, "has %s and %s, expected USERDEFINED", has(i, description), has(i, d.attribute))
	}
}

func checkPartPlacements(p *schema.Pass) {
	for aggregation := range p.All("IfcRelAggregates") {
		whole := aggregation.Get("RelatingObject").Instance()
		for _, part := range semantics.EntitiesIn(aggregation.Get("RelatedObjects")) {
			if whole.Type().Is("IfcElement") && part.Type().Is("IfcElement") {
				checkPartPlacement(p, part, whole)
			}
		}
	}
}

func checkPartPlacement(p *schema.Pass, part, whole schema.Instance) {
	placement := part.Get("ObjectPlacement").Instance()
	base, wanted := placement.Get("PlacementRelTo").Instance(), whole.Get("ObjectPlacement").Instance()
	switch {
	case !placement.Type().Is("IfcLocalPlacement"):
		p.Reportf(part, "is a part of %s and has %s, expected an IfcLocalPlacement", whole, has(part, "ObjectPlacement"))
	case base == wanted:
	case wanted.IsZero():
		p.Reportf(part, "is placed relative to %s, expected the placement of its whole, %s, which has none", base, whole)
	default:
		p.Reportf(part, "has a placement with %s, expected %s, the placement of its whole, %s", has(placement, "PlacementRelTo"), wanted, whole)
	}
}

func checkPredefinedTypes(p *schema.Pass) {
	for object := range p.All("IfcObject") {
		own := object.Get("PredefinedType")
		if !own.IsSet() {
			continue
		}
		switch typeObject := graphOf(p).Type(object); {
		case typeObject.IsZero():
			requireLabel(p, object)
		case leavesPredefinedTypeOpen(typeObject):
		default:
			p.Reportf(object, "has %s, expected none, since its type %s has %s", has(object, "PredefinedType"), typeObject, predefinedTypeWords(typeObject))
		}
	}
	for typeObject := range p.All("IfcTypeObject") {
		requireLabel(p, typeObject)
	}
}

func leavesPredefinedTypeOpen(typeObject schema.Instance) bool {
	predefinedType, err := typeObject.Lookup("PredefinedType")
	return err != nil || predefinedType.Text() == "NOTDEFINED"
}

func predefinedTypeWords(typeObject schema.Instance) string {
	if !typeObject.Get("PredefinedType").IsSet() {
		return "no PredefinedType, rather than NOTDEFINED"
	}
	return has(typeObject, "PredefinedType")
}

// labelAttribute names the attribute that says what a USERDEFINED object or type is.
func labelAttribute(i schema.Instance) string {
	switch t := i.Type(); {
	case t.Is("IfcTypeProcess"):
		return "ProcessType"
	case t.Is("IfcTypeResource"):
		return "ResourceType"
	case t.Is("IfcTypeObject"):
		return "ElementType"
	}
	return "ObjectType"
}

func requireLabel(p *schema.Pass, i schema.Instance) {
	if i.Get("PredefinedType").Text() == "USERDEFINED" && isEmpty(i.Get(labelAttribute(i))) {
		p.Reportf(i, "has the PredefinedType USERDEFINED and no %s, expected a label there that says what it is", labelAttribute(i))
	}
}
