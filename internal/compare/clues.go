package compare

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// A clue is a reason to take two nodes for the same entity: that they have the
// same key. A key of zero is none.
type clue struct {
	scope scope
	key   func(*matcher, candidate) uint64
	// alike is set if nodes with the same key may be paired in their order. For
	// other clues each model must have just one.
	alike bool
	// unshared is set if one of the two must have a single referrer, so that no
	// other referrer can disagree.
	unshared bool
}

// A scope is the nodes among which a clue looks for a pair.
type scope uint8

const (
	near     scope = iota // at the other end of one attribute of a pair, or to it
	roots                 // those that nothing refers to
	anywhere              // all
)

// clues is the strongest first. All that one clue can pair is paired, and followed
// up with the stronger ones, before the next is tried.
var clues = []clue{
	// A GlobalId names an object, whatever else has changed.
	{scope: anywhere, key: (*matcher).byGlobalID},
	// Content that each model has just once is one entity, even if it has moved.
	{scope: anywhere, key: (*matcher).byContent},

	// Among the neighbours of a pair, content that is repeated elsewhere in the model.
	// At the same index, for a point of a polyline that nothing else could claim.
	{scope: near, key: atSameIndex((*matcher).byContent), unshared: true},
	// A shared point first needs alike referrers, or the wrong twin would be taken.
	{scope: near, key: atSameIndex((*matcher).byContentAndReferrers)},
	// One of its other referrers has changed.
	{scope: near, key: atSameIndex((*matcher).byContent)},
	// It has shifted in its list, behind an item that was added or removed.
	{scope: near, key: (*matcher).byContent},

	// Entities whose content has changed, most often further down.
	// The values are the same, and so are the targets that are paired already.
	{scope: near, key: ifChanged((*matcher).byValuesAndTargets)},
	// The same for one that has also moved to another referrer.
	{scope: anywhere, key: ifChanged((*matcher).byValuesAndTargets)},
	// The values and the index are the same, but a reference leads elsewhere.
	{scope: near, key: ifChanged(atSameIndex((*matcher).byValues))},
	// A value was edited: a point that has moved keeps its entity and its index.
	{scope: near, key: ifChanged(atSameIndex((*matcher).byEntity))},

	// Equal entities in one SET, or equal referrers of one entity.
	// Their paired targets tell them apart.
	{scope: near, key: (*matcher).byValuesAndTargets},
	// Their referrers put them into groups, in which any pairing is as good.
	{scope: near, key: (*matcher).byContentAndReferrers, alike: true},
	// Nothing tells them apart.
	{scope: near, key: (*matcher).byContent, alike: true},

	// Changed entities in one SET, where there is no index to go by.
	// Only their references have changed.
	{scope: near, key: ifChanged((*matcher).byValues)},
	// A property keeps its name and has another value.
	{scope: near, key: ifChanged((*matcher).byFirstAttribute)},
	// It keeps its value and was renamed.
	{scope: near, key: ifChanged((*matcher).byAllButFirstAttribute)},
	// Both have changed, and only the id is left, which a re-export may not keep.
	{scope: near, key: ifChanged((*matcher).byID)},

	// Entities that nothing refers to, and that no pair has reached.
	// A styled item or a layer assignment is known by what it points to.
	{scope: roots, key: (*matcher).byValuesAndTargets},
	// Equal ones that stand alone can be paired in any order.
	{scope: roots, key: (*matcher).byContent, alike: true},

	// Guesses, each of which makes one changed entity of a removed and an added one.
	// Several of a kind in one SET have all changed.
	{scope: near, key: ifChanged((*matcher).byEntity), alike: true},
	// A named entity, such as a material, was edited and has lost its referrers.
	{scope: anywhere, key: ifChanged((*matcher).byFirstAttribute)},
	// Such an entity was renamed.
	{scope: anywhere, key: ifChanged((*matcher).byAllButFirstAttribute)},
	// Several roots with the same values have changed further down.
	{scope: roots, key: ifChanged((*matcher).byValues), alike: true},
	// An entity on its own was edited in a file whose ids were kept.
	{scope: anywhere, key: ifChanged((*matcher).byID)},
	// Each model has one root of a kind left.
	{scope: roots, key: ifChanged((*matcher).byEntity)},

	// What is left, such as cycles that no root leads to.
	// Equal content first, which adds no difference.
	{scope: anywhere, key: (*matcher).byContent, alike: true},
	// Then equal values, which leaves only references to differ.
	{scope: anywhere, key: (*matcher).byValues, alike: true},
	// Last, the only one of its kind in each model.
	{scope: anywhere, key: (*matcher).byEntity},
}

