package table

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A role is what the cells of a column can do.
type role uint8

const (
	passedOver role = iota
	readOnly
	setsAttribute
	setsProperty
	setsMatch // the property that a pattern matches
)

// A heading is what the title of a column means.
type heading struct {
	title string
	role  role
	unit  string
	// names are the properties that the title can stand for, the likeliest first. Without any, path is followed.
	names []paths.Name
	path  string

	note  string
	doubt paths.Doubt
	// isNew is set for a property that neither the model nor the standard has.
	isNew, isTold bool
	// evident is the type that fits all cells that make a new property.
	evident evidentType
}

// A nameBook has the names of the properties that a model or the standard has.
type nameBook struct {
	release schema.Release
	inModel func() paths.Names
	// byTitle has them by their titles, and byFold by those without letter case and spaces.
	titles func() (byTitle, byFold map[string][]paths.Name)
	// quantitySets has the names of those in the model.
	quantitySets func() map[string]bool
}

func newNameBook(g *semantics.Graph, release schema.Release) *nameBook {
	b := &nameBook{release: release}
	b.inModel = sync.OnceValue(func() paths.Names {
		names := paths.Names{}
		names.Add(g)
		return names
	})
	b.titles = sync.OnceValues(func() (byTitle, byFold map[string][]paths.Name) {
		byTitle, byFold = map[string][]paths.Name{}, map[string][]paths.Name{}
		isInModel := func(name paths.Name) bool { return !b.inModel()[name].IsZero() }
		for _, name := range slices.Concat(b.inModel().Sorted(), slices.DeleteFunc(paths.StandardNames(release), isInModel)) {
			title := tidy(spreadsheet.Escape(name.Set+"."+name.Property, spreadsheet.IsUnfitForAWorkbook))
			byTitle[title] = append(byTitle[title], name)
			byFold[foldTitle(title)] = append(byFold[foldTitle(title)], name)
		}
		return byTitle, byFold
	})
	b.quantitySets = sync.OnceValue(func() map[string]bool {
		sets := map[string]bool{}
		for _, set := range g.All("IfcElementQuantity") {
			sets[set.Get("Name").Text()] = true
		}
		return sets
	})
	return b
}

func foldTitle(title string) string { return paths.Fold(strings.ReplaceAll(title, "_", "")) }

// attributesOf has those of some classes that hold no entities, by their folded names.
func attributesOf(release *model.Release, classes map[schema.EntityType]bool) map[string]string {
	names := map[string]string{}
	for class := range classes {
		for _, a := range release.Entity(class.Name()).Attrs {
			if !a.Type.HasRefs {
				names[paths.Fold(a.Name)] = a.Name
			}
		}
	}
	return names
}

// A reading is one way to take a title apart. Many a property has a unit or a number in its name.
type reading struct {
	name, unit string
	isRepeat   bool
}

var (
	withUnit   = regexp.MustCompile(`(?s)^(.+?)\s*\[\s*([^\[\]]*?)\s*\]$`)
	withRepeat = regexp.MustCompile(`(?s)^(.+) \(\d+\)$`)
)

// readingsOf returns those that take the least away first.
func readingsOf(title string) []reading {
	readings := []reading{{name: title}}
	if match := withRepeat.FindStringSubmatch(title); match != nil {
		readings = append(readings, reading{name: match[1], isRepeat: true})
	}
	for _, r := range readings {
		if match := withUnit.FindStringSubmatch(r.name); match != nil {
			readings = append(readings, reading{match[1], match[2], r.isRepeat})
		}
	}
	return readings
}

func (b *nameBook) headingFor(c Cell, attributes map[string]string) *heading {
	h := &heading{title: c.plain()}
	if h.title == "" {
		h.note = "it has no header"
		return h
	}
	readings := readingsOf(h.title)
	bare := readings[len(readings)-1]
	if bare.isRepeat && bare.unit == "" {
		bare = readings[0]
	}
	h.unit = bare.unit
	path, err := paths.Parse(bare.name)
	switch {
	case isGlobalIDTitle(bare.name), paths.Fold(bare.name) == string(paths.File):
	case h.takeAttribute(attributes[paths.Fold(bare.name)], path):
	case strings.Contains(h.title, ".") && h.takeKnown(b, readings, false):
	case err == nil && path[0].Keyword != "" && h.takePath(b, path):
	case strings.Contains(h.title, ".") && h.takeKnown(b, readings, true):
	case paths.Fold(bare.name) == "entity": // as props calls the class
		h.role, h.path = readOnly, string(paths.Class)
	case err != nil:
		h.note = fmt.Sprintf("%q is no path", finding.Shorten(h.title))
	case !h.takePath(b, path.Respelt()):
		h.takeNew(b, path)
	}
	return h
}

