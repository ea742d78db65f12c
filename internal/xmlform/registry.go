package xmlform

import "slices"

// registry is written only while packages are initialised.
var registry []registration

type registration struct {
	release  string
	editions []*Edition
}

// Register records the editions of a release, the default for writing first.
// A generated package calls it when it is imported.
func Register(release string, editions ...*Edition) {
	registry = append(registry, registration{release, editions})
}

// Editions returns the editions of a release such as "IFC4", the default for
// writing first. It returns none when the program does not import the release.
func Editions(release string) []*Edition {
	for _, r := range registry {
		if r.release == release {
			return slices.Clone(r.editions)
		}
	}
	return nil
}

// ByNamespace returns the edition whose XSD has exactly this target namespace,
// and its release. The edition is nil when no imported release has one.
func ByNamespace(namespace string) (edition *Edition, release string) {
	for _, r := range registry {
		for _, e := range r.editions {
			if e.Namespace == namespace {
				return e, r.release
			}
		}
	}
	return nil, ""
}

// Namespaces lists the namespaces of the editions of every imported release.
func Namespaces() []string {
	var namespaces []string
	for _, r := range registry {
		for _, e := range r.editions {
			namespaces = append(namespaces, e.Namespace)
		}
	}
	return namespaces
}
