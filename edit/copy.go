package edit

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Copy adds a copy of an element with its parts, ports and openings, all with new
// GlobalIds, and returns it. It is at the same place, in the same container and groups,
// and has the same type, properties, material and classifications. It has no connection
// to other elements, and nothing fills its openings.
//
// The copy has its own placement, which a program may change. The items of its shape and
// its property sets are shared with the original, until [Apply] changes those. An element
// with errors of its own cannot be copied, since the model would have them twice.
func Copy(m *schema.Model, element schema.Entity) (schema.Instance, error) {
	return alone(m, func(tx *Tx) (schema.Instance, error) { return tx.Copy(element) })
}

// Copy is [Copy] in a batch.
func (tx *Tx) Copy(element schema.Entity) (schema.Instance, error) {
	var copied schema.Instance
	err := tx.do(func() {
		originals := tx.objects([]schema.Instance{tx.g.Whole(element)})
		copied = tx.copyWithParts(tx.g.WithParts(originals)...)[semantics.First(originals)]
	})
	if err != nil {
		return schema.Instance{}, err
	}
	return copied, nil
}

// copyWhole is copyWithParts for one entity.
func (tx *Tx) copyWhole(original schema.Instance) schema.Instance {
	return tx.copyWithParts(original)[original]
}

// copyWithParts copies entities with what they cannot share, and returns the copy of each. The
// copies refer to each other as the originals do, and have what is attached to those.
func (tx *Tx) copyWithParts(wholes ...schema.Instance) map[schema.Instance]schema.Instance {
	originals := semantics.Closure(wholes, tx.g.ExclusiveParts)
	c := copier{tx, map[schema.Instance]schema.Instance{}, set{}}
	attached := c.attachmentsOf(originals)
	for _, i := range originals {
		c.copies[i] = tx.copy(i)
	}
	for _, i := range originals {
		tx.redirect(c.copies[i], c.copies)
	}
	for _, a := range attached {
		c.attachToCopy(a)
	}
	return c.copies
}

type copier struct {
	*Tx
	copies map[schema.Instance]schema.Instance
	// repeated has the relationships that have been copied.
	repeated set
}

// An attachment is a relationship, a layer or the like, in one attribute of which an original is.
type attachment struct {
	link, original schema.Instance
	attr           *model.Attr
}

func (c copier) attachmentsOf(originals []schema.Instance) (found []attachment) {
	isOriginal := setOf(originals)
	for _, i := range originals {
		for _, a := range c.index.UsedIn(model.Ref(i)) {
			if c.tieIn(i, a) != semantics.Attaches {
				continue
			}
			for link := range c.index.Referrers(model.Ref(i), a) {
				if isOriginal.lacks(schema.Instance(link)) {
					found = append(found, attachment{schema.Instance(link), i, a})
				}
			}
		}
	}
	return found
}

func (c copier) attachToCopy(a attachment) {
	relation := c.g.RelationOf(model.Ref(a.link).Entity())
	isList := a.attr.Type.Kind == model.KindAggregate
	switch {
	case c.repeated[a.link]:
	case c.liesInside(a.link), relation != nil && relation.Meaning == semantics.PartOf && !isList:
		c.repeated[a.link] = true
		c.redirect(c.copy(a.link), c.copies)
	case isList && holdsForACopy(relation):
		c.include(a.link, a.attr.Name, c.copies[a.original])
	}
}

// holdsForACopy is false for what is true of only that very object, such as a connection or
// a task. relation is nil for what attaches to resources.
func holdsForACopy(relation *semantics.Relation) bool {
	return relation == nil || relation.Meaning != semantics.ConnectedTo && relation.Meaning != semantics.AssignedTo
}

// liesInside reports whether a relationship has several ends, all among the originals.
func (c copier) liesInside(link schema.Instance) bool {
	r := model.Ref(link)
	ends := slices.DeleteFunc(slices.Clone(r.Entity().Attrs), func(a *model.Attr) bool {
		return c.g.Tie(r.Entity(), a) != semantics.Attaches || c.index.CountTargets(r, a) == 0
	})
	isOutside := func(i schema.Instance) bool { return c.copies[i].IsZero() }
	reachesOutside := func(a *model.Attr) bool {
		return c.index.CountTargets(r, a) > len(c.copies) || slices.ContainsFunc(c.g.TargetsIn(link, a), isOutside)
	}
	return len(ends) > 1 && !slices.ContainsFunc(ends, reachesOutside)
}

// redirect has an entity refer to the successors of those that have one.
func (tx *Tx) redirect(i schema.Instance, successors map[schema.Instance]schema.Instance) {
	hasSuccessor := func(target schema.Instance) bool { return !successors[target].IsZero() }
	var redirected schema.Instance
	for _, a := range model.Ref(i).Entity().Attrs {
		if !a.Type.HasRefs || !slices.ContainsFunc(tx.g.TargetsIn(i, a), hasSuccessor) {
			continue
		}
		if redirected.IsZero() {
			redirected = schema.Instance(tx.index.CopyOf(model.Ref(i)))
			model.Ref(redirected).Redirect(func(r model.Ref) model.Ref {
				return model.Ref(cmp.Or(successors[schema.Instance(tx.index.Whole(r))], schema.Instance(r)))
			})
		}
		tx.set(i, a.Name, redirected.Get(a.Name))
	}
}
