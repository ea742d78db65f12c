package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (e *propertyEditor) membersOf(whole schema.Instance) []schema.Instance {
	return e.g.Targets(whole, semantics.MembersAttribute(whole))
}

// pathTo returns the member of that name, after the complex properties that lead to it, or nil.
func (e *propertyEditor) pathTo(whole schema.Instance, name string) []schema.Instance {
	members := e.membersOf(whole)
	for _, member := range members {
		if member.Get("Name").Text() == name {
			return []schema.Instance{member}
		}
	}
	for _, member := range members {
		if rest, ok := strings.CutPrefix(name, member.Get("Name").Text()+"."); ok {
			if path := e.pathTo(member, rest); path != nil {
				return slices.Insert(path, 0, member)
			}
		}
	}
	return nil
}

// wouldChange tries the change on a property, which is zero if there is none.
func (e *propertyEditor) wouldChange(property schema.Instance) bool {
	switch {
	case e.action == unsetsValue:
		return !property.IsZero()
	case property.IsZero():
		return true
	}
	e.tried.property, e.tried.result = property, e.changed(property)
	return !isEqual(property, e.tried.result)
}

// wouldEmpty reports whether the change takes the last property out of a set.
func (e *propertyEditor) wouldEmpty(s schema.Instance) bool {
	return e.action == unsetsValue && e.pathToLeaver(s) == nil
}

// pathToLeaver leads to what unsetting takes out: the property, or the complex one that has
// nothing else. It is nil if the set has nothing else.
func (e *propertyEditor) pathToLeaver(s schema.Instance) []schema.Instance {
	path := e.pathTo(s, e.name)
	wholes := append([]schema.Instance{s}, path...)
	for depth := len(path) - 1; depth >= 0; depth-- {
		if len(e.membersOf(wholes[depth])) > 1 {
			return path[:depth+1]
		}
	}
	return nil
}

// changeMember makes the change in a set that only the chosen objects have, one of which is given.
func (e *propertyEditor) changeMember(s, object schema.Instance) {
	path := e.pathTo(s, e.name)
	switch {
	case path == nil:
		property := e.newProperty(object, e.inherited(object), s.Type().Is("IfcElementQuantity"))
		e.requireFit(s, property)
		e.include(s, semantics.MembersAttribute(s), property)
	case e.action == unsetsValue:
		whole, leaver := e.unshare(s, e.pathToLeaver(s))
		e.withdraw(whole, semantics.MembersAttribute(whole), leaver)
	default:
		whole, property := e.unshare(s, path)
		e.rewrite(whole, property)
	}
}

// unshare copies each complex property on a path that others have too. It returns the end of
// the path, and the whole that has it.
func (e *propertyEditor) unshare(s schema.Instance, path []schema.Instance) (whole, end schema.Instance) {
	whole = s
	for depth, member := range path[:len(path)-1] {
		if e.countOwners(member) > 1 {
			copies := e.copyWithParts(member)
			e.replace(whole, member, copies[member])
			for deeper := depth; deeper < len(path); deeper++ {
				path[deeper] = copies[path[deeper]]
			}
		}
		whole = path[depth]
	}
	return whole, path[len(path)-1]
}

// rewrite gives a property of a whole the value of the change, and leaves it to other sets as it is.
func (e *propertyEditor) rewrite(whole, property schema.Instance) {
	changed := e.tried.result
	if e.tried.property != property {
		changed = e.changed(property)
	}
	e.tried.property = schema.Instance{}
	switch {
	case e.err != nil:
	case changed.Type() != property.Type():
		e.requireFit(whole, changed)
		e.replace(whole, property, changed)
	case e.countOwners(property) > 1:
		own := e.copyWhole(property)
		e.replace(whole, property, own)
		e.assignValues(own, changed)
	default:
		e.assignValues(property, changed)
	}
}

func (e *propertyEditor) assignValues(property, from schema.Instance) {
	for _, a := range model.Ref(property).Entity().Attrs {
		if v := from.Get(a.Name); !isSame(v, property.Get(a.Name)) {
			e.Tx.set(property, a.Name, v)
		}
	}
}

func (e *propertyEditor) replace(whole, member, successor schema.Instance) {
	members := e.membersOf(whole)
	members[slices.Index(members, member)] = successor
	e.Tx.set(whole, semantics.MembersAttribute(whole), listOf(members))
}

func (e *propertyEditor) requireFit(whole, member schema.Instance) {
	holdsQuantities := semantics.IsAny(whole, "IfcElementQuantity", "IfcPhysicalComplexQuantity")
	if !member.IsZero() && holdsQuantities != member.Type().Is("IfcPhysicalQuantity") {
		e.refuse(whole, "%s would be an %s, which %s cannot have", e.path(), member.Type().Name(), whole)
	}
}

// newProperty makes the property for the change, like the one that it overrides if any.
func (e *propertyEditor) newProperty(object, inherited schema.Instance, isQuantity bool) schema.Instance {
	if !inherited.IsZero() {
		return e.override(object, inherited)
	}
	entity := e.newEntity(isQuantity)
	if entity == "" {
		e.refuse(object, "the standard does not say what kind of quantity %s is: name one, such as IfcQuantityLength", e.path())
		return schema.Instance{}
	}
	return e.add(e.changed(e.build(entity, values{"Name": schema.Text(e.name)})))
}

// override makes an object's own version of a property of its type.
func (e *propertyEditor) override(object, inherited schema.Instance) schema.Instance {
	if inherited.Get("Name").Text() != e.name {
		e.refuse(object, "%s is a part of a complex property of the type: select that to set it", e.path())
	}
	own := e.changed(inherited)
	if e.err != nil {
		return schema.Instance{}
	}
	if own.Type() == inherited.Type() {
		copied := e.copy(inherited)
		e.assignValues(copied, own)
		own = copied
	}
	e.keepUnitOfLibrary(e.add(own), object)
	return own
}

// keepUnitOfLibrary names the unit in an occurrence's property, where its type comes from a
// library with other units than the project's.
func (e *propertyEditor) keepUnitOfLibrary(property, object schema.Instance) {
	attribute := cmp.Or(semantics.ValueAttribute(property), firstSetOf(property, boundAttributes[:]...))
	unitType := semantics.UnitTypeOf(property.Get(attribute))
	ofType := e.g.UnitsIn(e.g.ContextOf(e.g.Type(object)))[unitType]
	ofObject := e.g.UnitsIn(e.g.ContextOf(object))[unitType]
	switch {
	case !e.g.OwnUnit(property, attribute).IsZero() || e.g.ScaleOf(ofType).IsSame(e.g.ScaleOf(ofObject)):
	case ofType.IsZero() || attrOf(property, "Unit") == nil:
		e.refuse(object, "%s has %s from a library with other units, and a value of its own could not name the unit: set it on the type", object, e.path())
	default:
		e.Tx.set(property, "Unit", schema.Ref(ofType))
	}
}

// firstSetOf names the first of some attributes that has a value, or is "".
func firstSetOf(i schema.Instance, attributes ...string) string {
	for _, attribute := range attributes {
		if i.Get(attribute).IsSet() {
			return attribute
		}
	}
	return ""
}
