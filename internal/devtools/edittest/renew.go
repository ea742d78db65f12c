package edittest

import (
	"math/rand/v2"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Renewed returns a model as another export might have it: with other GlobalIds, and with its
// entities, and the members of its relationships, in another order.
func Renewed(m *schema.Model, seed uint64) (*schema.Model, error) {
	renewed, random := m.Clone(), rand.New(rand.NewPCG(seed, 0))
	store := model.StoreOf(renewed)
	refs := slices.Clone(store.Refs())
	random.Shuffle(len(refs), func(a, b int) { refs[a], refs[b] = refs[b], refs[a] })
	store.SetRefs(refs)
	for _, r := range refs {
		r.SetID("")
		i := schema.Instance(r)
		if !i.Type().Is("IfcRoot") {
			continue
		}
		var uuid [16]byte
		for n := range uuid {
			uuid[n] = byte(random.Uint32())
		}
		if err := i.Set("GlobalId", schema.Text(query.GlobalIDFromUUID(uuid))); err != nil {
			return nil, err
		}
		for _, a := range r.Entity().Attrs {
			members := slices.Collect(i.Get(a.Name).Items())
			if a.Type.Of != model.Set || len(members) < 2 {
				continue
			}
			random.Shuffle(len(members), func(a, b int) { members[a], members[b] = members[b], members[a] })
			if err := i.Set(a.Name, schema.List(members...)); err != nil {
				return nil, err
			}
		}
	}
	return renewed, nil
}
