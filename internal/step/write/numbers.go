package write

import (
	"slices"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// numberInstances gives each instance the number that it is written with: 12 for
// the id "#12" or "i12", unless an earlier instance has that. The others follow
// the highest number, so that a new entity is not taken for one that was removed.
func numberInstances(refs []model.Ref) []uint64 {
	numbers := make([]uint64, len(refs))
	var highest uint64
	for i, r := range refs {
		numbers[i] = numberIn(r.ID())
		highest = max(highest, numbers[i])
	}
	taken := dropRepeats(numbers, highest)
	// Many readers hold a number in 32 bits, so past that the gaps are used.
	const roomy = 1 << 30
	next := highest
	if highest > roomy {
		next = 0
	}
	for i := range numbers {
		for numbers[i] == 0 {
			next++
			if !taken(next) {
				numbers[i] = next
			}
		}
	}
	return numbers
}

// numberIn returns the number in an id, or 0 if it has none that fits in 31 bits.
// Other readers wrap a larger one around, and take two instances for one.
func numberIn(id string) uint64 {
	if len(id) < 2 || id[0] != '#' && id[0] != 'i' {
		return 0
	}
	n, err := strconv.ParseUint(id[1:], 10, 31)
	if err != nil {
		return 0
	}
	return n
}

// dropRepeats zeroes each number that also comes earlier, and returns a test for
// those that are left. Its memory depends on their count, not on their size.
func dropRepeats(numbers []uint64, highest uint64) (taken func(uint64) bool) {
	place := func(n uint64) (int, bool) { return int(n), n <= highest }
	size := highest + 1
	if highest/8 > uint64(len(numbers)) {
		sorted := slices.Sorted(slices.Values(numbers))
		place, size = func(n uint64) (int, bool) { return slices.BinarySearch(sorted, n) }, uint64(len(sorted))
	}
	seen := make([]bool, size)
	for i, n := range numbers {
		at, _ := place(n)
		if seen[at] {
			numbers[i] = 0
		}
		seen[at] = true
	}
	return func(n uint64) bool {
		at, ok := place(n)
		return ok && seen[at]
	}
}
