package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// propertyEditor makes one change to a property or a quantity, and sees to it that only
// the chosen objects have the set that it changes.
type propertyEditor struct {
	*Tx
	Change
	// template is the standard's for the set, or nil.
	template *templates.Set
	touched  set
	// properties has the one that the change names in each set, as the change found it.
	properties map[schema.Instance]schema.Instance
	// tried is the last property that the change was tried on, and what came of that.
	tried struct{ property, result schema.Instance }
}

func newPropertyEditor(tx *Tx, c Change, touched set) *propertyEditor {
	return &propertyEditor{Tx: tx, Change: c, template: tx.templateOf(c.set), touched: touched, properties: map[schema.Instance]schema.Instance{}}
}

func (e *propertyEditor) change(objects []schema.Instance) {
	if e.action == unsetsSet {
		e.takeAway(objects)
		return
	}
	having, lacking := e.sort(objects)
	for _, inherited := range lacking.keys {
		e.createSet(lacking.members(inherited), inherited)
	}
	for _, own := range having.keys {
		e.changeSet(own, having.members(own))
	}
	if e.action != unsetsValue {
		e.warnOfNonStandardUse(objects)
	}
}

// sort returns the objects that will change: those that have a set by that set, and those
// that lack one by the property of their type, or by the zero Instance.
func (e *propertyEditor) sort(objects []schema.Instance) (having, lacking groups) {
	verdicts := map[schema.Instance]bool{}
	changes := func(property schema.Instance) bool {
		if _, known := verdicts[property]; !known {
			verdicts[property] = e.wouldChange(property)
		}
		return verdicts[property]
	}
	lacksIt := func(s schema.Instance) bool { return e.propertyIn(s).IsZero() }
	for _, object := range objects {
		own, inherited := e.editableSets(object), e.inherited(object)
		holding := slices.DeleteFunc(slices.Clone(own), lacksIt)
		switch {
		case len(holding) > 0: // exporters do give an object several sets of one name
			for _, s := range holding {
				if changes(e.propertyIn(s)) {
					having.add(s, object)
				}
			}
		case e.action == unsetsValue && !inherited.IsZero():
			e.refuse(object, "%s has %s from its type: select that to unset it", object, e.path())
		case !changes(inherited):
		case len(own) == 0:
			lacking.add(inherited, object)
		default:
			having.add(own[0], object)
		}
	}
	return having, lacking
}

// namedSets returns those of an object's own that have the change's name.
func (e *propertyEditor) namedSets(object schema.Instance) []schema.Instance {
	hasOtherName := func(s schema.Instance) bool { return cmp.Or(s.Get("Name").Text(), s.Type().Name()) != e.Change.set }
	return slices.DeleteFunc(e.g.OwnSets(object), hasOtherName)
}

// editableSets is namedSets, and refuses what cannot be changed by name.
func (e *propertyEditor) editableSets(object schema.Instance) []schema.Instance {
	for link := range e.g.LinksUp(object, semantics.Properties) {
		if link.Type().Is("IfcRelOverridesProperties") && link.Get(semantics.Properties.Above).Get("Name").Text() == e.Change.set {
			e.refuse(object, "%s has an IfcRelOverridesProperties for %s, which cannot be edited", object, e.Change.set)
		}
	}
	sets := e.namedSets(object)
	for _, s := range sets {
		if semantics.MembersAttribute(s) == "" {
			e.refuse(s, "%s is a predefined set: set the attribute of that entity instead", s)
			return nil
		}
	}
	return sets
}

// propertyIn returns the one that the change names, or the zero Instance.
func (e *propertyEditor) propertyIn(s schema.Instance) schema.Instance {
	property, isKnown := e.properties[s]
	if !isKnown {
		if path := e.pathTo(s, e.name); path != nil {
			property = path[len(path)-1]
		}
		e.properties[s] = property
	}
	return property
}

// inherited returns the property that an object's type has, or the zero Instance.
func (e *propertyEditor) inherited(object schema.Instance) (property schema.Instance) {
	for _, s := range e.editableSets(e.g.Type(object)) {
		property = cmp.Or(property, e.propertyIn(s))
	}
	return property
}

// takeAway is the change that unsets a whole set.
func (e *propertyEditor) takeAway(objects []schema.Instance) {
	var having groups
	chosen := setOf(objects)
	for _, object := range objects {
		own, kind := e.namedSets(object), e.g.Type(object)
		if len(own) == 0 && chosen.lacks(kind) && len(e.namedSets(kind)) > 0 {
			e.refuse(object, "%s has %s from its type: select that to unset it", object, e.Change.set)
		}
		for _, s := range own {
			having.add(s, object)
		}
	}
	for _, s := range having.keys {
		e.detach(s, having.members(s))
	}
}

