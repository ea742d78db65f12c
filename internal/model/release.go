package model

import (
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/substitution"
)

// Release is one IFC release. A generated package sets the first three fields
// and registers it; the others are valid once [Release.Linked] has returned, as
// they are for any Release that this package hands out.
type Release struct {
	Name   string // "IFC4X3"
	Schema string // the EXPRESS schema's own name: "IFC4X3_ADD2"
	Tables *Tables

	// Derive evaluates a derived attribute of an instance; an indeterminate
	// result is absent. The rule run-time sets it.
	Derive func(Ref, *Derived) Value

	Entities []*Entity // by ID
	Types    []*Type   // by ID: the entities, then the other named types
	NumAttrs int
	Attrs    []*Attr                 // by Serial
	Groups   *substitution.Hierarchy // its IDs are those of the entities

	once     sync.Once
	named    map[string]*Type
	folded   map[string]*Type
	foldOnce sync.Once
	byGoType typeTable
}

var releases []*Release

// Register makes r known to [Lookup]. It is for init functions, and links nothing.
func Register(r *Release) { releases = append(releases, r) }

// Lookup returns the release of that name, or nil if the program does not
// import its package.
func Lookup(name string) *Release {
	for _, r := range releases {
		if r.Name == name {
			return r.Linked()
		}
	}
	return nil
}

// Linked returns r, linking its tables on the first call.
func (r *Release) Linked() *Release {
	r.once.Do(r.link)
	return r
}

// Type finds an entity or another named type by its exact name, or returns nil.
func (r *Release) Type(name string) *Type { return r.named[name] }

// TypeFold is [Release.Type] without regard to letter case.
func (r *Release) TypeFold(name string) *Type {
	r.foldOnce.Do(func() {
		r.folded = make(map[string]*Type, len(r.Types))
		for _, t := range r.Types {
			r.folded[strings.ToUpper(t.Name)] = t
		}
	})
	return r.folded[strings.ToUpper(name)]
}

// Entity finds an entity by its exact name, or returns nil.
func (r *Release) Entity(name string) *Entity {
	if t := r.named[name]; t != nil {
		return t.Entity
	}
	return nil
}
