package shape

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/geometry/boolean"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// host is an element with openings or projections.
type host struct {
	element instance
	// whole is the nearest host that it is a part of, or nil.
	whole *host
	// shared has its openings for its parts, made once.
	shared     *features
	makeShared sync.Once
}

// findHosts returns, for each element that is a host or a part of one, the nearest.
func findHosts(g *semantics.Graph) map[instance]*host {
	hosts := map[instance]*host{}
	var reached []instance
	for _, relation := range []*semantics.Relation{semantics.Voiding, semantics.Projection} {
		for _, link := range g.All(relation.Entity) {
			if element := g.Target(link, relation.Above); !element.IsZero() && hosts[element] == nil {
				hosts[element] = &host{element: element}
				reached = append(reached, element)
			}
		}
	}
	for n := 0; n < len(reached); n++ {
		nearest := hosts[reached[n]]
		for _, part := range g.Below(reached[n], semantics.Aggregation) {
			switch own := hosts[part]; {
			case own == nil:
				hosts[part] = nearest
				reached = append(reached, part)
			case own.element == part && own != nearest:
				own.whole = cmp.Or(own.whole, nearest)
			}
		}
	}
	return hosts
}

// features are the bodies of some openings or projections, in the world.
type features struct {
	bodies []feature
	tree   *space.Tree
	faults []Fault
}

type feature struct {
	Placed
	element instance
}

func (r *Reader) featuresOf(element instance, relation *semantics.Relation) *features {
	var all features
	var boxes []space.Box
	for _, f := range r.g.Below(element, relation) {
		shape := r.shapeOfFeature(f)
		for _, p := range shape.Bodies {
			p.Frame = shape.Frame.Place(p.Frame)
			all.bodies, boxes = append(all.bodies, feature{p, f}), append(boxes, p.box())
		}
		for _, fault := range shape.Faults {
			fault.Message, fault.Item = fmt.Sprintf("in its %s %s: %s", relation.Noun, f, fault.Message), cmp.Or(fault.Item, f)
			all.faults = append(all.faults, fault)
		}
	}
	all.tree = space.NewTree(boxes)
	return &all
}

// shapeOfFeature leaves out a representation that is only for reference, since that is in its host's shape already.
func (r *Reader) shapeOfFeature(feature instance) Shape {
	all := representationsOf(feature)
	representations := slices.DeleteFunc(slices.Clone(all), func(i instance) bool { return rankOf(i) == ranks["reference"] })
	shape := r.meshProduct(feature, representations, func(space.Frame, *content) {})
	if isForReference := len(representations) < len(all); len(shape.Bodies)+len(shape.Faults) == 0 && !isForReference {
		shape.Faults = []Fault{{Code: schema.CodeShapeInexact, Message: "it has no body, and so changes nothing"}}
	}
	return shape
}

// near returns those that may touch a body in the world, in their order.
func (f *features) near(box space.Box) (near []feature) {
	numbers := f.tree.AppendMeeting(nil, box)
	slices.Sort(numbers)
	for _, number := range numbers {
		near = append(near, f.bodies[number])
	}
	return near
}

// applyFeatures adds a product's projections to its bodies, and takes away its openings and those of all that it is a part of.
func (r *Reader) applyFeatures(product instance, frame space.Frame, c *content) {
	h := r.hosts()[product]
	var openings []*features
	if h != nil && h.element == product {
		r.addProjections(r.featuresOf(product, semantics.Projection), frame, c)
		openings, h = append(openings, r.featuresOf(product, semantics.Voiding)), h.whole
	}
	for ; h != nil && h.element != product; h = h.whole {
		if len(openings) == deepest {
			c.note(h.element, Fault{Code: schema.CodeNotMeshed, Message: fmt.Sprintf("its openings are left out, since more than %d elements with openings are within each other", deepest)})
			break
		}
		openings = append(openings, r.sharedOpenings(h))
	}
	if len(openings) > 0 {
		r.cutOpenings(product, openings, frame, c)
	}
}

// sharedOpenings does not keep what a cancelled call has left unfinished.
func (r *Reader) sharedOpenings(h *host) *features {
	h.makeShared.Do(func() {
		if openings := r.featuresOf(h.element, semantics.Voiding); r.ctx.Err() == nil {
			h.shared = openings
		}
	})
	if h.shared == nil {
		return r.featuresOf(h.element, semantics.Voiding)
	}
	return h.shared
}

func (r *Reader) cutOpenings(product instance, openings []*features, frame space.Frame, c *content) {
	for _, o := range openings {
		c.note(instance{}, o.faults...)
	}
	filled := r.g.Above(product, semantics.Filling) // a window may be a part of the wall that has its opening
	bodies := c.bodies
	c.bodies, c.weight = bodies[:0], 0
	for _, body := range bodies {
		if c.steps > r.MostSteps {
			c.note(instance{}, leftUncut(r.tooManySteps()))
			c.add(body)
			continue
		}
		var near []feature
		box := Placed{Body: body.Body, Frame: frame.Place(body.Frame)}.box()
		for _, o := range openings {
			near = append(near, o.near(box)...)
		}
		near = slices.DeleteFunc(near, func(f feature) bool { return slices.Contains(filled, f.element) })
		if body = r.combined(body, boolean.Difference, near, frame, c); body.Body != nil {
			c.add(body)
		}
	}
	if len(c.bodies) == 0 {
		c.note(instance{}, Fault{Code: schema.CodeShapeInexact, Message: "its openings leave nothing of it"})
	}
}

// addProjections unites each with the first closed body that it may touch. Without one, it is a body of its own.
func (r *Reader) addProjections(projections *features, frame space.Frame, c *content) {
	c.note(instance{}, projections.faults...)
	isAdded := map[feature]bool{}
	for n := 0; n < len(c.bodies) && len(isAdded) < len(projections.bodies); n++ {
		body := c.bodies[n]
		near := projections.near(Placed{Body: body.Body, Frame: frame.Place(body.Frame)}.box().Grown(r.flush))
		near = slices.DeleteFunc(near, func(f feature) bool { return isAdded[f] })
		if len(near) == 0 || !body.Mesh.IsClosed() {
			continue
		}
		if united := r.combined(body, boolean.Union, near, frame, c); united.Body != nil {
			c.bodies[n] = united
		}
		for _, f := range near {
			isAdded[f] = true
		}
	}
	for _, f := range projections.bodies {
		if !isAdded[f] {
			c.add(Placed{f.Body, frame.Within(f.Frame), f.Colour})
		}
	}
}

// combined returns a body of a product with or without some features.
func (r *Reader) combined(body Placed, operator boolean.Operator, features []feature, frame space.Frame, c *content) Placed {
	if len(features) == 0 {
		return body
	}
	x := r.newExpression(c, operator)
	root := x.addBody(instance{}, body)
	for _, f := range features {
		f.Frame = frame.Within(f.Frame)
		root = r.evaluator.Combine(operator, root, x.addBody(f.element, f.Placed))
	}
	return x.evaluate(root, instance{})
}
