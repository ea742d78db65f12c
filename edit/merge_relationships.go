package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (j *joiner) relationOf(link schema.Instance) *semantics.Relation {
	return j.later.g.RelationOf(model.Ref(link).Entity())
}

// hasList reports whether a relationship has several objects at its lower end.
func (j *joiner) hasList(link schema.Instance) bool {
	return attrOf(link, j.relationOf(link).Below).Type.Kind == model.KindAggregate
}

// pairRelationships pairs those between two objects that say the same, whatever their GlobalIds.
func (j *joiner) pairRelationships() {
	var unpaired []schema.Instance
	for _, later := range j.later.g.All("IfcRelationship") {
		r := j.relationOf(later)
		if r == nil || j.hasList(later) || !j.hasTwin(semantics.First(j.later.g.TargetsIn(later, j.later.g.Ends(r).Above))) {
			continue
		}
		earlier := j.earlier.g.ByGlobalID(globalIDOf(later))
		switch {
		case earlier.Type() != later.Type() || !j.hasSameEnds(earlier, later):
			unpaired = append(unpaired, later)
		case !j.alike(schema.Ref(earlier), schema.Ref(later)):
			j.conflict(later, "%s has the GlobalId %s and the ends of %s of an earlier model, but other contents", later, globalIDOf(later), earlier)
			fallthrough
		default:
			j.pairLinks(earlier, later)
		}
	}
	if unpaired == nil {
		return
	}
	candidates := j.earlier.g.All("IfcRelConnects", "IfcRelDecomposes")
	values := make([]model.Value, len(candidates))
	for n, link := range candidates {
		values[n] = model.Ref(link).Value()
	}
	finder := j.content.NewFinder(values)
	for _, later := range unpaired {
		if n := finder.Find(model.Ref(later).Value()); n >= 0 {
			j.pairLinks(candidates[n], later)
		}
	}
}

func (j *joiner) hasSameEnds(earlier, later schema.Instance) bool {
	ends := j.later.g.Ends(j.relationOf(later))
	isSame := func(a *model.Attr) bool {
		return semantics.First(j.earlier.g.TargetsIn(earlier, a)) == j.twinOf(semantics.First(j.later.g.TargetsIn(later, a)))
	}
	return isSame(ends.Above) && isSame(ends.Below)
}

// pairLinks also gives the earlier what only the later mentions, such as the boundary on the other side.
func (j *joiner) pairLinks(earlier, later schema.Instance) {
	j.twins[later] = earlier
	e := model.Ref(later).Entity()
	for _, a := range e.Attrs {
		mentioned := later.Get(a.Name).Instance()
		if j.later.g.Tie(e, a) != semantics.Mentions || mentioned.IsZero() || earlier.Get(a.Name).IsSet() {
			continue
		}
		j.afterwards = append(j.afterwards, func() {
			if j.earlier.g.Has(j.twinOf(mentioned)) {
				j.earlier.set(earlier, a.Name, schema.Ref(j.twinOf(mentioned)))
			}
		})
	}
}

// dropRepeatedSets takes from each twin the sets whose name the earlier model has for it.
func (j *joiner) dropRepeatedSets() {
	nameOfSet := func(s schema.Instance) string { return cmp.Or(s.Get("Name").Text(), s.Type().Name()) }
	var losing groups
	for _, later := range j.paired {
		present := map[string]schema.Instance{}
		for _, s := range j.earlier.g.OwnSets(j.twins[later]) {
			present[nameOfSet(s)] = s
		}
		for _, s := range j.later.g.Above(later, semantics.Properties) {
			earlier := present[nameOfSet(s)]
			if earlier.IsZero() && !j.overruled[later] {
				continue
			}
			losing.add(s, later)
			if globalIDOf(later) != globalIDOf(j.twins[later]) && !j.alike(schema.Ref(earlier), schema.Ref(s)) {
				j.note("the set %q of %s %q gives way to that of the earlier model", nameOfSet(s), later.Type().Name(), later.Get("Name").Text())
			}
		}
	}
	editor := newPropertyEditor(j.later, Change{}, set{})
	for _, s := range losing.keys {
		editor.detach(s, losing.members(s))
	}
}

