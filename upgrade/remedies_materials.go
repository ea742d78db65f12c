package upgrade

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

// joinMaterials is for an element with several associations. One that has the materials of all
// the others stays, and plain materials become constituents. Sets of layers cannot be joined.
func (r *repair) joinMaterials(breach check.Finding) bool {
	element := breach.Instance
	associations := slices.DeleteFunc(r.inverse(element, "HasAssociations"), func(a model.Ref) bool { return !r.is(a, "IfcRelAssociatesMaterial") })
	var all []model.Ref
	var richest model.Ref
	structured := 0
	for _, association := range associations {
		assigned := get(association, "RelatingMaterial").Ref()
		all = appendMaterials(all, assigned)
		if !r.is(assigned, "IfcMaterial", "IfcMaterialList") {
			richest = association
			structured++
		}
	}
	richest = cmp.Or(richest, first(associations))
	hasAll := len(appendMaterials(nil, get(richest, "RelatingMaterial").Ref())) == len(all)
	if structured > 1 || structured == 1 && !hasAll {
		return false
	}
	for _, association := range associations {
		if association != richest || !hasAll {
			r.detach(element, association, "RelatedObjects")
		}
	}
	if hasAll {
		r.notef(element, breach, "of its associations only the one with all its materials stays")
		return true
	}
	set, association := r.add("IfcMaterialConstituentSet", element), r.addRooted("IfcRelAssociatesMaterial", element)
	r.addConstituents(set, all)
	r.set(association, "RelatingMaterial", set.Value())
	r.set(association, "RelatedObjects", listOf(element))
	r.notef(element, breach, "its materials are now in one IfcMaterialConstituentSet")
	return true
}

func (r *repair) addConstituents(set model.Ref, materials []model.Ref) {
	for _, material := range materials {
		constituent := r.add("IfcMaterialConstituent", set)
		r.set(constituent, "Material", material.Value())
		r.extend(set, "MaterialConstituents", constituent)
	}
}

// appendMaterials adds each IfcMaterial in a definition that a list lacks. The schema allows no cycle here.
func appendMaterials(list []model.Ref, definition model.Ref) []model.Ref {
	switch {
	case definition.IsNil() || slices.Contains(list, definition):
	case definition.Entity().Name == "IfcMaterial":
		list = append(list, definition)
	default:
		for _, attribute := range semantics.MaterialPartAttributes {
			for _, part := range refsIn(get(definition, attribute)) {
				list = appendMaterials(list, part)
			}
		}
	}
	return list
}

// materialAsProperty is for what may no longer have a material, such as a site or a space.
func (r *repair) materialAsProperty(breach check.Finding) bool {
	association := breach.Instance
	others := slices.DeleteFunc(refsIn(get(association, "RelatedObjects")), func(object model.Ref) bool {
		return r.is(object, "IfcElement", "IfcElementType", "IfcStructuralMember", "IfcPort") || !r.is(object, "IfcObject", "IfcTypeObject")
	})
	assigned := get(association, "RelatingMaterial").Ref()
	definitions := []model.Ref{cmp.Or(get(assigned, "ForLayerSet").Ref(), assigned)}
	if r.is(assigned, "IfcMaterialList") {
		definitions = appendMaterials(nil, assigned)
	}
	if len(others) == 0 || !r.is(first(definitions), "IfcMaterialDefinition") {
		return false
	}
	set := r.addRooted("IfcPropertySet", association)
	r.set(set, "Name", model.TextOf("IfcRelAssociatesMaterial"))
	for i, definition := range definitions {
		property := newProperty(r.index.Release(), fmt.Sprint("Material ", i+1), definition.Value())
		r.added = append(r.added, property)
		r.extend(set, "HasProperties", property)
	}
	var relationship model.Ref
	for _, object := range others {
		r.detach(object, association, "RelatedObjects")
		r.notef(object, breach, "its material is now a property in the set IfcRelAssociatesMaterial")
		if r.is(object, "IfcTypeObject") {
			r.extend(object, "HasPropertySets", set)
			continue
		}
		if relationship.IsNil() {
			relationship = r.addRooted("IfcRelDefinesByProperties", association)
			r.set(relationship, "RelatingPropertyDefinition", set.Value())
		}
		r.extend(relationship, "RelatedObjects", object)
	}
	return true
}
