package edit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/compare/content"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// samePlace is the distance in metres up to which two models agree on a coordinate.
const samePlace = 1e-6

// Merge returns one project with the contents of all the models, and shares nothing with
// them. Entities with the same GlobalId become one. The header and the project are those
// of the first model; the notes tell what else had to be reconciled.
//
// It refuses, by name, models that differ in their release, units or georeferencing, or
// in what they say of one GlobalId.
func Merge(models ...*schema.Model) (merged *schema.Model, notes []string, err error) {
	if len(models) == 0 {
		return nil, nil, errors.New("there is nothing to merge")
	}
	tolerated := map[string]int{}
	for n, m := range models {
		clone, err := cloneProject(m, models[0].Release())
		if err == nil && n == 0 {
			merged = clone
		} else if err == nil {
			j := &joiner{transaction: begin(merged), twins: map[schema.Instance]schema.Instance{}}
			j.join(clone)
			err = j.err
			for _, note := range j.notes {
				notes = append(notes, fmt.Sprintf("model %d: %s", n+1, note))
			}
		}
		if err != nil {
			return nil, nil, fmt.Errorf("model %d: %w", n+1, err)
		}
		for topic, count := range errorsOf(m) {
			tolerated[topic] += count
		}
	}
	if err := requireNoMoreErrors(merged, tolerated, false); err != nil {
		return nil, nil, err
	}
	return merged, notes, nil
}

func cloneProject(m *schema.Model, release schema.Release) (*schema.Model, error) {
	if m.Release() == "" || m.Release() != release {
		return nil, fmt.Errorf("its release is %q, and that of the first is %q", m.Release(), release)
	}
	k := newGraph(m).newMarker(nil)
	if projects := k.all("IfcProject"); len(projects) != 1 {
		return nil, fmt.Errorf("it has %d projects, expected one", len(projects))
	}
	for i := range k.kept {
		k.kept[i] = true
	}
	clone, _ := k.clone(m)
	return clone, nil
}

// joiner adds a second model to the first.
type joiner struct {
	*transaction
	first, second *graph
	content       content.Comparison
	// twins has, for entities of the second, those of the first that take their places.
	twins map[schema.Instance]schema.Instance
	notes []string
}

func (j *joiner) alike(first, second schema.Value) bool {
	return j.content.Alike(model.Value(first), model.Value(second))
}

func (j *joiner) join(second *schema.Model) {
	j.first, j.second = j.graph(), newGraph(second)
	j.content = content.Comparison{A: content.NewSide(j.first.Index, 1), B: content.NewSide(j.second.Index, 1)}
	roots := j.second.roots()
	j.joinProjects(j.m, second)
	j.requireSameObjects(second)
	if j.err != nil {
		return
	}
	j.pairByGlobalID()
	j.pairUniqueNames()
	j.dropRepeatedRelations()
	if names := second.Attachments(); names != nil {
		j.notes = append(j.notes, fmt.Sprintf("its attachments are left out: %q", names))
	}
	for _, r := range j.second.Refs() {
		if j.twins[schema.Instance(r)].IsZero() {
			r.SetID("")
			r.SetPosition(0, 0)
			r.Redirect(func(to model.Ref) model.Ref { return model.Ref(j.twinOf(schema.Instance(to))) })
			j.adopt(schema.Instance(r))
		}
	}
	j.roots = append(j.roots, roots...)
	j.sweep()
}

// twinOf returns what stands for an entity of the second model in the result.
func (j *joiner) twinOf(i schema.Instance) schema.Instance { return cmp.Or(j.twins[i], i) }

func (j *joiner) requireSameObjects(second *schema.Model) {
	for _, change := range query.Changes(j.m, second, samePlace) {
		for _, d := range change.Details {
			isUnderProject := d.Kind == query.DetailContainer && j.first.parent(change.Before).Type().Is("IfcProject") &&
				j.second.parent(change.After).Type().Is("IfcProject")
			if !isUnderProject {
				j.failf("%s has the GlobalId %s, as has %s of an earlier model, but differs in its %s", change.After,
					change.After.Get("GlobalId").Text(), change.Before, strings.TrimSpace(string(d.Kind)+" "+d.Name))
			}
		}
	}
}

func (j *joiner) pairByGlobalID() {
	byGlobalID := map[string]schema.Instance{}
	for _, i := range slices.Backward(j.first.all("IfcRoot")) {
		byGlobalID[i.Get("GlobalId").Text()] = i
	}
	delete(byGlobalID, "")
	var relationships []schema.Instance
	for _, i := range j.second.all("IfcRoot") {
		twin := byGlobalID[i.Get("GlobalId").Text()]
		switch {
		case twin.IsZero():
			continue
		case twin.Type() != i.Type():
			j.failf("%s has the GlobalId of %s of an earlier model", i, twin)
		case i.Type().Is("IfcRelationship"):
			relationships = append(relationships, i)
		case i.Type().Is("IfcObjectDefinition"):
			// What others may refer to goes with its object.
			for _, attribute := range []string{"ObjectPlacement", "RepresentationMaps", "UAxes", "VAxes", "WAxes"} {
				j.pairAlike(targets(twin, attribute), targets(i, attribute), attribute == "ObjectPlacement")
			}
			if i.Type().Is("IfcPositioningElement") || i.Type().Is("IfcLinearElement") {
				j.pairCurves(twin.Get("Representation").Instance(), i.Get("Representation").Instance())
			}
		case !j.alike(schema.Ref(twin), schema.Ref(i)):
			j.failf("%s has the GlobalId %s, as has %s of an earlier model, but other contents", i, i.Get("GlobalId").Text(), twin)
		}
		j.twins[i] = twin
	}
	for _, rel := range relationships {
		j.joinRelationships(j.twins[rel], rel)
	}
}

