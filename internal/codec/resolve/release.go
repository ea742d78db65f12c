package resolve

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/schema"
)

// ReleaseOf returns the release that reads a version, or "" if none does.
func ReleaseOf(v literal.Version) schema.Release {
	release := schema.Release(v.ReadAs().String())
	if !slices.Contains(schema.Releases(), release) {
		return ""
	}
	return release
}

// IsFuture reports whether a version is later than every release.
func IsFuture(v literal.Version) bool {
	releases := schema.Releases()
	return v.Compare(literal.ParseVersion(string(releases[len(releases)-1]))) > 0
}
