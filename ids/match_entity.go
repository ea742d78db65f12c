package ids

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

type entityMatcher struct {
	*subjectModel
	classes        []class // those with a matching name, in all releases of the audit
	byEntity       map[schema.EntityType][]class
	predefinedType *condition
}

func (f Entity) prepare(a *audit) matcher { return f.prepareEntity(a) }

func (f Entity) prepareEntity(a *audit) *entityMatcher {
	m := &entityMatcher{subjectModel: a.subjectModel, predefinedType: a.name(f.PredefinedType), byEntity: map[schema.EntityType][]class{}}
	name := a.name(f.Name)
	for _, release := range a.releases {
		for _, c := range classesOf(release) {
			if name.matchesText(c.name) {
				m.classes = append(m.classes, c)
				m.byEntity[c.entity] = append(m.byEntity[c.entity], c)
			}
		}
	}
	a.checkClassNames(f.Name, m.classes)
	if !f.PredefinedType.IsZero() {
		a.checkPredefinedType(m.classes)
	}
	return m
}

// narrowTo prepares a facet of the applicability.
func (a *audit) narrowTo(f Entity) matcher {
	m := f.prepareEntity(a)
	a.applicable = slices.DeleteFunc(a.applicable, func(c class) bool { return m.byEntity[c.entity] == nil })
	if len(a.applicable) == 0 && !a.hasErrors() {
		a.errorf("no element can have all the classes of its applicability")
	}
	return m
}

func (a *audit) checkClassNames(name Value, matching []class) {
	isFound := map[string]bool{}
	for _, c := range matching {
		isFound[c.name] = true
	}
	unknown := slices.DeleteFunc(slices.Clone(name.OneOf), func(text string) bool { return isFound[text] })
	switch {
	case len(matching) == 0 && len(unknown) > 0:
		a.errorf("%s", a.whyNoClass(unknown[0]))
	case len(matching) == 0:
		a.errorf("%s has no class %s; names are in upper case", a.releaseWords(), name)
	case len(unknown) > 0:
		a.warnf("no instance in %s can have the class %s", a.releaseWords(), alternatives(unknown))
	}
}

func (a *audit) whyNoClass(name string) string {
	var names []string
	for _, release := range a.releases {
		for _, entity := range release.EntityTypes() {
			if entity.Abstract() && strings.EqualFold(entity.Name(), name) {
				return quote(name) + " is abstract, and in IDS its subtypes do not match; list them"
			}
		}
		for _, c := range classesOf(release) {
			names = append(names, c.name)
		}
	}
	if upper := strings.ToUpper(name); upper != name && slices.Contains(names, upper) {
		return "the class " + quote(name) + " must be in upper case: " + upper
	}
	return a.releaseWords() + " has no class " + quote(name) + finding.Suggestion(strings.ToUpper(name), names)
}

// checkPredefinedType is stricter than the other audits: as in buildingSMART's test cases, it
// is enough that one release which the specification names has no place for the value.
func (a *audit) checkPredefinedType(matching []class) {
	for _, release := range a.releases {
		inRelease := slices.DeleteFunc(slices.Clone(matching), func(c class) bool { return c.release != release })
		isNamed := slices.Contains(a.listed, release) || len(a.releases) == 1
		if isNamed && len(inRelease) > 0 && !slices.ContainsFunc(inRelease, class.canHavePredefinedType) {
			a.errorf("%s has no predefined type in %s", inRelease[0].name, release)
			return
		}
	}
}

func (m *entityMatcher) meets(e *element, c Cardinality) bool {
	switch c {
	case Optional:
		return !m.hasClass(e.Instance) || m.matches(e.Instance)
	case Prohibited:
		return !m.matches(e.Instance)
	}
	return m.matches(e.Instance)
}

func (m *entityMatcher) matches(i schema.Instance) bool {
	return m.hasClass(i) && m.hasPredefinedType(i)
}

func (m *entityMatcher) hasPredefinedType(i schema.Instance) bool {
	return m.predefinedType.IsZero() || slices.ContainsFunc(m.predefinedTypes(i), m.predefinedType.matchesText)
}

func (m *entityMatcher) hasClass(i schema.Instance) bool {
	return slices.ContainsFunc(m.byEntity[i.Type()], func(c class) bool {
		return c.typedBy == schema.EntityType{} || c.typedBy == m.query.Type(i).Type()
	})
}

// predefinedTypes returns that of an instance, and after USERDEFINED its label.
func (m *entityMatcher) predefinedTypes(i schema.Instance) []string {
	const notDefined, userDefined = "NOTDEFINED", "USERDEFINED"
	source, typeObject := i, m.query.Type(i)
	own, inherited := i.Get("PredefinedType").Text(), typeObject.Get("PredefinedType").Text()
	if inherited != "" && inherited != notDefined || own == "" {
		source = typeObject
	}
	item := source.Get("PredefinedType").Text()
	label := cmp.Or(source.Get("ElementType").Text(), source.Get("ProcessType").Text(), source.Get("ResourceType").Text(), i.Get("ObjectType").Text())
	switch {
	case item == "":
		return nil
	case item == userDefined && label != "":
		return []string{item, label}
	}
	return []string{item}
}

func (m *entityMatcher) found(e *element) string { return m.describe(e.Instance) }

func (m *entityMatcher) describe(i schema.Instance) string {
	words := "the class " + strings.ToUpper(i.Type().Name())
	if typeObject := m.query.Type(i); m.release == schema.IFC2X3 && !typeObject.IsZero() {
		words += " with an " + strings.ToUpper(typeObject.Type().Name())
	}
	switch types := m.predefinedTypes(i); {
	case m.predefinedType.IsZero():
		return words
	case types == nil:
		return words + " and no predefined type"
	default:
		return words + " and the predefined type " + strings.Join(quoteAll(types), ", ")
	}
}
