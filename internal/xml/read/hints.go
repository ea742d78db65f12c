package read

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/schema"
)

// What a text can name besides the releases that are read.
const (
	noRelease schema.Release = ""
	// beforeIFC2X3 is IFC2x2 and older, which read as IFC2X3. It says little:
	// Revit uses that namespace for every release.
	beforeIFC2X3 schema.Release = "IFC2X2"
)

// releaseIn finds the name of a release in a namespace, a URL or a schema's name.
func releaseIn(text string) schema.Release {
	version := literal.FindVersion(text)
	release := resolve.ReleaseOf(version)
	if release == schema.IFC2X3 && version.ReadAs() != version {
		return beforeIFC2X3
	}
	return release
}

// evidence is a place where a document names its release. The value is its weight,
// which orders the releases that the content fits equally well.
type evidence int

const (
	// A namespace that is only declared may be left over from a template.
	byDeclaration evidence = 1
	// schemaLocation and configuration are hints that no parser checks.
	byLocation evidence = 2
	// The URL of the EXPRESS file is unchecked too, but names the schema itself.
	byExpressURL evidence = 3
	// The namespace of the root, uos or the first entity is what an XSD goes by.
	byNamespace evidence = 4
	// Revit has the right schema_name under a wrong namespace and location, so it
	// outweighs those together with their declaration.
	bySchemaName evidence = 8
)

// hints weighs what a document says about its release.
type hints struct {
	said map[schema.Release][]evidence
	// namespace is that of the innermost element so far, which messages quote.
	namespace string
	// future is the weightiest mention of a release that is later than all of ours.
	future mention
	// edition is the earlier one that the weightiest mention of IFC4X3 names, if any.
	edition       editions.Set
	editionWeight evidence
}

type mention struct {
	version literal.Version
	text    string
	weight  evidence
}

func (h *hints) add(e evidence, text string) {
	if e == byNamespace {
		h.namespace = text
	}
	if v := literal.FindVersion(text); resolve.IsFuture(v) && e > h.future.weight {
		h.future = mention{v, text, e}
	}
	if releaseIn(text) == schema.IFC4X3 && e > h.editionWeight && editions.NamesEdition(text) {
		h.edition, h.editionWeight = editions.Label(text), e
	}
	if r := releaseIn(text); r != noRelease && !slices.Contains(h.said[r], e) {
		if h.said == nil {
			h.said = map[schema.Release][]evidence{}
		}
		h.said[r] = append(h.said[r], e)
	}
}

func (h *hints) weight(r schema.Release) (sum evidence) {
	for _, e := range h.said[r] {
		sum += e
	}
	return sum
}

// ranked returns the releases that are named, the weightiest first.
func (h *hints) ranked() []schema.Release {
	named := slices.DeleteFunc(schema.Releases(), func(r schema.Release) bool { return h.weight(r) == 0 })
	slices.SortStableFunc(named, func(a, b schema.Release) int { return cmp.Compare(h.weight(b), h.weight(a)) })
	return named
}

// namesFuture reports whether the document says that it is of a later release than
// ours, and says nothing weightier. A namespace that is only declared does not say so.
func (h *hints) namesFuture() bool {
	outweighs := func(r schema.Release) bool { return h.weight(r) >= h.future.weight }
	return h.future.weight > byDeclaration && !slices.ContainsFunc(schema.Releases(), outweighs)
}
