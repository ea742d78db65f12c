package upgrade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// giveFittingType is for an occurrence whose type is of an entity that it may no longer have.
// The type changes its entity if that suits all its occurrences, and is otherwise copied.
func (r *repair) giveFittingType(breach check.Finding) bool {
	occurrence := breach.Instance
	class, _, _ := strings.Cut(breach.Rule, ".")
	needed := class + "Type"
	relationship := first(r.inverse(occurrence, "IsTypedBy"))
	old := get(relationship, "RelatingType").Ref()
	if old.IsNil() || r.is(old, needed) || r.index.Release().Entity(needed) == nil || !r.isFirst(occurrence, "type") {
		return false
	}
	if !r.replaced[old].IsNil() {
		return true
	}
	own := r.fittedTypes[task{old, needed}]
	if own.IsNil() && r.areAll(old, class) {
		remarks := r.copyType(r.replace(old, needed), old)
		r.notef(old, breach, "it is now an %s%s", needed, remarks)
		return true
	}
	if own.IsNil() {
		copied := r.add(needed, old)
		remarks := r.copyType(copied, old)
		r.set(copied, "GlobalId", derivedGlobalID(old, needed))
		r.shareRelationships(copied, old)
		own = r.addRooted("IfcRelDefinesByType", copied)
		r.set(own, "RelatingType", copied.Value())
		r.fittedTypes[task{old, needed}] = own
		r.notef(old, breach, "each %s among its occurrences now has a copy of it that is an %s%s", class, needed, remarks)
	}
	r.detach(occurrence, relationship, "RelatedObjects")
	r.extend(own, "RelatedObjects", occurrence)
	return true
}

// shareRelationships gives the copy of a type its materials, classifications, documents, groups and library.
func (r *repair) shareRelationships(copied, original model.Ref) {
	for _, relationship := range slices.Concat(r.inverse(original, "HasAssociations"), r.inverse(original, "HasAssignments")) {
		r.extend(relationship, "RelatedObjects", copied)
	}
	for _, declaration := range r.inverse(original, "HasContext") {
		r.extend(declaration, "RelatedDefinitions", copied)
	}
}

// areAll reports whether each occurrence of a type is of a class.
func (r *repair) areAll(typeObject model.Ref, class string) bool {
	return !slices.ContainsFunc(r.inverse(typeObject, "Types"), func(relationship model.Ref) bool {
		return slices.ContainsFunc(refsIn(get(relationship, "RelatedObjects")), func(occurrence model.Ref) bool { return !r.is(occurrence, class) })
	})
}

// copyType fills a type from one of another entity, and returns words for what it could not keep.
func (r *repair) copyType(to, from model.Ref) (remarks string) {
	for _, a := range from.Entity().Attrs {
		v, place := from.Get(a), to.Entity().Attr(a.Name)
		switch {
		case !v.IsSet() || place != nil && to.Set(place, v) == nil || editions.ItemOf(v) == notDefined:
		case a.Name == "PredefinedType" && place != nil && textOf(from, "ElementType") == "":
			r.set(to, "PredefinedType", model.TextOf(userDefined))
			r.set(to, "ElementType", model.TextOf(v.Item()))
			remarks += fmt.Sprintf(", with the label %s", v.Item())
		default:
			remarks += fmt.Sprintf(", without its %s %s", a.Name, v)
		}
	}
	for _, a := range to.Entity().Attrs {
		if unknown := editions.UnknownOf(a.Type); !a.Optional && !to.Get(a).IsSet() && unknown.IsSet() {
			r.set(to, a.Name, unknown)
		}
	}
	r.changed = append(r.changed, to)
	return remarks
}
