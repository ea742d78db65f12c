package edit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

const (
	geometricContext = "IfcGeometricRepresentationContext"
	subcontext       = "IfcGeometricRepresentationSubContext"
)

func rootContexts(g *semantics.Graph) []schema.Instance {
	return slices.DeleteFunc(g.All("IfcRepresentationContext"), func(c schema.Instance) bool { return c.Type().Is(subcontext) })
}

// strayBodies returns those of a model that has all its bodies in a context for something else, such as a plan.
func strayBodies(g *semantics.Graph) (strays []schema.Instance, hasProperOnes bool) {
	for _, representation := range g.All("IfcShapeRepresentation") {
		if !strings.EqualFold(representation.Get("RepresentationIdentifier").Text(), "Body") {
			continue
		}
		context := g.Target(representation, "ContextOfItems")
		if semantics.ContextKind(cmp.Or(g.Target(context, "ParentContext"), context)) == "model" {
			return nil, true
		}
		strays = append(strays, representation)
	}
	return strays, false
}

// keepBodiesVisible moves stray bodies into the model's context. Programs show them only as long as that one is empty.
func (j *joiner) keepBodiesVisible() {
	ours, weHaveProper := strayBodies(j.earlier.g)
	theirs, theyHaveProper := strayBodies(j.later.g)
	tx, strays, owner := j.later, theirs, "its"
	if theyHaveProper {
		tx, strays, owner = j.earlier, ours, "the earlier models'"
	}
	context := tx.g.ModelContext(tx.project())
	if weHaveProper == theyHaveProper || strays == nil || context.IsZero() {
		return
	}
	if semantics.ContextKind(context) != "model" {
		tx.set(context, "ContextType", schema.Text("Model"))
	}
	for _, representation := range strays {
		tx.set(representation, "ContextOfItems", schema.Ref(context))
	}
	j.note("%s %d bodies are now in the context Model, where programs look for them", owner, len(strays))
}

// joinContexts pairs those of one kind and as many dimensions, whatever their identifiers. The
// others join the project, in its coordinate system and precision, as the schema demands.
func (j *joiner) joinContexts() {
	project, candidates := j.earlier.project(), rootContexts(j.earlier.g)
	space := j.earlier.g.ModelContext(project)
	for _, later := range rootContexts(j.later.g) {
		meansTheSame := func(earlier schema.Instance) bool {
			const dimensions = "CoordinateSpaceDimension"
			return earlier.Type() == later.Type() && semantics.ContextKind(earlier) == semantics.ContextKind(later) &&
				earlier.Get(dimensions).Int() == later.Get(dimensions).Int()
		}
		if n := slices.IndexFunc(candidates, meansTheSame); n >= 0 {
			j.requireSameWorld(candidates[n], later)
			j.pairContexts(candidates[n], later)
			continue
		}
		j.includeAfterwards(project, "RepresentationContexts", []schema.Instance{later})
		if later.Type().Is(geometricContext) && !space.IsZero() {
			j.requireSameWorld(space, later)
			j.afterwards = append(j.afterwards, func() { j.shareWorld(later, space) })
		}
	}
}

func (j *joiner) shareWorld(context, space schema.Instance) {
	j.earlier.set(context, "Precision", space.Get("Precision"))
	if world := space.Get("WorldCoordinateSystem"); world.TypeName() == context.Get("WorldCoordinateSystem").TypeName() {
		j.earlier.set(context, "WorldCoordinateSystem", world)
	}
}

func (j *joiner) pairContexts(earlier, later schema.Instance) {
	j.twins[later] = earlier
	if !earlier.Get("ContextType").IsSet() && later.Get("ContextType").IsSet() {
		j.earlier.set(earlier, "ContextType", later.Get("ContextType")) // by which programs find it
	}
	views := j.earlier.g.Referrers(earlier, subcontext, "ParentContext")
	for _, view := range j.later.g.Referrers(later, subcontext, "ParentContext") {
		differsIn := func(candidate schema.Instance) func(string) bool {
			return func(name string) bool {
				return !strings.EqualFold(candidate.Get(name).String(), view.Get(name).String())
			}
		}
		isSame := func(candidate schema.Instance) bool {
			return !slices.ContainsFunc([]string{"ContextIdentifier", "TargetView", "UserDefinedTargetView", "TargetScale"}, differsIn(candidate))
		}
		if n := slices.IndexFunc(views, isSame); n >= 0 && !j.hasTwin(view) {
			j.pairContexts(views[n], view)
		}
	}
}

