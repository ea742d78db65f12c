package read

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// What a text can name besides the releases that are read.
const (
	noRelease schema.Release = ""
	// beforeIFC2X3 is IFC2x2 and older, which read as IFC2X3. It says little:
	// Revit uses that namespace for every release.
	beforeIFC2X3 schema.Release = "IFC2X2"
)

// releaseIn finds the name of a release in a namespace, a URL or a schema's name,
// in any of its spellings: IFC4x3, IFC4_3, IFC4/3, ifcXML4, IFC2X4_RC2. Of
// several it returns the latest, which is the most specific.
func releaseIn(text string) schema.Release {
	found := noRelease
	for i, part := range strings.Split(strings.ToUpper(text[:min(len(text), 2000)]), "IFC") {
		if i > 0 {
			found = max(found, releaseNumbered(strings.TrimPrefix(part, "XML")))
		}
	}
	return found
}

// releaseNumbered reads the version at the start of text.
func releaseNumbered(text string) schema.Release {
	digit := func(i int) bool { return i < len(text) && text[i]-'0' <= 9 }
	if !digit(0) || digit(1) {
		return noRelease
	}
	version := text[:1] + ".0"
	if digit(2) && !digit(3) && strings.ContainsAny(text[1:2], "X_/.") {
		version = text[:1] + "." + text[2:3]
	}
	switch version {
	case "2.0":
		if strings.HasPrefix(text, "2X") {
			return beforeIFC2X3
		}
	case "2.2":
		return beforeIFC2X3
	case "2.4", "4.0":
		return schema.IFC4
	default:
		if r := schema.Release("IFC" + version[:1] + "X" + version[2:]); slices.Contains(schema.Releases(), r) {
			return r
		}
	}
	return noRelease
}

// evidence is a place where a document names its release. The value is its weight.
type evidence int

const (
	byDeclaration evidence = 1 // a namespace that is declared, used or not
	byLocation    evidence = 2 // schemaLocation or configuration
	byExpressURL  evidence = 3
	byNamespace   evidence = 4 // of the root, uos or the first entity
	bySchemaName  evidence = 8
)

// hints weighs what a document says about its release.
type hints struct {
	said map[schema.Release][]evidence
	// namespace is that of the innermost element so far, which messages quote.
	namespace string
}

func (h *hints) add(e evidence, text string) {
	if e == byNamespace {
		h.namespace = text
	}
	if r := releaseIn(text); r != noRelease && !slices.Contains(h.said[r], e) {
		if h.said == nil {
			h.said = map[schema.Release][]evidence{}
		}
		h.said[r] = append(h.said[r], e)
	}
}

// ranked returns the releases that are named, the weightiest first.
func (h *hints) ranked() []schema.Release {
	weight := func(r schema.Release) (sum evidence) {
		for _, e := range h.said[r] {
			sum += e
		}
		return sum
	}
	named := slices.DeleteFunc(schema.Releases(), func(r schema.Release) bool { return weight(r) == 0 })
	slices.SortStableFunc(named, func(a, b schema.Release) int { return cmp.Compare(weight(b), weight(a)) })
	return named
}
