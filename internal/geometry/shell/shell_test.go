package shell

import (
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestCornersAreTheSameJustIfTheirCoordinatesAre(t *testing.T) {
	var corners Corners
	coordinate := rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 1, math.Nextafter(1, 2), -1e12})
	rapid.Check(t, func(t *rapid.T) {
		corners.Reset(rapid.IntRange(0, 9).Draw(t, "expected"))
		want := map[vector]Corner{}
		for range rapid.IntRange(0, 200).Draw(t, "points") {
			point := vector{coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z")}
			if _, known := want[point]; !known {
				want[point] = Corner(len(want))
			}
			require.Equal(t, want[point], corners.At(point))
		}
	})
}

func drawEdges(t *rapid.T, corners int) []Edge {
	corner := rapid.Uint32Range(0, uint32(corners-1))
	return rapid.SliceOf(rapid.Custom(func(t *rapid.T) Edge {
		return Edge{Corner(corner.Draw(t, "from")), Corner(corner.Draw(t, "to"))}
	})).Draw(t, "edges")
}

func TestFaultsAgreeWithCountingEachEdge(t *testing.T) {
	const corners = 4
	var edges Edges
	rapid.Check(t, func(t *rapid.T) {
		edges.Reset(0)
		directed, undirected := map[Edge]int{}, map[Edge]int{}
		for _, e := range drawEdges(t, corners) {
			edges.Add(e.From, e.To)
			directed[e]++
			undirected[Edge{min(e.From, e.To), max(e.From, e.To)}]++
		}
		var wantNotTwice, wantSameWay int
		for e, uses := range undirected {
			if uses != 2 {
				wantNotTwice++
			} else if directed[e] != 1 {
				wantSameWay++
			}
		}
		notTwice, sameWay := edges.Faults(corners)
		require.Equal(t, wantNotTwice, notTwice.Edges)
		require.Equal(t, wantSameWay, sameWay.Edges)
		if sameWay.Edges > 0 {
			require.Equal(t, 2, directed[sameWay.Example])
		}
	})
}

func TestPiecesAgreeWithRelabelling(t *testing.T) {
	const corners = 12
	var pieces Pieces
	rapid.Check(t, func(t *rapid.T) {
		pieces.Reset()
		labels := map[Corner]Corner{}
		for corner := range Corner(corners) {
			pieces.Join(corner, corner)
			labels[corner] = corner
		}
		for _, e := range drawEdges(t, corners) {
			pieces.Join(e.From, e.To)
			from, to := labels[e.From], labels[e.To]
			for corner, label := range labels {
				if label == from {
					labels[corner] = to
				}
			}
		}
		distinct := map[Corner]bool{}
		for label := range maps.Values(labels) {
			distinct[label] = true
		}
		require.Equal(t, len(distinct), pieces.Len())
		if pieces.Len() > 1 {
			require.NotEqual(t, labels[0], labels[pieces.Stray()])
		}
	})
}

// isWarpedInFractions decides without any rounding, and by Newell's sums as textbooks have them.
func isWarpedInFractions(points []vector, precision float64) bool {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	add := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
	times := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	normal, mean := [3]*big.Rat{exact(0), exact(0), exact(0)}, [3]*big.Rat{exact(0), exact(0), exact(0)}
	for i, p := range points {
		next := points[(i+1)%len(points)]
		for x := range 3 {
			y, z := (x+1)%3, (x+2)%3
			normal[x] = add(normal[x], times(add(exact(p[y]), exact(-next[y])), add(exact(p[z]), exact(next[z]))))
			mean[x] = add(mean[x], times(exact(p[x]), big.NewRat(1, int64(len(points)))))
		}
	}
	for _, p := range points {
		height, square := exact(0), exact(0)
		for x := range 3 {
			height = add(height, times(normal[x], add(mean[x], exact(-p[x]))))
			square = add(square, times(normal[x], normal[x]))
		}
		if times(height, height).Cmp(times(square, times(exact(precision), exact(precision)))) > 0 {
			return true
		}
	}
	return false
}

func TestFindWarpAgreesWithExactFractions(t *testing.T) {
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		offset := rapid.SampledFrom([]float64{0, 1e6, 1e12}).Draw(t, "offset")
		width := rapid.SampledFrom([]float64{1000, 1, 1e-7, 0}).Draw(t, "width")
		precision := rapid.SampledFrom([]float64{1e-5, 1e-9, 1e-13}).Draw(t, "precision")
		points := make([]vector, 4+random.IntN(8))
		for i := range points {
			points[i] = vector{offset, -offset, 0}.Plus(1000*random.Float64(), vector{1, 2, 2}).
				Plus(width*random.Float64(), vector{2, 1, -2}).Plus(precision*random.Float64()/2, vector{2, -2, 1})
		}
		_, isWarped := FindWarp(points, len(points), precision)
		require.Equal(t, isWarpedInFractions(points, precision), isWarped)
		verdicts[isWarped]++
	})
	require.Len(t, verdicts, 2, "both verdicts occur")
}