func (e *propertyEditor) createSet(objects []schema.Instance, inherited schema.Instance) {
	property := e.newProperty(objects[0], inherited, false)
	if e.err != nil {
		return
	}
	var others []schema.Instance
	for _, object := range objects {
		if object.Type().Is("IfcObjectDefinition") {
			others = append(others, object)
		} else {
			e.createSetOfResource(object, property)
		}
	}
	if others == nil {
		return
	}
	entity, attributes := "IfcPropertySet", values{"HasProperties": schema.List(schema.Ref(property))}
	if property.Type().Is("IfcPhysicalQuantity") {
		entity, attributes = "IfcElementQuantity", values{"Quantities": schema.List(schema.Ref(property))}
		if strings.HasPrefix(e.Change.set, standardQuantities) {
			attributes["MethodOfMeasurement"] = schema.Text("BaseQuantities") // as the rule QTY001 demands
		}
	}
	attributes["Name"] = schema.Text(e.Change.set)
	e.attach(e.createRooted(entity, others[0], attributes), others)
}

// createSetOfResource is for a material or a profile, whose sets point at it.
func (e *propertyEditor) createSetOfResource(resource, property schema.Instance) {
	isProfile, isOld := resource.Type().Is("IfcProfileDef"), e.m.Release() == schema.IFC2X3
	name, members := schema.Text(e.Change.set), schema.List(schema.Ref(property))
	switch {
	case isProfile && isOld:
		e.refuse(resource, "%s can have only predefined properties in IFC2X3", resource)
	case isProfile:
		e.create("IfcProfileProperties", values{"Name": name, "Properties": members, "ProfileDefinition": schema.Ref(resource)})
	case isOld:
		e.create("IfcExtendedMaterialProperties", values{"Name": name, "ExtendedProperties": members, "Material": schema.Ref(resource)})
	default:
		e.create("IfcMaterialProperties", values{"Name": name, "Properties": members, "Material": schema.Ref(resource)})
	}
	e.touched[resource] = true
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
			e.include(object, "HasPropertySets", e.copyWhole(s))
		default:
			e.include(object, "HasPropertySets", s)
			isTaken = true
		}
	}
	if occurrences != nil {
		e.createLink(schema.Ref(s), occurrences)
	}
}

func (e *propertyEditor) createLink(definition schema.Value, objects []schema.Instance) {
	r := semantics.Properties
	e.createRooted(r.Entity, objects[0], values{r.Above: definition, r.Below: listOf(objects)})
}

func (e *propertyEditor) changeSet(s schema.Instance, objects []schema.Instance) {
	if e.err != nil {
		return
	}
	if e.wouldEmpty(s) {
		e.detach(s, objects)
		return
	}
	own := s
	if e.hasOtherUsers(s, objects) {
		own = e.copyWhole(s)
		e.detach(s, objects)
		e.attach(own, objects)
	}
	e.changeMember(own, objects[0])
	for _, object := range objects {
		e.touched[object] = true
	}
}

// linksTo returns, by relationship, those of the objects that have a set through it.
func (e *propertyEditor) linksTo(s schema.Instance, objects []schema.Instance) (links groups) {
	hasSet := map[schema.Instance]bool{}
	for _, object := range objects {
		for link := range e.g.LinksUp(object, semantics.Properties) {
			if _, isKnown := hasSet[link]; !isKnown {
				hasSet[link] = slices.Contains(e.g.Targets(link, semantics.Properties.Above), s)
			}
			if hasSet[link] {
				links.add(link, object)
			}
		}
	}
	return links
}

func (e *propertyEditor) holds(object, s schema.Instance) bool {
	return slices.Contains(e.g.Targets(object, "HasPropertySets"), s)
}

// hasOtherUsers reports whether any but these objects have a set. It counts, since the others
// may be the whole model.
func (e *propertyEditor) hasOtherUsers(s schema.Instance, objects []schema.Instance) bool {
	if !s.Type().Is("IfcPropertySetDefinition") {
		return false
	}
	links := e.linksTo(s, objects)
	for _, link := range links.keys {
		if e.index.CountTargets(model.Ref(link), attrOf(link, semantics.Properties.Below)) > len(links.members(link)) {
			return true
		}
	}
	ours := len(links.keys)
	for _, object := range objects {
		if e.holds(object, s) {
			ours++
		}
	}
	return e.countOwners(s) > ours
}

// detach takes a set from objects, and leaves them the others that came with it.
func (e *propertyEditor) detach(s schema.Instance, objects []schema.Instance) {
	for _, object := range objects {
		e.touched[object] = true
		if e.holds(object, s) {
			e.withdraw(object, "HasPropertySets", s)
		}
	}
	if !s.Type().Is("IfcPropertySetDefinition") {
		e.remove(s)
		return
	}
	links, r := e.linksTo(s, objects), semantics.Properties
	for _, link := range links.keys {
		others := slices.DeleteFunc(e.g.Targets(link, r.Above), func(other schema.Instance) bool { return other == s })
		if len(others) > 0 {
			e.createLink(schema.Typed("IfcPropertySetDefinitionSet", listOf(others)), links.members(link))
		}
		for _, object := range links.members(link) {
			e.withdraw(link, r.Below, object)
		}
	}
}
