package model

import "slices"

// Store is the contents of a model: a release and its instances, in order.
type Store struct {
	release *Release
	refs    []Ref
	// members is built by the first Add, since a model that is only read has no
	// use for it. It covers refs[:indexed].
	members ordinals
	indexed int
	// builtFor is the store that built members. A model that a program has copied
	// by value is at another address, and must not write to what it shares.
	builtFor *Store

	// frozen is the index of a store that will not change, or nil.
	frozen *Index
	// Batch is set while a batch of edits is open.
	Batch Batch

	Source Source
	// Attachments are the other files of the archive that was read, or nil.
	Attachments interface{ Names() []string }
	// Faults are the places that reading has reported an error in. Checking says
	// nothing more of their attributes if SkipFaults is set.
	Faults     map[Place]bool
	SkipFaults bool
}

// Source is what a file said of itself that a model's header cannot hold.
type Source struct {
	// Schema is STEP's identifier as written. Of ifcXML it is the earlier edition of
	// IFC4X3 that the document names, if it names one.
	Schema string
	// Blank has the header's fields that were given as empty text, and so not left out.
	// They have STEP's names, such as "time_stamp".
	Blank []string
}

// Freeze has every later [NewIndex] of s give the same index. Nothing may change the
// store or its instances from then on.
func (s *Store) Freeze() {
	s.frozen = NewIndex(s)
	s.refs, s.Batch = s.Refs(), nil
}

// Place is an attribute of an instance, or the instance as a whole if Attr is nil.
type Place struct {
	Owner Ref
	Attr  *Attr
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
func (s *Store) Refs() []Ref {
	if s.Batch != nil {
		return s.Batch.Settle()
	}
	return s.refs
}

// Reserve makes room for n more instances.
func (s *Store) Reserve(n int) {
	s.refs = slices.Grow(s.refs, n)
	Prepare(s.refs)
}

// Append adds r, which must not be in the store, without what it refers to.
func (s *Store) Append(r Ref) { s.refs = append(s.refs, r) }

// Has reports whether r is in the store. It counts as a change: no other
// goroutine may use the store meanwhile.
func (s *Store) Has(r Ref) bool { return s.ordinal(r) >= 0 }

func (s *Store) ordinal(r Ref) int {
	if s.builtFor != s {
		s.refs = slices.Clone(s.refs)
		s.members, s.indexed, s.builtFor = ordinals{}, 0, s
	}
	for ; s.indexed < len(s.refs); s.indexed++ {
		s.members.put(s.refs[s.indexed], s.indexed)
	}
	return s.members.get(r)
}

// Add adds r if it is new, and then whatever it leads to that is new.
func (s *Store) Add(r Ref) {
	if s.Batch != nil {
		s.Batch.Add(r)
		return
	}
	var unvisited []Ref
	visit := func(_ *Attr, target Ref) {
		switch i := s.ordinal(target); {
		case i < 0:
			s.Append(target)
		case s.refs[i].isPartOf(target):
			s.refs[i] = target
		default:
			return
		}
		unvisited = append(unvisited, target)
	}
	visit(nil, r)
	if unvisited == nil {
		r.References(visit) // it may have been given new ones since it was added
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
	if s.Batch != nil {
		s.Batch.Remove(gone)
		return
	}
	set := ordinalsOf(gone)
	drop := func(r Ref) bool { return set.get(r) >= 0 }
	for _, r := range NewGraph(s).refs {
		if drop(r) {
			continue
		}
		for _, a := range r.e.refAttrs {
			r.Prune(a, drop)
		}
	}
	// A new slice leaves the old one to whoever is ranging over the model.
	s.SetRefs(slices.DeleteFunc(slices.Clone(s.refs), drop))
}

// SetRefs replaces the list of instances, which must be distinct.
func (s *Store) SetRefs(refs []Ref) {
	s.refs = refs
	s.members, s.indexed, s.builtFor = ordinals{}, 0, s
}
