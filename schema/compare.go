package schema

import (
	"github.com/go-ifcxml/ifcxml/internal/compare"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Difference is one way in which two models differ.
type Difference struct {
	// A and B are the entity in the first model and in the second. One is zero if
	// only the other model has it; both are if the releases differ.
	A, B Instance
	// Attribute is the one that differs, or "" if the entity as a whole does.
	Attribute string
	// Message stands on its own: it names the entity and shows both values.
	Message string
}

// String returns the message on one line, with control characters escaped.
func (d Difference) String() string { return finding.Printable(d.Message) }

// Compare returns the differences between two models, or none if they are the
// same. It names the entities that differ, and not those that refer to them.
//
// Ids, the order of entities, the order inside a SET and the header do not count.
// Everything else does, including whether two attributes share an entity. Reals
// must be equal to the last bit, except that -0 equals 0 and NaN equals NaN.
func Compare(a, b *Model) []Difference {
	var found []Difference
	for _, d := range compare.Stores(model.StoreOf(a), model.StoreOf(b)) {
		found = append(found, Difference{Instance(d.A), Instance(d.B), d.Attribute, d.Message})
	}
	return found
}
