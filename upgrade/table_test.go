package upgrade

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

// walker lists what a table neither carries, maps, nor gives as having no counterpart.
type walker struct {
	*table
	later *model.Release
}

func (w walker) gapsOf(earlier *model.Release) (gaps []string) {
	for _, e := range earlier.Entities {
		change := w.Entities[e.Name]
		successor := w.Successor(w.later, e.Name)
		switch {
		case e.Abstract || change.Is == none || change.Is == absorbed:
		case successor == nil || successor.Abstract && change.Step == nil:
			gaps = append(gaps, e.Name)
		default:
			for _, a := range e.Attrs {
				for _, gap := range w.gapsOfAttribute(e, a, successor) {
					gaps = append(gaps, a.Owner.Name+"."+a.Name+gap)
				}
			}
		}
	}
	slices.Sort(gaps)
	return slices.Compact(gaps)
}

func (w walker) gapsOfAttribute(e *model.Entity, a *model.Attr, successor *model.Entity) []string {
	change, takes := w.Attribute(e.Name, a.Owner.Name, a.Name), w.Entities[e.Name].Takes
	to := successor.Attr(cmp.Or(change.Is, a.Name))
	switch {
	case e.IsDerived(a) || change.Is == none || change.Dropped || slices.Contains(takes, a.Name):
		return nil
	case to == nil && slices.Contains(takes, everyAttribute):
		return nil
	case to == nil || successor.IsDerived(to):
		return []string{""}
	case change.Narrowed:
		return nil
	}
	from, fromDepth := a.Type.Leaf()
	leaf, depth := to.Type.Leaf()
	if fromDepth != depth && (fromDepth != 0 || depth != 1) {
		return []string{" has another depth"}
	}
	return w.gapsOfType(from, leaf)
}

// gapsOfType lists the members, subtypes and items that do not fit.
func (w walker) gapsOfType(from, to *model.Type) (gaps []string) {
	switch {
	case from.Kind == model.KindSelect:
		for _, member := range from.Members {
			gaps = append(gaps, w.gapsOfType(member, to)...)
		}
		return gaps
	case w.valueChange(from, to) != nil:
		return nil
	case from.Kind == model.KindEntity:
		for _, subtype := range from.Entity.Subtypes {
			gaps = append(gaps, w.gapsOfType(&subtype.Type, to)...)
		}
		successor := w.Successor(w.later, from.Name)
		if !from.Entity.Abstract && w.Entities[from.Name].Is != none && (successor == nil || !to.HasRefs || !to.Holds(&successor.Type)) {
			gaps = append(gaps, " holding "+from.Name)
		}
		return gaps
	case to.Kind == model.KindSelect && !holdsAsItIs(to, from), to.Kind != model.KindSelect && to.Kind != from.Kind:
		return []string{" holding " + from.Name}
	case to.Kind == model.KindSelect:
		to = w.later.Type(from.Name)
	}
	for _, item := range from.Items {
		mapped := cmp.Or(w.Items[name{Of: to.Name, Name: item}], item)
		if mapped != none && !slices.Contains(to.Items, mapped) {
			gaps = append(gaps, " being "+item)
		}
	}
	return gaps
}

func TestEveryDifferenceBetweenTwoReleasesIsInItsTable(t *testing.T) {
	releases := schema.Releases()
	for i, from := range releases {
		for _, to := range releases[i+1:] {
			earlier := from
			for _, later := range route(from, to) {
				w := walker{tableFor(earlier, later, &hop{}), model.Lookup(string(later))}
				assert.Empty(t, w.gapsOf(model.Lookup(string(earlier))), "from %s to %s", earlier, later)
				earlier = later
			}
		}
	}
}

func TestTheWalkFindsEachKindOfGap(t *testing.T) {
	gaps := walker{&table{}, model.Lookup("IFC4")}.gapsOf(model.Lookup("IFC2X3"))
	assert.Subset(t, gaps, []string{
		"Ifc2DCompositeCurve", "IfcRepresentation", "IfcPerson.Id",
		"IfcPropertyReferenceValue.PropertyReference holding IfcMaterialList", "IfcActorRole.Role being COMISSIONINGENGINEER",
	})
}

func TestTheTableOfIFC2X3NamesOnlyWhatExists(t *testing.T) {
	earlier, later, table := model.Lookup("IFC2X3"), model.Lookup("IFC4"), tableFor(schema.IFC2X3, schema.IFC4, &hop{})
	for entity := range table.Entities {
		assert.NotNil(t, earlier.Entity(entity), entity)
	}
	for attribute := range table.Attributes {
		assert.NotNil(t, earlier.Entity(attribute.Of).Attr(attribute.Name), attribute)
	}
	for item := range table.Items {
		assert.NotContains(t, later.Type(item.Of).Items, item.Name)
	}
}
