package mesh

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Squares of a grid are turned as a whole, so that their edges cross and nearly coincide, and the area is a count.
func TestAShadowCountsEachPlaceOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sin, cos := math.Sincos(rapid.Float64Range(0, 7).Draw(t, "turn"))
		frame := space.Frame{X: Vector{cos, sin}, Y: Vector{-sin, cos}, Z: Vector{2: 1}}
		var shadow Shadow
		covered := map[[2]int]bool{}
		for range rapid.IntRange(1, 12).Draw(t, "count") {
			n := rapid.SliceOfN(rapid.IntRange(1, 6), 4, 4).Draw(t, "rectangle")
			x0, y0, x1, y1 := float64(n[0]), float64(n[1]), float64(n[0]+n[2]), float64(n[1]+n[3])
			shadow.Add(&Mesh{Points: [][3]float64{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, Triangles: []Triangle{{0, 1, 2}, {0, 3, 2}}}, frame)
			for cell := range n[2] * n[3] {
				covered[[2]int{n[0] + cell%n[2], n[1] + cell/n[2]}] = true
			}
		}
		area, ok := shadow.Area(1e6)
		require.True(t, ok)
		require.InDelta(t, len(covered), area, 1e-6)
		_, ok = shadow.Area(1)
		require.False(t, ok)
	})
}
