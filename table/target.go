package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A form is how many values a cell has.
type form uint8

const (
	single form = iota
	list
	bounds
)

// A target is the place in the model that a cell is for.
type target struct {
	name paths.Name
	form form
	// itemType is that of each value.
	itemType *model.Type
	unit     string
	// as is for a new value that edit would give another type.
	as string
	// obstacle says why it cannot be written, or is "".
	obstacle string
}

func formOf(entity string) form {
	switch entity {
	case "IfcPropertyListValue", "IfcPropertyEnumeratedValue":
		return list
	case boundedValue:
		return bounds
	}
	return single
}

// targetOf has an error that follows the title of the column.
func (p *plan) targetOf(e *cellEdit) (target, error) {
	h := e.heading
	switch h.role {
	case setsAttribute:
		return p.attributeTarget(e.object, h.path)
	case readOnly:
		t := p.targetLike(e.held)
		t.obstacle = "cannot be written"
		return t, nil
	}
	t := p.targetLike(e.held)
	if len(e.held) == 0 {
		var err error
		if t.name, err = p.newName(e); err != nil {
			return t, err
		}
	}
	if len(e.held) == 0 || !firstItem(e.held[0]).IsSet() {
		p.chooseType(e, &t)
	}
	return t, nil
}

func (p *plan) attributeTarget(object schema.Instance, name string) (target, error) {
	a := model.Ref(object).Entity().Attr(name)
	if a == nil {
		return target{}, fmt.Errorf("is no attribute of an %s", object.Type().Name())
	}
	t := target{name: paths.Name{Property: name}, itemType: a.Type}
	if a.Type.Kind == model.KindAggregate {
		t.form, t.itemType = list, a.Type.Elem
	}
	t.unit = p.defaultUnit(object, t.itemType)
	return t, nil
}

func (p *plan) defaultUnit(object schema.Instance, t *model.Type) string {
	unitType := semantics.UnitType(literal.UnitTypeOf(t.Name))
	return cmp.Or(p.q.Unit(p.g.UnitsIn(p.g.ContextOf(object))[unitType]).Symbol, unitType.SISymbol())
}

// targetLike is that of the first of some values, and a label if there is none.
func (p *plan) targetLike(held []query.Property) target {
	release := p.g.Release()
	if len(held) == 0 {
		return target{itemType: release.Type("IfcLabel")}
	}
	first := held[0]
	t := target{name: paths.Name{Set: first.Set, Property: first.Name}, form: formOf(first.Source.Type().Name()), unit: cmp.Or(singleValue(first).symbol(), first.Unit)}
	item := firstItem(first)
	byKind := map[schema.Kind]string{schema.KindReal: "IfcReal", schema.KindInteger: "IfcInteger", schema.KindBoolean: "IfcBoolean", schema.KindLogical: "IfcLogical"}
	if t.itemType = release.Type(item.TypeName()); t.itemType == nil || t.itemType.Kind == model.KindEntity {
		t.itemType = release.Type(cmp.Or(byKind[item.Kind()], "IfcLabel"))
	}
	if first.Value.Kind() == schema.KindList {
		t.form = list
		t.itemType, _ = t.itemType.Leaf()
	}
	hasOtherName := func(other query.Property) bool { return other.Set != first.Set || other.Name != first.Name }
	switch source := first.Source.Type(); {
	case source.Name() == tableValue, source.Name() == "IfcPropertyReferenceValue":
		t.obstacle = "is an " + source.Name() + ", which cannot be written"
	case !source.Is("IfcSimpleProperty") && !source.Is("IfcPhysicalSimpleQuantity"):
		t.obstacle = "belongs to an " + source.Name() + ", which cannot be written"
	case first.Set == "" || first.Name == "":
		t.obstacle = "lacks a name, and cannot be written"
	case slices.ContainsFunc(held, hasOtherName):
		t.obstacle = "stands for several properties, and cannot be written"
	}
	return t
}

// newName returns that of a property which the object lacks. A pattern must match one of the standard's for it.
func (p *plan) newName(e *cellEdit) (paths.Name, error) {
	h := e.heading
	if h.doubt.IsMistake {
		return paths.Name{}, misspelt{errors.New("is misspelt: " + h.doubt.Message)}
	}
	if h.role == setsProperty {
		return h.names[0], nil
	}
	names := p.standardMatches(h.path, e.object.Type())
	if len(names) != 1 {
		return paths.Name{}, misspelt{fmt.Errorf("matches no property of the object, and %d of the standard's for an %s: give the set and the name", len(names), e.object.Type().Name())}
	}
	return names[0], nil
}

// misspelt is an error in a header.
type misspelt struct{ error }

type patternForClass struct {
	pattern string
	class   schema.EntityType
}

