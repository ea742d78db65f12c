// Package compare finds the differences between two models.
//
// It first pairs the entities of one with those of the other, and then compares
// each pair exactly, a reference being equal if it leads to a pair. Hashes and
// guesses serve only the pairing, so they cannot make different models seem the
// same.
package compare

import (
	"fmt"
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Difference is schema.Difference.
type Difference struct {
	A, B      model.Ref
	Attribute string
	Message   string
}

// Stores returns the differences, in the order of a and then of what only b has.
func Stores(a, b *model.Store) []Difference {
	switch ra, rb := a.Release(), b.Release(); {
	case ra != nil && rb != nil && ra != rb:
		return []Difference{{Message: fmt.Sprintf("the first model is %s, the second %s", ra.Name, rb.Name)}}
	case a == b:
		return nil
	}
	m := newModels(a, b)
	// Models that went through a writer and a reader keep their order.
	if m.same(m.inOrder()) {
		return nil
	}
	g := newGraph(m)
	classes := newPartition(g)
	content := slices.Clone(classes.classOf)
	if m.same(classes.isomorphism()) {
		return nil
	}
	return slices.Collect(m.differences(closestPairing(g, content)))
}

// A node is an entity of either model: those of the first are numbered first.
type node int32

const nobody node = -1

// A pairing has for each node its partner in the other model, or nobody.
type pairing []node

func newPairing(size int) pairing { return slices.Repeat(pairing{nobody}, size) }

func (p pairing) join(x, y node) { p[x], p[y] = y, x }

// models is the two sides of a comparison.
type models struct {
	sides  [2]*model.Graph
	second node // the first node of the second model
	size   int
}

func newModels(a, b *model.Store) *models {
	m := &models{sides: [2]*model.Graph{model.NewGraph(a), model.NewGraph(b)}}
	m.second = node(len(m.sides[0].Refs()))
	m.size = int(m.second) + len(m.sides[1].Refs())
	return m
}

func (m *models) side(n node) int {
	if n < m.second {
		return 0
	}
	return 1
}

func (m *models) ref(n node) model.Ref {
	side := m.side(n)
	return m.sides[side].Refs()[n-node(side)*m.second]
}

// node finds an entity on one side. The two may have entities in common.
func (m *models) node(side int, r model.Ref) node {
	return node(m.sides[side].Ordinal(r)) + node(side)*m.second
}

// inOrder pairs the entities by their places, or returns nil if it cannot.
func (m *models) inOrder() pairing {
	if m.size != 2*int(m.second) {
		return nil
	}
	p := make(pairing, m.size)
	for n := range m.second {
		p.join(n, n+m.second)
	}
	return p
}

// same reports whether p is a pairing under which nothing differs.
func (m *models) same(p pairing) bool {
	if p == nil {
		return false
	}
	for range m.differences(p) {
		return false
	}
	return true
}

func (m *models) differences(p pairing) iter.Seq[Difference] {
	return func(yield func(Difference) bool) {
		c := newComparer(m, p)
		for n := range node(m.size) {
			var found []Difference
			switch r := m.ref(n); {
			case p[n] == nobody && n < m.second:
				found = []Difference{{A: r, Message: fmt.Sprintf("%s is only in the first model", r)}}
			case p[n] == nobody:
				found = []Difference{{B: r, Message: fmt.Sprintf("%s is only in the second model", r)}}
			case n < m.second:
				found = c.entities(r, m.ref(p[n]))
			}
			for _, d := range found {
				if !yield(d) {
					return
				}
			}
		}
	}
}
