package ids

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

type propertyMatcher struct {
	*subjectModel
	set, name, value *condition
	dataType         string
	// ofMany has what matches among many properties, by their key, since all elements may share those.
	ofMany map[string]matches
}

type matches struct {
	properties  []*query.Property
	setsWithout []string
}

func (f Property) prepare(a *audit) matcher {
	m := &propertyMatcher{a.subjectModel, a.name(f.Set), a.name(f.Name), a.condition(f.Value), f.DataType, map[string]matches{}}
	if f.DataType != "" {
		a.checkDataType(f.DataType, m.value)
	} else if !m.value.asksNothing() {
		a.warnf("the property %s has a value and no dataType, so a value of any type is compared", f.Name)
	}
	return m
}

func (a *audit) checkDataType(name string, value *condition) {
	var misfit string
	var names []string
	for _, release := range a.releases {
		types := model.Lookup(string(release))
		if t := types.TypeFold(name); t != nil && isDataType(t) && name == strings.ToUpper(name) {
			misfit = value.misfit(schema.Kind(t.Kind))
			if misfit == "" {
				return
			}
		}
		for _, t := range types.Types {
			if isDataType(t) {
				names = append(names, strings.ToUpper(t.Name))
			}
		}
	}
	if misfit != "" {
		a.errorf("an %s cannot be %s: %s", name, value, misfit)
		return
	}
	a.errorf("%s has no data type %s%s", a.releaseWords(), quote(name), finding.Suggestion(name, names))
}

func isDataType(t *model.Type) bool { return t.Kind != model.KindEntity && t.Kind != model.KindSelect }

// matching returns the properties with a matching set and name, and the matching sets that have none.
func (m *propertyMatcher) matching(e *element) (properties []*query.Property, setsWithout []string) {
	const many = 64
	if len(m.ofMany) > 0 {
		if known, ok := m.ofMany[m.graph.PropertiesKey(e.Instance)]; ok {
			return known.properties, known.setsWithout
		}
	}
	found := m.matchesAmong(e.properties())
	if len(e.properties()) >= many && len(found.properties) < many {
		for n, p := range found.properties {
			found.properties[n] = new(*p) // which does not keep the others alive
		}
		m.ofMany[m.graph.PropertiesKey(e.Instance)] = found
	}
	return found.properties, found.setsWithout
}

func (m *propertyMatcher) matchesAmong(candidates []query.Property) (found matches) {
	var sets []string
	hasMatch := map[string]bool{}
	for i := range candidates {
		p := &candidates[i]
		if !m.set.matchesText(p.Set) {
			continue
		}
		if _, isListed := hasMatch[p.Set]; !isListed {
			sets, hasMatch[p.Set] = append(sets, p.Set), false
		}
		if m.name.matchesText(p.Name) && !isPartOfComplex(p) {
			found.properties, hasMatch[p.Set] = append(found.properties, p), true
		}
	}
	found.setsWithout = slices.DeleteFunc(sets, func(set string) bool { return hasMatch[set] })
	return found
}

// isPartOfComplex tells those that IDS does not see. Query gives them a name with dots.
func isPartOfComplex(p *query.Property) bool {
	t := p.Source.Type()
	return (t.Is("IfcProperty") || t.Is("IfcPhysicalQuantity")) && p.Source.Get("Name").Text() != p.Name
}

func (m *propertyMatcher) meets(e *element, c Cardinality) bool {
	properties, setsWithout := m.matching(e)
	switch c {
	case Prohibited:
		if m.dataType == "" && m.value.IsZero() {
			return len(properties) == 0
		}
		return !slices.ContainsFunc(properties, m.isFilledAndFits)
	case Optional:
		return all(properties, func(p *query.Property) bool {
			values := m.valuesOf(p)
			return len(values) == 0 || m.fits(p, values)
		})
	}
	return len(properties) > 0 && len(setsWithout) == 0 && all(properties, m.isFilledAndFits)
}

func (m *propertyMatcher) isFilledAndFits(p *query.Property) bool {
	return m.fits(p, slices.DeleteFunc(m.valuesOf(p), isEmpty))
}

