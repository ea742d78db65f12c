package edit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Extract returns elements as a model of their own, which shares nothing with m. It has
// their parts and openings, types, properties, materials, styles and groups, the grid or
// alignment that they are placed on, and the path from the project down to each. A group
// that is given comes with its members, and a spatial element without what is in it. Every
// element keeps its GlobalId and its place in the world.
//
// The Report of the result counts, by kind, the relationships that had to be cut.
func Extract(m *schema.Model, elements []schema.Instance) (*schema.Model, error) {
	return extract(context.Background(), m, elements)
}

// Extract is [Extract] for the model with the edits so far. It takes time in proportion to the model.
func (tx *Tx) Extract(elements []schema.Instance) (part *schema.Model, err error) {
	err = tx.do(func() {
		part, err = extract(tx.ctx, tx.m, elements)
		tx.fail(err)
	})
	return part, err
}

// extraction is the taking of some elements out of a model.
type extraction struct {
	index *model.Index
	g     *semantics.Graph
	*marker
	clones []model.Ref // by ordinal
}

func extract(ctx context.Context, m *schema.Model, elements []schema.Instance) (*schema.Model, error) {
	if m.Release() == "" || len(elements) == 0 {
		return nil, errors.New("there is nothing to extract")
	}
	index := model.NewIndex(model.StoreOf(m))
	x := &extraction{index: index, g: semantics.New(index), marker: newMarker(index)}
	elements, err := x.members(elements)
	if err != nil {
		return nil, err
	}
	homeless := x.mark(elements)
	x.clones = index.Clone(func(ordinal int) bool { return x.kept[ordinal] })
	part := modelLike(m, slices.DeleteFunc(slices.Clone(x.clones), model.Ref.IsNil))

	part.Report = schema.Report{File: m.Report.File, Release: m.Release()}
	x.reportCuts(&part.Report)

	tx := begin(ctx, part)
	defer tx.end()
	for _, container := range homeless.keys {
		tx.relate(semantics.Containment, x.cloneOf(container), x.clonesOf(homeless.members(container)))
	}
	tx.bypass(x.clonesOf(x.placementsLeftBehind()))
	if err := tx.commitDerived(x.index, func(r model.Ref) model.Ref { return x.clones[index.Ordinal(r)] }); err != nil {
		return nil, err
	}
	return part, nil
}

func (x *extraction) members(given []schema.Instance) (members []schema.Instance, err error) {
	for _, e := range given {
		switch i := x.g.Whole(e); {
		case !x.g.Has(i):
			return nil, fmt.Errorf("%s is not in the model", i)
		case !i.Type().Is("IfcObjectDefinition"):
			return nil, fmt.Errorf("%s is neither an object nor a type", i)
		default:
			members = append(members, i)
		}
	}
	return members, nil
}

// mark marks what an extract has. It returns, by their containers, the elements whose place
// in the tree was in an opening that stays behind.
func (x *extraction) mark(elements []schema.Instance) (homeless groups) {
	g := x.g
	elements = semantics.Closure(elements, func(i schema.Instance) []schema.Instance { return g.Below(i, semantics.Grouping) })
	comesWithoutContents := func(i schema.Instance) bool { return semantics.IsSpatial(i) || i.Type().Is("IfcProject") }
	whole := g.WithParts(slices.DeleteFunc(slices.Clone(elements), comesWithoutContents))
	objects := semantics.Closure(slices.Concat(g.All("IfcProject"), elements, whole), x.needs)
	x.keep(objects...)
	for bases := x.missingBases(); len(bases) > 0; bases = x.missingBases() {
		x.keep(semantics.Closure(g.WithParts(bases), x.needs)...)
	}
	x.keepCurvesOfSegments()

	for _, i := range objects {
		if a := g.AncestryOf(i); !a.Container.IsZero() && !x.has(a.Parent) {
			homeless.add(a.Container, i)
		}
	}
	return homeless
}

// needed are the relations whose upper end an object cannot be understood without.
var needed = append(semantics.WithMeaning(semantics.ContainedIn, semantics.PartOf, semantics.TypedBy, semantics.DeclaredIn, semantics.MemberOf), semantics.Positioning)

// needs returns the objects that come along with one.
func (x *extraction) needs(i schema.Instance) []schema.Instance {
	objects := x.g.Above(i, needed...)
	if container := x.g.AncestryOf(i).Container; !container.IsZero() {
		objects = append(objects, container)
	}
	// These make the shape, so an element that is only on the path has them too.
	objects = append(objects, x.g.Below(i, semantics.Voiding, semantics.Projection)...)
	if i.Type().Is("IfcLinearPositioningElement") || i.Type().Is("IfcLinearElement") {
		objects = append(objects, x.g.Below(i, semantics.Nesting)...)
	}
	return objects
}

