package query

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// readValue fills in the value, text and unit of p from its source.
func (r setReader) readValue(p *Property) {
	attribute := semantics.ValueAttribute(p.Source)
	get, unit := p.Source.Get, r.graph.OwnUnit(p.Source, attribute)
	switch p.Source.Type().Name() {
	case "IfcPropertyBoundedValue":
		lower, lowerUnit := r.inUnit(unit, get("LowerBoundValue"))
		upper, upperUnit := r.inUnit(unit, get("UpperBoundValue"))
		setPoint, setPointUnit := r.inUnit(unit, get("SetPointValue"))
		p.Text, p.Unit = r.boundsText(lower, upper, setPoint), cmp.Or(lowerUnit, upperUnit, setPointUnit)
		return
	case "IfcPropertyTableValue":
		from, a := r.inUnit(r.graph.OwnUnit(p.Source, "DefiningValues"), get("DefiningValues"))
		to, b := r.inUnit(r.graph.OwnUnit(p.Source, "DefinedValues"), get("DefinedValues"))
		p.Text = r.tableText(from, to)
		if a != "" || b != "" {
			p.Unit = cmp.Or(a, "1") + " → " + cmp.Or(b, "1")
		}
		return
	}
	if attribute != "" {
		p.Value = r.get(p.Source, attribute)
	}
	p.Value, p.Unit = r.inUnit(unit, p.Value)
	p.Text = r.text(p.Value)
}

func (q *Query) boundsText(lower, upper, setPoint schema.Value) string {
	var parts []string
	if lower.IsSet() || upper.IsSet() {
		from, to := "(-∞", "∞)"
		if lower.IsSet() {
			from = "[" + q.text(lower)
		}
		if upper.IsSet() {
			to = q.text(upper) + "]"
		}
		parts = append(parts, from, to)
	}
	if setPoint.IsSet() {
		parts = append(parts, "set point "+q.text(setPoint))
	}
	return strings.Join(parts, ", ")
}

func (q *Query) tableText(from, to schema.Value) string {
	rows := make([]string, max(from.Len(), to.Len()))
	for i := range rows {
		rows[i] = q.text(from.Index(i)) + "=" + q.text(to.Index(i))
	}
	return strings.Join(rows, "; ")
}

// text writes out a value in full. An absent one is "".
func (q *Query) text(v schema.Value) string {
	switch v.Kind() {
	case schema.KindReal:
		return literal.RealText(v.Real())
	case schema.KindInteger:
		return strconv.FormatInt(v.Int(), 10)
	case schema.KindBoolean, schema.KindLogical:
		return strings.ToLower(v.Logical().String())
	case schema.KindBinary:
		return fmt.Sprintf("%X", v.Binary().Bytes)
	case schema.KindEntity:
		return q.describe(v.Instance(), 2)
	case schema.KindList:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = q.text(v.Index(i))
		}
		return strings.Join(items, "; ")
	}
	return v.Text()
}

// describe gives an entity's name. One without a name, such as a date in IFC2X3
// or an address, is shown by its attributes, to the given number of levels.
func (q *Query) describe(i schema.Instance, levels int) string {
	if name := i.Get("Name").Text(); name != "" {
		return name
	}
	if levels == 0 {
		return i.String()
	}
	var parts []string
	for _, a := range i.Type().Attributes() {
		if a.Role != schema.Explicit {
			continue
		}
		switch v := q.get(i, a.Name); v.Kind() {
		case schema.KindUnset:
		case schema.KindEntity:
			parts = append(parts, a.Name+"="+q.describe(v.Instance(), levels-1))
		case schema.KindList:
			parts = append(parts, a.Name+"="+v.String())
		default:
			parts = append(parts, a.Name+"="+q.text(v))
		}
	}
	return i.Type().Name() + "(" + strings.Join(parts, ", ") + ")"
}
