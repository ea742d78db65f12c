package table

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
)

// scales knows units by their symbols. A model's own go first, since it may call any unit "°" or "ft".
type scales map[string]semantics.Scale

func scalesOf(g *semantics.Graph, q *query.Query) scales {
	s := scales{}
	add := func(symbol string, scale semantics.Scale) {
		if _, isTaken := s[symbol]; !isTaken && scale.Factor != 0 {
			s[symbol] = scale
		}
	}
	for _, unit := range g.ProjectUnits() {
		if !unit.Type().Is("IfcDerivedUnit") { // several of those can have one symbol, and come in the model's order
			add(q.Unit(unit).Symbol, g.ScaleOf(unit))
		}
	}
	for _, unit := range g.All("IfcNamedUnit", "IfcDerivedUnit") {
		add(q.Unit(unit).Symbol, g.ScaleOf(unit))
	}
	return s
}

func (s scales) of(symbol string) semantics.Scale {
	scale, isKnown := s[symbol]
	if !isKnown {
		if scale, isKnown = semantics.ScaleOfSymbol(symbol); !isKnown {
			scale = semantics.Scale{}
		}
		s[symbol] = scale
	}
	return scale
}

// A conversion leads from one unit to another. The zero conversion changes nothing.
type conversion struct{ from, to semantics.Scale }

func (s scales) conversion(from, to string) (conversion, error) {
	if from == to {
		return conversion{}, nil
	}
	c := conversion{s.of(from), s.of(to)}
	if c.from.Factor == 0 || c.to.Factor == 0 || c.from.Dimensions != c.to.Dimensions {
		return conversion{}, fmt.Errorf("%s cannot be converted to %s", from, to)
	}
	return c, nil
}

func (c conversion) number(x float64) float64 {
	switch {
	case c.from == c.to:
		return x
	case c.from.Offset != c.to.Offset:
		const places = 10 // a difference has its noise there, however small it is
		y := (x*c.from.Factor + c.from.Offset - c.to.Offset) / c.to.Factor
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(y, 'f', places, 64), 64)
		return rounded
	}
	return semantics.Tidy(x * c.from.Factor / c.to.Factor)
}

var numberInText = regexp.MustCompile(`-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?`)

// text converts each number in a list or in bounds.
func (c conversion) text(text string) string {
	if c.from == c.to {
		return text
	}
	return numberInText.ReplaceAllStringFunc(text, func(number string) string {
		x, _ := strconv.ParseFloat(number, 64)
		return literal.RealText(c.number(x))
	})
}

// in returns a value in another unit. One that has none stays as it is.
func (s scales) in(unit string, v value) (value, error) {
	if v.symbol() == "" || unit == "" {
		return v, nil
	}
	c, err := s.conversion(v.symbol(), unit)
	switch {
	case err != nil:
		return v, err
	case c.from == c.to:
	case v.Kind == Number:
		v.number = c.number(v.number)
		v.Text = literal.RealText(v.number)
	default:
		v.Text = c.text(v.Text)
	}
	v.unit = unit
	return v, nil
}
