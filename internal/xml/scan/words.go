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

func countCharacters(text []byte) int {
	n, i := len(text), 0
	for ; i+8 <= len(text); i += 8 {
		if w := word(text, i); w&tops != 0 {
			n -= bits.OnesCount64(w &^ (w << 1) & tops)
		}
	}
	for _, c := range text[i:] {
		if c&0xC0 == 0x80 {
			n--
		}
	}
	return n
}

// loneReturns counts the carriage returns that no line feed follows.
func loneReturns(text []byte) int {
	n, i := 0, 0
	for ; i+9 <= len(text); i += 8 {
		if lone := each(word(text, i), '\r') &^ each(word(text, i+1), '\n'); lone != 0 {
			n += bits.OnesCount64(lone)
		}
	}
	for ; i < len(text); i++ {
		if text[i] == '\r' && (i+1 == len(text) || text[i+1] != '\n') {
			n++
		}
	}
	return n
}
