package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// An outcome is what a cell does.
type outcome uint8

const (
	agrees outcome = iota
	changes
	fails // it differs, and can change nothing
)

// A verdict may have a finding, whose message follows the title of the column.
type verdict struct {
	outcome  outcome
	severity schema.Severity
	code     schema.Code
	message  string
}

func (v verdict) differs() bool { return v.outcome != agrees }

func failure(err error) verdict {
	code := schema.CodeBadValue
	if _, isAmbiguous := errors.AsType[ambiguity](err); isAmbiguous {
		code = schema.CodeAmbiguousValue
	} else if _, isMisspelt := errors.AsType[misspelt](err); isMisspelt {
		code = schema.CodeUnknownColumn
	}
	return verdict{fails, schema.SeverityError, code, err.Error()}
}

// null is the text of a cell that unsets.
const null = "NULL"

// judge compares a cell with the model, and fills in its edit.
func (p *plan) judge(e *cellEdit) verdict {
	held := valueOf(e.held)
	unsets := tidy(e.Text) == null
	t, err := p.targetOf(e)
	e.name, e.from, e.unit, e.as = t.name, held.Text, t.unit, t.as
	switch {
	case e.isAsHeld, unsets && len(e.held) == 0:
		return verdict{}
	case err != nil:
		return failure(err)
	}
	r := cellReader{plan: p, cell: e.Cell, unit: e.heading.unit, habits: &e.page.habits, target: t}
	if !unsets {
		for _, property := range e.held {
			if r.means(property.Text) {
				return verdict{}
			}
		}
		if held.Kind == Text && t.itemType.Kind == model.KindString && e.isMangled(held.Text, e.page.sheet.isWindows1252) {
			return verdict{agrees, schema.SeverityWarning, schema.CodeCellIgnored, fmt.Sprintf(
				"is %q, which a spreadsheet makes of the model's %q, and stays that; an apostrophe in front would change it", finding.Shorten(e.Text), finding.Shorten(held.Text))}
		}
		e.to, err = r.read()
	}
	switch {
	case t.obstacle != "":
		return verdict{fails, schema.SeverityWarning, schema.CodeCellIgnored, fmt.Sprintf("%s: it is %q here, and %q in the model", t.obstacle, finding.Shorten(e.Text), finding.Shorten(held.withUnit()))}
	case err != nil:
		return failure(err)
	}
	return verdict{changes, schema.SeverityWarning, schema.CodeAmbiguousValue, r.remark}
}

// A cellReader reads one as a value for a target.
type cellReader struct {
	*plan
	cell   Cell
	unit   string // the header's
	habits *habits
	target target
	// remark is about an assumption that reading has made.
	remark string
}

// read returns the value as package query words it, in the target's unit.
func (r *cellReader) read() (string, error) {
	text := r.cell.plain()
	switch {
	case r.cell.Kind == Unreadable:
		return "", errors.New("has " + r.cell.Text)
	case r.target.form == single || r.target.form == list && r.target.itemType.Kind == model.KindString && !isDateType(r.target.itemType):
		return r.item(Cell{r.cell.Kind, text})
	case r.target.form == bounds:
		c, _, err := r.inUnitOf(r.target, r.unit)
		return c.text(text), err
	}
	items := strings.Split(text, ";")
	for n, item := range items {
		var err error
		if items[n], err = r.item(Cell{r.cell.Kind, strings.TrimSpace(item)}); err != nil {
			return "", err
		}
	}
	return strings.Join(items, "; "), nil
}

func (r *cellReader) item(c Cell) (string, error) {
	switch t := r.target.itemType; {
	case t.Kind == model.KindBoolean, t.Kind == model.KindLogical:
		return truthOf(c.Text, t)
	case t.Kind == model.KindEnum:
		return strings.ToUpper(c.Text), nil
	case t.Name == "IfcTimeStamp" && !plainNumber.MatchString(c.Text):
		return r.habits.timeStamp(c.Text)
	case isDateType(t):
		return r.habits.date(c.Text, t.Name)
	case t.Kind == model.KindReal, t.Kind == model.KindInteger:
		return r.number(c)
	}
	return c.Text, nil
}

func (r *cellReader) number(c Cell) (string, error) {
	n, err := r.habits.number(c)
	if err != nil {
		return "", err
	}
	unit := r.unit
	if n.unit != "" {
		if unit = n.unit; unit != r.target.unit && (r.units.of(unit).Factor == 0 || r.target.unit == "" && unit != "%") {
			return "", notANumber(c.Text)
		}
	}
	toModel, remark, err := r.inUnitOf(r.target, unit)
	x := toModel.number(n.value)
	if remark != "" || n.remark != "" {
		r.remark = strings.TrimPrefix(remark+"; "+n.remark, "; ")
		r.remark = strings.TrimSuffix(r.remark, "; ")
	}
	if r.target.itemType.Kind != model.KindInteger || err != nil {
		return literal.RealText(x), err
	}
	if whole, err := strconv.ParseInt(n.text, 10, 64); err == nil && toModel == (conversion{}) {
		return strconv.FormatInt(whole, 10), nil
	}
	if x != float64(int64(x)) {
		return "", fmt.Errorf("cannot be %q, expected a whole number", finding.Shorten(c.Text))
	}
	return strconv.FormatInt(int64(x), 10), nil
}

// means reports whether the cell has a value that the model has, though in other words or with fewer digits.
func (r *cellReader) means(held string) bool {
	if kind := r.target.itemType.Kind; kind == model.KindReal || kind == model.KindInteger {
		x, err := strconv.ParseFloat(held, 64)
		if toCell, _, _ := r.inUnitOf(r.target, r.unit); err == nil && r.cell.shows(conversion{toCell.to, toCell.from}.number(x)) {
			return true
		}
	}
	text, err := r.read()
	if err != nil || r.target.form == single {
		return err == nil && text == held
	}
	return slices.EqualFunc(strings.Split(text, ";"), strings.Split(held, ";"), func(a, b string) bool { return areSameItem(tidy(a), tidy(b), r.target.itemType) })
}

func areSameItem(a, b string, t *model.Type) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return a == b || t.Kind == model.KindReal && errX == nil && errY == nil && isNear(x, y)
}