func (h *heading) takeAttribute(name string, path paths.Path) bool {
	isKeyword := len(path) == 1 && path[0].Keyword != ""
	if name == "" || isKeyword {
		return false
	}
	h.role, h.path = setsAttribute, name
	return true
}

// takeKnown looks for properties that the model or the standard has.
func (h *heading) takeKnown(b *nameBook, readings []reading, ignoresCase bool) bool {
	byTitle, byFold := b.titles()
	var first reading
	for _, r := range readings {
		names := byTitle[r.name]
		if ignoresCase {
			names = byFold[foldTitle(r.name)]
		}
		if h.names == nil {
			first = r
		}
		h.names = append(h.names, names...)
	}
	if h.names == nil {
		return false
	}
	h.role, h.unit = setsProperty, first.unit
	if first.isRepeat {
		h.role = readOnly
	}
	if ignoresCase {
		h.note = fmt.Sprintf("the column %q is read as %s", finding.Shorten(h.title), h.names[0])
	}
	return true
}

// takePath takes one that starts with a keyword or an attribute, and goes on as it can.
func (h *heading) takePath(b *nameBook, path paths.Path) bool {
	tail := path.Tail()
	if len(tail) == len(path) || path.Mistake(nil) != nil {
		return false
	}
	if tail == nil && path[0].Keyword == "" && !b.isAttributeOfObjects(path[0].Text) {
		return false
	}
	h.role, h.path = readOnly, path.String()
	return true
}

// isAttributeOfObjects is true for those that lead from an object to other entities.
func (b *nameBook) isAttributeOfObjects(name string) bool {
	release := model.Lookup(string(b.release))
	return slices.ContainsFunc(b.release.EntityTypes(), func(t schema.EntityType) bool {
		entity := release.Entity(t.Name())
		leadsOn := entity.Inverse(name) != nil || entity.Attr(name) != nil && entity.Attr(name).Type.HasRefs
		return leadsOn && t.Is("IfcObjectDefinition")
	})
}

// takeNew takes a pattern, a property in quotes or one that is yet to be made. Anything else is a remark.
func (h *heading) takeNew(b *nameBook, path paths.Path) {
	isSentence := strings.Contains(h.title, ". ") && !strings.HasPrefix(h.title, `"`)
	if len(path) == 1 || isSentence {
		h.note = fmt.Sprintf("%q is no attribute, and no property with its set%s", finding.Shorten(h.title), b.suggestion(h.title))
		return
	}
	if err := path.Mistake(nil); err != nil {
		h.note = err.Error()
		return
	}
	if path.HasPattern() {
		h.role, h.path = setsMatch, path.String()
		return
	}
	h.role, h.names = setsProperty, []paths.Name{{Set: tidy(path[0].Text), Property: tidy(path[1:].Plain())}}
	if b.inModel()[h.names[0]].IsZero() {
		h.doubt = path.Doubt(b.inModel(), b.release)
	}
	if h.doubt.Message != "" && !h.doubt.IsMistake && !strings.Contains(h.doubt.Message, "did you mean") {
		h.doubt, h.isNew = paths.Doubt{}, true
	}
}

// suggestion offers a property that a title without a set may be meant for, or a usual attribute.
func (b *nameBook) suggestion(title string) string {
	byTitle, _ := b.titles()
	var inModel, standard string
	for _, known := range slices.Backward(slices.Sorted(maps.Keys(byTitle))) {
		switch name := byTitle[known][0]; {
		case paths.Fold(name.Property) != paths.Fold(title):
		case b.inModel()[name].IsZero():
			standard = "/Pset_.*/." + name.Property
		default:
			inModel = known
		}
	}
	if near := cmp.Or(inModel, standard); near != "" {
		return " (did you mean " + near + "?)"
	}
	return finding.Suggestion(title, []string{"Name", "Description", "ObjectType", "LongName", "PredefinedType"})
}
