package ids

import "fmt"

// byValue returns the facet that f is or points to, or nil.
func byValue(f Facet) Facet {
	switch pointer := f.(type) {
	case *Entity:
		return pointedTo(pointer)
	case *Attribute:
		return pointedTo(pointer)
	case *Classification:
		return pointedTo(pointer)
	case *Property:
		return pointedTo(pointer)
	case *Material:
		return pointedTo(pointer)
	case *PartOf:
		return pointedTo(pointer)
	}
	return f
}

func pointedTo[F Facet](pointer *F) Facet {
	if pointer == nil {
		return nil
	}
	return *pointer
}

// faultsOfShape says what a facet lacks to be either checked or written.
func faultsOfShape(facet Facet) (faults []string) {
	if partsOf(facet) == nil {
		return []string{"a facet is nil, or none of the six"}
	}
	if f, isPartOf := byValue(facet).(PartOf); isPartOf && relationWords[f.Relation] == "" {
		faults = append(faults, fmt.Sprintf("the relation is %s, expected %s, %s, %s, %s or %q",
			quote(string(f.Relation)), Aggregation, Grouping, Containment, Nesting, VoidingFilling))
	}
	for _, part := range partsOf(facet) {
		if part.mandatoryAs != "" && part.value.IsZero() {
			faults = append(faults, part.mandatoryAs+" is missing")
		}
		for _, length := range part.value.lengthFields() {
			if *length.count != nil && **length.count < 0 {
				faults = append(faults, fmt.Sprintf("the %s %d is negative", length.element, **length.count))
			}
		}
	}
	return faults
}

// facetPart is a Value of a facet, with words for it if it must be set.
type facetPart struct {
	value       Value
	mandatoryAs string
}

func partsOf(facet Facet) []facetPart {
	switch f := byValue(facet).(type) {
	case Entity:
		return []facetPart{{f.Name, "the name of an entity"}, {f.PredefinedType, ""}}
	case PartOf:
		return partsOf(f.Whole)
	case Classification:
		return []facetPart{{f.System, ""}, {f.Value, ""}}
	case Attribute:
		return []facetPart{{f.Name, "the name of an attribute"}, {f.Value, ""}}
	case Property:
		return []facetPart{{f.Set, "the set of a property"}, {f.Name, "the name of a property"}, {f.Value, ""}}
	case Material:
		return []facetPart{{f.Value, ""}}
	}
	return nil
}
