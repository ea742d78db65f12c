package edit

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (j *joiner) pairProjects() {
	earlier, later := j.earlier.project(), j.later.project()
	j.pairObject(earlier, later)
	if globalIDOf(earlier) != globalIDOf(later) {
		j.note("its project %q [%s] gives way to that of the first", later.Get("Name").Text(), globalIDOf(later))
	}
}

// pairObjects pairs those with one GlobalId, and tells where the models say different things of them.
func (j *joiner) pairObjects() {
	shared := slices.DeleteFunc(j.later.g.All("IfcObjectDefinition"), func(i schema.Instance) bool {
		return j.earlier.g.ByGlobalID(globalIDOf(i)).IsZero()
	})
	if len(shared) == 0 {
		return
	}
	changes := map[schema.Instance]query.Change{}
	isTaken := set{}
	for _, change := range query.Changes(j.earlier.m, j.later.m, samePlace) {
		changes[change.After] = change
		isTaken[change.Before] = true
	}
	// Those that Changes has paired without a difference are left, and a faulty model has several with one GlobalId.
	unchanged := map[[3]string][]schema.Instance{}
	keyOf := func(i schema.Instance) [3]string {
		return [3]string{globalIDOf(i), i.Type().Name(), i.Get("Name").Text()}
	}
	for _, i := range slices.DeleteFunc(j.earlier.g.All("IfcObjectDefinition"), isTaken.has) {
		unchanged[keyOf(i)] = append(unchanged[keyOf(i)], i)
	}
	for _, later := range shared {
		change, isChanged := changes[later]
		if candidates := unchanged[keyOf(later)]; !isChanged && len(candidates) > 0 {
			change.Before, unchanged[keyOf(later)] = candidates[0], candidates[1:]
		}
		if !change.Before.IsZero() {
			j.pairSameGlobalID(change.Before, later, change.Details)
		}
	}
}

func (j *joiner) pairSameGlobalID(earlier, later schema.Instance, details []query.Detail) {
	var differences []string
	for _, d := range details {
		if j.isConflict(earlier, later, d) {
			differences = append(differences, strings.TrimSpace(string(d.Kind)+" "+d.Name))
		}
	}
	if differences != nil {
		const most = 5
		if more := len(differences) - most; more > 0 {
			differences = append(differences[:most], fmt.Sprint(more, " more"))
		}
		j.conflict(later, "%s %q has the GlobalId %s, as has %s of %s, but differs in its %s", later, later.Get("Name").Text(),
			globalIDOf(later), earlier, j.sources[globalIDOf(earlier)], strings.Join(differences, ", "))
		j.overruled[later] = true
	}
	switch {
	case j.hasTwin(later): // the project
	case !j.canStandFor(earlier, later) || earlier.Type().Is("IfcProject"):
		j.note("%s is another kind of thing than the earlier %s, and now has a new GlobalId", later, earlier.Type().Name())
		delete(j.overruled, later)
		j.afterwards = append(j.afterwards, func() { j.renewGlobalID(j.earlier, later) })
	default:
		j.pairObject(earlier, later)
		j.pairWhatOthersUse(earlier, later)
	}
}

// isConflict is false for what two parts of one model may well say differently.
func (j *joiner) isConflict(earlier, later schema.Instance, d query.Detail) bool {
	switch d.Kind {
	case query.DetailGroup, query.DetailConnection, query.DetailMap:
		return false
	case query.DetailContainer:
		a, b := j.earlier.g.AncestryOf(earlier), j.later.g.AncestryOf(later)
		isLoose := func(a semantics.Ancestry) bool {
			return a.Parent.IsZero() || a.Parent.Type().Is("IfcProject") || a.Relationship.Type().Is(semantics.Filling.Entity)
		}
		return !isLoose(a) && !isLoose(b) && !j.willBeJoined(a.Parent, b.Parent)
	case query.DetailType: // an equal one with another GlobalId will be the same
		return !j.alike(descriptionOf(j.earlier.g, j.earlier.g.Type(earlier)), descriptionOf(j.later.g, j.later.g.Type(later)))
	}
	return true
}

