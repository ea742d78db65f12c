package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/substitution"
)

// Release names an IFC release.
type Release string

// The releases.
const (
	IFC2X3 Release = "IFC2X3"
	IFC4   Release = "IFC4"
	IFC4X1 Release = "IFC4X1"
	IFC4X2 Release = "IFC4X2"
	IFC4X3 Release = "IFC4X3"
)

// Releases lists the releases, oldest first, whether imported or not.
func Releases() []Release { return []Release{IFC2X3, IFC4, IFC4X1, IFC4X2, IFC4X3} }

// Available returns nil if the program imports the release's package, and
// otherwise an error that names the import to add.
func (r Release) Available() error {
	switch {
	case model.Lookup(string(r)) != nil:
		return nil
	case slices.Contains(Releases(), r):
		return fmt.Errorf(`%s is not linked into this program: add import _ "github.com/go-ifcxml/ifcxml/schema/%s"`, r, strings.ToLower(string(r)))
	}
	return fmt.Errorf("%q is not an IFC release, expected one of %v", string(r), Releases())
}

// EntityTypes lists the release's entities in the order of their declaration.
// It is empty unless the release is [Release.Available].
func (r Release) EntityTypes() []EntityType {
	var types []EntityType
	if linked := model.Lookup(string(r)); linked != nil {
		for _, e := range linked.Entities {
			types = append(types, EntityType{e})
		}
	}
	return types
}

// EntityType finds an entity by its exact name.
func (r Release) EntityType(name string) (EntityType, bool) {
	linked := model.Lookup(string(r))
	if linked == nil {
		return EntityType{}, false
	}
	e := linked.Entity(name)
	return EntityType{e}, e != nil
}

// Substitution returns the substitution groups of the release's entities, or
// nil unless the release is [Release.Available].
func (r Release) Substitution() *substitution.Hierarchy {
	if linked := model.Lookup(string(r)); linked != nil {
		return linked.Groups
	}
	return nil
}