// joinRelationships takes out of the later model's relationships what the earlier says already or
// overrules. The rest of one joins the earlier's, where the two are one relationship.
func (j *joiner) joinRelationships() {
	j.dropOverruledFeatures()
	for _, link := range j.later.g.All("IfcRelationship") {
		r := j.relationOf(link)
		if r == nil || j.hasTwin(link) {
			continue
		}
		above := semantics.First(j.later.g.TargetsIn(link, j.later.g.Ends(r).Above))
		for _, member := range j.later.g.Targets(link, r.Below) {
			if j.hasTwin(member) && j.isSettled(r, member, above) {
				j.later.withdraw(link, r.Below, member)
			}
		}
		if !j.later.g.Has(link) || !j.hasList(link) || !j.hasTwin(above) && !above.IsZero() {
			continue
		}
		if earlier := j.counterpartOf(link, r, above); !earlier.IsZero() {
			j.twins[link] = earlier
			j.includeAfterwards(earlier, r.Below, j.later.g.Targets(link, r.Below))
		}
	}
}

// isSettled reports whether the earlier model leaves no room for a relationship of an object that it has too.
func (j *joiner) isSettled(r *semantics.Relation, member, above schema.Instance) bool {
	twin := j.twins[member]
	present := j.earlier.g.Above(twin, r)
	isOwnContent := r.Meaning == semantics.DescribedBy || r.Meaning == semantics.TypedBy
	isInTree := r.Meaning == semantics.ContainedIn || r.Meaning == semantics.PartOf
	switch {
	case twin == j.twinOf(above):
		return true
	case r.Meaning == semantics.ConnectedTo && j.later.g.Ends(r).Below.Type.Kind != model.KindAggregate:
		// Two objects can be connected in several places, unless the schema allows one.
		return present != nil && j.earlier.g.AllowsOneAbove(r, model.Ref(twin).Entity())
	case slices.Contains(present, j.twinOf(above)), isOwnContent && j.overruled[member]:
		return true
	case r == semantics.Aggregation && semantics.IsSpatial(twin) && semantics.First(present).Type().Is("IfcProject"):
		return !j.moveUnderProjectsPart(twin, above)
	case isInTree && j.overruled[member] && !j.earlier.g.AncestryOf(twin).Parent.IsZero():
		return true
	case r == semantics.Properties:
		return false // see dropRepeatedSets
	case r.Meaning == semantics.DescribedBy && globalIDOf(twin) == globalIDOf(member) && present != nil:
		return r == semantics.Material || r == semantics.Classification // which are known to say the same
	}
	return present != nil && j.earlier.g.AllowsOneAbove(r, model.Ref(twin).Entity())
}

// moveUnderProjectsPart lets a building that the earlier model has directly under its project take
// the site that the later gives it. It reports whether it does.
func (j *joiner) moveUnderProjectsPart(twin, whole schema.Instance) bool {
	if j.hasTwin(whole) || !semantics.IsSpatial(whole) {
		return false
	}
	j.earlier.unrelate(semantics.Aggregation, twin)
	return true
}

// counterpartOf returns the earlier model's relationship that one with a list is a part of, or the zero Instance.
func (j *joiner) counterpartOf(link schema.Instance, r *semantics.Relation, above schema.Instance) schema.Instance {
	twin := j.twins[above]
	isOfKind := func(earlier schema.Instance) bool {
		return earlier.Type() == link.Type() && semantics.First(j.earlier.g.TargetsIn(earlier, j.earlier.g.Ends(r).Above)) == twin
	}
	if earlier := j.earlier.g.ByGlobalID(globalIDOf(link)); isOfKind(earlier) {
		return earlier
	}
	if above.IsZero() { // as in a faulty model
		return schema.Instance{}
	}
	mustJoin := j.earlier.g.AllowsOneBelow(r, model.Ref(twin).Entity())
	isOfJoinedStructure := (r == semantics.Aggregation || r == semantics.Containment) && globalIDOf(twin) != globalIDOf(above)
	if mustJoin || isOfJoinedStructure {
		for earlier := range j.earlier.g.LinksDown(twin, r) {
			if isOfKind(earlier) {
				return earlier
			}
		}
	}
	return schema.Instance{}
}

// dropOverruledFeatures keeps the shape of an element that the earlier model is to stand for, by
// leaving out the openings and projections that only the later gives it.
func (j *joiner) dropOverruledFeatures() {
	for _, host := range j.paired {
		features := slices.DeleteFunc(j.later.g.Below(host, semantics.Voiding, semantics.Projection), j.hasTwin)
		if len(features) == 0 {
			continue
		}
		if !j.PreferFirst {
			j.note("%s %q gains %d openings or projections that only this model has", host, host.Get("Name").Text(), len(features))
			continue
		}
		j.conflict(host, "%s %q has %d openings or projections that it lacks in %s", host, host.Get("Name").Text(), len(features), j.sources[globalIDOf(host)])
		j.later.delete(features)
	}
}