func (j *joiner) pairAlike(first, second []schema.Instance, knownAlike bool) {
	for n := range min(len(first), len(second)) {
		if knownAlike || j.alike(schema.Ref(first[n]), schema.Ref(second[n])) {
			j.twins[second[n]] = first[n]
		}
	}
}

// pairCurves pairs the curves of two alignments that are alike, since elements are placed on those.
func (j *joiner) pairCurves(first, second schema.Instance) {
	if second.IsZero() || first.Type() != second.Type() || !j.twins[second].IsZero() {
		return
	}
	if second.Type().Is("IfcRepresentationItem") {
		if !j.alike(schema.Ref(first), schema.Ref(second)) {
			return
		}
		j.twins[second] = first
		for _, styled := range j.second.referrers(second, "IfcStyledItem", "Item") {
			j.removed[styled] = true // the twin has its like
		}
	}
	for _, attribute := range []string{"Representations", "Items", "Segments", "BaseCurve"} {
		a, b := targets(first, attribute), targets(second, attribute)
		for n := range min(len(a), len(b)) {
			j.pairCurves(a[n], b[n])
		}
	}
}

// joinRelationships gives the first of two with one GlobalId the members of both.
func (j *joiner) joinRelationships(first, second schema.Instance) {
	for _, a := range model.Ref(first).Entity().Attrs {
		have, given := first.Get(a.Name), second.Get(a.Name)
		switch tie := j.first.ties[a.Serial]; {
		case a.Name == "OwnerHistory" || tie == mentions:
		case tie == attaches && a.Type.Kind == model.KindAggregate:
			members := setOf(targets(first, a.Name))
			for _, member := range targets(second, a.Name) {
				if !members[j.twinOf(member)] {
					j.append(first, a.Name, j.twinOf(member))
				}
			}
		case have.Kind() == schema.KindEntity && have.Instance() == j.twinOf(given.Instance()):
		case !j.alike(have, given):
			j.failf("%s has the GlobalId %s, as has %s of an earlier model, but differs in %s", second, second.Get("GlobalId").Text(), first, a.Name)
		}
	}
}

// pairUniqueNames sees to the entities whose name the schema lets only one have.
func (j *joiner) pairUniqueNames() {
	for _, unique := range [][2]string{{"IfcApplication", "ApplicationIdentifier"}, {"IfcPropertyEnumeration", "Name"}} {
		taken := map[string]schema.Instance{}
		for _, i := range j.first.all(unique[0]) {
			taken[i.Get(unique[1]).Text()] = i
		}
		for _, i := range j.second.all(unique[0]) {
			name := i.Get(unique[1]).Text()
			free := name
			for n := 2; !taken[free].IsZero() && j.twins[i].IsZero(); n++ {
				if j.isSameThing(taken[free], i) {
					j.twins[i] = taken[free]
				}
				free = fmt.Sprintf("%s (%d)", name, n)
			}
			if j.twins[i].IsZero() && free != name {
				j.set(i, unique[1], schema.Text(free))
				j.notes = append(j.notes, fmt.Sprintf("the %s of %s is now %q, since an earlier model has another %q", unique[1], i, free, name))
			}
		}
	}
}

func (j *joiner) isSameThing(first, second schema.Instance) bool {
	attributes := []string{"ApplicationFullName", "Version", "EnumerationValues", "Unit"}
	return !slices.ContainsFunc(attributes, func(name string) bool { return !j.alike(first.Get(name), second.Get(name)) })
}

// dropRepeatedRelations takes out of the second model's own relationships what the first
// says already, since a new export gives relationships new GlobalIds.
func (j *joiner) dropRepeatedRelations() {
	properties := link{"IfcRelDefinesByProperties", "RelatingPropertyDefinition", "RelatedObjects"}
	described := []link{properties, materialLink, classificationLink} // which are known to be the same for twins
	others := []link{containment, filling, typing, declaration, grouping}
	for _, l := range slices.Concat(described, others, partLinks) {
		for _, rel := range j.second.all(l.entity) {
			isRepeated := func(member schema.Instance) bool {
				twin := j.twins[member]
				switch {
				case twin.IsZero():
					return false
				case slices.Contains(described, l):
					return twin.Get("GlobalId").Text() == member.Get("GlobalId").Text()
				}
				return slices.Contains(j.first.above(twin, l), j.twinOf(rel.Get(l.above).Instance()))
			}
			if j.twins[rel].IsZero() && slices.ContainsFunc(targets(rel, l.below), isRepeated) {
				j.withdraw(rel, l.below, isRepeated)
			}
		}
	}
}
