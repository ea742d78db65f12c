package cells

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// throughGrid draws planes through the points of a grid, so that many nearly share a point or a line.
var throughGrid = rapid.Custom(func(t *rapid.T) space.Plane {
	vector := func() (v space.Vector) {
		for axis := range v {
			v[axis] = float64(rapid.IntRange(-2, 2).Draw(t, "whole")) / 3
		}
		return v
	}
	normal, ok := vector().Unit()
	if !ok {
		normal = space.Identity.Z
	}
	return space.PlaneThrough(vector().Times(float64(rapid.IntRange(0, 1).Draw(t, "is off the middle"))), normal)
})

// determinant expands that of the first columns along the first row.
func determinant(rows [][]int64) *big.Int {
	if len(rows) == 0 {
		return big.NewInt(1)
	}
	sum := new(big.Int)
	for column := range rows {
		var minor [][]int64
		for _, row := range rows[1:] {
			minor = append(minor, append(append([]int64{}, row[:column]...), row[column+1:]...))
		}
		sum.Add(sum, new(big.Int).Mul(big.NewInt(rows[0][column]*int64(1-2*(column%2))), determinant(minor)))
	}
	return sum
}

func TestTheSideOfACornerIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var planes [4]plane
		var rows [][]int64
		for i := range planes {
			planes[i] = roundedPlane(throughGrid.Draw(t, "plane"), 1)
			rows = append(rows, planes[i].whole[:])
		}
		want := -determinant(rows).Sign() * determinant(rows[:3]).Sign()
		require.Equal(t, want, int(exactSide(&planes[0], &planes[1], &planes[2], &planes[3])))
	})
}

func TestAnyFillingIsClosedAndAllCellsMakeTheBox(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c Complex
		all := []Cell{c.Start(space.Box{Min: space.Vector{-1, -1, -1}, Max: space.Vector{1, 1, 1}})}
		for _, p := range rapid.SliceOfN(throughGrid, 1, 60).Draw(t, "planes") {
			n := rapid.IntRange(0, len(all)-1).Draw(t, "cell")
			if behind, inFront := c.Split(all[n], c.AddPlane(p), 0); behind != nil && inFront != nil {
				all[n] = behind
				all = append(all, inFront)
			}
		}
		isFull := rapid.Bool().Draw(t, "is full")
		for _, cell := range all {
			if isFull || rapid.Bool().Draw(t, "is filled") {
				c.Fill(cell, 1)
			}
		}
		points, balance, volume := c.AppendCorners(nil), map[[2]int32]int{}, 0.0
		c.EachFace(func(f Face) {
			var loop []space.Vector
			for i, from := range f.Corners {
				to := f.Corners[(i+1)%len(f.Corners)]
				balance[[2]int32{from, to}]++
				balance[[2]int32{to, from}]--
				loop = append(loop, points[from])
			}
			volume += loop[0].Dot(space.AreaVector(loop)) / 3
		})
		for edge, count := range balance {
			require.Zero(t, count, "the edge %v", edge)
		}
		require.InDelta(t, 4, volume, 4+1e-9)
		if isFull {
			require.InDelta(t, 8, volume, 1e-9)
		}
	})
}
