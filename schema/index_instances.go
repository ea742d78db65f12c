package schema

import "iter"

// Instances yields the model's entities in order, and then those that are only
// assigned to a field.
func (x *Index) Instances() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for _, r := range x.index.Refs() {
			if !yield(Instance(r)) {
				return
			}
		}
	}
}

// Whole returns e as the model has it. That differs from e.Instance() when e is
// a supertype's part of an entity, as the As methods return it.
func (x *Index) Whole(e Entity) Instance {
	r := refOf(e)
	if r.IsNil() {
		return Instance{}
	}
	return Instance(x.index.Whole(r))
}
