package edit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
)

// membersAttribute names the list of a set or of a complex property, and is "" for anything else.
func membersAttribute(i schema.Instance) string {
	switch i.Type().Name() {
	case "IfcPropertySet", "IfcComplexProperty":
		return "HasProperties"
	case "IfcElementQuantity":
		return "Quantities"
	case "IfcPhysicalComplexQuantity":
		return "HasQuantities"
	}
	return ""
}

// valueAttribute names what a change sets in a property or a quantity, or is "".
func valueAttribute(property schema.Instance) string {
	switch name := property.Type().Name(); {
	case name == "IfcPropertySingleValue":
		return "NominalValue"
	case name == "IfcPropertyEnumeratedValue":
		return "EnumerationValues"
	case name == "IfcPropertyListValue":
		return "ListValues"
	case strings.HasPrefix(name, "IfcQuantity"):
		return strings.TrimPrefix(name, "IfcQuantity") + "Value"
	}
	return ""
}

// pathTo returns the member of that name, after the complex properties that lead to it, or nil.
func pathTo(whole schema.Instance, name string) []schema.Instance {
	members := targets(whole, membersAttribute(whole))
	for _, member := range members {
		if member.Get("Name").Text() == name {
			return []schema.Instance{member}
		}
	}
	for _, member := range members {
		if rest, ok := strings.CutPrefix(name, member.Get("Name").Text()+"."); ok {
			if path := pathTo(member, rest); path != nil {
				return slices.Insert(path, 0, member)
			}
		}
	}
	return nil
}

// wouldChange tries the change on a property, which is zero if there is none.
func (e *propertyEditor) wouldChange(property schema.Instance) bool {
	if property.IsZero() || e.unsets {
		return property.IsZero() != e.unsets
	}
	trial := property.Copy()
	e.fill(trial)
	return !isSame(property.Get(valueAttribute(property)), trial.Get(valueAttribute(property)))
}

// changeMember makes the change in a set that only the chosen objects have. It reports
// whether the set has members afterwards.
func (e *propertyEditor) changeMember(s, inherited schema.Instance) bool {
	path := pathTo(s, e.name)
	if path == nil {
		if property := e.newProperty(inherited, s.Type().Is("IfcElementQuantity")); e.err == nil {
			e.append(s, membersAttribute(s), property)
		}
		return true
	}
	// Whatever is shared on the way down is copied, with all below it.
	wholes := []schema.Instance{s}
	for depth, member := range path {
		if !e.isNew[member] && len(e.g.Edges(e.g.ordinal(member))) > 1 && (!e.unsets || depth < len(path)-1) {
			e.replace(wholes[depth], member, e.copyWhole(member))
			return e.changeMember(s, inherited)
		}
		wholes = append(wholes, member)
	}
	if !e.unsets {
		e.touch(model.Ref(path[len(path)-1]))
		e.fill(path[len(path)-1])
		return true
	}
	for depth, member := range slices.Backward(path) {
		if wholes[depth].Get(membersAttribute(wholes[depth])).Len() > 1 {
			e.replace(wholes[depth], member)
			return true
		}
	}
	return false
}

func (e *propertyEditor) replace(whole, member schema.Instance, successors ...schema.Instance) {
	members := targets(whole, membersAttribute(whole))
	i := slices.Index(members, member)
	e.transaction.set(whole, membersAttribute(whole), listOf(slices.Replace(members, i, i+1, successors...)))
}

// template returns the standard's for the change, or the zero one.
func (e *propertyEditor) template() templates.Property {
	set, _ := templates.Find(string(e.m.Release()), e.Change.set)
	template, _ := set.Find(e.name)
	return template
}

// quantityEntity returns what the standard's quantities of that name are, if they all agree.
func quantityEntity(name string) string {
	var entities []string
	for _, s := range templates.Of(string(schema.IFC4X3)) {
		if p, ok := s.Find(name); ok && strings.HasPrefix(p.Entity, "IfcQuantity") && !slices.Contains(entities, p.Entity) {
			entities = append(entities, p.Entity)
		}
	}
	if len(entities) != 1 {
		return ""
	}
	return entities[0]
}

// newProperty makes the property for the change, like the one that it overrides if any.
func (e *propertyEditor) newProperty(inherited schema.Instance, isQuantity bool) (property schema.Instance) {
	entity := e.template().Entity
	isQuantity = isQuantity || strings.HasPrefix(e.Change.set, "Qto_") || e.Change.set == "BaseQuantities"
	if entity == "" && isQuantity {
		measure := strings.TrimSuffix(strings.TrimPrefix(e.value.TypeName(), "Ifc"), "Measure")
		entity = cmp.Or(quantityEntity(e.name), quantityOfMeasure[measure])
	}
	switch {
	case !inherited.IsZero() && inherited.Get("Name").Text() != e.name:
		e.failf("%s.%s is a part of a complex property of the type: select that to set it", e.Change.set, e.name)
	case !inherited.IsZero():
		property = e.copy(inherited)
	case entity == "" && isQuantity:
		e.failf("the standard does not say what kind of quantity %s.%s is", e.Change.set, e.name)
	default:
		property = e.create(cmp.Or(entity, "IfcPropertySingleValue"), values{"Name": schema.Text(e.name)})
	}
	if e.err == nil {
		e.fill(property)
	}
	return property
}

var quantityOfMeasure = map[string]string{
	"Length": "IfcQuantityLength", "Area": "IfcQuantityArea", "Volume": "IfcQuantityVolume",
	"Count": "IfcQuantityCount", "Mass": "IfcQuantityWeight", "Time": "IfcQuantityTime",
}

// fill gives a property the value of the change.
func (e *propertyEditor) fill(property schema.Instance) {
	if err := e.tryToFill(property); err != nil {
		e.fail(fmt.Errorf("%s.%s %w", e.Change.set, e.name, err))
	}
}

func (e *propertyEditor) tryToFill(property schema.Instance) error {
	r, attribute := model.Ref(property), valueAttribute(property)
	if attribute == "" {
		return fmt.Errorf("is an %s, which has no single value to set", property.Type().Name())
	}
	a, old := r.Entity().Attr(attribute), property.Get(attribute)
	isList := a.Type.Kind == model.KindAggregate
	if isList {
		old = cmp.Or(old.Index(0), property.Get("EnumerationReference").Get("EnumerationValues").Index(0))
	}
	template := e.template()
	typeName := cmp.Or(old.TypeName(), template.Type)
	if a.Type.Kind == model.KindReal || a.Type.Kind == model.KindInteger {
		typeName = a.Type.Name
	} else if template.Items != nil {
		typeName = cmp.Or(typeName, "IfcLabel")
	}
	v, err := e.valueAs(r.Entity().Release(), typeName)
	if err != nil {
		return err
	}
	if isList && v.Kind() != schema.KindList {
		if template.Items != nil && !property.Get("EnumerationReference").IsSet() && !slices.Contains(template.Items, v.Text()) {
			return fmt.Errorf("cannot be %s, expected %s", v, finding.OneOf(template.Items))
		}
		v = schema.List(v)
	}
	return r.Set(a, model.Value(v))
}
