// Package listattr splits, checks and joins the values of xs:list attributes,
// such as Coordinates="0 0.5 1".
//
// Items are separated by XML white space: spaces, tabs, carriage returns and
// line feeds. Splitting reads each byte once and allocates nothing per item.
//
// [AppendReals] and [AppendInts] convert a list of numbers, and [Items] yields the
// words of any other. [Facets] holds their count to the bounds that a schema gives,
// such as at most three coordinates. Package xmlifc does all this in decoding; this
// package is for a program that reads such attributes by other means.
package listattr

import (
	"encoding/binary"
	"iter"
	"math/bits"

	"github.com/go-ifcxml/ifcxml/internal/literal"
)

// wordSize is the number of bytes examined at once.
const wordSize = 8

func isSpace(c byte) bool {
	const spaces = 1<<' ' | 1<<'\t' | 1<<'\r' | 1<<'\n'
	return c <= ' ' && uint64(spaces)>>c&1 != 0
}

// itemEnd returns the index after the item that covers list[i].
func itemEnd(list []byte, i int) int {
	for i < len(list) && !isSpace(list[i]) {
		i++
	}
	return i
}

// Count returns the number of items in list. It is several times quicker than
// converting them, so it suits sizing a slice or checking [Facets] first.
func Count(list []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	n := 0
	afterSpace := uint64(0x80) // the top bit of a byte: whether a space precedes it
	for ; len(list) >= wordSize; list = list[wordSize:] {
		word := binary.LittleEndian.Uint64(list)
		low := word &^ highs
		spaces := ^(low + ones*(0x7f-' ') | word) & highs
		if controls := ^(low + ones*(0x80-' ') | word) & highs; controls != 0 {
			spaces = spaceMask(list[:wordSize])
		}
		n += bits.OnesCount64((spaces<<8 | afterSpace) &^ spaces)
		afterSpace = spaces >> 56
	}
	inItem := afterSpace == 0
	for _, c := range list {
		space := isSpace(c)
		if !space && !inItem {
			n++
		}
		inItem = !space
	}
	return n
}

// spaceMask sets the top bit of each byte that is white space in word.
func spaceMask(word []byte) (mask uint64) {
	for i, c := range word {
		if isSpace(c) {
			mask |= 0x80 << (8 * i)
		}
	}
	return mask
}

// Items yields the items of list, as parts of it.
func Items(list []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := 0; i < len(list); {
			end := itemEnd(list, i)
			if end > i && !yield(list[i:end:end]) {
				return
			}
			i = end + 1
		}
	}
}

// AppendReals appends the items of a list of xs:double to dst, each rounded
// exactly as [strconv.ParseFloat] rounds it. At an item that is not one, or is
// too large for a float64, it returns those before it and an [*ItemError].
func AppendReals[T ~float64](dst []T, list []byte) ([]T, error) {
	before := len(dst)
	plain, isPlain := any(&dst).(*[]float64)
	var wide literal.Wide
	for i := 0; i < len(list); i++ {
		if isPlain && wide.IsWorthTrying(list, i) {
			*plain, i = wide.Reals(*plain, list, i)
		}
		if isPlain && literal.CanSkim(list, i) {
			*plain, i = literal.SkimReals(*plain, list, i, &literal.Spaces)
		}
		if isSpace(list[i]) {
			continue
		}
		value, n := literal.ScanReal(list[i:])
		if i+n < len(list) && !isSpace(list[i+n]) {
			return dst, newItemError(list[i:itemEnd(list, i)], len(dst)-before, "a real number")
		}
		dst = append(dst, T(value))
		i += n
	}
	return dst, nil
}

// AppendInts appends the items of a list of xs:long to dst. At an item that is
// not one, it returns those before it and an [*ItemError].
func AppendInts[T ~int64](dst []T, list []byte) ([]T, error) {
	before := len(dst)
	plain, isPlain := any(&dst).(*[]int64)
	var wide literal.Wide
	for i := 0; i < len(list); i++ {
		// Most integer lists are indices: a few digits, then one space.
		for i+wordSize < len(list) {
			if isPlain && wide.IsWorthTrying(list, i) {
				*plain, i = wide.Ints(*plain, list, i)
			}
			if isPlain && literal.CanSkim(list, i) {
				*plain, i = literal.SkimInts(*plain, list, i, &literal.Spaces)
			}
			value, n := literal.LeadingDigits(binary.LittleEndian.Uint64(list[i : i+wordSize]))
			if n == 0 || list[i+n] != ' ' {
				break
			}
			dst = append(dst, T(value))
			i += n + 1
		}
		if i == len(list) || isSpace(list[i]) {
			continue
		}
		value, n := literal.ScanInt(list[i:])
		if i+n < len(list) && !isSpace(list[i+n]) {
			return dst, newItemError(list[i:itemEnd(list, i)], len(dst)-before, "a 64-bit integer")
		}
		dst = append(dst, T(value))
		i += n
	}
	return dst, nil
}

// AppendStrings appends the items of list to dst. They share one copy of list.
func AppendStrings[T ~string](dst []T, list []byte) []T {
	text := T(list)
	for i := 0; i < len(list); {
		end := itemEnd(list, i)
		if end > i {
			dst = append(dst, text[i:end])
		}
		i = end + 1
	}
	return dst
}
