package live

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Add adds an instance if the model lacks it, and all that it leads to that the model lacks.
// It returns those.
func (x *Index) Add(r model.Ref) (added []model.Ref) {
	if !x.enter(r) {
		return nil
	}
	return x.linkAll([]model.Ref{x.Whole(r)})
}

// linkAll notes the references of instances that have just entered, and adds what those lead to.
// It returns them all.
func (x *Index) linkAll(added []model.Ref) []model.Ref {
	for n := 0; n < len(added); n++ {
		from := added[n]
		from.References(func(a *model.Attr, target model.Ref) {
			if x.withdrawn[model.Place{Owner: from, Attr: a}][x.Whole(target)] {
				return
			}
			if x.enter(target) {
				added = append(added, x.Whole(target))
			}
			x.referrersOf(x.Whole(target), a).add(from)
		})
	}
	return added
}

// AddAll is Add for many instances, which keep their order. Some of them may not be needed, so
// it counts as a loss.
func (x *Index) AddAll(refs []model.Ref) {
	var entered []model.Ref
	for _, r := range refs {
		if x.enter(r) {
			entered = append(entered, r)
		}
	}
	x.linkAll(entered)
	x.hasLost = true
}

// enter gives an instance its place in the model, and reports whether it had none.
func (x *Index) enter(r model.Ref) bool {
	r = x.Whole(r)
	switch {
	case x.removed[r]:
		delete(x.removed, r)
	case x.ordinalEvenIfRemoved(r) >= 0:
		return false
	default:
		x.addedOrdinals[r.Base()] = len(x.base.Refs()) + len(x.added)
		x.added = append(x.added, r)
		x.addedByEntity[r.Entity()] = append(x.addedByEntity[r.Entity()], r)
	}
	x.changed = append(x.changed, r)
	return true
}

// Save must precede each change that is made to a struct in another way than by the index.
func (x *Index) Save(r model.Ref) {
	if x.saved[r].IsNil() {
		x.saved[r] = model.New(r.Entity())
		x.saved[r].Assign(r)
	}
}

// SaveAndNote is Save for a change that is made at once, and to no reference.
func (x *Index) SaveAndNote(r model.Ref) {
	x.Save(r)
	x.changed = append(x.changed, r)
}

// Set is [model.Ref.Set] for an instance of the model. It adds what the value leads to.
func (x *Index) Set(r model.Ref, a *model.Attr, v model.Value) error {
	before := x.Targets(r, a)
	x.Save(r)
	if err := r.Set(a, v); err != nil {
		return err
	}
	x.changed = append(x.changed, r)
	if !a.Type.HasRefs {
		return nil
	}
	delete(x.withdrawn, model.Place{Owner: r, Attr: a})
	staying := make(map[model.Ref]bool, len(before))
	for _, target := range before {
		staying[target] = false
	}
	for _, target := range x.Targets(r, a) {
		if _, wasThere := staying[target]; !wasThere {
			x.Add(target)
			x.referrersOf(target, a).add(r)
		}
		staying[target] = true
	}
	for _, target := range before {
		if !staying[target] {
			x.unlink(r, a, target)
		}
	}
	return nil
}

// Include adds an instance of the model to a list of another, unless it is there.
func (x *Index) Include(r model.Ref, a *model.Attr, item model.Ref) error {
	referrers, withdrawn := x.referrersOf(item, a), x.withdrawn[model.Place{Owner: r, Attr: a}]
	if referrers.find(r) >= 0 {
		return nil
	}
	if withdrawn[item] {
		delete(withdrawn, item)
	} else {
		x.Save(r)
		if err := r.Append(a, []model.Value{item.Value()}); err != nil {
			return err
		}
	}
	referrers.add(r)
	x.changed = append(x.changed, r)
	return nil
}

// Withdraw takes an instance out of an attribute that has it.
func (x *Index) Withdraw(r model.Ref, a *model.Attr, item model.Ref) {
	place := model.Place{Owner: r, Attr: a}
	if x.withdrawn[place] == nil {
		x.withdrawn[place] = map[model.Ref]bool{}
	}
	x.withdrawn[place][item] = true
	x.unlink(r, a, item)
	x.changed = append(x.changed, r)
}

func (x *Index) unlink(from model.Ref, a *model.Attr, to model.Ref) {
	x.referrersOf(to, a).remove(from)
	x.hasLost = true
}

// Remove takes an instance out of the model, and withdraws it from all that have it. It
// returns those places.
func (x *Index) Remove(r model.Ref) (left []model.Place) {
	if x.Ordinal(r) < 0 {
		return nil
	}
	for _, a := range x.UsedIn(r) {
		for _, from := range slices.Collect(x.Referrers(r, a)) {
			x.Withdraw(from, a, r)
			left = append(left, model.Place{Owner: from, Attr: a})
		}
	}
	r.References(func(a *model.Attr, target model.Ref) { x.unlink(r, a, x.Whole(target)) })
	x.removed[r] = true
	x.changed = append(x.changed, r)
	return left
}

// CopyOf is [model.Ref.Copy] without what has been withdrawn. The copy is not in the model.
func (x *Index) CopyOf(r model.Ref) model.Ref {
	copied := r.Copy()
	for _, a := range r.Entity().Attrs {
		if withdrawn := x.withdrawn[model.Place{Owner: r, Attr: a}]; len(withdrawn) > 0 {
			copied.DropFrom(a, func(item model.Ref) bool { return withdrawn[x.Whole(item)] })
		}
	}
	return copied
}

// Flush takes what has been withdrawn out of the structs, and returns the places that it
// has changed.
func (x *Index) Flush() (changed []model.Place) {
	for place, withdrawn := range x.withdrawn {
		if !x.removed[place.Owner] {
			x.Save(place.Owner)
			place.Owner.DropFrom(place.Attr, func(item model.Ref) bool { return withdrawn[x.Whole(item)] })
			changed = append(changed, place)
			delete(x.withdrawn, place)
		}
	}
	return changed
}

// Refs lists the instances of the model.
func (x *Index) Refs() []model.Ref {
	refs := slices.Concat(x.base.Refs(), x.added)
	if len(x.removed) == 0 {
		return refs
	}
	for r := range x.removed {
		refs[x.ordinalEvenIfRemoved(r)] = model.Ref{}
	}
	return slices.DeleteFunc(refs, model.Ref.IsNil)
}

// Undo gives each struct the values that it had before any change, and goes back to the
// index of that time.
func (x *Index) Undo(original *model.Index) {
	for r, saved := range x.saved {
		r.Assign(saved)
	}
	clear(x.saved)
	x.changed = append(x.changed, x.changed...) // each has changed again
	x.Rebase(original)
}
