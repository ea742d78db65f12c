// Package classes knows the names of the entities of all releases, whichever of those a
// program imports. That tells a class of another release from a misspelt one.
package classes

import (
	"slices"
	"strings"
	"sync"
)

// Names lists them in alphabetical order. The caller must not change the result.
func Names() []string { return split() }

var split = sync.OnceValue(func() []string { return strings.Fields(names) })

// Exists reports whether some release has an entity of exactly that name.
func Exists(name string) bool {
	_, found := slices.BinarySearch(Names(), name)
	return found
}
