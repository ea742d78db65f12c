package finding

import (
	"fmt"
	"strings"
)

// OneOf lists names for a message, and only counts those past the first dozen.
func OneOf(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("one of %s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return "one of " + strings.Join(names, ", ")
}

// Suggestion returns " (did you mean Name?)" for the name that a misspelt one is
// nearest to, or "" if none is near.
func Suggestion(misspelt string, names []string) string {
	if nearest := Nearest(misspelt, names); nearest != "" {
		return " (did you mean " + nearest + "?)"
	}
	return ""
}

// Nearest returns the name that [Suggestion] would offer, or "".
func Nearest(misspelt string, names []string) string {
	const longest = 100 // beyond any name of a schema
	if len(misspelt) > longest {
		return ""
	}
	// Past a third of the letters, a likeness is chance.
	nearest, least := "", max(len(misspelt)/3, 1)+1
	for _, name := range names {
		if len(name) > 2*longest {
			continue
		}
		if d := editDistance(strings.ToLower(misspelt), strings.ToLower(name)); d < least {
			nearest, least = name, d
		}
	}
	return nearest
}

// editDistance counts the bytes to insert, delete, replace or swap with their
// neighbour to make a into b.
func editDistance(a, b string) int {
	beforeLast, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		beforeLast, last, row = last, row, beforeLast
		row[0] = i + 1
		for j := range len(b) {
			replaced := last[j]
			if a[i] != b[j] {
				replaced++
			}
			row[j+1] = min(replaced, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], beforeLast[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
