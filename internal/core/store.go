package core

import "slices"

// Store is the contents of a model: a release and its instances, in order.
type Store struct {
	release *Release
	refs    []Ref
	// others has the ordinals that the instances' own Base does not.
	others map[*Base]int
}

// Holder lets a public type embed a Store without exporting its methods.
type Holder struct{ store Store }

func (h *Holder) contents() *Store { return &h.store }

// StoreOf returns the contents of a *schema.Model.
func StoreOf(model interface{ contents() *Store }) *Store { return model.contents() }

// Release returns the release, which is nil only for a model that a program
// declared as a zero value and has added nothing to.
func (s *Store) Release() *Release { return s.release }

// SetRelease fixes the release of an empty store.
func (s *Store) SetRelease(r *Release) { s.release = r }

// Refs returns the instances. The caller must not change the slice.
func (s *Store) Refs() []Ref { return s.refs }

// Ordinal returns the index of r in Refs, or -1.
func (s *Store) Ordinal(r Ref) int { return s.ordinalOf(r.Base()) }

func (s *Store) ordinalOf(b *Base) int {
	if i := uint(b.ordinal) - 1; i < uint(len(s.refs)) && s.refs[i].Base() == b {
		return int(i)
	}
	if i, ok := s.others[b]; ok {
		return i
	}
	return -1
}

// Reserve makes room for n more instances.
func (s *Store) Reserve(n int) { s.refs = slices.Grow(s.refs, n) }

// Append adds r, which must not be in the store, without what it refers to.
func (s *Store) Append(r Ref) {
	if b := r.Base(); b.ordinal == 0 {
		s.refs = append(s.refs, r)
		b.ordinal = uint32(len(s.refs))
		return
	}
	s.borrow(r)
}

// borrow adds r without writing to it.
func (s *Store) borrow(r Ref) {
	if s.others == nil {
		s.others = map[*Base]int{}
	}
	s.others[r.Base()] = len(s.refs)
	s.refs = append(s.refs, r)
}

// Add adds r if it is new, and then whatever it leads to that is new.
func (s *Store) Add(r Ref) {
	var unvisited []Ref
	visit := func(_ *Attr, target Ref) {
		switch i := s.Ordinal(target); {
		case i < 0:
			s.Append(target)
		case s.refs[i].isPartOf(target):
			s.refs[i] = target
		default:
			return
		}
		unvisited = append(unvisited, target)
	}
	if visit(nil, r); unvisited == nil {
		r.References(visit)
	}
	for ; len(unvisited) > 0; unvisited = unvisited[1:] {
		unvisited[0].References(visit)
	}
}

// isPartOf reports whether r is a supertype's part of whole, given that they have
// the same Base. A program may hand over the result of an As method before the
// instance itself, which must then take its place or lose its attributes.
func (r Ref) isPartOf(whole Ref) bool { return r.e != whole.e && whole.e.IsA(r.e) }

// Remove takes out the given instances and every reference to them, from the
// store and from all that it leads to.
func (s *Store) Remove(gone []Ref) {
	set := make(map[*Base]bool, len(gone))
	for _, r := range gone {
		set[r.Base()] = true
	}
	drop := func(r Ref) bool { return set[r.Base()] }
	for _, r := range NewGraph(s).refs {
		if !drop(r) {
			for _, a := range r.e.refAttrs {
				r.Prune(a, drop)
			}
		}
	}
	old, borrowed := s.refs, s.others
	s.refs, s.others = make([]Ref, 0, len(old)), nil
	for _, r := range old {
		if _, ok := borrowed[r.Base()]; !ok {
			r.Base().ordinal = 0
		}
		if !drop(r) {
			s.Append(r)
		}
	}
}
