// Package shell has the arithmetic of faces: whether they are flat, hang together, and close.
package shell

import (
	"math"
	"math/bits"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
)

type vector = geometry.Vector

// Corner is the number of a place, counted from 0.
type Corner uint32

// Corners gives the same number to points with exactly the same coordinates. It keeps its
// memory from one shell to the next.
//
// It has a table of its own, as a map with such keys takes several times as long as reading them.
type Corners struct {
	points []vector
	slots  []Corner // open addressing; a corner plus one, or 0
}

// Reset forgets all corners, and makes room for about that many.
func (c *Corners) Reset(expected int) {
	c.points = slices.Grow(c.points[:0], expected)
	c.resize(expected)
}

func (c *Corners) resize(corners int) {
	size := 2 << bits.Len(uint(corners))
	c.slots = slices.Grow(c.slots[:0], size)[:size]
	clear(c.slots)
	for corner := range c.points {
		*c.slotOf(&c.points[corner]) = Corner(corner + 1)
	}
}

// Len counts the corners.
func (c *Corners) Len() int { return len(c.points) }

// Point returns where a corner is.
func (c *Corners) Point(corner Corner) geometry.Vector { return c.points[corner] }

// At returns the corner at a point, which must not have a NaN.
func (c *Corners) At(point vector) Corner {
	if 2*len(c.points) >= len(c.slots) {
		c.resize(len(c.slots))
	}
	slot := c.slotOf(&point)
	if *slot == 0 {
		c.points = append(c.points, point)
		*slot = Corner(len(c.points))
	}
	return *slot - 1
}

func (c *Corners) slotOf(point *vector) *Corner {
	const mixer = 0x9e3779b97f4a7c15
	var hash uint64
	for _, coordinate := range point {
		high, low := bits.Mul64(hash^math.Float64bits(coordinate+0)^mixer, mixer) // adding 0 makes 0 of -0
		hash = high ^ low
	}
	for mask := uint64(len(c.slots) - 1); ; hash++ {
		slot := &c.slots[hash&mask]
		if *slot == 0 || c.points[*slot-1] == *point {
			return slot
		}
	}
}
