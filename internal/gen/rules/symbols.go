package rules

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// fold gives the key of a name: EXPRESS ignores letter case.
func fold(name string) string { return strings.ToUpper(name) }

// symbols has the declarations of a schema by their folded names.
type symbols struct {
	schema     *express.Schema
	entities   map[string]*express.Entity
	types      map[string]*express.TypeDecl
	functions  map[string]*express.Function
	attributes map[string]string // the spelling of the first declaration
	derived    map[string]bool   // the attributes that some entity derives
	items      map[string]string // of all enumerations
}

func newSymbols(schema *express.Schema) *symbols {
	s := &symbols{
		schema: schema, entities: map[string]*express.Entity{}, types: map[string]*express.TypeDecl{},
		functions: map[string]*express.Function{}, attributes: map[string]string{}, derived: map[string]bool{},
		items: map[string]string{},
	}
	for _, e := range slices.Backward(schema.Entities) {
		s.entities[fold(e.Name)] = e
		for _, name := range ownAttributes(e) {
			s.attributes[fold(name)] = name
		}
		for _, d := range e.Derived {
			s.derived[fold(d.Name)] = true
		}
	}
	for _, t := range schema.Types {
		s.types[fold(t.Name)] = t
		if t.Type.Kind == express.Enumeration {
			for _, item := range t.Type.Items {
				s.items[fold(item)] = item
			}
		}
	}
	for _, f := range schema.Functions {
		s.functions[fold(f.Name)] = f
	}
	return s
}

func ownAttributes(e *express.Entity) []string {
	var names []string
	for _, a := range e.Explicit {
		names = append(names, a.Name)
	}
	for _, d := range e.Derived {
		names = append(names, d.Name)
	}
	for _, v := range e.Inverse {
		names = append(names, v.Name)
	}
	return names
}

func (s *symbols) entity(at express.Pos, name string) *express.Entity {
	e := s.entities[fold(name)]
	if e == nil {
		fail(at, "%s is no entity", name)
	}
	return e
}

// lineage returns the supertypes of e from the root down, and then e.
func (s *symbols) lineage(e *express.Entity) []*express.Entity {
	if e == nil {
		return nil
	}
	return append(s.lineage(s.entities[fold(e.Supertype)]), e)
}

// has reports whether e, which may be nil, declares or inherits an attribute.
func (s *symbols) has(e *express.Entity, attribute string) bool {
	return slices.ContainsFunc(s.lineage(e), func(e *express.Entity) bool { return hasName(ownAttributes(e), attribute) })
}

func hasName(names []string, name string) bool {
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

// typeNamed returns the entity or type that a string of TYPEOF stands for, or "".
func (s *symbols) typeNamed(qualified string) string {
	name, ok := strings.CutPrefix(qualified, fold(s.schema.Name)+".")
	switch {
	case ok && s.entities[name] != nil:
		return s.entities[name].Name
	case ok && s.types[name] != nil:
		return s.types[name].Name
	}
	return ""
}
