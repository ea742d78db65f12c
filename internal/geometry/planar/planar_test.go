package planar

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func areaOf(t require.TestingT, r Region) (area float64) {
	balance := map[[2]uint32]int{}
	for _, c := range r.Triangles {
		require.Positive(t, Side(r.Points[c[0]], r.Points[c[1]], r.Points[c[2]]))
		area += Area([]Point{r.Points[c[0]], r.Points[c[1]], r.Points[c[2]]})
		for i := range c {
			balance[[2]uint32{c[i], c[(i+1)%3]}]++
			balance[[2]uint32{c[(i+1)%3], c[i]}]--
		}
	}
	for _, e := range r.Edges {
		balance[e]--
		balance[[2]uint32{e[1], e[0]}]++
	}
	for e, count := range balance {
		require.Zero(t, count, "the edge %v", e)
	}
	return area
}

func TestTheSideIsExactForPointsNearlyInLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coordinate := rapid.Float64Range(1, 1e7)
		a, b := Point{coordinate.Draw(t, "x"), coordinate.Draw(t, "y")}, Point{coordinate.Draw(t, "x"), coordinate.Draw(t, "y")}
		share := rapid.Float64Range(0.1, 2).Draw(t, "share")
		c := Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
		minus := func(x, y float64) *big.Rat {
			return new(big.Rat).Sub(new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
		}
		left, right := minus(a[0], c[0]), minus(a[1], c[1])
		want := left.Mul(left, minus(b[1], c[1])).Cmp(right.Mul(right, minus(b[0], c[0])))
		require.Equal(t, want, big.NewFloat(Side(a, b, c)).Sign())
	})
}

// A loop and its reverse together cover all that it winds around, so their areas differ by its own.
func TestAnyLoopOnAGridIsFilled(t *testing.T) {
	var triangulator Triangulator
	rapid.Check(t, func(t *rapid.T) {
		sin, cos := math.Sincos(rapid.SampledFrom([]float64{0, 0.3}).Draw(t, "turn"))
		loop := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Point {
			x, y := float64(rapid.IntRange(0, 6).Draw(t, "x")), float64(rapid.IntRange(0, 6).Draw(t, "y"))
			return Point{cos*x - sin*y, sin*x + cos*y}
		}), 3, 50).Draw(t, "loop")
		region, err := triangulator.Fill(loop, []int{len(loop)})
		require.NoError(t, err)
		if area := areaOf(t, region); region.Overlap < 1e-12 {
			require.InDelta(t, Area(loop), area, 1e-9)
		}
	})
}

func sieve(holes int) (points []Point, ends []int) {
	rows := math.Ceil(math.Sqrt(float64(holes)))
	points, ends = []Point{{0, 0}, {2*rows + 1, 0}, {2*rows + 1, 2*rows + 1}, {0, 2*rows + 1}}, []int{4}
	for i := range holes {
		x, y := 2*math.Mod(float64(i), rows)+1, 2*math.Floor(float64(i)/rows)+1
		points = append(points, Point{x, y}, Point{x, y + 1}, Point{x + 1, y + 1}, Point{x + 1, y})
		ends = append(ends, len(points))
	}
	return points, ends
}

func TestHolesStayEmpty(t *testing.T) {
	region, err := new(Triangulator).Fill(sieve(900))
	require.NoError(t, err)
	assert.InDelta(t, 61*61-900, areaOf(t, region), 1e-9)
	assert.Zero(t, region.Overlap)
}

func BenchmarkTenTimesTheHoles(b *testing.B) {
	for _, holes := range []int{1_000, 10_000} {
		points, ends := sieve(holes)
		b.Run(fmt.Sprint(holes), func(b *testing.B) {
			for b.Loop() {
				_, _ = new(Triangulator).Fill(points, ends)
			}
		})
	}
}
