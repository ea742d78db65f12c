package ids

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/schema"
)

// facetElements are in the order that an applicability has them.
var facetElements = []string{"entity", "partOf", "classification", "attribute", "property", "material"}

func (r *reader) readSpecification(element *etree.Element) Specification {
	s := Specification{Line: r.positions[element].Line}
	r.specification = &s
	defer func() { r.specification = nil }()

	given := r.attributes(element, "name", "ifcVersion", "identifier", "description", "instructions", "minOccurs", "maxOccurs")
	s.Name, s.Identifier, s.Description, s.Instructions = given["name"], given["identifier"], given["description"], given["instructions"]
	for _, name := range []string{"name", "ifcVersion"} {
		if _, isGiven := given[name]; !isGiven {
			r.warnf(element, "<specification> has no %s", name)
		}
	}
	s.Releases = r.readReleases(element, given["ifcVersion"])

	parts := r.uniqueChildren(element, "applicability", "requirements")
	if applicability := parts["applicability"]; applicability != nil {
		r.readApplicability(applicability, element)
	} else {
		r.errorf(element, "<specification> has no <applicability>")
	}
	if requirements := parts["requirements"]; requirements != nil {
		s.RequirementsDescription = r.attributes(requirements, "description")["description"]
		for _, facet := range r.children(requirements, facetElements...) {
			s.Requirements = append(s.Requirements, r.readRequirement(facet))
		}
	}
	return s
}

func (r *reader) readReleases(at *etree.Element, list string) (releases []schema.Release) {
	for name := range strings.FieldsSeq(list) {
		release := schema.Release(name)
		switch {
		case name == releaseNames[schema.IFC4X3]:
			release = schema.IFC4X3
		case release == schema.IFC4X3:
			r.noteDraft(at, "the ifcVersion IFC4X3")
		case releaseNames[release] == "":
			r.errorf(at, "the ifcVersion has %s, expected IFC2X3, IFC4 or IFC4X3_ADD2", quote(name))
			continue
		}
		releases = append(releases, release)
	}
	return releases
}

func (r *reader) readApplicability(element, specification *etree.Element) {
	r.attributes(element, "minOccurs", "maxOccurs")
	counted := element
	if hasOccurs(specification) {
		r.noteDraft(specification, "minOccurs or maxOccurs on a <specification>")
		counted = specification
	}
	r.specification.Cardinality = r.readOccurs(counted)
	if counted != element && hasOccurs(element) && r.readOccurs(element) != r.specification.Cardinality {
		r.errorf(element, "the minOccurs and maxOccurs of <applicability> contradict those of <specification>")
	}
	for _, facet := range r.children(element, facetElements...) {
		// Editors write what only a requirement may have.
		asRequirement := r.readRequirement(facet)
		if asRequirement.Cardinality != Required {
			r.errorf(facet, "<%s> is %s, which a facet of the applicability cannot be", facet.Tag, asRequirement.Cardinality)
		}
		if asRequirement.Instructions != "" || asRequirement.URI != "" {
			r.warnf(facet, "<%s> has instructions or a uri, which IDS 1.0 does not have in an applicability; they are left out", facet.Tag)
		}
		r.specification.Applicability = append(r.specification.Applicability, asRequirement.Facet)
	}
}

func hasOccurs(element *etree.Element) bool {
	return element.SelectAttr("minOccurs") != nil || element.SelectAttr("maxOccurs") != nil
}

// readOccurs takes a maxOccurs that is left out for "unbounded", as every checker does.
func (r *reader) readOccurs(element *etree.Element) Cardinality {
	least := strings.TrimSpace(element.SelectAttrValue("minOccurs", ""))
	most := strings.TrimSpace(element.SelectAttrValue("maxOccurs", "unbounded"))
	switch {
	case most == "0" && cmp.Or(least, "0") == "0":
		return Prohibited
	case most == "unbounded" && least == "0":
		return Optional
	case most != "unbounded" || cmp.Or(least, "1") != "1":
		r.errorf(element, "<%s> has minOccurs=%s and maxOccurs=%s, expected 1 and unbounded, 0 and unbounded, or 0 and 0",
			element.Tag, quote(cmp.Or(least, "1")), quote(most))
	}
	return Required
}

