// Package rescale changes the numbers of a model from its project's units into others. The
// type of a value tells its measure. The units themselves are left to the caller.
package rescale

import (
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Step turns a number x of one unit into x*Factor + Offset of another.
type Step struct{ Factor, Offset float64 }

// Between returns the step from one unit to another. Both must have a relation to SI.
func Between(from, to semantics.Scale) Step {
	return Step{from.Factor / to.Factor, (from.Offset - to.Offset) / to.Factor}
}

// Convert takes the step, without the noise that makes 1100.0000000000002 mm of 1.1 m.
func (s Step) Convert(x float64) float64 {
	const places, noise = 1e9, 1e-15
	y := float64(x*s.Factor) + s.Offset
	if round := math.Round(y*places) / places; math.Abs(round-y) <= noise*(math.Abs(y)+math.Abs(s.Offset)) {
		return round
	}
	return y
}

// A Plan has a step for each type of unit that changes.
type Plan map[semantics.UnitType]Step

func (p Plan) factor(t semantics.UnitType) float64 {
	if step, changes := p[t]; changes {
		return step.Factor
	}
	return 1
}

// survey knows which values of a model are in its project's units.
type survey struct {
	index *model.Index
	g     *semantics.Graph
	// unitTypes has that of each named type, by its ID.
	unitTypes []semantics.UnitType
	// numeric has the attributes that can hold a real, by the ID of their entity.
	numeric [][]*model.Attr
	// foreign has the entities whose values are all in other units than the project's.
	foreign map[schema.Instance]bool
	// columnsOf has those of each row of a table.
	columnsOf map[schema.Instance][]schema.Instance
}

func newSurvey(index *model.Index) *survey {
	release := index.Release()
	s := &survey{index: index, g: semantics.New(index), numeric: make([][]*model.Attr, len(release.Entities))}
	for _, t := range release.Types {
		unitType := semantics.UnitType("")
		if t.Name != "IfcCompoundPlaneAngleMeasure" { // which is always in degrees
			unitType = semantics.UnitType(literal.UnitTypeOf(t.Name))
		}
		s.unitTypes = append(s.unitTypes, unitType)
	}
	for _, e := range release.Entities {
		for _, a := range e.Attrs {
			if !e.IsDerived(a) && canHoldNumber(a.Type) {
				s.numeric[e.ID] = append(s.numeric[e.ID], a)
			}
		}
	}
	s.foreign = s.findForeign()
	s.columnsOf = s.findColumns()
	return s
}

func canHoldNumber(t *model.Type) bool {
	leaf, _ := t.Leaf()
	for _, member := range leaf.Members {
		if canHoldNumber(member) {
			return true
		}
	}
	return leaf.Kind == model.KindReal || leaf.Kind == model.KindInteger && strings.HasSuffix(leaf.Name, "Measure")
}

// unitTypeOf returns that of a number or of a list of them, and "" for a mere number.
func (s *survey) unitTypeOf(t *model.Type, a *model.Attr) semantics.UnitType {
	leaf, _ := t.Leaf()
	switch {
	case a.Name == "Precision" && a.Owner.Name == "IfcGeometricRepresentationContext":
		return semantics.LengthUnit
	case leaf.ID < 0:
		return ""
	}
	return s.unitTypes[leaf.ID]
}

// eachPlace calls visit for each attribute that has a value and no unit of its own.
func (s *survey) eachPlace(visit func(r model.Ref, a *model.Attr)) {
	for _, r := range s.index.Refs() {
		attrs := s.numeric[r.Entity().ID]
		if len(attrs) == 0 || s.foreign[schema.Instance(r)] {
			continue
		}
		for _, a := range attrs {
			if r.Get(a).IsSet() && s.g.OwnUnit(schema.Instance(r), a.Name).IsZero() {
				visit(r, a)
			}
		}
	}
}

// eachRun calls visit for each number in a value, or once for a list of numbers of one type.
func eachRun(v model.Value, visit func(model.Value)) {
	if !v.IsSet() {
		return
	}
	switch leaf, depth := v.Type().Leaf(); {
	case depth == 0 && (leaf.Kind == model.KindReal || leaf.Kind == model.KindInteger):
		visit(v)
	case depth == 0:
	case leaf.Kind == model.KindReal && (depth == 1 || depth == 2 && v.Type().Elem.IsRow()):
		visit(v)
	case leaf.Kind == model.KindReal || leaf.Kind == model.KindSelect:
		for i := range v.Len() {
			eachRun(v.Index(i), visit)
		}
	}
}

// Uses returns, for each type of unit, the places whose values depend on the project's unit of
// that type. Of lengths and angles, of which a model has millions, it returns only one.
func Uses(index *model.Index) map[semantics.UnitType][]model.Place {
	s, uses := newSurvey(index), map[semantics.UnitType][]model.Place{}
	note := func(t semantics.UnitType, r model.Ref, a *model.Attr) {
		isCommon := t == semantics.LengthUnit || t == semantics.AngleUnit
		if t != "" && (!isCommon || uses[t] == nil) {
			uses[t] = append(uses[t], model.Place{Owner: r, Attr: a})
		}
	}
	s.eachPlace(func(r model.Ref, a *model.Attr) {
		s.eachRunOf(r, r.Get(a), func(v model.Value) { note(s.unitTypeOf(v.Type(), a), r, a) })
	})
	for _, p := range s.parameters(Plan{semantics.AngleUnit: {Factor: 2}}) {
		note(semantics.AngleUnit, p.Owner, p.Attr)
	}
	return uses
}

// Apply converts the values. It calls save before it changes an instance, and gives that new
// lists and optional values, so that a copy of its struct keeps the old ones.
func Apply(index *model.Index, plan Plan, save func(model.Ref)) {
	if len(plan) == 0 {
		return
	}
	s := newSurvey(index)
	var arena model.Arena
	rewrite := func(r model.Ref, a *model.Attr, change func(model.Value)) {
		fresh := arena.Slot(a.Type)
		fresh.Fill(r.Get(a), &arena)
		s.eachRunOf(r, fresh.Value(), change)
		save(r)
		r.Slot(a, &arena).Copy(fresh)
	}
	// What a parameter means depends on other values, so it is worked out while those are as they were.
	parameters := s.parameters(plan)
	s.eachPlace(func(r model.Ref, a *model.Attr) {
		changes := false
		s.eachRunOf(r, r.Get(a), func(v model.Value) { changes = changes || plan[s.unitTypeOf(v.Type(), a)] != Step{} })
		if changes {
			rewrite(r, a, func(v model.Value) { s.convert(v, a, plan) })
		}
	})
	for _, p := range parameters {
		rewrite(p.Owner, p.Attr, p.change)
	}
}

func (s *survey) convert(v model.Value, a *model.Attr, plan Plan) {
	step, changes := plan[s.unitTypeOf(v.Type(), a)]
	if a.Owner.Name == "IfcStructuralLoadTemperature" { // whose values are differences
		step.Offset = 0
	}
	switch {
	case !changes:
	case v.Kind() == model.KindReal:
		model.Slot(v).SetReal(step.Convert(v.Real()))
	case v.Kind() == model.KindAggregate:
		for i, x := range v.Reals() {
			v.Reals()[i] = step.Convert(x)
		}
	}
}
