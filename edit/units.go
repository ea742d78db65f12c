package edit

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/rescale"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Units is a choice of units for a project.
type Units string

// The choices. Metres and Millimetres are for lengths, and have areas in m² and volumes in m³.
const (
	Metres      Units = "m"
	Millimetres Units = "mm"
	SI          Units = "si" // every measure in its SI unit: metres, radians, kilograms, kelvins
)

// ConvertUnits gives the project other units, and rescales every value that is in those:
// coordinates, profiles, angles and the parameters of curves, the precision, quantities,
// properties and the map conversion's scale. A value that names its own unit stays as it is,
// and so do the properties of a library that has its own units.
func ConvertUnits(m *schema.Model, to Units) error {
	return Batch(context.Background(), m, func(tx *Tx) error { return tx.ConvertUnits(to) })
}

// ConvertUnits is [ConvertUnits] in a batch. It takes time in proportion to the model.
func (tx *Tx) ConvertUnits(to Units) error {
	return tx.do(func() {
		if !slices.Contains([]Units{Metres, Millimetres, SI}, to) {
			tx.fail(fmt.Errorf("%q are no units, expected %q, %q or %q", to, Metres, Millimetres, SI))
			return
		}
		tx.requireOneSetOfUnits()
		tx.convertTo(tx.chooseUnits(to))
	})
}

func (tx *Tx) requireOneSetOfUnits() {
	projects := tx.g.All("IfcProject")
	if len(projects) == 0 {
		tx.refuse(schema.Instance{}, "the model has no project, and so no units")
	}
	isSame := func(a, b schema.Instance) bool { return tx.g.ScaleOf(a).IsSame(tx.g.ScaleOf(b)) }
	for _, project := range projects {
		if !maps.EqualFunc(tx.g.UnitsIn(project), tx.g.UnitsIn(projects[0]), isSame) {
			tx.refuse(project, "%s has other units than %s, and a value does not tell whose it is", project, projects[0])
		}
	}
}

// chooseUnits returns those that take the place of the project's own. They are not yet in the model.
func (tx *Tx) chooseUnits(to Units) semantics.Units {
	present, chosen := tx.g.ProjectUnits(), semantics.Units{}
	for _, t := range slices.Sorted(maps.Keys(present)) {
		isOfSpace := t == semantics.AreaUnit || t == semantics.VolumeUnit
		isWhole := t == "INTEGERCOUNTRATEUNIT" // whose values can have no fraction
		if scale := tx.g.ScaleOf(present[t]); (to == SI && !isWhole || isOfSpace) && scale.Factor != 0 && !scale.IsSame(semantics.Scale{Factor: 1}) {
			chosen[t] = tx.buildSIUnit(present[t])
		}
	}
	length := values{"UnitType": schema.Text(string(semantics.LengthUnit)), "Name": schema.Text("METRE")}
	if to == Millimetres {
		length["Prefix"] = schema.Text("MILLI")
	}
	delete(chosen, semantics.LengthUnit)
	if unit := tx.build("IfcSIUnit", length); !isEqual(present[semantics.LengthUnit], unit) {
		chosen[semantics.LengthUnit] = unit
	}
	return chosen
}

// buildSIUnit makes the counterpart of a unit that has a relation to SI.
func (tx *Tx) buildSIUnit(unit schema.Instance) schema.Instance {
	if !unit.Type().Is("IfcDerivedUnit") {
		name := semantics.SIUnitName(tx.g.ScaleOf(unit).Dimensions, semantics.TypeOfUnit(unit))
		attributes := values{"UnitType": unit.Get("UnitType"), "Name": schema.Text(name)}
		switch name {
		case "GRAM":
			attributes["Prefix"] = schema.Text("KILO")
		case "":
			tx.refuse(unit, "IFC has no name for the SI unit of %s", unit)
		}
		return tx.build("IfcSIUnit", attributes)
	}
	var elements []schema.Instance
	for _, element := range tx.g.Targets(unit, "Elements") {
		factor := schema.Ref(tx.buildSIUnit(tx.g.Target(element, "Unit")))
		elements = append(elements, tx.build("IfcDerivedUnitElement", values{"Unit": factor, "Exponent": element.Get("Exponent")}))
	}
	successor := tx.build("IfcDerivedUnit", values{"Elements": listOf(elements), "UnitType": unit.Get("UnitType"), "UserDefinedType": unit.Get("UserDefinedType")})
	// It has the unit's exponents, and so an error in those is not a new one.
	tx.origins[model.Ref(successor)] = tx.originOf(model.Ref(unit))
	return successor
}

