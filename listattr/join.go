package listattr

import (
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/literal"
)

// JoinReals appends items to dst, separated by spaces. Each has the fewest
// digits that read back to the same value.
func JoinReals[T ~float64](dst []byte, items []T) []byte {
	for i, item := range items {
		dst = literal.AppendReal(separate(dst, i), float64(item))
	}
	return dst
}

// JoinInts appends items to dst, separated by spaces.
func JoinInts[T ~int64](dst []byte, items []T) []byte {
	for i, item := range items {
		dst = strconv.AppendInt(separate(dst, i), int64(item), 10)
	}
	return dst
}

// JoinStrings appends items to dst, separated by spaces and not escaped. An item
// that is empty or contains white space would not split back as itself: then it
// returns dst as it was and an [*ItemError].
func JoinStrings[T ~string](dst []byte, items []T) ([]byte, error) {
	before := len(dst)
	for i, item := range items {
		if item == "" || strings.ContainsAny(string(item), " \t\r\n") {
			return dst[:before], newItemError(item, i, "one word")
		}
		dst = append(separate(dst, i), item...)
	}
	return dst, nil
}

// separate appends the space that precedes every item but the first.
func separate(dst []byte, index int) []byte {
	if index > 0 {
		dst = append(dst, ' ')
	}
	return dst
}
