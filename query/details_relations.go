package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// otherRelations are those that neither the tree, nor the type, nor the descriptions of an object tell.
var otherRelations = semantics.WithMeaning(
	semantics.MemberOf, semantics.PartOf, semantics.Fills, semantics.ReferencedIn, semantics.ConnectedTo, semantics.AssignedTo)

// neighbours returns the objects that one is related to. A connection has no lower end to speak of.
func (r *revision) neighbours(object schema.Instance, relation *semantics.Relation) []schema.Instance {
	found := r.graph.Above(object, relation)
	if relation.Meaning == semantics.ConnectedTo {
		found = append(found, r.graph.Below(object, relation)...)
	}
	return found
}

// isSameObject reports whether an object of one revision is that of the other, or cannot be told from it.
func (c *comparer) isSameObject(a, b schema.Instance) bool {
	if a.IsZero() || b.IsZero() {
		return a.IsZero() == b.IsZero()
	}
	if c.a.partners[a] == b || globalIDOf(a) == globalIDOf(b) {
		return true
	}
	return c.byLikeness && c.isPairedByLikeness(a, b) && c.a.looksOf(a).own == c.b.looksOf(b).own
}

func (c *comparer) isPairedByLikeness(a, b schema.Instance) bool {
	return globalIDOf(c.a.partners[a]) != globalIDOf(a) && globalIDOf(c.b.partners[b]) != globalIDOf(b)
}

// nameSameObjects reports whether two values refer to objects, and those are partners.
func (c *comparer) nameSameObjects(a, b schema.Value) bool {
	before := semantics.EntitiesIn(a)
	if !semantics.First(before).Type().Is("IfcObjectDefinition") {
		return false
	}
	lost, gained := c.difference(before, semantics.EntitiesIn(b))
	return len(lost)+len(gained) == 0
}

// relations compares the groups, the connections and the like.
func (c *comparer) relations(a, b schema.Instance) (details []Detail) {
	for _, relation := range otherRelations {
		before, after := c.a.neighbours(a, relation), c.b.neighbours(b, relation)
		if before == nil && after == nil {
			continue
		}
		lost, gained := c.difference(before, after)
		// The tree tells of a parent. An object that has come or gone is a change of its own, but
		// a door that has lost its opening is another door.
		isTold := func(r *revision, object schema.Instance) func(schema.Instance) bool {
			return func(other schema.Instance) bool {
				isInTree := relation.Meaning != semantics.ConnectedTo && other == r.Parent(object)
				return isInTree || r.partners[other].IsZero() && relation != semantics.Filling
			}
		}
		lost, gained = slices.DeleteFunc(lost, isTold(c.a, a)), slices.DeleteFunc(gained, isTold(c.b, b))
		switch {
		case len(lost)+len(gained) == 0:
		case relation == semantics.Grouping:
			details = append(details, Detail{Kind: DetailGroup, From: namesOf(lost), To: namesOf(gained)})
		default:
			details = append(details, Detail{Kind: DetailConnection, Name: relation.Noun, From: namesOf(lost), To: namesOf(gained)})
		}
	}
	return details
}

// difference returns what only one of two lists has, as often as it has it more.
func (c *comparer) difference(before, after []schema.Instance) (lost, gained []schema.Instance) {
	waiting := map[schema.Instance]int{}
	for _, b := range after {
		waiting[b]++
	}
	for _, a := range before {
		if partner := c.a.partners[a]; waiting[partner] > 0 {
			waiting[partner]--
		} else {
			lost = append(lost, a)
		}
	}
	standIns := map[uint64][]schema.Instance{}
	for _, b := range after {
		if waiting[b] > 0 {
			waiting[b]--
			gained = append(gained, b)
			if c.byLikeness {
				standIns[c.b.looksOf(b).own] = append(standIns[c.b.looksOf(b).own], b)
			}
		}
	}
	if len(standIns) == 0 {
		return lost, gained
	}
	// Which of several objects that are all alike is whose partner was a toss-up.
	lost = slices.DeleteFunc(lost, func(a schema.Instance) bool {
		own := c.a.looksOf(a).own
		if len(standIns[own]) == 0 || !c.isSameObject(a, standIns[own][0]) {
			return false
		}
		waiting[standIns[own][0]]++
		standIns[own] = standIns[own][1:]
		return true
	})
	return lost, slices.DeleteFunc(gained, func(b schema.Instance) bool {
		waiting[b]--
		return waiting[b] >= 0
	})
}

func namesOf(objects []schema.Instance) string {
	const most = 5
	var names []string
	for _, i := range objects {
		names = append(names, cmp.Or(i.Get("Name").Text(), globalIDOf(i)))
	}
	slices.Sort(names)
	if more := len(names) - most; more > 0 {
		names = append(names[:most], fmt.Sprint(more, " more"))
	}
	return strings.Join(names, "; ")
}

// placeOnMap compares that of two projects.
func (c *comparer) placeOnMap(a, b schema.Instance) (details []Detail) {
	if !a.Type().Is("IfcProject") {
		return nil
	}
	before, after := c.a.graph.MapFacts(c.a.graph.ModelContext(a)), c.b.graph.MapFacts(c.b.graph.ModelContext(b))
	wordsFor := func(facts []semantics.Fact, name string) string {
		if n := slices.IndexFunc(facts, func(f semantics.Fact) bool { return f.Name == name }); n >= 0 {
			return facts[n].String()
		}
		return ""
	}
	isTold := map[string]bool{}
	for _, fact := range slices.Concat(before, after) {
		isKept := slices.ContainsFunc(before, fact.IsSame) && slices.ContainsFunc(after, fact.IsSame)
		if !isKept && !isTold[fact.Name] {
			isTold[fact.Name] = true
			details = append(details, Detail{Kind: DetailMap, Name: fact.Name, From: wordsFor(before, fact.Name), To: wordsFor(after, fact.Name)})
		}
	}
	return details
}
