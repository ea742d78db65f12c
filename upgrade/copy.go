package upgrade

import (
	"bytes"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// runLength is the most instances that a worker takes at a time.
const runLength = 2048

// copyValues copies, on all cores, each value that has the same form in the later release.
// It returns the instances that need more, in order.
func (h *hop) copyValues() []unfinished {
	const leastRuns = 64 // for a model of few but large meshes
	total := len(h.successors)
	size := min(runLength, total/leastRuns+1)
	runs := make([][]unfinished, (total+size-1)/size)
	laterTypes := make([]*model.Type, len(h.source.Release().Types))
	for id, t := range h.source.Release().Types {
		laterTypes[id] = h.later.Type(t.Name)
	}
	var taken atomic.Int64
	next := func() int { return int(taken.Add(1)) - 1 }
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(runs)) {
		group.Go(func() {
			c := copier{hop: h, laterTypes: laterTypes}
			for run := next(); run < len(runs); run = next() {
				c.arena.Expect(int64(run), int64(len(runs)))
				for ordinal := run * size; ordinal < min(total, (run+1)*size); ordinal++ {
					runs[run] = c.copyInstance(ordinal, runs[run])
				}
			}
		})
	}
	group.Wait()
	return slices.Concat(runs...)
}

// copier works on one goroutine.
type copier struct {
	*hop
	laterTypes []*model.Type // those of the same name, by the ID of the earlier type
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