// pairWhatOthersUse pairs the parts of two objects that other objects may refer to.
func (j *joiner) pairWhatOthersUse(earlier, later schema.Instance) {
	for _, attribute := range []string{"RepresentationMaps", "UAxes", "VAxes", "WAxes"} {
		j.pairAlike(j.earlier.g.Targets(earlier, attribute), j.later.g.Targets(later, attribute), nil)
	}
	if semantics.IsAny(later, "IfcPositioningElement", "IfcLinearElement") {
		j.pairAlike(axesOf(j.earlier.g, earlier), axesOf(j.later.g, later), []string{"Segments", "BaseCurve"})
	}
}

// pairAlike pairs the items of two lists that are alike, and then theirs in some attributes.
func (j *joiner) pairAlike(earlier, later []schema.Instance, attributes []string) {
	for n := range min(len(earlier), len(later)) {
		if j.hasTwin(later[n]) || !j.alike(schema.Ref(earlier[n]), schema.Ref(later[n])) {
			continue
		}
		j.twins[later[n]] = earlier[n]
		for _, attribute := range attributes {
			j.pairAlike(j.earlier.g.Targets(earlier[n], attribute), j.later.g.Targets(later[n], attribute), attributes)
		}
	}
}

// renewGlobalID gives an entity one that is derived from its own, and so is the same on each run.
func (j *joiner) renewGlobalID(tx *Tx, i schema.Instance) {
	id := globalIDOf(i)
	for id == globalIDOf(i) || !j.earlier.g.ByGlobalID(id).IsZero() || !j.later.g.ByGlobalID(id).IsZero() {
		sum := sha256.Sum256([]byte(id))
		id = query.GlobalIDFromUUID([16]byte(sum[:16]))
	}
	tx.set(i, "GlobalId", schema.Text(id))
}

// equalResources become one wherever they say the same, with all that belongs to them.
var equalResources = []string{
	"IfcMaterial", "IfcMaterialList", "IfcMaterialLayerSet", "IfcMaterialLayerSetUsage", "IfcMaterialProfileSet", "IfcMaterialProfileSetUsage",
	"IfcMaterialConstituentSet", "IfcClassification", "IfcClassificationReference", "IfcClassificationNotation",
	"IfcDocumentInformation", "IfcDocumentReference", "IfcLibraryInformation", "IfcLibraryReference", "IfcApproval", "IfcConstraint",
	"IfcPropertyEnumeration", "IfcPresentationStyle", "IfcPresentationLayerAssignment",
	"IfcOwnerHistory", "IfcPersonAndOrganization", "IfcPerson", "IfcOrganization", "IfcApplication",
}

func (j *joiner) pairEqualResources() {
	j.pairEqual(equalResources, func(_ *semantics.Graph, i schema.Instance) schema.Value { return schema.Ref(i) }, func(_, _ schema.Instance) {})
	for _, later := range j.later.g.All("IfcPropertyDefinition") {
		if earlier := j.earlier.g.ByGlobalID(globalIDOf(later)); earlier.Type() == later.Type() && j.alike(schema.Ref(earlier), schema.Ref(later)) {
			j.twins[later] = earlier
		}
	}
}

// pairEqualDefinitions pairs types and groups that differ only in their GlobalIds. Within one
// project such are two on purpose, and must be so again when its parts are merged.
func (j *joiner) pairEqualDefinitions() {
	if globalIDOf(j.earlier.project()) == globalIDOf(j.later.project()) {
		return
	}
	j.pairEqual([]string{"IfcTypeObject", "IfcGroup"}, descriptionOf, func(earlier, later schema.Instance) {
		j.paired = append(j.paired, later)
		j.pairWhatOthersUse(earlier, later)
	})
}