// valuesOf returns all simple values that a property has. A reference is none.
func (m *propertyMatcher) valuesOf(p *query.Property) (values []schema.Value) {
	holders := []schema.Value{p.Value}
	if !p.Value.IsSet() {
		for _, name := range []string{"LowerBoundValue", "UpperBoundValue", "SetPointValue", "DefiningValues", "DefinedValues"} {
			holders = append(holders, m.attribute(p, name))
		}
	}
	for _, v := range holders {
		isOneValue := strings.HasPrefix(v.TypeName(), "Ifc") // as a complex number is, though it is a list
		if v.Kind() == schema.KindList && !isOneValue {
			values = slices.AppendSeq(values, v.Items())
		} else if v.IsSet() && v.Kind() != schema.KindEntity {
			values = append(values, v)
		}
	}
	return values
}

func (m *propertyMatcher) attribute(p *query.Property, name string) schema.Value {
	v, _ := m.query.Attribute(p.Source, name)
	return v
}

// fits holds a property's values against the data type and the value. All must be within a
// range, and otherwise one that matches is enough.
func (m *propertyMatcher) fits(p *query.Property, values []schema.Value) bool {
	if m.dataType != "" {
		values = slices.DeleteFunc(values, func(v schema.Value) bool { return !strings.EqualFold(v.TypeName(), m.dataType) })
	}
	isInterval := p.Source.Type().Is("IfcPropertyBoundedValue")
	switch {
	case len(values) == 0:
		return false
	case m.value.isBounded():
		return all(values, m.value.matches) && (!isInterval || m.isClosedWhereLimited(p))
	}
	return slices.ContainsFunc(values, m.value.matches) || isInterval && m.includesListedValue(p)
}

// isClosedWhereLimited is false for an interval that runs on past a bound of the range.
func (m *propertyMatcher) isClosedWhereLimited(p *query.Property) bool {
	hasLower, hasUpper := p.Source.Get("LowerBoundValue").IsSet(), p.Source.Get("UpperBoundValue").IsSet()
	return all(m.value.bounds, func(b bound) bool { return b.isUpper && hasUpper || !b.isUpper && hasLower })
}

// includesListedValue follows the documentation, in which a value between two bounds matches,
// except where there is a set point: buildingSMART's test cases then take only the three values.
func (m *propertyMatcher) includesListedValue(p *query.Property) bool {
	lower, upper := m.attribute(p, "LowerBoundValue"), m.attribute(p, "UpperBoundValue")
	isNumber := func(v schema.Value) bool { return v.Kind() == schema.KindReal || v.Kind() == schema.KindInteger }
	if !isNumber(lower) || !isNumber(upper) || m.value.needsText() || p.Source.Get("SetPointValue").IsSet() {
		return false
	}
	return slices.ContainsFunc(m.value.reals, func(x float64) bool { return lower.Real() <= x && x <= upper.Real() })
}

func (m *propertyMatcher) found(e *element) string {
	properties, setsWithout := m.matching(e)
	var parts []string
	for _, p := range properties {
		parts = append(parts, finding.Shorten(p.Set)+"."+finding.Shorten(p.Name)+" "+m.valueWords(p))
	}
	for _, set := range setsWithout {
		parts = append(parts, "the set "+quote(set)+" without it")
	}
	if parts == nil {
		return "no such set"
	}
	return listed(parts, " and ")
}

func (m *propertyMatcher) valueWords(p *query.Property) string {
	values := m.valuesOf(p)
	var words string
	switch {
	case p.Value.Kind() == schema.KindEntity:
		return "as a reference, which IDS cannot check"
	case len(values) == 0:
		return "without a value"
	case len(values) == 1 && p.Value.IsSet():
		words = valueWords(values[0], p.Unit)
	default:
		words = strings.TrimSpace("with the values " + finding.Cut(p.Text, 200) + " " + p.Unit)
	}
	if dataType := strings.ToUpper(values[0].TypeName()); dataType != m.dataType {
		words = "as " + dataType + " " + words
	}
	if p.FromType {
		words += " on its type"
	}
	return words
}
