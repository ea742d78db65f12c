package table

import (
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A value is what a model has for a cell.
type value struct {
	Cell
	number float64
	// unit is the symbol of that of a number, or of the numbers in a list or in bounds. It is "" where the model names none.
	unit     string
	unitType semantics.UnitType
}

func numberValue(x float64, unit string) value {
	return value{Cell: Cell{Number, literal.RealText(x)}, number: x, unit: unit}
}

// valueOf joins what a path has led to. A property that is there twice with one value counts once.
func valueOf(found []query.Property) value {
	if len(found) == 1 {
		return singleValue(found[0])
	}
	var values []value
	for _, p := range found {
		v := singleValue(p)
		if v.Text != "" && (p.Set == "" || len(values) != 1 || v != values[0]) {
			values = append(values, v)
		}
	}
	switch len(values) {
	case 0:
		return value{}
	case 1:
		return values[0]
	}
	joined := value{Cell: Cell{Kind: Text}, unit: values[0].unit, unitType: values[0].unitType}
	hasOneUnit := !slices.ContainsFunc(values, func(v value) bool { return v.unit != joined.unit || v.unitType != joined.unitType })
	texts := make([]string, len(values))
	for n, v := range values {
		texts[n] = v.Text
		if !hasOneUnit {
			texts[n], joined.unit, joined.unitType = v.withUnit(), "", ""
		}
	}
	joined.Text = strings.Join(texts, "; ")
	return joined
}

func singleValue(p query.Property) value {
	if p.Text == "" {
		return value{}
	}
	v, item := value{Cell: Cell{Text, p.Text}}, firstItem(p)
	if kind := item.Kind(); kind == schema.KindReal || kind == schema.KindInteger || p.Source.Type().Name() == tableValue {
		v.unit, v.unitType = p.Unit, semantics.UnitTypeOf(item)
	}
	switch x := p.Value.Real(); {
	case p.Value.Logical() == schema.True, p.Value.Logical() == schema.False:
		v.Kind = Boolean
	case math.IsNaN(x) || math.IsInf(x, 0):
	case p.Value.Kind() == schema.KindReal, p.Value.Kind() == schema.KindInteger:
		v.Kind, v.number = Number, x
	}
	return v
}

// The kinds of property that have no single value.
const (
	boundedValue = "IfcPropertyBoundedValue"
	tableValue   = "IfcPropertyTableValue"
)

// firstItem returns a property's value, or the first in its list or of its bounds.
func firstItem(p query.Property) schema.Value {
	if p.Value.Kind() == schema.KindList {
		return p.Value.Index(0)
	}
	if !p.Value.IsSet() && p.Source.Type().Name() == boundedValue {
		for _, bound := range []string{"LowerBoundValue", "UpperBoundValue", "SetPointValue"} {
			if v := p.Source.Get(bound); v.IsSet() {
				return v
			}
		}
	}
	return p.Value
}

func (v value) withUnit() string {
	if v.unit == "" {
		return v.Text
	}
	return v.Text + " " + v.unit
}

// symbol returns that of the unit which the value is in, named or not, or "".
func (v value) symbol() string {
	if v.unit == "" && v.unitType != "" {
		return v.unitType.SISymbol()
	}
	return v.unit
}