// requireSameWorld refuses another origin, with which elements could not keep their places.
func (j *joiner) requireSameWorld(earlier, later schema.Instance) {
	a, _ := geometry.Axes(earlier.Get("WorldCoordinateSystem").Instance())
	b, _ := geometry.Axes(later.Get("WorldCoordinateSystem").Instance())
	if a.Origin.Distance(b.Origin)*j.earlier.g.Metres()+a.X.Distance(b.X)+a.Z.Distance(b.Z) > samePlace {
		j.reject(later, "its georeferencing differs from that of %s, in the WorldCoordinateSystem of %s; no flag settles that", j.firstName, later)
	}
}

// joinPlaceOnEarth tells where the models disagree about it, and lets the earlier stand. What
// only the later says is kept.
func (j *joiner) joinPlaceOnEarth() {
	earlier, later := j.earlier.g.ModelContext(j.earlier.project()), j.later.g.ModelContext(j.later.project())
	if !earlier.IsZero() && !later.IsZero() {
		j.compareMaps(j.earlier.g.MapFacts(earlier), j.later.g.MapFacts(later), later)
	}
	for _, operation := range j.later.g.All("IfcCoordinateOperation") {
		source := j.twinOf(j.later.g.Target(operation, "SourceCRS"))
		if len(j.earlier.g.Referrers(source, "IfcCoordinateOperation", "SourceCRS")) > 0 {
			j.later.remove(operation)
		}
	}
	j.compareSites(j.earlier.g.SiteFacts(), j.later.g.SiteFacts())
}

func (j *joiner) compareMaps(ours, theirs []semantics.Fact, context schema.Instance) {
	const apart = "its georeferencing differs from that of %s"
	if !ours[0].IsSame(theirs[0]) {
		j.conflict(context, apart+", in the TrueNorth: it is %s°, and there %s°", j.firstName, theirs[0], ours[0])
	}
	ours, theirs = ours[1:], theirs[1:]
	if (len(ours) == 0) != (len(theirs) == 0) {
		message := fmt.Sprintf(apart+", in the map conversion, which only one of them has", j.firstName)
		j.dispute(context, message, "lets that one place both on the map", "that one now places both on the map")
		return
	}
	for _, name := range disputed(ours, theirs) {
		j.conflict(context, apart+", in the map conversion: %s is %s, and there %s", j.firstName, name, factNamed(theirs, name), factNamed(ours, name))
	}
}

// disputed names the facts that both models give, without a value in common.
func disputed(ours, theirs []semantics.Fact) (names []string) {
	isAgreed := map[string]bool{}
	for _, fact := range theirs {
		isAgreed[fact.Name] = isAgreed[fact.Name] || slices.ContainsFunc(ours, fact.IsSame)
	}
	for _, fact := range theirs {
		if !isAgreed[fact.Name] && factNamed(ours, fact.Name).Name != "" && !slices.Contains(names, fact.Name) {
			names = append(names, fact.Name)
		}
	}
	return names
}

func factNamed(facts []semantics.Fact, name string) semantics.Fact {
	if n := slices.IndexFunc(facts, func(f semantics.Fact) bool { return f.Name == name }); n >= 0 {
		return facts[n]
	}
	return semantics.Fact{}
}

var siteAttributes = []string{"RefLatitude", "RefLongitude", "RefElevation"}

func (j *joiner) compareSites(ours, theirs []semantics.Fact) {
	sites := j.later.g.All("IfcSite")
	for _, name := range disputed(ours, theirs) {
		j.conflict(semantics.First(sites), "its georeferencing differs from that of %s: %s is %s, and there %s",
			j.firstName, name, factNamed(theirs, name), factNamed(ours, name))
		if setName, _, isProperty := strings.Cut(name, "."); isProperty {
			for _, s := range j.later.g.SetsNamed(setName) {
				newPropertyEditor(j.later, Change{}, set{}).detach(s, j.later.g.Below(s, semantics.Properties))
			}
			continue
		}
		standing := slices.DeleteFunc(j.earlier.g.All("IfcSite"), func(site schema.Instance) bool { return !site.Get(name).IsSet() })[0]
		for _, site := range sites {
			j.later.set(site, name, standing.Get(name))
		}
	}
	for _, site := range sites {
		for _, attribute := range siteAttributes {
			if twin := j.twins[site]; twin.Type().Is("IfcSite") && !twin.Get(attribute).IsSet() && site.Get(attribute).IsSet() {
				j.earlier.set(twin, attribute, site.Get(attribute))
			}
		}
	}
}
