package shape

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// content is what some items come to.
type content struct {
	bodies []Placed
	faults []Fault
	weight int
	// height is the number of maps that are within each other.
	height int
	// steps is the work of the booleans, with that of the maps that are counted.
	steps   int
	counted map[*content]bool
}

// mostFaults is how many a product keeps.
const mostFaults = 100

func (c *content) note(item instance, faults ...Fault) {
	for _, f := range faults {
		if f.Item = cmp.Or(f.Item, item); len(c.faults) < mostFaults && !slices.Contains(c.faults, f) {
			c.faults = append(c.faults, f)
		}
	}
}

func (c *content) grow(weight int) {
	if c.weight += weight; c.weight > MostTriangles {
		failTooLarge()
	}
}

func (c *content) add(p Placed) {
	c.grow(p.Weight())
	c.bodies = append(c.bodies, p)
}

// countSteps adds those of a map, the first time that it is used.
func (r *Reader) countSteps(c, mapped *content) {
	if mapped.steps == 0 || c.counted[mapped] {
		return
	}
	if c.steps > r.MostSteps {
		fault := r.tooManySteps()
		fault.isFatal = true
		panic(fault)
	}
	if c.counted == nil {
		c.counted = map[*content]bool{}
	}
	c.counted[mapped] = true
	c.steps += mapped.steps
}

func (r *Reader) addItems(to *content, representation instance) {
	for item := range representation.Get("Items").Items() {
		r.addItem(to, item.Instance(), nil, map[instance]bool{})
	}
}

// addItem takes the colour of what holds the item, and the holders that have been opened.
func (r *Reader) addItem(to *content, item instance, colour *Colour, opened map[instance]bool) {
	for r.readerOf(item) == nil {
		attribute, isHolder := rowFor(holders, item.Type())
		if !isHolder {
			break
		}
		if opened[item] {
			to.note(item, Fault{Code: schema.CodeNotMeshed, Message: "it is a part of itself, or a part twice"})
			return
		}
		opened[item], colour = true, cmp.Or(r.colourOf(item), colour)
		parts := r.g.Targets(item, attribute)
		if len(parts) == 0 {
			to.note(item, Fault{Code: schema.CodeNotMeshed, Message: "it has no " + attribute})
			return
		}
		for _, part := range parts[:len(parts)-1] {
			r.addItem(to, part, colour, opened)
		}
		item = parts[len(parts)-1]
	}
	r.work, r.depth, r.warnings = 0, 0, nil
	fault := attempt(func() { r.addLeaf(to, item, cmp.Or(r.colourOf(item), colour)) })
	if fault != nil && fault.isFatal {
		fault.Item = item // the outermost, in the end
		panic(fault)
	}
	if fault != nil {
		to.note(item, *fault)
	}
}

func (r *Reader) addLeaf(to *content, item instance, colour *Colour) {
	switch read := r.readerOf(item); {
	case read != nil:
		to.add(r.meshItem(read, item, colour))
		to.note(item, r.warnings...)
	case item.Type().Is("IfcBooleanResult"):
		r.addBoolean(to, item, colour)
	case item.Type().Is("IfcMappedItem"):
		r.addMap(to, item, target(item, "MappingSource"), r.operator(target(item, "MappingTarget")), colour)
	case semantics.IsAny(item, endless...):
		fail("it has no end")
	}
}

func (r *Reader) meshItem(read itemReader, item instance, colour *Colour) Placed {
	r.builder.Reset()
	r.runs, r.cylinders, r.isUnclosedSolid = append(r.runs[:0], run{}), nil, false
	frame := r.inMetres(read(r, item))
	return Placed{r.finishBody(), frame, colour}
}

// addMap adds an IfcRepresentationMap under an operator, for an item.
func (r *Reader) addMap(to *content, item, source instance, operator space.Affine, colour *Colour) {
	a := operator.After(space.Affine(r.frame(source, "MappingOrigin")))
	a.Origin = a.Origin.Times(r.metres)
	if _, _, ok := a.Split(); !ok {
		fail("its operator has the scale 0")
	}
	const mostPowers = 40
	power := r.magnification + math.Ilogb(math.Sqrt2*max(a.X.Length(), a.Y.Length(), a.Z.Length()))
	mapped := r.contentOfMap(mapKey{source, min(max(power, -mostPowers), mostPowers)})
	to.height = max(to.height, mapped.height)
	to.grow(mapped.weight)
	r.countSteps(to, mapped)
	for _, p := range mapped.bodies {
		p.Colour = cmp.Or(p.Colour, colour)
		to.bodies = append(to.bodies, r.transformed(p, a))
	}
	to.note(item, mapped.faults...)
}

// mapKey is an IfcRepresentationMap with the power of 2 by which it is enlarged, which decides its fineness.
type mapKey struct {
	source        instance
	magnification int
}

// contentOfMap meshes one once. Two readers may both do that, and then keep the same result.
func (r *Reader) contentOfMap(key mapKey) *content {
	known, isKnown := r.mapped.Load(key)
	if !isKnown {
		known, _ = r.mapped.LoadOrStore(key, r.readMap(key))
	}
	mapped := known.(*content)
	if len(r.mapping)+mapped.height > deepest {
		failTooDeep()
	}
	return mapped
}

func failTooDeep() {
	panic(&Fault{Code: schema.CodeNotMeshed, Message: fmt.Sprintf("it maps itself, or more than %d maps are within each other", deepest), isFatal: true})
}

func (r *Reader) readMap(key mapKey) *content {
	if len(r.mapping) == deepest || slices.Contains(r.mapping, key.source) {
		failTooDeep()
	}
	defer func(outer int) {
		r.mapping = r.mapping[:len(r.mapping)-1]
		r.magnify(outer)
	}(r.magnification)
	r.mapping = append(r.mapping, key.source)
	r.magnify(key.magnification)
	mapped := &content{}
	r.addItems(mapped, target(key.source, "MappedRepresentation"))
	mapped.height++
	return mapped
}
