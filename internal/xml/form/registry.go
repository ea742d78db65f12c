package form

import "slices"

// registry is written only while packages are initialised.
var registry []*Edition

// Register records the editions of a release, the default for writing first.
// A generated package calls it when it is imported.
func Register(editions ...*Edition) { registry = append(registry, editions...) }

// All returns the editions of every release that the program imports.
func All() []*Edition { return slices.Clone(registry) }

// Editions returns the editions of a release such as "IFC4", the default for
// writing first. It returns none when the program does not import the release.
func Editions(release string) []*Edition {
	return slices.DeleteFunc(All(), func(e *Edition) bool { return e.Release != release })
}

// ByNamespace returns the edition whose XSD has exactly this target namespace,
// or nil if no imported release has one.
func ByNamespace(namespace string) *Edition {
	for _, e := range registry {
		if e.Namespace == namespace {
			return e
		}
	}
	return nil
}