// convertTo gives the projects new units in place of their own of those types.
func (tx *Tx) convertTo(units semantics.Units) {
	if tx.err != nil {
		return
	}
	plan := rescale.Plan{}
	for _, t := range slices.Sorted(maps.Keys(units)) {
		alone := semantics.New(model.IndexFrom(tx.g.Release(), []model.Ref{model.Ref(units[t])}))
		from, to := tx.g.ProjectScale(t), alone.ScaleOf(units[t])
		if from.Factor == 0 {
			tx.refuse(tx.g.ProjectUnits()[t], "the project's %s has no relation to SI, so its values cannot be converted", t)
		} else if !from.IsSame(to) {
			plan[t] = rescale.Between(from, to)
		}
	}
	if tx.err != nil || len(units) == 0 {
		return
	}
	tx.rescale(plan)
	for _, project := range tx.g.All("IfcProject") {
		tx.assignUnits(project, units)
	}
}

// rescale converts the values, and leaves the project's units as they are.
func (tx *Tx) rescale(plan rescale.Plan) {
	if len(plan) == 0 {
		return
	}
	tx.settle()
	rescale.Apply(tx.index.Base(), plan, tx.index.SaveAndNote)
	if lengths, change := plan[semantics.LengthUnit]; change {
		tx.keepPlaceOnMap(lengths.Factor)
	}
}

// keepPlaceOnMap is for a project whose lengths are multiplied. The coordinates on the map stay,
// with their unit named, and the scale converts to them.
func (tx *Tx) keepPlaceOnMap(factor float64) {
	newMetres := tx.g.Metres() / factor
	conversions, mapMetres := tx.g.All("IfcMapConversion"), map[schema.Instance]float64{}
	for _, conversion := range conversions {
		mapMetres[conversion] = tx.g.MapMetres(conversion)
		scale := semantics.Tidy(tx.g.MapScale(conversion) * newMetres / mapMetres[conversion])
		tx.set(conversion, "Scale", schema.Real(scale))
	}
	for _, conversion := range conversions {
		system, unit := tx.g.Target(conversion, "TargetCRS"), tx.g.ProjectUnits()[semantics.LengthUnit]
		if attrOf(system, "MapUnit") == nil || system.Get("MapUnit").IsSet() {
			continue
		}
		if mapMetres[conversion] == 1 {
			unit = tx.create("IfcSIUnit", values{"UnitType": schema.Text(string(semantics.LengthUnit)), "Name": schema.Text("METRE")})
		}
		tx.set(system, "MapUnit", schema.Ref(unit))
	}
	for _, set := range tx.g.MapSetsInOwnUnit() {
		if scale := tx.g.Member(set, "Scale"); scale.Get("NominalValue").Kind() == schema.KindReal {
			v := scale.Get("NominalValue")
			tx.set(scale, "NominalValue", schema.Typed(v.TypeName(), schema.Real(semantics.Tidy(v.Real()/factor))))
		}
	}
}

// assignUnits puts units in a project's list, in the places of those of their types.
func (tx *Tx) assignUnits(project schema.Instance, units semantics.Units) {
	assignment := tx.g.Target(project, "UnitsInContext")
	var list []schema.Instance
	for _, unit := range tx.g.Targets(assignment, "Units") {
		if successor := units[semantics.TypeOfUnit(unit)]; !successor.IsZero() {
			unit = successor
		}
		list = append(list, unit)
	}
	for _, t := range slices.Sorted(maps.Keys(units)) {
		list = append(list, units[t])
	}
	value := listOf(semantics.Distinct(list))
	if assignment.IsZero() {
		tx.set(project, "UnitsInContext", schema.Ref(tx.create("IfcUnitAssignment", values{"Units": value})))
	} else {
		tx.set(assignment, "Units", value)
	}
}

// nameUnitIn has the values in some places keep a unit as their own. It returns a place that
// cannot name one, if there is any.
func (tx *Tx) nameUnitIn(places []model.Place, unit schema.Instance) (without schema.Instance) {
	for _, place := range places {
		i := schema.Instance(place.Owner)
		if a := attrOf(i, "Unit"); a != nil && !unit.IsZero() && a.Type.Holds(&model.Ref(unit).Entity().Type) {
			tx.set(i, "Unit", schema.Ref(unit))
		} else {
			without = i
		}
	}
	return without
}