func (r *reader) readRequirement(element *etree.Element) Requirement {
	names := []string{"cardinality", "instructions", "minOccurs", "maxOccurs"}
	switch element.Tag {
	case "property":
		names = append(names, "uri", "dataType", "datatype", "measure")
	case "classification", "material":
		names = append(names, "uri")
	case "partOf":
		names = append(names, "relation")
	}
	given := r.attributes(element, names...)
	requirement := Requirement{Facet: r.readFacet(element), Instructions: given["instructions"], URI: given["uri"], Line: r.positions[element].Line}
	name, isNamed := given["cardinality"]
	switch number := slices.Index(cardinalityNames, name); {
	case isNamed && hasOccurs(element):
		r.errorf(element, "<%s> has both a cardinality and the minOccurs or maxOccurs of the drafts 0.9", element.Tag)
	case hasOccurs(element):
		requirement.Cardinality = r.readDraftCardinality(element, requirement.Facet)
	case !isNamed:
	case number < 0:
		r.errorf(element, "<%s> has the cardinality %s, expected %s", element.Tag, quote(name), listed(cardinalityNames, " or "))
	default:
		requirement.Cardinality = Cardinality(number)
	}
	return requirement
}

func (r *reader) readFacet(element *etree.Element) Facet {
	switch element.Tag {
	case "entity":
		return r.readEntity(element)
	case "partOf":
		return r.readPartOf(element)
	case "classification":
		parts := r.uniqueChildren(element, "value", "system")
		if parts["system"] == nil {
			r.noteDraft(element, "a <classification> without a <system>")
			return Classification{System: anyText, Value: r.readValue(parts["value"])}
		}
		return Classification{System: r.readValue(parts["system"]), Value: r.readValue(parts["value"])}
	case "attribute":
		parts := r.uniqueChildren(element, "name", "value")
		return Attribute{Name: r.readValue(parts["name"]), Value: r.readValue(parts["value"])}
	case "property":
		return r.readProperty(element)
	}
	return Material{Value: r.readValue(r.uniqueChildren(element, "value")["value"])}
}

func (r *reader) readEntity(element *etree.Element) Entity {
	parts := r.uniqueChildren(element, "name", "predefinedType")
	return Entity{Name: r.readValue(parts["name"]), PredefinedType: r.readValue(parts["predefinedType"])}
}

func (r *reader) readPartOf(element *etree.Element) PartOf {
	facet := PartOf{Relation: r.readRelation(element)}
	switch whole := r.uniqueChildren(element, "entity")["entity"]; {
	case whole == nil:
	case whole.SelectElement("simpleValue") != nil || whole.SelectElement("restriction") != nil:
		r.noteDraft(whole, "an <entity> that is only a name")
		facet.Whole.Name = r.readValue(whole)
	default:
		r.attributes(whole)
		facet.Whole = r.readEntity(whole)
	}
	return facet
}

func (r *reader) readProperty(element *etree.Element) Property {
	parts := r.uniqueChildren(element, "propertySet", "baseName", "value", "name")
	if parts["name"] != nil && parts["baseName"] != nil {
		r.errorf(element, "<property> has both a <baseName> and the <name> of the drafts 0.9")
	} else if parts["name"] != nil {
		r.noteDraft(parts["name"], "a <name> in place of <baseName>")
	}
	return Property{
		Set: r.readValue(parts["propertySet"]), Name: r.readValue(cmp.Or(parts["baseName"], parts["name"])),
		DataType: r.readDataType(element), Value: r.readValue(parts["value"]),
	}
}
