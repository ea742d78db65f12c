package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

const (
	definesByProperties = "IfcRelDefinesByProperties"
	relatingDefinition  = "RelatingPropertyDefinition"
)

// propertyEditor makes one change to a property or a quantity, and sees to it that only
// the chosen objects have the set that it changes.
type propertyEditor struct {
	*transaction
	g *graph
	Change
	touched set
	// isNew has the entities that were made for this change, and so are not shared.
	isNew set
}

func (e *propertyEditor) change(objects []schema.Instance) {
	var having, lacking groups // by their set, and by the property of their type
	verdicts := map[schema.Instance]bool{}
	changes := func(property schema.Instance) bool {
		if _, known := verdicts[property]; !known {
			verdicts[property] = e.wouldChange(property)
		}
		return verdicts[property]
	}
	for _, object := range objects {
		own, inherited := e.ownSets(object), e.inherited(object)
		holding := slices.DeleteFunc(slices.Clone(own), func(s schema.Instance) bool { return e.propertyIn(s).IsZero() })
		switch {
		case e.isOverridden(object):
			e.failf("%s has an IfcRelOverridesProperties for %s, which cannot be edited", object, e.Change.set)
		case len(holding) > 0: // exporters do give an object several sets of one name
			for _, s := range holding {
				if changes(e.propertyIn(s)) {
					having.add(s, object)
				}
			}
		case e.unsets && !inherited.IsZero():
			e.failf("%s has %s.%s from its type: select that to unset it", object, e.Change.set, e.name)
		case !changes(inherited):
		case len(own) == 0:
			lacking.add(inherited, object)
		default:
			having.add(own[0], object)
		}
	}
	for _, inherited := range lacking.keys {
		e.createSet(lacking.members[inherited], inherited)
	}
	for _, own := range having.keys {
		e.changeSet(own, having.members[own])
	}
}

// ownSets returns those of an object that have the change's name.
func (e *propertyEditor) ownSets(object schema.Instance) (own []schema.Instance) {
	sets := targets(object, "HasPropertySets")
	for _, rel := range e.g.referrers(object, definesByProperties, "RelatedObjects") {
		sets = append(sets, targets(rel, relatingDefinition)...)
	}
	for _, s := range sets {
		switch {
		case cmp.Or(s.Get("Name").Text(), s.Type().Name()) != e.Change.set || slices.Contains(own, s):
		case membersAttribute(s) == "":
			e.failf("%s is a predefined set: set the attribute of that entity instead", s)
		default:
			own = append(own, s)
		}
	}
	return own
}

// propertyIn returns the one that the change names, or the zero Instance.
func (e *propertyEditor) propertyIn(s schema.Instance) schema.Instance {
	if path := pathTo(s, e.name); path != nil {
		return path[len(path)-1]
	}
	return schema.Instance{}
}

// inherited returns the property that an object's type has, or the zero Instance.
func (e *propertyEditor) inherited(object schema.Instance) (property schema.Instance) {
	for _, s := range e.ownSets(cmp.Or(e.g.above(object, typing)...)) {
		property = cmp.Or(property, e.propertyIn(s))
	}
	return property
}

func (e *propertyEditor) isOverridden(object schema.Instance) bool {
	return slices.ContainsFunc(e.g.referrers(object, "IfcRelOverridesProperties", "RelatedObjects"), func(rel schema.Instance) bool {
		return rel.Get(relatingDefinition).Get("Name").Text() == e.Change.set
	})
}

func (e *propertyEditor) createSet(objects []schema.Instance, inherited schema.Instance) {
	property := e.newProperty(inherited, false)
	if e.err != nil {
		return
	}
	entity, members := "IfcPropertySet", "HasProperties"
	if property.Type().Is("IfcPhysicalQuantity") {
		entity, members = "IfcElementQuantity", "Quantities"
	}
	e.attach(e.createRooted(entity, objects[0], values{"Name": schema.Text(e.Change.set), members: listOf([]schema.Instance{property})}), objects)
}

// attach gives objects a set. IFC2X3 lets only one type have it.
func (e *propertyEditor) attach(s schema.Instance, objects []schema.Instance) {
	var occurrences []schema.Instance
	isTaken := false
	for _, object := range objects {
		e.touched[object] = true
		switch {
		case !object.Type().Is("IfcTypeObject"):
			occurrences = append(occurrences, object)
		case isTaken:
			e.append(object, "HasPropertySets", e.copyWhole(s))
		default:
			e.append(object, "HasPropertySets", s)
			isTaken = true
		}
	}
	if occurrences != nil {
		e.createRooted(definesByProperties, occurrences[0], values{"RelatedObjects": listOf(occurrences), relatingDefinition: schema.Ref(s)})
	}
}

func (e *propertyEditor) changeSet(s schema.Instance, objects []schema.Instance) {
	chosen := setOf(objects)
	users := e.g.referrers(s, "IfcTypeObject", "HasPropertySets")
	for _, rel := range e.g.referrers(s, definesByProperties, relatingDefinition) {
		users = append(users, targets(rel, "RelatedObjects")...)
	}
	own := s
	if slices.ContainsFunc(users, chosen.lacks) {
		own = e.copyWhole(s)
	}
	isLeft := e.changeMember(own, e.inherited(objects[0]))
	for _, object := range objects {
		e.touched[object] = true
	}
	if own != s || !isLeft {
		e.detach(s, chosen)
	}
	if own != s && isLeft {
		e.attach(own, objects)
	}
}

// detach takes a set from the chosen objects, and leaves them the others that came with it.
func (e *propertyEditor) detach(s schema.Instance, chosen set) {
	isIt := func(other schema.Instance) bool { return other == s }
	for _, kind := range slices.DeleteFunc(e.g.referrers(s, "IfcTypeObject", "HasPropertySets"), chosen.lacks) {
		rest := schema.Value{}
		if others := slices.DeleteFunc(targets(kind, "HasPropertySets"), isIt); len(others) > 0 {
			rest = listOf(others)
		}
		e.transaction.set(kind, "HasPropertySets", rest)
	}
	for _, rel := range e.g.referrers(s, definesByProperties, relatingDefinition) {
		leaving := slices.DeleteFunc(targets(rel, "RelatedObjects"), chosen.lacks)
		if len(leaving) == 0 {
			continue
		}
		if others := slices.DeleteFunc(targets(rel, relatingDefinition), isIt); len(others) > 0 {
			e.createRooted(definesByProperties, rel, values{
				"RelatedObjects": listOf(leaving), relatingDefinition: schema.Typed("IfcPropertySetDefinitionSet", listOf(others)),
			})
		}
		e.withdraw(rel, "RelatedObjects", chosen.has)
	}
}

// copyWhole copies a set or a property with all its parts, since IFC2X3 lets no two sets share one.
func (e *propertyEditor) copyWhole(whole schema.Instance) schema.Instance {
	c := newCopier(e.transaction, e.g)
	c.copyAll(closure([]schema.Instance{whole}, c.ownParts))
	for _, i := range c.copies {
		e.isNew[i] = true
	}
	return c.copies[whole]
}
