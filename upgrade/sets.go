package upgrade

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// setHistory is a standard set in the first release on the way that has it, and in each later one.
type setHistory []setInRelease

type setInRelease struct {
	release schema.Release
	name    string
	// template is nil if the release lacks the set.
	template *templates.Set
}

func (h setHistory) last() setInRelease { return h[len(h)-1] }

// historyOf is empty for a set that no release before the result's has.
func (s *succession) historyOf(setName string) (history setHistory) {
	for _, release := range append([]schema.Release{s.from}, route(s.from, s.to)...) {
		if history != nil {
			setName = cmp.Or(renamedSets[templateRelease(release)][setName], setName)
		}
		template := templates.Complete(string(release), setName)
		if history != nil || template != nil && release != s.to {
			history = append(history, setInRelease{release, setName, template})
		}
	}
	return history
}

// follow returns the first template of a property, and its name in the last release.
func (h setHistory) follow(property string) (earliest templates.Property, later string) {
	for i, set := range h[:len(h)-1] {
		if set.template == nil {
			continue
		}
		if template, isStandard := set.template.Find(property); isStandard {
			if earliest.Name == "" {
				earliest = template
			}
			property = laterName(property, set, h[i+1])
		}
	}
	return earliest, property
}

// wish is the form that a set wants for one of its members.
type wish struct {
	set model.Ref
	form
}

// followStandardSets has each standard set and its members follow the changes of their templates.
func (s *succession) followStandardSets() {
	histories := map[string]setHistory{}
	wishes := map[model.Ref][]wish{}
	var members []model.Ref
	for _, set := range s.index.All("IfcPropertySet", "IfcElementQuantity", "IfcExtendedProperties") {
		setName := textOf(set, "Name")
		if _, isKnown := histories[setName]; !isKnown {
			histories[setName] = s.historyOf(setName)
		}
		if histories[setName] == nil || !s.followSet(set, histories[setName]) {
			continue
		}
		for _, member := range membersOf(set) {
			if later, hasChanged := s.laterForm(member, set, histories[setName]); hasChanged {
				if wishes[member] == nil {
					members = append(members, member)
				}
				wishes[member] = append(wishes[member], wish{set, later})
			}
		}
	}
	for _, member := range members {
		s.grant(member, wishes[member])
	}
}

func membersOf(set model.Ref) []model.Ref {
	return refsIn(get(set, semantics.MembersAttribute(schema.Instance(set))))
}

// followSet gives a set its later name, and reports whether it is still a standard one.
func (s *succession) followSet(set model.Ref, history setHistory) bool {
	was, last := textOf(set, "Name"), history.last()
	hasLaterSet := func(owner model.Ref) bool { return !s.ownSet(owner, last.name).IsNil() }
	switch {
	case last.template == nil:
		s.warnf(set, "%s is no standard set of %s, and is kept as it is", was, s.to)
		return false
	case last.name == was:
	case slices.ContainsFunc(s.ownersOf(set), hasLaterSet):
		s.warnf(set, "%s is %s in %s, and is kept as it is, since its object has that too", was, last.name, s.to)
		return false
	default:
		s.warnf(set, "%s is now %s", was, last.name)
		s.set(set, "Name", model.TextOf(last.name))
	}
	return true
}

// laterForm returns what a member of a set becomes. It warns of a change that it cannot follow.
func (s *succession) laterForm(member, set model.Ref, history setHistory) (later form, hasChanged bool) {
	was := textOf(member, "Name")
	earlier, laterName := history.follow(was)
	if earlier.Name == "" {
		return form{}, false
	}
	about := history[0].name + "." + was
	template, isStandard := history.last().template.Find(laterName)
	hasLaterName := func(other model.Ref) bool { return textOf(other, "Name") == laterName }
	switch {
	case !isStandard:
		s.warnf(member, "%s is no standard property of %s, and is kept as it is", about, s.to)
		return form{}, false
	case laterName != was && slices.ContainsFunc(membersOf(set), hasLaterName):
		s.warnf(member, "%s is %s in %s, and is kept as it is, since its set has that too", about, laterName, s.to)
		return form{}, false
	}
	later = form{about: about, name: laterName}
	if !isSameForm(earlier, template) && !meets(member, template) {
		var fits bool
		if later, fits = later.reshaped(member, template); !fits {
			s.warnf(member, "%s is %s in %s, which cannot say the same, so its value is kept as it is", about, describeTemplate(template), s.to)
		}
	}
	return later, later.name != was || later.entity != ""
}

// holdersOf returns the sets and the complex properties that have a member.
func (s *succession) holdersOf(member model.Ref) (holders []model.Ref) {
	for _, edge := range s.index.Edges(s.index.Ordinal(member)) {
		if holder := s.index.Refs()[edge.From]; semantics.MembersAttribute(schema.Instance(holder)) != "" {
			holders = append(holders, holder)
		}
	}
	return holders
}

// grant changes a member where it is if each of its holders wants a change. Other forms, and all
// of them if some holder wants none, are copies.
func (s *succession) grant(member model.Ref, wishes []wish) {
	mayReplace := len(wishes) >= len(s.holdersOf(member))
	made := map[string]model.Ref{}
	for _, w := range wishes {
		words := w.describe(member)
		if made[words].IsNil() {
			made[words] = s.inForm(member, w.form)
			if mayReplace && s.replaced[member].IsNil() {
				s.replaceBy(member, made[words])
				s.warnf(member, "%s is now %s", w.about, words)
			} else {
				s.added = append(s.added, made[words])
				s.warnf(member, "%s is now %s, in a copy, since another set shares it", w.about, words)
			}
		}
		if made[words] != s.replaced[member] {
			s.swapMember(w.set, member, made[words])
		}
	}
}

func (s *succession) swapMember(set, old, successor model.Ref) {
	members := membersOf(set)
	if at := slices.Index(members, old); at >= 0 {
		members[at] = successor
		s.set(set, semantics.MembersAttribute(schema.Instance(set)), listOf(members...))
	}
}

// inForm returns a new instance, which is not yet in the model.
func (s *succession) inForm(member model.Ref, f form) model.Ref {
	later := model.New(s.index.Release().Entity(cmp.Or(f.entity, member.Entity().Name)))
	later.SetPosition(member.Position())
	for _, a := range member.Entity().Attrs {
		isReplaced := f.entity != "" && a.Name == semantics.ValueAttribute(schema.Instance(member))
		if v := member.Get(a); v.IsSet() && !isReplaced {
			s.set(later, a.Name, v)
		}
	}
	s.set(later, "Name", model.TextOf(f.name))
	switch attribute := semantics.ValueAttribute(schema.Instance(later)); {
	case len(f.values) == 0:
	case f.entity == singleValue:
		s.set(later, attribute, f.values[0])
	default:
		s.set(later, attribute, model.ListOf(f.values))
	}
	return later
}

func describeTemplate(template templates.Property) string {
	switch {
	case template.Entity == enumeratedValue:
		return fmt.Sprintf("one of %v", template.Items)
	case template.Type == "":
		return "an " + template.Entity
	}
	return "an " + template.Entity + " of " + template.Type
}
