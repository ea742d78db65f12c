package scan

import (
	"encoding/binary"
	"math/bits"
)

// These look at eight bytes at once. A result marks bytes by their top bit.

const (
	ones = 0x0101010101010101
	tops = 0x8080808080808080
)

func word(text []byte, i int) uint64 { return binary.LittleEndian.Uint64(text[i : i+8 : i+8]) }

// each marks exactly the bytes of w that are c.
func each(w uint64, c byte) uint64 {
	w ^= ones * uint64(c)
	return ^(w&^tops + ^uint64(tops) | w) & tops
}

// firstMarked returns the index of the first marked byte, or 8.
func firstMarked(marks uint64) int { return bits.TrailingZeros64(marks) >> 3 }
