package upgrade

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A remedy changes what breaks a rule so that it means the same and meets it. It reports
// whether it has changed anything.
type remedy func(r *repair, breach check.Finding) bool

// remedies go by a rule's label, or by the code of a fault of an attribute.
var remedies = map[string]remedy{
	"CorrectTypeAssigned":          (*repair).giveFittingType,
	"CorrectStyleAssigned":         (*repair).giveFittingType,
	"CorrectPredefinedType":        (*repair).labelUserDefined,
	"HasObjectType":                (*repair).labelUserDefined,
	"CorrectChangeAction":          (*repair).forgetChangeAction,
	"MaxOneMaterialAssociation":    (*repair).joinMaterials,
	"AllowedElements":              (*repair).materialAsProperty,
	"NotContained":                 (*repair).leaveContainer,
	"UniquePropertySetNames":       (*repair).leaveOverriddenSet,
	"NormalizedRelatingPriorities": (*repair).rankPriorities,
	"NormalizedRelatedPriorities":  (*repair).rankPriorities,
	"ConsistentSign":               (*repair).normalizeAngles,
	"MinutesInRange":               (*repair).normalizeAngles,
	"SecondsInRange":               (*repair).normalizeAngles,
	"MicrosecondsInRange":          (*repair).normalizeAngles,
	"North2D":                      (*repair).flattenNorth,
	"CorrectItemsForType":          (*repair).retypeRepresentation,
	"HasRepresentationIdentifier":  (*repair).identifyRepresentation,
	"ApplicableItems":              (*repair).assignItemsToLayer,
	"ApplicableOnlyToItems":        (*repair).assignItemsToLayer,
	// These labels are those of the linings and panels of doors and windows.
	"ApplicableToType": (*repair).asPlainSet, "WR31": (*repair).asPlainSet, "WR32": (*repair).asPlainSet,
	"WR34": (*repair).asPlainSet, "WR35": (*repair).asPlainSet,

	finding.InverseCardinality: (*repair).meetCardinality,
	finding.StringWidth:        (*repair).lengthenLabels,
	finding.MissingValue:       (*repair).supplyMissing,
}

// repair is one round of remedies. Its index shows the model as the round found it, so what
// changes a relationship or an entity waits for commit.
type repair struct {
	store *model.Store
	index *model.Index
	notes *notes

	changed, added []model.Ref
	replaced       map[model.Ref]model.Ref
	detached       map[model.Place]map[model.Ref]bool
	// done has the instances that a remedy has seen to, with its name.
	done        map[task]bool
	fittedTypes map[task]model.Ref // see giveFittingType
}

type task struct {
	about model.Ref
	name  string
}

func newRepair(m *schema.Model, notes *notes) *repair {
	store := model.StoreOf(m)
	return &repair{
		store: store, index: model.NewIndex(store), notes: notes, replaced: map[model.Ref]model.Ref{},
		detached: map[model.Place]map[model.Ref]bool{}, done: map[task]bool{}, fittedTypes: map[task]model.Ref{},
	}
}

// tryAll reports whether any remedy has changed something.
func (r *repair) tryAll(breaches []check.Finding) (hasChanged bool) {
	for _, breach := range breaches {
		remedy := remedies[labelOf(breach)]
		if remedy != nil && r.replaced[breach.Instance].IsNil() && remedy(r, breach) {
			hasChanged = true
		}
	}
	return hasChanged
}

// isFirst is true once in a round for each instance and name.
func (r *repair) isFirst(about model.Ref, name string) bool {
	isDone := r.done[task{about, name}]
	r.done[task{about, name}] = true
	return !isDone
}

// notef warns of a change, and names the rule that asked for it.
func (r *repair) notef(about model.Ref, breach check.Finding, format string, args ...any) {
	words := fmt.Sprintf(format, args...)
	if breach.Rule != "" {
		words += ", to meet " + breach.Rule
	}
	r.notes.changed(subject{r.index, about}, words)
}

// warnf warns of a change that no rule of the schema has asked for, or of one that cannot be made.
func (r *repair) warnf(about model.Ref, format string, args ...any) {
	r.notes.changed(subject{r.index, about}, fmt.Sprintf(format, args...))
}

