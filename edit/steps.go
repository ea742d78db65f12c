package edit

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These are the steps that all edits consist of.

func attrOf(i schema.Instance, attribute string) *model.Attr {
	if i.IsZero() {
		return nil
	}
	return model.Ref(i).Entity().Attr(attribute)
}

// set changes an attribute of an instance of the model, and adds what the value leads to.
func (tx *Tx) set(i schema.Instance, attribute string, v schema.Value) {
	a := attrOf(i, attribute)
	if a == nil || model.Ref(i).Entity().IsDerived(a) {
		tx.refuseIf(i, i.Set(attribute, v)) // which fails, and knows the nearest name
		return
	}
	if err := tx.index.Set(model.Ref(i), a, model.Value(v)); err != nil {
		tx.refuse(i, "%s: %s %v", i, attribute, err)
	}
}

// include adds instances of the model to a list, unless they are in it.
func (tx *Tx) include(i schema.Instance, attribute string, items ...schema.Instance) {
	for _, item := range items {
		if tx.err != nil {
			return
		}
		if err := tx.index.Include(model.Ref(i), attrOf(i, attribute), model.Ref(item)); err != nil {
			tx.refuse(item, "%s: %s %v", i, attribute, err)
		}
	}
}

// withdraw takes an instance out of an attribute. A relationship that so loses an end goes.
func (tx *Tx) withdraw(i schema.Instance, attribute string, item schema.Instance) {
	place := model.Place{Owner: model.Ref(i), Attr: attrOf(i, attribute)}
	tx.index.Withdraw(place.Owner, place.Attr, model.Ref(item))
	tx.removeDetached([]model.Place{place})
}

// remove takes an instance out of the model, with all that was attached only to it. What it
// owned goes when the model is swept.
func (tx *Tx) remove(i schema.Instance) { tx.removeDetached(tx.index.Remove(model.Ref(i))) }

func (tx *Tx) removeDetached(places []model.Place) {
	for ; len(places) > 0; places = places[1:] {
		owner, a := places[0].Owner, places[0].Attr
		if tx.g.Tie(owner.Entity(), a) == semantics.Attaches && tx.index.CountTargets(owner, a) == 0 {
			places = append(places, tx.index.Remove(owner)...)
		}
	}
}

// values are attributes by name.
type values map[string]schema.Value

// build returns a new entity that is not yet in the model.
func (tx *Tx) build(entity string, attributes values) schema.Instance {
	i, err := tx.m.Release().New(entity)
	tx.refuseIf(i, err)
	for name, v := range attributes {
		tx.refuseIf(i, i.Set(name, v))
	}
	return i
}

// create adds a new entity to the model.
func (tx *Tx) create(entity string, attributes values) schema.Instance {
	return tx.add(tx.build(entity, attributes))
}

// createRooted is create with a new GlobalId, and the owner history of another entity.
func (tx *Tx) createRooted(entity string, like schema.Instance, attributes values) schema.Instance {
	attributes["GlobalId"] = schema.Text(query.NewGlobalID())
	attributes["OwnerHistory"] = tx.ownerHistoryLike(like)
	return tx.create(entity, attributes)
}

func (tx *Tx) add(i schema.Instance) schema.Instance {
	if !i.IsZero() {
		tx.index.Add(model.Ref(i))
	}
	return i
}

// addForItsOwnSake adds an entity and all that it leads to, which stay even if nothing uses them.
func (tx *Tx) addForItsOwnSake(i schema.Instance) schema.Instance {
	if i.IsZero() {
		return i
	}
	for _, r := range tx.index.Add(model.Ref(i)) {
		if added := schema.Instance(r); tx.countOwners(added) == 0 && !tx.isAttached(added) {
			tx.roots = append(tx.roots, added)
		}
	}
	return i
}

// copy adds a copy of an entity, which refers to the same others.
func (tx *Tx) copy(original schema.Instance) schema.Instance {
	copied := schema.Instance(tx.index.CopyOf(model.Ref(original)))
	tx.origins[model.Ref(copied)] = tx.originOf(model.Ref(original))
	if copied.Type().Is("IfcRoot") {
		tx.refuseIf(original, copied.Set("GlobalId", schema.Text(query.NewGlobalID())))
		tx.refuseIf(original, copied.Set("OwnerHistory", tx.ownerHistoryLike(original)))
	}
	return tx.add(copied)
}

// tieIn returns that of the references to an instance in one attribute.
func (tx *Tx) tieIn(to schema.Instance, a *model.Attr) semantics.Tie {
	for from := range tx.index.Referrers(model.Ref(to), a) {
		return tx.g.Tie(from.Entity(), a)
	}
	return semantics.Mentions
}

// countOwners counts the places that keep an instance.
func (tx *Tx) countOwners(i schema.Instance) (count int) {
	for _, a := range tx.index.UsedIn(model.Ref(i)) {
		if tx.tieIn(i, a) == semantics.Owns {
			count += tx.index.CountReferrers(model.Ref(i), a)
		}
	}
	return count
}

func (tx *Tx) isAttached(i schema.Instance) bool {
	r := model.Ref(i)
	return slices.ContainsFunc(r.Entity().Attrs, func(a *model.Attr) bool {
		return tx.g.Tie(r.Entity(), a) == semantics.Attaches && r.Get(a).IsSet()
	})
}

// relate puts objects under a target, in the relationship that it has or else a new one.
func (tx *Tx) relate(r *semantics.Relation, target schema.Instance, objects []schema.Instance) {
	if len(objects) == 0 || tx.err != nil {
		return
	}
	for link := range tx.g.LinksDown(target, r) {
		if link.Type().Name() == r.Entity { // a subtype says more
			tx.include(link, r.Below, objects...)
			return
		}
	}
	tx.createRooted(r.Entity, objects[0], values{r.Above: schema.Ref(target), r.Below: listOf(objects)})
}

// unrelate takes an object out of its relationships of one kind.
func (tx *Tx) unrelate(r *semantics.Relation, object schema.Instance) {
	for _, link := range slices.Collect(tx.g.LinksUp(object, r)) {
		tx.withdraw(link, r.Below, object)
	}
}

// unrelateFrom is unrelate for those with some targets.
func (tx *Tx) unrelateFrom(r *semantics.Relation, object schema.Instance, isTarget func(schema.Instance) bool) {
	for _, link := range slices.Collect(tx.g.LinksUp(object, r)) {
		if isTarget(tx.g.Target(link, r.Above)) {
			tx.withdraw(link, r.Below, object)
		}
	}
}

// member returns an entity as the model has it, and refuses one that is not in it.
func (tx *Tx) member(e schema.Entity) schema.Instance {
	i := tx.g.Whole(e)
	if !tx.g.Has(i) {
		tx.refuse(i, "%s is not in the model", i)
		return schema.Instance{}
	}
	return i
}

// objects returns each of the given objects or types once, as the model has it. It returns
// none after a refusal.
func (tx *Tx) objects(given []schema.Instance) []schema.Instance {
	return tx.members(given, "neither an object nor a type", "IfcObjectDefinition")
}

func (tx *Tx) members(given []schema.Instance, otherwise string, entities ...string) (members []schema.Instance) {
	for _, e := range given {
		i := tx.member(e)
		if !semantics.IsAny(i, entities...) {
			tx.refuse(i, "%s is %s", i, otherwise)
			return nil
		}
		members = append(members, i)
	}
	return semantics.Distinct(members)
}
