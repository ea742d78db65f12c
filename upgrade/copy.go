package upgrade

import (
	"bytes"
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
)

// copyValues copies, on all cores, each value that has the same form in the later release.
// It returns the instances that need more, in order.
func (h *hop) copyValues() []unfinished {
	laterTypes := make([]*model.Type, len(h.source.Release().Types))
	for id, t := range h.source.Release().Types {
		if h.table.redefined[t.Name] == nil {
			laterTypes[id] = h.later.Type(t.Name)
		}
	}
	runs := parallel.Runs(len(h.successors))
	hire := func() *copier { return &copier{hop: h, laterTypes: laterTypes} }
	lists, _ := parallel.Map(context.Background(), len(runs), hire, func(c *copier, job int) (list []unfinished) {
		c.arena.Expect(int64(job), int64(len(runs)))
		for ordinal := runs[job].First; ordinal < runs[job].End; ordinal++ {
			list = c.copyInstance(ordinal, list)
		}
		return list
	})
	return slices.Concat(lists...)
}

// copier works on one goroutine.
type copier struct {
	*hop
	laterTypes []*model.Type // those of the same name and meaning, by the ID of the earlier type
	arena      model.Arena
}

// copyInstance adds the instance to a list if it is not done.
func (c *copier) copyInstance(ordinal int, list []unfinished) []unfinished {
	source, successor := c.source.Refs()[ordinal], c.successors[ordinal]
	if successor.IsNil() {
		return list
	}
	plan := c.planOf(source)
	var leftovers []*model.Attr
	for _, p := range plan.places {
		switch v := source.Get(p.from); {
		case !v.IsSet():
		case p.to == nil:
			leftovers = append(leftovers, p.from)
		case !c.copyValue(successor.Slot(p.to, &c.arena), v):
			successor.Unset(p.to)
			leftovers = append(leftovers, p.from)
		}
	}
	if leftovers == nil && !plan.needsConversion {
		return list
	}
	return append(list, unfinished{ordinal, leftovers})
}

// copyValue reports whether v fits as it is. If not, the slot may be half filled.
func (c *copier) copyValue(to model.Slot, v model.Value) bool {
	t := to.Type()
	switch {
	case !v.IsSet(): // a hole that a program has left in a list
		return true
	case v.Kind() == model.KindEntity:
		successor := c.successorOf(v.Ref())
		fits := !successor.IsNil() && t.HasRefs && t.Kind != model.KindAggregate && t.Holds(&successor.Entity().Type)
		if fits {
			to.SetRef(successor)
		}
		return fits
	case t.Kind == model.KindSelect:
		if !v.HasTypeName() {
			return false
		}
		member := t.MemberOver(c.laterTypes[v.Type().ID])
		return member != nil && c.copyValue(to.Member(member, &c.arena), v)
	case t.Kind != v.Kind():
		return false
	}
	switch t.Kind {
	case model.KindAggregate:
		return c.copyList(to, v)
	case model.KindEnum:
		number := 1 + slices.Index(t.Items, v.Item())
		to.SetEnum(number)
		return number > 0
	case model.KindBinary:
		to.SetBinary(model.Binary{Bytes: bytes.Clone(v.Binary().Bytes), ExtraBits: v.Binary().ExtraBits})
	default:
		to.Copy(model.Slot(v))
	}
	return true
}

func (c *copier) copyList(to model.Slot, v model.Value) bool {
	t, length := to.Type(), v.Len()
	if t.Max != model.Unbounded && length > t.Max || t.IsRow() && length != t.Max {
		return false
	}
	switch kind := numbersIn(t); {
	case kind != numbersIn(v.Type()) || t.Elem.IsRow() && t.Elem.Max != v.Type().Elem.Max || t.Elem.IsRow() != v.Type().Elem.IsRow():
	case kind == model.KindReal:
		to.SetReals(append(c.arena.Reals(len(v.Reals()))[:0], v.Reals()...))
		return true
	case kind == model.KindInteger:
		to.SetInts(append(c.arena.Ints(len(v.Ints()))[:0], v.Ints()...))
		return true
	}
	to.MakeList(length, &c.arena)
	for i := range length {
		if !c.copyValue(to.Index(i), v.Index(i)) {
			return false
		}
	}
	return true
}

// numbersIn returns the kind of the items, or of those of the rows, of a list that is one run of memory.
func numbersIn(list *model.Type) model.Kind {
	switch {
	case list.IsRow():
		return model.KindNone
	case list.Elem.IsRow():
		return list.Elem.Elem.Kind
	}
	return list.Elem.Kind
}
