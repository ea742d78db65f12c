package viewer

import (
	"cmp"
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Shown is a model that a page has taken in, for its findings and changes to follow.
type Shown struct {
	// Meshing has the findings of the stage geometry.
	Meshing *schema.Report

	page   *Page
	model  *schema.Model
	number int
	q      *query.Query
	// numbers has the element for each product. For an opening that is the one which it is in.
	numbers map[schema.Instance]int
}

func (p *Page) newShown(m *schema.Model, number int) *Shown {
	return &Shown{page: p, model: m, number: number, q: query.New(m), numbers: map[schema.Instance]int{}}
}

func (s *Shown) numberOf(product schema.Instance) int {
	if number, isShown := s.numbers[product]; isShown {
		return number
	}
	return none
}

func kindOf(i schema.Instance) kind {
	switch {
	case semantics.IsAny(i, "IfcSpace", "IfcSpatialZone", "IfcExternalSpatialStructureElement"):
		return space
	case i.Type().Is("IfcBuildingStorey"):
		return storey
	case i.Type().Is("IfcProject") || semantics.IsSpatial(i):
		return structure
	}
	return thing
}

// isNoThing tells the products that are listed only if they are selected.
func isNoThing(i schema.Instance) bool {
	return semantics.IsAny(i, "IfcFeatureElementSubtraction", "IfcVirtualElement", "IfcPort")
}

// addTree lists the selected products with all that is above them, and returns those that are to be described.
func (s *Shown) addTree(selected []schema.Instance) (products []schema.Instance) {
	isSelected, isNeeded := map[schema.Instance]bool{}, map[schema.Instance]bool{}
	for _, i := range selected {
		for isSelected[i] = true; !i.IsZero() && !isNeeded[i]; i = s.q.Parent(i) {
			isNeeded[i] = true
		}
	}
	for node := range s.q.Tree() {
		i, parent := node.Instance, s.numberOf(s.q.Parent(node.Instance))
		switch {
		case selected != nil && !isNeeded[i]:
		case isNoThing(i) && !isSelected[i]:
			s.numbers[i] = parent
		default:
			s.addElement(i, parent, kindOf(i))
			if selected == nil || isSelected[i] {
				products = append(products, i)
			}
		}
	}
	return products
}

func (s *Shown) addElement(i schema.Instance, parent int, its kind) {
	elements := &s.page.lists.Elements
	e := element{Model: s.number, Parent: parent, Storey: none, Class: i.Type().Name(), Name: nameOf(i), GlobalID: i.Get("GlobalId").Text(), Kind: its, Groups: []int{}}
	if parent != none {
		e.Storey = (*elements)[parent].Storey
	}
	if its == storey {
		e.Storey = len(*elements)
		if placement, err := s.q.Placement(i); err == nil && isFinite(placement.Origin[2]) {
			e.Level = new(placement.Origin[2] * semantics.GraphOf(s.q).Metres())
		}
	}
	s.numbers[i], *elements = len(*elements), append(*elements, e)
}

// nameOf has the long name of a space too, since its name is often a number.
func nameOf(i schema.Instance) string {
	name, long := i.Get("Name").Text(), i.Get("LongName").Text()
	if name == "" || long == "" || name == long || kindOf(i) != space {
		return cmp.Or(name, long)
	}
	return name + " " + long
}

// describe gives some elements their shapes and their values.
func (s *Shown) describe(ctx context.Context, products []schema.Instance, progress func(done, total int)) error {
	meshable := slices.DeleteFunc(slices.Clone(products), func(i schema.Instance) bool { return !i.Type().Is("IfcProduct") })
	shapes, report, err := geometry.New(s.model, geometry.Options{Progress: progress}).Shapes(ctx, meshable)
	if err != nil {
		return err
	}
	s.Meshing = report
	byProduct := make(map[schema.Instance]*geometry.Shape, len(shapes))
	for _, shape := range shapes {
		byProduct[shape.Product] = shape
	}
	values := newValueReader(s)
	for _, product := range products {
		if err := ctx.Err(); err != nil {
			return err
		}
		e := &s.page.lists.Elements[s.numbers[product]]
		e.Groups, e.IsClosed = values.groupsOf(product, byProduct[product])
	}
	return s.page.shapes.add(ctx, shapes, s.numberOf)
}
