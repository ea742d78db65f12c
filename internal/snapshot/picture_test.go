package snapshot

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

func tetrahedron(x, size float64) *Thing {
	m := &mesh.Mesh{Points: [][3]float64{{x, 0, 0}, {x + size, 0, 0}, {x, size, 0}, {x, 0, size}}}
	m.Triangles = []mesh.Triangle{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}
	return &Thing{Bodies: []Body{{m, space.Identity}}, Box: space.Box{Min: vector{x, 0, 0}, Max: vector{x + size, size, size}}}
}

func TestAPictureShowsNothingOfTheOneBefore(t *testing.T) {
	things := []*Thing{tetrahedron(0, 20), tetrahedron(21, 1), tetrahedron(500, 0.5)}
	scene, quality := NewScene(things), Quality{Width: 80, Height: 60, Samples: 2, Triangles: 100}
	var used Painter
	var before []uint8
	for n := range things {
		chosen := things[n : n+1]
		view := scene.ViewOf(chosen)
		want := new(Painter).Draw(scene, chosen, view, quality).Pix
		assert.NotEqual(t, before, want)
		assert.Equal(t, want, used.Draw(scene, chosen, view, quality).Pix)
		before = want
	}
}