// set stores a value that the remedy knows to fit.
func (r *repair) set(in model.Ref, attribute string, v model.Value) {
	if err := in.Set(in.Entity().Attr(attribute), v); err != nil {
		r.notes.lost(subject{r.index, in}, fmt.Sprintf("%s %v", attribute, err))
	}
	r.changed = append(r.changed, in)
}

// extend adds an instance to a list that can hold it.
func (r *repair) extend(in model.Ref, attribute string, item model.Ref) {
	if err := in.Append(in.Entity().Attr(attribute), []model.Value{item.Value()}); err != nil {
		r.notes.lost(subject{r.index, in}, fmt.Sprintf("%s %v", attribute, err))
	}
	r.changed = append(r.changed, in)
}

func (r *repair) add(entity string, near model.Ref) model.Ref {
	added := model.New(r.index.Release().Entity(entity))
	added.SetPosition(near.Position())
	r.added = append(r.added, added)
	return added
}

// addRooted is add with a GlobalId, and the owner history of the instance that it is for.
func (r *repair) addRooted(entity string, reason model.Ref) model.Ref {
	added := r.add(entity, reason)
	r.set(added, "GlobalId", derivedGlobalID(reason, entity))
	r.set(added, "OwnerHistory", get(reason, "OwnerHistory"))
	return added
}

// replace returns an empty instance that takes the place of another wherever that is referred to.
func (r *repair) replace(old model.Ref, entity string) model.Ref {
	successor := model.New(r.index.Release().Entity(entity))
	r.replaceBy(old, successor)
	return successor
}

func (r *repair) replaceBy(old, successor model.Ref) {
	successor.SetID(old.ID())
	successor.SetPosition(old.Position())
	r.replaced[old] = successor
	r.changed = append(r.changed, successor)
}

// detach takes an object out of a relationship or a layer, which goes if it was the last.
func (r *repair) detach(object, relationship model.Ref, attribute string) {
	place := model.Place{Owner: relationship, Attr: relationship.Entity().Attr(attribute)}
	if r.detached[place] == nil {
		r.detached[place] = map[model.Ref]bool{}
	}
	r.detached[place][object] = true
}

// inverse reads an INVERSE attribute, and is empty if the entity has none of that name.
func (r *repair) inverse(of model.Ref, attribute string) []model.Ref {
	if inverse := of.Entity().Inverse(attribute); inverse != nil {
		return r.index.Inverse(of, inverse)
	}
	return nil
}

func (r *repair) is(instance model.Ref, entities ...string) bool {
	return !instance.IsNil() && r.index.IsAnyOf(entities...)(instance.Entity())
}

// commit makes the changes that have waited. It returns the instances that must be checked again.
func (r *repair) commit(breaches []check.Finding) (suspects []model.Ref) {
	refs := slices.Clone(r.index.Refs())
	for place, objects := range r.detached {
		place.Owner.Prune(place.Attr, func(object model.Ref) bool { return objects[object] })
		if place.Owner.Get(place.Attr).Len() == 0 {
			refs[r.index.Ordinal(place.Owner)] = model.Ref{} // nothing can refer to it
		}
	}
	current := func(ref model.Ref) model.Ref {
		if successor, isReplaced := r.replaced[ref]; isReplaced {
			return successor
		}
		return ref
	}
	referrers := map[model.Ref]bool{}
	for old, successor := range r.replaced {
		refs[r.index.Ordinal(old)] = successor
		for _, edge := range r.index.Edges(r.index.Ordinal(old)) {
			referrers[current(r.index.Refs()[edge.From])] = true
		}
	}
	for _, ref := range r.changed {
		referrers[current(ref)] = true
	}
	for ref := range referrers {
		ref.Redirect(current)
		suspects = append(suspects, ref)
		ref.References(func(_ *model.Attr, target model.Ref) { suspects = append(suspects, target) })
	}
	for _, breach := range breaches {
		suspects = append(suspects, current(breach.Instance))
	}
	r.store.SetRefs(append(slices.DeleteFunc(refs, model.Ref.IsNil), r.added...))
	return suspects
}
