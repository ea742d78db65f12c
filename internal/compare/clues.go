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
	{scope: anywhere, key: (*matcher).byGlobalID},
	{scope: anywhere, key: (*matcher).byContent},
	{scope: near, key: placed((*matcher).byContent), unshared: true},
	{scope: near, key: placed((*matcher).byContentAndUse)},
	{scope: near, key: placed((*matcher).byContent)},
	{scope: near, key: (*matcher).byContent},
	{scope: near, key: changed((*matcher).byValuesAndLinks)},
	{scope: anywhere, key: changed((*matcher).byValuesAndLinks)},
	{scope: near, key: changed(placed((*matcher).byValues))},
	{scope: near, key: changed(placed((*matcher).byKind))},
	{scope: near, key: (*matcher).byValuesAndLinks},
	{scope: near, key: (*matcher).byContentAndUse, alike: true},
	{scope: near, key: (*matcher).byContent, alike: true},
	{scope: near, key: changed((*matcher).byValues)},
	{scope: near, key: changed((*matcher).byHead)},
	{scope: near, key: changed((*matcher).byAllButHead)},
	{scope: near, key: changed((*matcher).byID)},
	{scope: roots, key: (*matcher).byValuesAndLinks},
	{scope: roots, key: (*matcher).byContent, alike: true},
	{scope: near, key: changed((*matcher).byKind), alike: true},
	{scope: anywhere, key: changed((*matcher).byHead)},
	{scope: anywhere, key: changed((*matcher).byAllButHead)},
	{scope: roots, key: changed((*matcher).byValues), alike: true},
	{scope: anywhere, key: changed((*matcher).byID)},
	{scope: roots, key: changed((*matcher).byKind)},
	{scope: anywhere, key: (*matcher).byContent, alike: true},
	{scope: anywhere, key: (*matcher).byValues, alike: true},
	{scope: anywhere, key: (*matcher).byKind},
}

// placed narrows a key to one place in a list.
func placed(key func(*matcher, candidate) uint64) func(*matcher, candidate) uint64 {
	return func(m *matcher, c candidate) uint64 {
		if k := key(m, c); k != 0 {
			return mix(k, uint64(c.place))
		}
		return 0
	}
}

// changed keeps a key from nodes that may yet find their equal. That tells a
// reference that leads elsewhere from a target that has changed.
func changed(key func(*matcher, candidate) uint64) func(*matcher, candidate) uint64 {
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
	return m.head[c.node]
}

func (m *matcher) byContent(c candidate) uint64 { return uint64(m.content[c.node]) + 1 }

func (m *matcher) byContentAndUse(c candidate) uint64 { return mix(m.byContent(c), m.use[c.node]) }

func (m *matcher) byValues(c candidate) uint64 { return m.own(c.node) }

func (m *matcher) byValuesAndLinks(c candidate) uint64 { return mix(m.own(c.node), m.links(c.node)) }

func (m *matcher) byHead(c candidate) uint64 { return mix(m.kind(c.node), m.head[c.node]) }

func (m *matcher) byAllButHead(c candidate) uint64 {
	return mix(mix(m.kind(c.node), m.rest[c.node]), m.links(c.node))
}

// byKind is too weak a reason to pair entities whose GlobalIds differ.
func (m *matcher) byKind(c candidate) uint64 {
	if m.hasGlobalID(c.node) {
		return 0
	}
	return m.kind(c.node) + 1
}

// byID takes STEP's #12 and the i12 that ifcXML makes of it as the same id.
func (m *matcher) byID(c candidate) uint64 {
	id := m.ref(c.node).ID()
	if id == "" || m.hasGlobalID(c.node) {
		return 0
	}
	return mix(m.kind(c.node), hashOf([]byte(strings.TrimLeft(id, "#i"))))
}

// links hashes those of a node's targets that are paired. It passes over a large
// aggregate, whose owner is a candidate once for each item.
func (m *matcher) links(n node) (sum uint64) {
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