func (p *plan) standardMatches(pattern string, class schema.EntityType) []paths.Name {
	names, isKnown := p.matches[patternForClass{pattern, class}]
	if isKnown {
		return names
	}
	path, _ := paths.Parse(pattern) // the heading has checked it
	for _, set := range templates.Of(string(p.release)) {
		isForClass := slices.ContainsFunc(set.Owners, func(o templates.Owner) bool { return o.PredefinedType == "" && o.Includes(class.Is) })
		for _, property := range set.Properties {
			if isForClass && path.Names(set.Name, property.Name) {
				names = append(names, paths.Name{Set: set.Name, Property: property.Name})
			}
		}
	}
	p.matches[patternForClass{pattern, class}] = names
	return names
}

func (p *plan) templateOf(name paths.Name) templates.Property {
	template, isKnown := p.templates[name]
	if !isKnown {
		if set := templates.Complete(string(p.release), name.Set); set != nil {
			template, _ = set.Find(name.Property)
		}
		p.templates[name] = template
	}
	return template
}

// chooseType gives a new value the type of the template, or else that of other objects' values, or else
// the measure of the header's unit, or else what fits the whole column.
func (p *plan) chooseType(e *cellEdit, t *target) {
	release, template, sample := p.g.Release(), p.templateOf(t.name), p.names.inModel()[t.name]
	isQuantity := p.names.quantitySets()[t.name.Set] || strings.HasPrefix(t.name.Set, "Qto_") || t.name.Set == "BaseQuantities"
	ofSample := firstItem(query.Property{Source: sample, Value: sample.Get(semantics.ValueAttribute(sample))}).TypeName()
	ofUnit := p.measureOf(e.heading.unit)
	var typeName string
	switch {
	case sample.Type().Is("IfcPropertySetDefinition"):
		t.obstacle = "belongs to an " + sample.Type().Name() + ", which cannot be written"
	case strings.HasPrefix(template.Entity, "IfcQuantity"):
		typeName = typeOfQuantity(release, template.Entity)
	case release.Type(template.Type) != nil || template.Items != nil:
		typeName = template.Type
	case sample.Type().Is("IfcPhysicalSimpleQuantity"):
		typeName, t.as = ofSample, sample.Type().Name()
	case release.Type(ofSample) != nil && release.Entity(ofSample) == nil:
		typeName, t.as = ofSample, ofSample
	case ofUnit != "":
		typeName, t.as = ofUnit, ofUnit
	case isQuantity:
		typeName = "IfcReal"
	default:
		typeName = e.heading.evident.name(release)
		t.as = typeName
	}
	if len(e.held) == 0 {
		t.form = formOf(template.Entity)
	}
	t.itemType = cmp.Or(release.Type(typeName), release.Type("IfcLabel"))
	t.unit = cmp.Or(t.unit, p.defaultUnit(e.object, t.itemType))
}

func typeOfQuantity(release *model.Release, entity string) string {
	if e := release.Entity(entity); e != nil {
		return e.Attr(strings.TrimPrefix(entity, "IfcQuantity") + "Value").Type.Name
	}
	return ""
}

// measureOf names the usual one for a unit, or is "".
func (p *plan) measureOf(unit string) string {
	measure, isKnown := p.measures[unit]
	if isKnown || unit == "" {
		return measure
	}
	var wanted string
	if scale := p.units.of(unit); scale.Factor != 0 {
		wanted = literal.MeasureOf(string(semantics.UsualUnitType(scale.Dimensions)))
	} else if unit == p.q.Unit(p.g.ProjectUnits()[literal.MonetaryUnit]).Symbol {
		wanted = literal.MeasureOf(literal.MonetaryUnit)
	}
	for _, t := range p.g.Release().Types {
		if strings.EqualFold(t.Name, wanted) {
			measure = t.Name
		}
	}
	p.measures[unit] = measure
	return measure
}

// inUnitOf returns the conversion from the unit of a cell to a target's, and a remark if the model has none for it.
func (p *plan) inUnitOf(t target, unit string) (_ conversion, remark string, _ error) {
	switch {
	case unit == "" || unit == t.unit:
		return conversion{}, "", nil
	case t.unit == "" && unit == "%" && strings.HasSuffix(t.itemType.Name, "RatioMeasure"):
		return conversion{p.units.of(unit), semantics.Scale{Factor: 1}}, "", nil
	case t.unit == "":
		return conversion{}, fmt.Sprintf("is an %s without a unit in the model, so the number is not converted from %s", t.itemType.Name, finding.Shorten(unit)), nil
	case p.units.of(unit).Factor == 0:
		return conversion{}, "", fmt.Errorf("is in %s, and %q is no unit that can be converted to that", t.unit, finding.Shorten(unit))
	}
	c, err := p.units.conversion(unit, t.unit)
	if err != nil {
		err = fmt.Errorf("is in %s, and %w", t.unit, err)
	}
	return c, "", err
}
