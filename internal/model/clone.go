package model

// Clone returns, by ordinal, a copy of each instance that is wanted, and nil for the others.
// The copies keep their ids and positions, and refer to each other. A reference to what is
// not wanted is left out, and so is an optional list that has lost all its items.
func (g *Graph) Clone(isWanted func(ordinal int) bool) []Ref {
	clones := make([]Ref, len(g.refs))
	var arena Arena
	for ordinal, r := range g.refs {
		if isWanted(ordinal) {
			clones[ordinal] = r.cloneIn(&arena)
		}
	}
	cloneOf := func(r Ref) Ref { return clones[g.Ordinal(r)] }
	isLeftOut := func(r Ref) bool { return cloneOf(r).IsNil() }
	for _, clone := range clones {
		if !clone.IsNil() {
			clone.DropReferences(isLeftOut)
			clone.Redirect(cloneOf)
		}
	}
	return clones
}

func (r Ref) cloneIn(arena *Arena) Ref {
	clone := arena.New(r.e)
	for _, a := range r.e.Attrs {
		if v := r.Get(a); v.IsSet() && !r.e.IsDerived(a) {
			clone.Slot(a, arena).Fill(v, arena)
		}
	}
	clone.SetID(r.ID())
	clone.SetPosition(r.Position())
	return clone
}

// DropReferences is [Ref.DropFrom] for each attribute.
func (r Ref) DropReferences(drop func(Ref) bool) {
	for _, a := range r.e.refAttrs {
		r.DropFrom(a, drop)
	}
}

// DropFrom takes references out of an attribute. An optional list that so loses all its
// items becomes absent, since most may not be empty.
func (r Ref) DropFrom(a *Attr, drop func(Ref) bool) {
	loses := false
	r.Get(a).EachRef(func(target Ref) { loses = loses || drop(target) })
	if !loses {
		return
	}
	r.Prune(a, drop)
	if v := r.Get(a); a.Optional && v.Kind() == KindAggregate && v.Len() == 0 {
		r.Unset(a)
	}
}
