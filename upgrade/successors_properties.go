package upgrade

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These passes move values into the standard sets that now have them.

// movedAttribute is a deprecated attribute with the property that succeeds it.
type movedAttribute struct {
	since               schema.Release
	attribute, property name
	// value is nil if the property has that of the attribute. It returns none for one that stays.
	value func(model.Value) model.Value
}

var movedAttributes = []movedAttribute{
	{schema.IFC4, nameOf("IfcStairFlight.NumberOfRisers"), nameOf("Pset_StairFlightCommon.NumberOfRiser"), nil},
	{schema.IFC4, nameOf("IfcStairFlight.NumberOfTreads"), nameOf("Pset_StairFlightCommon.NumberOfTreads"), nil},
	{schema.IFC4, nameOf("IfcStairFlight.RiserHeight"), nameOf("Pset_StairFlightCommon.RiserHeight"), nil},
	{schema.IFC4, nameOf("IfcStairFlight.TreadLength"), nameOf("Pset_StairFlightCommon.TreadLength"), nil},
	{schema.IFC4X3, nameOf("IfcSite.LandTitleNumber"), nameOf("Pset_LandRegistration.LandTitleID"), nil},
	{schema.IFC4X3, nameOf("IfcSpace.PredefinedType"), nameOf("Pset_SpaceCommon.IsExternal"), isExternal},
}

func isExternal(item model.Value) model.Value {
	if item.Item() != "INTERNAL" && item.Item() != "EXTERNAL" {
		return model.Value{}
	}
	return model.BoolOf(item.Item() == "EXTERNAL").Named("IfcBoolean")
}

// movedProperties has those of IFC2X3 that IFC4 has in another set. A lift's are in the set that
// keepingAsProperties has made.
var movedProperties = map[name]name{
	nameOf("IfcTransportElement.CapacityByNumber"): nameOf("Pset_TransportElementCommon.CapacityPeople"),
	nameOf("IfcTransportElement.CapacityByWeight"): nameOf("Pset_TransportElementCommon.CapacityWeight"),
	nameOf("Pset_SpaceCommon.CeilingCovering"):     nameOf("Pset_SpaceCoveringRequirements.CeilingCovering"),
	nameOf("Pset_SpaceCommon.ConcealedCeiling"):    nameOf("Pset_SpaceCoveringRequirements.ConcealedCeiling"),
	nameOf("Pset_SpaceCommon.ConcealedFlooring"):   nameOf("Pset_SpaceCoveringRequirements.ConcealedFlooring"),
	nameOf("Pset_SpaceCommon.FloorCovering"):       nameOf("Pset_SpaceCoveringRequirements.FloorCovering"),
	nameOf("Pset_SpaceCommon.SkirtingBoard"):       nameOf("Pset_SpaceCoveringRequirements.SkirtingBoard"),
	nameOf("Pset_SpaceCommon.WallCovering"):        nameOf("Pset_SpaceCoveringRequirements.WallCovering"),
}

func (s *succession) moveAttributes() {
	for _, move := range movedAttributes {
		if s.to != schema.IFC4X3 && !s.reaches(move.since) {
			continue
		}
		for _, object := range s.index.All(move.attribute.Of) {
			s.moveAttribute(object, move)
		}
	}
}

// moveAttribute keeps the attribute where the property would contradict it, or reach other objects.
func (s *succession) moveAttribute(object model.Ref, move movedAttribute) {
	attribute, to := move.attribute.Name, move.property
	v := get(object, attribute)
	if v.IsSet() && move.value != nil {
		v = move.value(v)
	}
	if !v.IsSet() {
		return
	}
	if move.value == nil {
		v = retyped(v, s.index.Release().Type(s.templateOf(to).Type))
	}
	switch present := s.propertyOf(object, to); {
	case !v.IsSet():
		s.warnf(object, "its deprecated %s is kept, since %s.%s cannot hold the value", attribute, to.Of, to.Name)
		return
	case !present.IsNil() && !hasValue(present, v):
		s.warnf(object, "its deprecated %s is kept, since %s.%s has another value", attribute, to.Of, to.Name)
		return
	case present.IsNil():
		set := s.setOfJust([]model.Ref{object}, to.Of, object)
		if set.IsNil() {
			s.warnf(object, "its deprecated %s is kept, since other objects share its %s", attribute, to.Of)
			return
		}
		property := newProperty(s.index.Release(), to.Name, v)
		s.added = append(s.added, property)
		s.extend(set, "HasProperties", property)
	}
	s.set(object, attribute, model.Value{})
	s.warnf(object, "its %s is now %s.%s", attribute, to.Of, to.Name)
}