// atSameIndex narrows a key to one place in a list.
func atSameIndex(key func(*matcher, candidate) uint64) func(*matcher, candidate) uint64 {
	return func(m *matcher, c candidate) uint64 {
		if k := key(m, c); k != 0 {
			return mix(k, uint64(c.place))
		}
		return 0
	}
}

// ifChanged keeps a key from nodes that may yet find their equal. That tells a
// reference that leads elsewhere from a target that has changed.
func ifChanged(key func(*matcher, candidate) uint64) func(*matcher, candidate) uint64 {
	return func(m *matcher, c candidate) uint64 {
		if m.surplus[m.content[c.node]]*m.weight(c.node) <= 0 {
			return 0
		}
		return key(m, c)
	}
}

func (m *matcher) hasGlobalID(n node) bool {
	r := m.ref(n)
	attrs := r.Entity().Attrs
	return len(attrs) > 0 && attrs[0].Name == "GlobalId" && r.Get(attrs[0]).Kind() == model.KindString
}

func (m *matcher) byGlobalID(c candidate) uint64 {
	if !m.hasGlobalID(c.node) {
		return 0
	}
	return m.firstHash[c.node]
}

func (m *matcher) byContent(c candidate) uint64 { return uint64(m.content[c.node]) + 1 }

func (m *matcher) byContentAndReferrers(c candidate) uint64 {
	return mix(m.byContent(c), m.referrersHash[c.node])
}

func (m *matcher) byValues(c candidate) uint64 { return m.valuesHash(c.node) }

func (m *matcher) byValuesAndTargets(c candidate) uint64 {
	return mix(m.valuesHash(c.node), m.pairedTargetsHash(c.node))
}

func (m *matcher) byFirstAttribute(c candidate) uint64 {
	return mix(m.entityHash(c.node), m.firstHash[c.node])
}

func (m *matcher) byAllButFirstAttribute(c candidate) uint64 {
	return mix(mix(m.entityHash(c.node), m.restHash[c.node]), m.pairedTargetsHash(c.node))
}

// byEntity is too weak a reason to pair entities whose GlobalIds differ.
func (m *matcher) byEntity(c candidate) uint64 {
	if m.hasGlobalID(c.node) {
		return 0
	}
	return m.entityHash(c.node) + 1
}

// byID takes STEP's #12 and the i12 that ifcXML makes of it as the same id.
func (m *matcher) byID(c candidate) uint64 {
	id := m.ref(c.node).ID()
	if id == "" || m.hasGlobalID(c.node) {
		return 0
	}
	return mix(m.entityHash(c.node), hashOf([]byte(strings.TrimLeft(id, "#i"))))
}

// pairedTargetsHash hashes those of a node's targets that are paired. It passes over a large
// aggregate, whose owner is a candidate once for each item.
func (m *matcher) pairedTargetsHash(n node) (sum uint64) {
	const most = 64
	if edges := m.out.of(n); len(edges) <= most {
		for _, e := range edges {
			if partner := m.pairs[e.other]; partner != nobody {
				sum += mix(e.label(), uint64(min(partner, e.other)))
			}
		}
	}
	return sum
}
