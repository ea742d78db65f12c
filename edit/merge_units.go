package edit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/rescale"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// joinUnits converts the later model into the units of the earlier. A unit that a project does
// not name is the SI unit. Where the earlier has neither the unit nor a value, it takes the later's.
func (j *joiner) joinUnits() {
	ours, theirs := j.earlier.g.ProjectUnits(), j.later.g.ProjectUnits()
	ourUses := sync.OnceValue(func() map[semantics.UnitType][]model.Place { return rescale.Uses(j.earlier.original) })
	theirUses := sync.OnceValue(func() map[semantics.UnitType][]model.Place { return rescale.Uses(j.later.original) })
	plan, taken := rescale.Plan{}, semantics.Units{}
	var converted []string
	types := slices.AppendSeq(slices.Collect(maps.Keys(ours)), maps.Keys(theirs))
	slices.Sort(types)
	for _, t := range slices.Compact(types) {
		from, to := j.later.query.Unit(theirs[t]), j.earlier.query.Unit(ours[t])
		fromScale, toScale := j.later.g.ScaleOf(theirs[t]), j.earlier.g.ScaleOf(ours[t])
		isCurrency, isWhole := from.Factor == 0 || to.Factor == 0, t == "INTEGERCOUNTRATEUNIT"
		isSame := fromScale.IsSame(toScale) && (!isCurrency || from.Symbol == to.Symbol)
		switch {
		case ours[t].IsZero() && (isSame || ourUses()[t] == nil):
			taken[t] = theirs[t]
		case isSame || theirUses()[t] == nil:
		case isCurrency || isWhole:
			if without := j.later.nameUnitIn(theirUses()[t], theirs[t]); !without.IsZero() {
				j.reject(without, "its %s is %s, and that of %s is %s, and %s can neither be converted nor name its unit",
					t, cmp.Or(from.Symbol, "not given"), j.firstName, cmp.Or(to.Symbol, "not given"), without)
			}
		default:
			plan[t] = rescale.Between(fromScale, toScale)
			converted = append(converted, fmt.Sprintf("%s from %s to %s", t, cmp.Or(from.Symbol, "the SI unit"), cmp.Or(to.Symbol, "the SI unit")))
		}
	}
	j.later.rescale(plan)
	j.adoptUnits(taken, plan)
	if converted != nil {
		j.note("its values are converted to the units of %s: %s", j.firstName, strings.Join(converted, ", "))
	}
}

// adoptUnits has each project name the units that its values are now in.
func (j *joiner) adoptUnits(taken semantics.Units, plan rescale.Plan) {
	if len(taken) > 0 {
		j.afterwards = append(j.afterwards, func() { j.earlier.assignUnits(j.earlier.project(), taken) })
	}
	if len(plan) == 0 {
		return
	}
	var units []schema.Instance
	for t, unit := range j.later.g.ProjectUnits() {
		if _, isConverted := plan[t]; !isConverted {
			units = append(units, unit)
		}
	}
	j.later.g.InOrder(units)
	for _, t := range slices.Sorted(maps.Keys(plan)) {
		if unit := j.earlier.g.ProjectUnits()[t]; !unit.IsZero() {
			everything := func(int) bool { return true }
			units = append(units, schema.Instance(model.GraphOf(j.later.g.Release(), model.Ref(unit)).Clone(everything)[0]))
		}
	}
	project := j.later.project()
	if assignment := j.later.g.Target(project, "UnitsInContext"); !assignment.IsZero() {
		j.later.set(assignment, "Units", listOf(units)) // for the libraries that share it too
	} else {
		j.later.set(project, "UnitsInContext", schema.Ref(j.later.create("IfcUnitAssignment", values{"Units": listOf(units)})))
	}
}
