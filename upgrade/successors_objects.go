package upgrade

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// laterClasses has the successors of deprecated classes. One holds in the releases that have it.
var laterClasses = map[string]string{
	"IfcWallStandardCase":              "IfcWall",
	"IfcBuildingSystem":                "IfcBuiltSystem",
	"IfcElectricDistributionBoard":     "IfcDistributionBoard",
	"IfcElectricDistributionBoardType": "IfcDistributionBoardType",
}

// takeLaterClasses gives a generic occurrence the class of its type, and a deprecated class its successor.
func (s *succession) takeLaterClasses() {
	release := s.index.Release()
	for _, object := range s.index.All("IfcObjectDefinition") {
		class := cmp.Or(s.specificClassOf(object), object.Entity())
		class = cmp.Or(release.Entity(laterClasses[class.Name]), class)
		if class != object.Entity() && s.changeClass(object, class) {
			s.warnf(object, "it is now an %s", class.Name)
		}
	}
}

// specificClassOf returns the subclass of an occurrence's own that its type is for, or nil.
func (s *succession) specificClassOf(object model.Ref) *model.Entity {
	typeObject := s.graph.Type(schema.Instance(object))
	if typeObject.IsZero() {
		return nil
	}
	class := s.index.Release().Entity(semantics.OccurrenceOf(s.to, typeObject.Type()).Name())
	if class == nil || class.Abstract || !class.IsA(object.Entity()) {
		return nil
	}
	return class
}

// changeClass does nothing unless the class holds all the object's values, and needs no other.
func (s *succession) changeClass(object model.Ref, class *model.Entity) bool {
	successor := model.New(class)
	for _, a := range object.Entity().Attrs {
		v, place := object.Get(a), class.Attr(a.Name)
		if v.Kind() == model.KindEnum {
			v = model.TextOf(v.Item())
		}
		if v.IsSet() && (place == nil || successor.Set(place, v) != nil) {
			return false
		}
	}
	if slices.ContainsFunc(class.Attrs, func(a *model.Attr) bool { return !a.Optional && object.Entity().Attr(a.Name) == nil }) {
		return false
	}
	s.replaceBy(object, successor)
	return true
}

// nestPorts keeps each relationship, with its GlobalId. A port can be nested only once.
func (s *succession) nestPorts() {
	for _, link := range s.index.All(semantics.PortOfElement.Entity) {
		port, element := get(link, "RelatingPort").Ref(), get(link, "RelatedElement")
		if port.IsNil() || !element.IsSet() || len(s.inverse(port, "Nests")) > 0 || !s.isFirst(port, "nest") {
			continue
		}
		nesting := s.replace(link, semantics.Nesting.Entity)
		for _, attribute := range []string{"GlobalId", "OwnerHistory", "Name", "Description"} {
			s.set(nesting, attribute, get(link, attribute))
		}
		s.set(nesting, "RelatingObject", element)
		s.set(nesting, "RelatedObjects", listOf(port))
		s.warnf(link, "it is now an IfcRelNests")
	}
}

// makeConstituentSets replaces the lists of materials. One with a style stays, since web-ifc
// colours an element by a list and not by constituents.
func (s *succession) makeConstituentSets() {
	hasStyle := func(material model.Ref) bool { return len(s.inverse(material, "HasRepresentation")) > 0 }
	for _, list := range s.index.All("IfcMaterialList") {
		if materials := refsIn(get(list, "Materials")); !slices.ContainsFunc(materials, hasStyle) {
			s.addConstituents(s.replace(list, "IfcMaterialConstituentSet"), materials)
			s.warnf(list, "it is now an IfcMaterialConstituentSet")
		}
	}
}

// containStandIns gives the elements that were added for virtual boundaries the container that
// each element needs.
func (s *succession) containStandIns() {
	containments := map[model.Ref]model.Ref{}
	for _, element := range s.index.All("IfcVirtualElement") {
		if textOf(element, "ObjectType") != literal.BoundaryStandIn || len(s.inverse(element, "ContainedInStructure")) > 0 {
			continue
		}
		container := s.containerBeside(get(first(s.inverse(element, "ProvidesBoundaries")), "RelatingSpace").Ref())
		if container.IsNil() {
			continue
		}
		if containments[container].IsNil() {
			containments[container] = s.addRooted(semantics.Containment.Entity, container)
			s.set(containments[container], "RelatingStructure", container.Value())
			s.warnf(container, "it now contains the elements that stand in for virtual space boundaries")
		}
		s.extend(containments[container], "RelatedElements", element)
	}
}

// containerBeside returns what a space is a part of, since a boundary is between spaces. It is
// the space itself directly under a project, and nil for one that is outside the spatial tree.
func (s *succession) containerBeside(space model.Ref) model.Ref {
	if space.IsNil() {
		return model.Ref{}
	}
	whole := model.Ref(semantics.First(s.graph.Above(schema.Instance(space), semantics.Aggregation, semantics.Containment)))
	if whole.IsNil() || s.is(whole, "IfcSpatialElement") {
		return whole
	}
	return space
}

// leavePredefinedTypesToTypes takes from an occurrence what adds nothing to its type's
// PredefinedType. From IFC4 on only one of the two may have it.
func (s *succession) leavePredefinedTypesToTypes() {
	if !s.reaches(schema.IFC4) {
		return
	}
	for _, object := range s.index.All("IfcObject") {
		a := object.Entity().Attr("PredefinedType")
		if a == nil || !a.Optional {
			continue
		}
		own, inherited := editions.ItemOf(object.Get(a)), s.graph.Type(schema.Instance(object)).Get(a.Name).Text()
		if inherited == "" || inherited == notDefined {
			continue
		}
		if own == inherited || own == notDefined {
			s.set(object, a.Name, model.Value{})
			s.warnf(object, "its PredefinedType, which was %s, is now left to its type", own)
		}
	}
}
