package paths

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
)

// attributes has the names of all entities in the releases that the program imports.
var attributes = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, release := range schema.Releases() {
		for _, t := range release.EntityTypes() {
			for _, a := range t.Attributes() {
				names[a.Name] = true
			}
		}
	}
	return names
})

// words lists the keywords, and then the attributes.
func words() []string {
	return slices.Concat(slices.Sorted(maps.Keys(keywords)), slices.Sorted(maps.Keys(attributes())))
}

// Fold takes from a name what people type differently: letter case and spaces.
func Fold(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

// respellings has the attributes by their folded forms.
var respellings = sync.OnceValue(func() map[string]string {
	spellings := map[string]string{}
	for _, word := range slices.Sorted(maps.Keys(attributes())) {
		spellings[Fold(word)] = word
	}
	return spellings
})

// Respelt returns the path with its keywords and attributes as they are written, in whichever letter case it had them.
func (p Path) Respelt() Path {
	respelt := slices.Clone(p)
	for n, key := range p {
		folded := Fold(key.Text)
		switch word := respellings()[folded]; {
		case key.Pattern != nil || key.Keyword != "":
		case n > 0 && respelt[n-1].Keyword == Shape:
			respelt[n].Text = folded
		case keywords[folded] != "" && (n == 0 || !attributes()[key.Text]):
			respelt[n] = Key{Text: folded, Keyword: keywords[folded]}
		case word != "" && !attributes()[key.Text]:
			respelt[n].Text = word
		}
	}
	return respelt
}

// Tail returns the path from its first key that is no keyword, attribute or index. That can only be a property set.
func (p Path) Tail() Path {
	for n, key := range p {
		_, isIndex := key.Index()
		isMeasure := n > 0 && p[n-1].Keyword == Shape
		if key.Keyword == "" && !isIndex && !isMeasure && (key.Pattern != nil || !attributes()[key.Text]) {
			// A set can have the name of an attribute.
			if n == len(p)-1 && n > 0 && p[n-1].Keyword == "" {
				return p[n-1:]
			}
			return p[n:]
		}
	}
	return nil
}

// Mistake tells what is wrong with a path in any model, or is nil. The names are for a suggestion.
func (p Path) Mistake(names Names) error {
	for n, key := range p {
		switch {
		case key.Keyword != Shape:
		case n != len(p)-2:
			return fmt.Errorf("%s is followed by %s, and no more", Shape, finding.OneOf(measures))
		case Measure(p[n+1].Text).Unit() == "":
			return fmt.Errorf("a shape has no %s%s, expected %s", finding.Shorten(p[n+1].Text), finding.Suggestion(p[n+1].Text, measures), finding.OneOf(measures))
		}
	}
	tail := p.Tail()
	if len(tail) != 1 {
		return nil
	}
	name := finding.Shorten(tail[0].Text)
	for _, known := range names.Sorted() {
		switch {
		case tail[0].Matches(known.Set):
			return fmt.Errorf("%s is a set: name one of its properties, as in %s", name, known)
		case tail[0].Matches(known.Property):
			return fmt.Errorf("the property %s needs its set (did you mean %s?)", name, known)
		}
	}
	return fmt.Errorf("%s is no keyword and no attribute%s; a property needs its set, as in /.*/.%[1]s", name, finding.Suggestion(name, words()))
}

// A Doubt is about a path to a property that a model lacks.
type Doubt struct {
	Message string
	// IsMistake is false where the path may be meant for a property that is yet to be filled in.
	IsMistake bool
}

// Doubt is for a path without a [Path.Mistake] that has led to no value. It is zero if the model or the standard has the property.
func (p Path) Doubt(names Names, release schema.Release) Doubt {
	tail := p.Tail()
	inModel := names.Sorted()
	if tail == nil { // Width is an attribute of something, and more likely meant for a property
		isNamesake := func(n Name) bool { return len(p) == 1 && p[0].Keyword == "" && p[0].Matches(n.Property) }
		if n := slices.IndexFunc(inModel, isNamesake); n >= 0 {
			return Doubt{Message: fmt.Sprintf("no element has the attribute %s (did you mean %s?)", p, inModel[n])}
		}
		return Doubt{}
	}
	known := slices.Concat(inModel, StandardNames(release))
	if slices.ContainsFunc(known, p.leadsThrough) {
		return Doubt{}
	}
	first, shown := tail[0], finding.Shorten(tail.Plain())
	if near := tail.nearest(known); near != "" {
		isReserved := strings.HasPrefix(first.Text, "Pset_") || strings.HasPrefix(first.Text, "Qto_")
		return Doubt{fmt.Sprintf("no element has %s%s", shown, near), isReserved}
	}
	isSetInModel := slices.ContainsFunc(inModel, func(n Name) bool { return first.Matches(n.Set) })
	if first.Pattern == nil && !isSetInModel {
		if attributes()[first.Text] {
			return Doubt{fmt.Sprintf("%s is no keyword and no attribute%s", finding.Shorten(tail[1].Text), finding.Suggestion(tail[1].Text, words())), true}
		}
		goesOnAsFromEntity := len(tail[1:].Tail()) != 1
		if near := finding.Suggestion(first.Text, slices.Sorted(maps.Keys(keywords))); near != "" && (goesOnAsFromEntity || Measure(tail[1].Text).Unit() != "") {
			return Doubt{fmt.Sprintf("%s is no keyword and no property set%s", finding.Shorten(first.Text), near), true}
		}
	}
	return Doubt{Message: "no element has " + shown}
}

// leadsThrough reports whether some keys in a row name a property.
func (p Path) leadsThrough(n Name) bool {
	for start := range p {
		for end := start + 2; end <= len(p); end++ {
			if p[start:end].Names(n.Set, n.Property) {
				return true
			}
		}
	}
	return false
}

// StandardNames lists the members of the standard's sets.
func StandardNames(release schema.Release) (names []Name) {
	for _, set := range templates.Of(string(release)) {
		for _, property := range set.Properties {
			names = append(names, Name{set.Name, property.Name})
		}
	}
	return names
}

// nearest suggests another property of a path's set, or else another set for its property, or else both.
func (p Path) nearest(names []Name) string {
	set, property := p[0], p[1:]
	var inSet, setsWithIt, sets []string
	for _, n := range names {
		if set.Matches(n.Set) {
			inSet = append(inSet, n.Property)
		}
		if property.spell(n.Property) {
			setsWithIt = append(setsWithIt, n.Set)
		}
		sets = append(sets, n.Set)
	}
	if near := finding.Nearest(property.Plain(), inSet); near != "" {
		return fmt.Sprintf(" (did you mean %s.%s?)", Path{set}, near)
	}
	if near := finding.Nearest(set.Text, setsWithIt); near != "" {
		return fmt.Sprintf(" (did you mean %s.%s?)", near, property.Plain())
	}
	if near := finding.Nearest(set.Text, slices.Compact(sets)); near != "" && inSet == nil && set.Pattern == nil {
		return slices.Concat(Path{{Text: near}}, property).nearest(names)
	}
	return ""
}