func hasValue(property model.Ref, v model.Value) bool {
	own := get(property, "NominalValue")
	if get(property, "Unit").IsSet() || !own.IsSet() {
		return false
	}
	if isNumber(own) && isNumber(v) {
		return semantics.Tidy(numberIn(own)) == semantics.Tidy(numberIn(v))
	}
	return own.String() == v.String()
}

func (s *succession) moveProperties() {
	if !s.reaches(schema.IFC4) {
		return
	}
	for _, set := range s.index.All("IfcPropertySet") {
		setName, members := textOf(set, "Name"), refsIn(get(set, "HasProperties"))
		// A standard set keeps its last property, and with that its GlobalId.
		_, isStandard := templates.Find(string(s.from), setName)
		left := len(members)
		for _, property := range members {
			to, hasMoved := movedProperties[name{Of: setName, Name: textOf(property, "Name")}]
			if hasMoved && (left > 1 || !isStandard) && s.moveProperty(property, set, to) {
				left--
			}
		}
		if left == 0 && len(members) > 0 {
			s.disown(set)
		}
	}
}

// moveProperty does nothing unless the same objects, and no others, have the property afterwards.
func (s *succession) moveProperty(property, from model.Ref, to name) bool {
	owners, was := s.ownersOf(from), textOf(property, "Name")
	isInTheWay := func(owner model.Ref) bool { return !s.is(owner, "IfcObject") || !s.propertyOf(owner, to).IsNil() }
	if len(owners) == 0 || slices.ContainsFunc(owners, isInTheWay) || was != to.Name && len(s.holdersOf(property)) > 1 {
		return false
	}
	set := s.setOfJust(owners, to.Of, from)
	if set.IsNil() {
		return false
	}
	s.warnf(property, "%s.%s is now %s.%s", textOf(from, "Name"), was, to.Of, to.Name)
	s.set(property, "Name", model.TextOf(to.Name))
	s.detach(property, from, "HasProperties")
	s.extend(set, "HasProperties", property)
	return true
}

// disown takes a set from all its objects.
func (s *succession) disown(set model.Ref) {
	for _, link := range s.inverse(set, "DefinesOccurrence") {
		for _, owner := range refsIn(get(link, "RelatedObjects")) {
			s.detach(owner, link, "RelatedObjects")
		}
	}
}

func (s *succession) templateOf(property name) templates.Property {
	set, _ := templates.Find(string(s.to), property.Of)
	template, _ := set.Find(property.Name)
	return template
}

// ownersOf returns the objects and types that have a set.
func (s *succession) ownersOf(set model.Ref) []model.Ref {
	owners := slices.Clone(s.inverse(set, "DefinesType"))
	for _, object := range s.graph.Below(schema.Instance(set), semantics.Properties) {
		owners = append(owners, model.Ref(object))
	}
	return owners
}

// ownSet returns the set of that name which an object has itself, or nil.
func (s *succession) ownSet(owner model.Ref, setName string) model.Ref {
	if owner.IsNil() {
		return model.Ref{}
	}
	for _, set := range s.graph.OwnSets(schema.Instance(owner)) {
		if set.Get("Name").Text() == setName {
			return model.Ref(set)
		}
	}
	return model.Ref{}
}

// propertyOf returns an object's own or else its type's, or nil.
func (s *succession) propertyOf(object model.Ref, property name) model.Ref {
	for _, owner := range []model.Ref{object, model.Ref(s.graph.Type(schema.Instance(object)))} {
		for _, member := range refsIn(get(s.ownSet(owner, property.Of), "HasProperties")) {
			if textOf(member, "Name") == property.Name {
				return member
			}
		}
	}
	return model.Ref{}
}

type addedSet struct {
	set    model.Ref
	owners []model.Ref
}

// setOfJust returns the property set of that name which these objects have and no others. It
// adds one if none of them has any, and is otherwise nil.
func (s *succession) setOfJust(objects []model.Ref, setName string, reason model.Ref) model.Ref {
	for _, object := range objects {
		found := s.addedSets[task{object, setName}]
		if own := s.ownSet(object, setName); !own.IsNil() {
			found = addedSet{own, s.ownersOf(own)}
		}
		if found.set.IsNil() {
			continue
		}
		if s.is(found.set, "IfcPropertySet") && slices.Equal(found.owners, objects) {
			return found.set
		}
		return model.Ref{}
	}
	set := s.addRooted("IfcPropertySet", reason)
	s.set(set, "GlobalId", derivedGlobalID(reason, setName))
	s.set(set, "Name", model.TextOf(setName))
	link := s.addRooted(semantics.Properties.Entity, set)
	s.set(link, "RelatingPropertyDefinition", set.Value())
	s.set(link, "RelatedObjects", listOf(objects...))
	for _, object := range objects {
		s.addedSets[task{object, setName}] = addedSet{set, objects}
	}
	return set
}
