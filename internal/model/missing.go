package model

// missing is the set of mandatory numbers, strings and booleans that an instance
// lacks. A member counts only while its field is zero, so assigning a value needs
// no call.
//
// A program can assign the part that holds the set to an entity of another type,
// where the same index is another attribute. So the set says whose indices it has.
type missing struct {
	indices uint32
	// of is an entity that has all those attributes, by its ID. It is 0 while the
	// set is empty, so that an instance with all its values equals a struct literal.
	of ID
}

func (m *missing) has(a *Attr) bool {
	return m.indices>>a.Index&1 != 0 && a.Owner.release.Entities[m.of].IsA(a.Owner)
}

func (m *missing) add(a *Attr) {
	recorded := a.Owner.release.Entities[m.of]
	if m.indices == 0 || !recorded.IsA(a.Owner) {
		m.indices &= 1<<sharedAttrs(recorded, a.Owner) - 1
		m.of = a.Owner.ID
	}
	m.indices |= 1 << a.Index
}

func (m *missing) remove(a *Attr) {
	m.indices &^= 1 << a.Index
	if m.indices == 0 {
		m.of = 0
	}
}

// sharedAttrs counts the attributes that two entities have from the same supertypes.
func sharedAttrs(a, b *Entity) int {
	n := 0
	for n < min(len(a.Attrs), len(b.Attrs)) && a.Attrs[n] == b.Attrs[n] {
		n++
	}
	return n
}
