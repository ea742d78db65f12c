package query

import (
	"cmp"
	"strconv"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/schema"
)

// InSI returns a query that gives the same answers with every measure in the SI unit of
// its kind, without a prefix: metres for feet, kilograms for grams, kelvins for degrees
// Celsius, radians for degrees. A value whose unit has no such relation, such as a
// currency, stays as it is, with that unit.
func (q *Query) InSI() *Query {
	converted := *q
	converted.si, converted.sets = true, &sync.Map{}
	return &converted
}

// Attribute reads an attribute of e, with the symbol of its unit if it is a measure. That
// is the unit which e names for it, as a property or a map conversion can, or else the
// project's. Unlike [schema.Instance.Get], it follows [Query.InSI].
func (q *Query) Attribute(e schema.Entity, name string) (v schema.Value, unit string) {
	i := q.index.Whole(e)
	v = q.get(i, name)
	if k := v.Kind(); k != schema.KindReal && k != schema.KindInteger && k != schema.KindList {
		return v, ""
	}
	r := setReader{Query: q, defaults: q.definitions().units[q.contextOf(i)]}
	return r.inUnit(q.ownUnit(i, name), v)
}

// ownUnit returns the unit that an entity names for one of its attributes, if it names one.
func (q *Query) ownUnit(i schema.Instance, attribute string) schema.Instance {
	switch attribute {
	case "DefiningValues":
		return q.target(i, "DefiningUnit")
	case "DefinedValues":
		return q.target(i, "DefinedUnit")
	case "EnumerationValues":
		return q.target(cmp.Or(q.target(i, "EnumerationReference"), i), "Unit")
	case "Eastings", "Northings", "OrthogonalHeight":
		return q.target(q.target(i, "TargetCRS"), "MapUnit")
	}
	return q.target(i, "Unit")
}

// Unit is how a unit of a model is written, and how it relates to SI.
type Unit struct {
	Symbol string
	// A value x in this unit is x*Factor + Offset in the SI unit of its kind. Factor is
	// 0 if there is no such relation.
	Factor, Offset float64
}

// Unit describes an IfcUnit. For none it gives the SI unit, without a symbol, which holds
// where a project names no other.
func (q *Query) Unit(e schema.Entity) Unit {
	i := q.index.Whole(e)
	if i.IsZero() {
		return Unit{Factor: 1}
	}
	u := q.describeUnit(i)
	return Unit{u.symbol, u.factor, u.offset}
}

// A unit is what is needed of one to show or convert a value. The zero unit is none.
type unit struct {
	symbol, siSymbol string
	scale
}

func (q *Query) describeUnit(i schema.Instance) unit {
	u := unit{symbol: q.symbol(i), scale: q.scaleOf(i)}
	if u.factor != 0 {
		u.siSymbol = q.siSymbol(i, u.dimensions)
	}
	return u
}

// siSymbol writes the SI unit of a unit that has one, and so is part of no cycle.
func (q *Query) siSymbol(i schema.Instance, d dimensions) string {
	if usual := usualUnits[i.Get("UnitType").Text()]; usual.symbol != "" && usual.dimensions == d {
		return usual.symbol
	}
	return product(q.siFactors(i, 1))
}

func (q *Query) siFactors(i schema.Instance, power int64) (factors []factor) {
	if i.Type().Is("IfcConversionBasedUnit") {
		return q.siFactors(q.target(q.target(i, "ConversionFactor"), "UnitComponent"), power)
	}
	for _, element := range q.targets(i, "Elements") {
		factors = append(factors, q.siFactors(q.target(element, "Unit"), power*element.Get("Exponent").Int())...)
	}
	if !i.Type().Is("IfcSIUnit") {
		return factors
	}
	f := factorOf(i)
	f.symbol = strings.TrimPrefix(f.symbol, prefixes[i.Get("Prefix").Text()])
	f.symbol = cmp.Or(map[string]string{"g": "kg", "°C": "K"}[f.symbol], f.symbol)
	f.power *= power
	return []factor{f}
}

// measured returns a value that is in the unit u as the query gives it, with its symbol.
func (q *Query) measured(v schema.Value, u unit) (schema.Value, string) {
	if !q.si || u.factor == 0 {
		return v, u.symbol
	}
	return u.convert(v), u.siSymbol
}

func (s scale) convert(v schema.Value) schema.Value {
	switch {
	case s.factor == 1 && s.offset == 0:
	case v.Kind() == schema.KindReal || v.Kind() == schema.KindInteger:
		// The last digits of the product are noise: 2700 mm are 2.7 m.
		const digits = 15
		x, _ := strconv.ParseFloat(strconv.FormatFloat(v.Real()*s.factor+s.offset, 'g', digits, 64), 64)
		return schema.Typed(v.TypeName(), schema.Real(x))
	case v.Kind() == schema.KindList:
		items := make([]schema.Value, v.Len())
		for i := range items {
			items[i] = s.convert(v.Index(i))
		}
		return schema.Typed(v.TypeName(), schema.List(items...))
	}
	return v
}
