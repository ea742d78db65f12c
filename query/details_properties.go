package query

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A propertyKey tells apart even properties that a faulty model names alike.
type propertyKey struct {
	set, name string
	repeat    int
}

// A setsInUnits has the same sets as given and in SI units.
type setsInUnits struct{ given, inSI attachedSets }

// keyed returns the properties as given and in SI units.
func (s setsInUnits) keyed() map[propertyKey][2]Property {
	given, converted := s.given.properties(), s.inSI.properties()
	order := make([]int, len(given))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return strings.Compare(converted[i].Text, converted[j].Text) })
	all := make(map[propertyKey][2]Property, len(given))
	repeats := map[propertyKey]int{}
	for _, i := range order {
		key := propertyKey{given[i].Set, given[i].Name, 0}
		all[propertyKey{key.set, key.name, repeats[key]}] = [2]Property{given[i], converted[i]}
		repeats[key]++
	}
	return all
}

func sayTheSame(a, b Property) bool {
	if a.Value.Kind() == schema.KindReal && b.Value.Kind() == schema.KindReal {
		return content.Near(a.Value.Real(), b.Value.Real()) && (a.Unit == b.Unit || a.Unit == "" || b.Unit == "")
	}
	return a.Text == b.Text && a.Unit == b.Unit && a.Source.IsZero() == b.Source.IsZero()
}

func haveTheSameProperties(a, b attachedSets) bool {
	return slices.EqualFunc(a.properties(), b.properties(), func(x, y Property) bool { return x.Set == y.Set && x.Name == y.Name && sayTheSame(x, y) })
}

func (c *comparer) properties(a, b schema.Instance) (details []Detail) {
	from, to := c.a.inSI.setsOf(a), c.b.inSI.setsOf(b)
	if !from.hasLargeSet() && !to.hasLargeSet() && haveTheSameProperties(from, to) {
		return nil
	}
	before, after := from.byName(), to.byName()
	givenBefore, givenAfter := c.a.setsOf(a).byName(), c.b.setsOf(b).byName()
	names := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		details = append(details, c.setsOfOneName(setsInUnits{givenBefore[name], before[name]}, setsInUnits{givenAfter[name], after[name]})...)
	}
	return details
}

// setsOfOneName compares large ones only once for all objects that share them.
func (c *comparer) setsOfOneName(a, b setsInUnits) []Detail {
	keyA, okA := a.inSI.key()
	keyB, okB := b.inSI.key()
	if !okA || !okB || !a.inSI.hasLargeSet() && !b.inSI.hasLargeSet() {
		return propertyDetails(a, b)
	}
	details, isKnown := c.ofLargeSets[[2]setsKey{keyA, keyB}]
	if !isKnown {
		details = propertyDetails(a, b)
		c.ofLargeSets[[2]setsKey{keyA, keyB}] = details
	}
	return details
}

func propertyDetails(a, b setsInUnits) (details []Detail) {
	if haveTheSameProperties(a.inSI, b.inSI) {
		return nil
	}
	before, after := a.keyed(), b.keyed()
	keys := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.SortFunc(keys, func(x, y propertyKey) int {
		return cmp.Or(strings.Compare(x.set, y.set), strings.Compare(x.name, y.name), cmp.Compare(x.repeat, y.repeat))
	})
	for _, key := range slices.Compact(keys) {
		if from, to := before[key][0], after[key][0]; !sayTheSame(before[key][1], after[key][1]) {
			details = append(details, Detail{DetailProperty, key.set + "." + key.name, withUnit(from), withUnit(to), from.Value, to.Value})
		}
	}
	return details
}

func withUnit(p Property) string {
	if p.Text == "" || p.Unit == "" {
		return p.Text
	}
	return p.Text + " " + p.Unit
}
