package query

import (
	"cmp"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// InSI returns a query that gives the same answers with every measure in the SI unit of
// its kind, without a prefix: metres for feet, kilograms for grams, kelvins for degrees
// Celsius, radians for degrees. A value whose unit has no such relation, such as a
// currency, stays as it is, with that unit.
func (q *Query) InSI() *Query {
	return &Query{holder: q.holder, graph: q.graph, release: q.release, file: q.file, si: true}
}

// Attribute reads an attribute of e, with the symbol of its unit if it is a measure. That
// is the unit which e names for it, as a property or a map conversion can, or else the
// project's. Unlike [schema.Instance.Get], it follows [Query.InSI].
func (q *Query) Attribute(e schema.Entity, name string) (v schema.Value, unit string) {
	i := q.graph.Whole(e)
	v = q.get(i, name)
	if k := v.Kind(); k != schema.KindReal && k != schema.KindInteger && k != schema.KindList {
		return v, ""
	}
	r := setReader{Query: q, defaults: q.graph.UnitsIn(q.graph.ContextOf(q.graph.HolderOf(i)))}
	return r.inUnit(q.graph.OwnUnit(i, name), v)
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
	i := q.graph.Whole(e)
	if i.IsZero() {
		return Unit{Factor: 1}
	}
	u := q.describeUnit(i)
	return Unit{u.symbol, u.Factor, u.Offset}
}

// A unit is what is needed of one to show or convert a value. The zero unit is none.
type unit struct {
	symbol, siSymbol string
	semantics.Scale
}

func (q *Query) describeUnit(i schema.Instance) unit {
	if i.IsZero() {
		return unit{}
	}
	described := &q.memory().units
	if known, ok := described.Load(i); ok {
		return known.(unit)
	}
	u := unit{symbol: q.symbol(i), Scale: q.graph.ScaleOf(i)}
	if u.Factor != 0 {
		u.siSymbol = q.siSymbol(i, u.Dimensions)
	}
	described.Store(i, u)
	return u
}

// siSymbol writes the SI unit of a unit that has one, and so is part of no cycle.
func (q *Query) siSymbol(i schema.Instance, d semantics.Dimensions) string {
	if usual := usualUnits[i.Get("UnitType").Text()]; usual.symbol != "" && usual.dimensions == d {
		return usual.symbol
	}
	return product(q.siFactors(i, 1))
}

func (q *Query) siFactors(i schema.Instance, power int64) (factors []factor) {
	if i.Type().Is("IfcConversionBasedUnit") {
		return q.siFactors(q.graph.Target(q.graph.Target(i, "ConversionFactor"), "UnitComponent"), power)
	}
	for _, element := range q.graph.Targets(i, "Elements") {
		factors = append(factors, q.siFactors(q.graph.Target(element, "Unit"), power*element.Get("Exponent").Int())...)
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
	if !q.si || u.Factor == 0 {
		return v, u.symbol
	}
	return u.convert(v), u.siSymbol
}

func (u unit) convert(v schema.Value) schema.Value {
	switch {
	case u.Factor == 1 && u.Offset == 0:
	case v.Kind() == schema.KindReal || v.Kind() == schema.KindInteger:
		return schema.Typed(v.TypeName(), schema.Real(semantics.Tidy(v.Real()*u.Factor+u.Offset)))
	case v.Kind() == schema.KindList:
		items := make([]schema.Value, v.Len())
		for i := range items {
			items[i] = u.convert(v.Index(i))
		}
		return schema.Typed(v.TypeName(), schema.List(items...))
	}
	return v
}
