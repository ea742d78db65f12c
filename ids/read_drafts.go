package ids

import (
	"strings"

	"github.com/beevik/etree"
)

// The drafts 0.9 have the namespace of 1.0, so only their forms tell them apart.

// noteDraft warns of the first form that is from a draft.
func (r *reader) noteDraft(at *etree.Element, form string) {
	if !r.hasNotedDraft {
		r.warnf(at, "%s is from the drafts 0.9 of IDS; such forms are read as those of 1.0", form)
	}
	r.hasNotedDraft = true
}

// readDraftCardinality reads the minOccurs and maxOccurs of a facet.
func (r *reader) readDraftCardinality(element *etree.Element, facet Facet) Cardinality {
	r.noteDraft(element, "minOccurs or maxOccurs on a facet")
	cardinality := r.readOccurs(element)
	if cardinality == Optional && saysMoreThanPresence(facet) {
		r.errorf(element, "<%s> is optional as in the drafts 0.9 of IDS, where a wrong value may pass; "+
			`write cardinality="optional" if it should fail, as in 1.0`, element.Tag)
	}
	return cardinality
}

// saysMoreThanPresence reports whether an optional facet can fail.
func saysMoreThanPresence(facet Facet) bool {
	switch f := facet.(type) {
	case Entity:
		return !f.PredefinedType.IsZero()
	case Attribute:
		return !f.Value.IsZero()
	case Classification:
		return !f.Value.IsZero()
	case Property:
		return !f.Value.IsZero() || f.DataType != ""
	case Material:
		return !f.Value.IsZero()
	}
	return true
}

func (r *reader) readDataType(property *etree.Element) string {
	dataType := property.SelectAttrValue("dataType", "")
	for _, former := range []string{"datatype", "measure"} {
		name := strings.ToUpper(property.SelectAttrValue(former, ""))
		switch {
		case name == "":
		case dataType != "" || !strings.HasPrefix(name, "IFC"):
			r.errorf(property, "<property> has the %s of a draft of IDS, expected only a dataType such as IFCLENGTHMEASURE", former)
		default:
			r.noteDraft(property, "the attribute "+former)
			dataType = name
		}
	}
	return dataType
}

func (r *reader) readRelation(partOf *etree.Element) Relation {
	written := partOf.SelectAttrValue("relation", "")
	relation := Relation(strings.ToUpper(written))
	switch {
	case relation == "IFCRELVOIDSELEMENT" || relation == "IFCRELFILLSELEMENT":
		r.errorf(partOf, "the relation %s is from the drafts 0.9 of IDS; 1.0 has only %q, which takes in more", relation, VoidingFilling)
	case relationWords[relation] == "":
		return Relation(written) // which checking reports
	case string(relation) != written:
		r.noteDraft(partOf, "the relation "+written)
	}
	return relation
}