// missingBases returns the grids and alignments that are left behind so far, although
// something is placed on one of their axes.
func (x *extraction) missingBases() []schema.Instance {
	return slices.DeleteFunc(x.g.All("IfcGrid", "IfcLinearPositioningElement", "IfcAlignment"), func(base schema.Instance) bool {
		return x.has(base) || !slices.ContainsFunc(axesOf(x.g, base), x.has)
	})
}

// keepCurvesOfSegments is for a segment that is a shape by itself, as that of a part of an
// alignment is. The schema demands a curve that has it, even one that nothing else uses.
func (x *extraction) keepCurvesOfSegments() {
	for _, segment := range x.g.All("IfcCurveSegment", "IfcCompositeCurveSegment") {
		if !x.has(segment) {
			continue
		}
		if curves := x.g.Referrers(segment, "IfcCompositeCurve", "Segments"); len(curves) > 0 && !slices.ContainsFunc(curves, x.has) {
			x.keep(curves[0])
		}
	}
}

// axesOf returns what elements can be placed on, of a grid or an alignment.
func axesOf(g *semantics.Graph, base schema.Instance) []schema.Instance {
	axes := slices.Concat(g.Targets(base, "UAxes"), g.Targets(base, "VAxes"), g.Targets(base, "WAxes"), g.Targets(base, "Axis"))
	for _, representation := range g.Targets(g.Target(base, "Representation"), "Representations") {
		axes = append(axes, g.Targets(representation, "Items")...)
	}
	return axes
}

// reportCuts counts the relationships of which the extract has an end and lacks another. Those
// by which an object brings its upper end along are whole in whichever extract has the object.
func (x *extraction) reportCuts(report *schema.Report) {
	var nouns []string
	counts := map[string]int{}
	for _, link := range x.g.All("IfcRelationship") {
		r := x.g.RelationOf(model.Ref(link).Entity())
		if r == nil || r.Meaning == semantics.DescribedBy || slices.Contains(needed, r) || !x.isCut(link) {
			continue
		}
		if counts[r.Noun] == 0 {
			nouns = append(nouns, r.Noun)
		}
		counts[r.Noun]++
	}
	slices.Sort(nouns)
	for _, noun := range nouns {
		message := fmt.Sprintf("cut where the other end stays behind: %s", semantics.Count(counts[noun], noun))
		report.Add(findingAbout(schema.Instance{}, schema.SeverityWarning, schema.CodeRelationshipCut, message))
	}
}

func (x *extraction) isCut(link schema.Instance) bool {
	var ends []schema.Instance
	e := model.Ref(link).Entity()
	for _, a := range e.Attrs {
		if x.g.Tie(e, a) == semantics.Attaches {
			ends = append(ends, x.g.TargetsIn(link, a)...)
		}
	}
	kept := len(slices.DeleteFunc(slices.Clone(ends), func(end schema.Instance) bool { return !x.has(end) }))
	return 0 < kept && kept < len(ends)
}

// placementsLeftBehind returns those that are kept although none of their products is.
func (x *extraction) placementsLeftBehind() (placements []schema.Instance) {
	for _, placement := range x.g.All("IfcObjectPlacement") {
		if !x.has(placement) {
			continue
		}
		if products := x.g.Referrers(placement, "IfcProduct", "ObjectPlacement"); products != nil && !slices.ContainsFunc(products, x.has) {
			placements = append(placements, placement)
		}
	}
	return placements
}

func (x *extraction) cloneOf(i schema.Instance) schema.Instance {
	return schema.Instance(x.clones[x.g.Ordinal(i)])
}

func (x *extraction) clonesOf(instances []schema.Instance) (clones []schema.Instance) {
	for _, i := range instances {
		clones = append(clones, x.cloneOf(i))
	}
	return clones
}

// modelLike returns a model of some instances, with the header and the attachments of another.
func modelLike(m *schema.Model, refs []model.Ref) *schema.Model {
	h := m.Header
	h.Authors, h.Organizations, h.Documentation = slices.Clone(h.Authors), slices.Clone(h.Organizations), slices.Clone(h.Documentation)
	result := &schema.Model{Header: h}
	store := model.StoreOf(result)
	store.SetRelease(model.StoreOf(m).Release())
	store.SetRefs(refs)
	store.Attachments = model.StoreOf(m).Attachments
	return result
}
