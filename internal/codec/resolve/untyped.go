package resolve

import (
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Untyped is a number that stands in a SELECT without the name of its type.
type Untyped struct {
	Owner model.Ref
	Attr  *model.Attr
	Box   model.Slot // from [BoxNumber], and by now in Attr
	At    finding.Pos
}

// BoxNumber returns a number as the IfcInteger or IfcReal of a SELECT. It fails if
// the SELECT has no such members, or the text is no finite number.
func BoxNumber(choice *model.Type, text []byte, arena *model.Arena) (model.Slot, bool) {
	integer, fraction := choice.Release().Type("IfcInteger"), choice.Release().Type("IfcReal")
	if n, ok := literal.ParseInt(text); ok && choice.Holds(integer) {
		box := arena.Slot(integer)
		box.SetInt(n)
		return box, true
	}
	if x, ok := literal.ParseReal(text); ok && !math.IsNaN(x) && !math.IsInf(x, 0) && choice.Holds(fraction) {
		box := arena.Slot(fraction)
		box.SetReal(x)
		return box, true
	}
	return model.Slot{}, false
}

// Untyped warns of a number that has been read as that type.
func (n *Notes) Untyped(u Untyped, as *model.Type) {
	n.Warnf(finding.ValueType, u.At, u.Owner, "%s has %s without the name of its type: read as %s", u.Attr.Name, u.Box.Value(), as.Name)
}

// measureUntyped gives each such number the measure of the unit beside it, if there is one.
func (l *Linker) measureUntyped() {
	var arena model.Arena
	var places []model.Place
	measured := map[model.Value]model.Slot{}
	for _, u := range l.untyped {
		leaf, _ := u.Attr.Type.Leaf()
		measure := measureOf(unitBeside(u.Owner, u.Attr))
		if measure == nil || measure.Kind != model.KindReal || !leaf.Holds(measure) {
			l.notes.Untyped(u, u.Box.Type())
			continue
		}
		l.notes.Untyped(u, measure)
		box := arena.Slot(measure)
		if v := u.Box.Value(); v.Kind() == model.KindInteger {
			box.SetReal(float64(v.Int()))
		} else {
			box.SetReal(v.Real())
		}
		measured[u.Box.Value()] = box
		if p := (model.Place{Owner: u.Owner, Attr: u.Attr}); len(places) == 0 || places[len(places)-1] != p {
			places = append(places, p)
		}
	}
	for _, p := range places {
		p.Owner.EachValue(p.Attr, func(s model.Slot) {
			if box, ok := measured[s.Value()]; ok && s.Type().Kind == model.KindSelect {
				s.SetMember(box)
			}
		})
	}
}

// unitBeside returns the unit of the values in a. A table has two, DefiningUnit and
// DefinedUnit, each named like its values.
func unitBeside(owner model.Ref, a *model.Attr) model.Ref {
	for _, name := range []string{strings.TrimSuffix(a.Name, "Values") + "Unit", "Unit", "UnitComponent"} {
		if unit := owner.Entity().Attr(name); unit != nil {
			return owner.Get(unit).Ref()
		}
	}
	return model.Ref{}
}

// measureOf returns the measure that a unit is for, or nil.
func measureOf(unit model.Ref) *model.Type {
	if unit.IsNil() {
		return nil
	}
	kind := literal.MonetaryUnit
	if a := unit.Entity().Attr("UnitType"); a != nil {
		if !unit.Get(a).IsSet() {
			return nil
		}
		kind = unit.Get(a).Item()
	}
	return unit.Entity().Release().TypeFold(literal.MeasureOf(kind))
}
