package substitution_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/substitution"
)

// shapes declares a member before its head, as an XSD may.
var shapes = []substitution.Element{
	{Name: "Square", Head: "Rectangle"},
	{Name: "Shape", Abstract: true},
	{Name: "Polygon", Head: "Shape", Abstract: true},
	{Name: "Rectangle", Head: "Polygon"},
	{Name: "Circle", Head: "Shape"},
	{Name: "Colour"},
}

func TestCheck(t *testing.T) {
	h, err := substitution.New(shapes)
	require.NoError(t, err)
	for _, c := range []struct{ name, head, member, want string }{
		{"an element stands for itself", "Rectangle", "Rectangle", ""},
		{"a member stands for its head", "Shape", "Circle", ""},
		{"membership is transitive", "Shape", "Square", ""},
		{"a head does not stand for its member", "Square", "Rectangle", "Rectangle is not in the substitution group of Square"},
		{"nor does a sibling", "Polygon", "Circle", "Circle is not in the substitution group of Polygon"},
		{"nor does another root", "Shape", "Colour", "Colour is not in the substitution group of Shape"},
		{"an abstract head cannot appear", "Shape", "Shape", "Shape is abstract, only a member of its substitution group may appear"},
		{"nor can an abstract member", "Shape", "Polygon", "Polygon is abstract, only a member of its substitution group may appear"},
	} {
		t.Run(c.name, func(t *testing.T) {
			head, _ := h.Lookup(c.head)
			member, _ := h.Lookup(c.member)
			if err := h.Check(head, member); c.want == "" {
				assert.NoError(t, err)
			} else {
				assert.EqualError(t, err, c.want)
			}
		})
	}
}

func TestLookupIsExact(t *testing.T) {
	h, err := substitution.New(shapes)
	require.NoError(t, err)
	id, ok := h.Lookup("Circle")
	assert.True(t, ok)
	assert.Equal(t, shapes[4], h.Element(id))
	_, ok = h.Lookup("circle")
	assert.False(t, ok)
}

func TestNewRefuses(t *testing.T) {
	for _, c := range []struct {
		name     string
		elements []substitution.Element
		want     string
	}{
		{"a repeated name", []substitution.Element{{Name: "A"}, {Name: "A"}}, "A is declared twice"},
		{"an undeclared head", []substitution.Element{{Name: "A", Head: "B"}}, "head B of A is not declared"},
		{"an element that heads itself", []substitution.Element{{Name: "A", Head: "A"}}, "above A form a cycle"},
		{"a cycle beside a sound group", []substitution.Element{{Name: "R"}, {Name: "A", Head: "B"}, {Name: "B", Head: "A"}}, "above A form a cycle"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := substitution.New(c.elements)
			assert.ErrorContains(t, err, c.want)
		})
	}
}

func TestAnyHierarchyAgreesWithFollowingTheHeads(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		elements, heads := make([]substitution.Element, rapid.IntRange(1, 20).Draw(t, "size")), map[string]string{}
		for i := range elements {
			e := substitution.Element{Name: strconv.Itoa(i), Abstract: rapid.Bool().Draw(t, "abstract")}
			if head := rapid.IntRange(-1, i-1).Draw(t, "head"); head >= 0 {
				e.Head = strconv.Itoa(head)
			}
			elements[i], heads[e.Name] = e, e.Head
		}
		elements = rapid.Permutation(elements).Draw(t, "order")
		h, err := substitution.New(elements)
		require.NoError(t, err)

		for i, head := range elements {
			var members []substitution.ID
			for j, member := range elements {
				above := member.Name
				for above != "" && above != head.Name {
					above = heads[above]
				}
				require.Equal(t, above != "", h.Contains(substitution.ID(i), substitution.ID(j)))
				if above != "" && !member.Abstract {
					members = append(members, substitution.ID(j))
				}
			}
			require.Equal(t, members, slices.Sorted(h.Members(substitution.ID(i))))
		}
	})
}