func (j *joiner) pairEqual(entities []string, describe func(*semantics.Graph, schema.Instance) schema.Value, paired func(earlier, later schema.Instance)) {
	candidates := j.earlier.g.All(entities...)
	descriptions := make([]model.Value, len(candidates))
	for n, i := range candidates {
		descriptions[n] = model.Value(describe(j.earlier.g, i))
	}
	finder := j.content.NewFinder(descriptions)
	for _, later := range j.later.g.All(entities...) {
		isNameless := later.Type().Is("IfcGroup") && later.Get("Name").Text() == ""
		if j.hasTwin(later) || isNameless {
			continue
		}
		if n := finder.Find(model.Value(describe(j.later.g, later))); n >= 0 && candidates[n].Type() == later.Type() {
			j.twins[later] = candidates[n]
			paired(candidates[n], later)
		}
	}
}

// descriptionOf returns all that a model says of a type or a group, less its GlobalId and its members.
func descriptionOf(g *semantics.Graph, i schema.Instance) schema.Value {
	if i.IsZero() {
		return schema.Value{}
	}
	parts := []schema.Value{schema.Text(i.Type().Name())}
	for _, a := range model.Ref(i).Entity().Attrs {
		if a.Name != "GlobalId" && a.Name != "OwnerHistory" {
			parts = append(parts, i.Get(a.Name))
		}
	}
	described := g.Above(i, semantics.WithMeaning(semantics.DescribedBy)...)
	slices.SortStableFunc(described, func(a, b schema.Instance) int {
		return cmp.Or(cmp.Compare(a.Type().Name(), b.Type().Name()), cmp.Compare(nameOf(a), nameOf(b)))
	})
	// A system is one of its kind in each building, and a subsystem in each system.
	for _, whole := range g.Above(i, semantics.Aggregation, semantics.Grouping) {
		parts = append(parts, whole.Get("Name"))
	}
	return schema.List(append(parts, listOf(described))...)
}

// uniqueNames are the attributes in which the schema lets no two instances agree.
var uniqueNames = [][2]string{{"IfcApplication", "ApplicationIdentifier"}, {"IfcPropertyEnumeration", "Name"}}

// freeUniqueNames sees to what the earlier model has under the same name or GlobalId, and is not the same.
func (j *joiner) freeUniqueNames() {
	versions := map[[2]string]schema.Instance{}
	versionOf := func(i schema.Instance) [2]string {
		return [2]string{i.Get("ApplicationFullName").Text(), i.Get("Version").Text()}
	}
	for _, application := range j.earlier.g.All("IfcApplication") {
		versions[versionOf(application)] = application
	}
	for _, application := range j.later.g.All("IfcApplication") {
		if same := versions[versionOf(application)]; !same.IsZero() {
			j.twins[application] = same
		}
	}
	for _, unique := range uniqueNames {
		j.freeNames(unique[0], unique[1])
	}
	for _, i := range slices.DeleteFunc(j.later.g.All("IfcPropertyDefinition", "IfcRelationship"), j.hasTwin) {
		if !j.earlier.g.ByGlobalID(globalIDOf(i)).IsZero() {
			j.renewGlobalID(j.later, i)
		}
	}
}

func (j *joiner) freeNames(entity, attribute string) {
	isTaken := map[string]bool{}
	for _, i := range j.earlier.g.All(entity) {
		isTaken[i.Get(attribute).Text()] = true
	}
	for _, i := range slices.DeleteFunc(j.later.g.All(entity), j.hasTwin) {
		name := i.Get(attribute).Text()
		free := name
		for n := 2; isTaken[free]; n++ {
			free = fmt.Sprintf("%s (%d)", name, n)
		}
		if free != name {
			j.later.set(i, attribute, schema.Text(free))
			j.note("the %s of %s is now %q, since an earlier model has another %q", attribute, i, free, name)
		}
	}
}
