// Package literal reads and writes the text that both formats have in common:
// the names of releases and measures, and numbers in the lexical forms of xs:double and xs:long,
// which include those of ISO 10303-21.
//
// Numbers are bit for bit those of strconv. The package has its own code because model files
// are mostly numbers: it reads eight digits at a time, finds the end of a
// number while converting it, and takes bytes instead of strings.
package literal

import (
	"encoding/binary"
	"math/bits"
)

const (
	// wordSize is the number of bytes examined at once.
	wordSize = 8
	// ones has 1 in every byte, so that ones*c repeats the byte c.
	ones = 0x0101010101010101
	// maxDigits is the number of decimal digits that always fit in a uint64.
	maxDigits = 19
)

var wordScale = [16]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// LeadingDigits returns the value and the number of the decimal digits that
// start word, which holds eight bytes of text in little-endian order.
func LeadingDigits(word uint64) (value uint64, n int) {
	word ^= ones * '0'
	// A carry out of one byte can disturb only those after the first non-digit.
	n = bits.TrailingZeros64((word+ones*(0x80-10)|word)&(ones*0x80)) >> 3
	word <<= uint(wordSize-n) * 8
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32, n
}

// scanDigits appends the digits at b[i:] to value and returns the index after
// them. The value wraps around past maxDigits significant digits.
func scanDigits(b []byte, i int, value uint64) (uint64, int) {
	for i+wordSize <= len(b) {
		digits, n := LeadingDigits(binary.LittleEndian.Uint64(b[i : i+wordSize]))
		value = value*wordScale[n&15] + digits
		i += n
		if n < wordSize {
			return value, i
		}
	}
	return scanFewDigits(b, i, value)
}

// scanFewDigits is scanDigits one byte at a time, which is quicker for a digit
// or two.
func scanFewDigits(b []byte, i int, value uint64) (uint64, int) {
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		value = value*10 + uint64(b[i]-'0')
	}
	return value, i
}

// scanSign returns 1 if b starts with a minus and 0 otherwise, and the length
// of the sign. It is written to compile without branches, since the signs of
// coordinates are unpredictable.
func scanSign(b []byte) (negative uint64, n int) {
	if len(b) == 0 {
		return 0, 0
	}
	if b[0] == '-' {
		negative = 1
	}
	if (b[0]-'+')&^2 == 0 { // '+' or '-'
		n = 1
	}
	return negative, n
}

// significant counts the digits of a decimal from the first that is not zero.
func significant(decimal []byte) int {
	n := 0
	for _, c := range decimal {
		if c != '.' && (c != '0' || n > 0) {
			n++
		}
	}
	return n
}
