package standard

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// defaultPrecision holds where no context gives one. It is also the schema's default.
const defaultPrecision = 1e-5

// precisionOf returns the distance, in the project's unit of length, below which two
// points of an item are the same: the Precision of the context of the nearest
// representation that uses it. Of several, the largest counts.
func precisionOf(p *schema.Pass, item schema.Instance) float64 {
	return precisionsOf(p).at(model.IndexOf(p.Index).Ordinal(model.Ref(item)))
}

// precisionTable has the Precision of each instance, by its ordinal.
type precisionTable struct {
	values []float64 // from the largest down
	// places count from 1 in values. They are 0 where no context gives a Precision.
	places []uint32
}

func (t precisionTable) isGiven(ordinal int) bool { return ordinal >= 0 && t.places[ordinal] != 0 }

func (t precisionTable) at(ordinal int) float64 {
	if !t.isGiven(ordinal) {
		return defaultPrecision
	}
	return t.values[t.places[ordinal]-1]
}

// precisionsOf hands each Precision down from its representations. The largest goes
// first, so that no instance is visited twice.
var precisionsOf = schema.Share(func(p *schema.Pass) precisionTable {
	const isRepresentation = math.MaxUint32 // a place that stops the walk: a mapped representation has its own context
	index := model.IndexOf(p.Index)
	table := precisionTable{places: make([]uint32, len(index.Refs()))}
	byContext := map[schema.Instance][]uint32{}
	for representation := range p.All("IfcRepresentation") {
		ordinal := index.Ordinal(model.Ref(representation))
		context := representation.Get("ContextOfItems").Instance()
		byContext[context] = append(byContext[context], uint32(ordinal))
		table.places[ordinal] = isRepresentation
	}
	byPrecision := map[float64][]uint32{}
	var without []uint32
	for context, representations := range byContext {
		if v := p.Index.Whole(context).Get("Precision"); v.IsSet() && !math.IsNaN(v.Real()) {
			byPrecision[v.Real()] = append(byPrecision[v.Real()], representations...)
		} else {
			without = append(without, representations...)
		}
	}
	for precision := range byPrecision {
		table.values = append(table.values, precision)
	}
	slices.SortFunc(table.values, func(a, b float64) int { return cmp.Compare(b, a) })
	for i, precision := range table.values {
		table.handDown(index, byPrecision[precision], uint32(i+1))
	}
	for _, representation := range without {
		table.places[representation] = 0
	}
	return table
})

// handDown gives a place to the representations, and to all that they lead to and that has none yet.
func (t precisionTable) handDown(index *model.Index, representations []uint32, place uint32) {
	var pending []uint32
	for _, representation := range representations {
		t.places[representation] = place
		pending = append(pending, representation)
		for len(pending) > 0 {
			from := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, use := range index.Uses(int(from)) {
				if t.places[use.To] == 0 {
					t.places[use.To] = place
					pending = append(pending, use.To)
				}
			}
		}
	}
}
