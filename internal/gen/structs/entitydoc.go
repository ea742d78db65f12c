package structs

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
)

// writeEntityDoc writes the comment of a struct. It has what go doc would not show:
// all that is promoted from the supertypes, the subtypes and the rules.
func (g *Mapping) writeEntityDoc(f *gofile.File, e *express.Entity) {
	what := "an entity"
	if e.Abstract {
		what = "an abstract entity"
	}
	if e.Supertype == "" {
		f.Comment("%s is %s with no supertype.", e.Name, what)
	} else {
		f.Comment("%s is %s, a subtype of [%s].", e.Name, what, e.Supertype)
	}
	lineage := g.lineage(e)
	for _, super := range lineage[:len(lineage)-1] {
		g.writeInherited(f, super)
	}
	if subtypes := g.subtypes(e); subtypes != nil {
		f.Printf("//")
		f.Comment("Its subtypes are [%s]. [Any%s] covers them too.", strings.Join(subtypes, "], ["), e.Name)
	}
	if rules := ruleNames(lineage); rules != nil {
		f.Printf("//")
		f.Comment("Its rules are %s.", strings.Join(rules, ", "))
	}
}

// lineage lists the supertypes of e, the outermost first, and then e.
func (g *Mapping) lineage(e *express.Entity) (lineage []*express.Entity) {
	for ; e != nil; e = g.entities[e.Supertype] {
		lineage = append(lineage, e)
	}
	slices.Reverse(lineage)
	return lineage
}

func (g *Mapping) writeInherited(f *gofile.File, super *express.Entity) {
	var inverses []string
	for _, v := range super.Inverse {
		inverses = append(inverses, v.Name)
	}
	if len(super.Explicit)+len(inverses) == 0 {
		return
	}
	f.Printf("//")
	if inverses == nil {
		f.Comment("From [%s]:", super.Name)
	} else {
		f.Comment("From [%s], the INVERSE methods %s%s", super.Name, strings.Join(inverses, ", "), when(super.Explicit == nil, ".")+when(super.Explicit != nil, ", and:"))
	}
	if super.Explicit != nil {
		f.Printf("//")
	}
	for _, a := range super.Explicit {
		f.Printf("//\t%s %s%s", a.Name, g.fieldType(a), when(a.Optional, " (optional)"))
	}
}

func (g *Mapping) subtypes(e *express.Entity) (names []string) {
	for _, other := range g.schema.Entities {
		if other.Supertype == e.Name {
			names = append(names, other.Name)
		}
	}
	return names
}

// ruleNames spells the WHERE and UNIQUE rules of entities as findings do.
func ruleNames(entities []*express.Entity) (names []string) {
	for _, e := range entities {
		for _, rule := range e.Unique {
			names = append(names, e.Name+"."+rule.Label)
		}
		for _, rule := range e.Where {
			names = append(names, e.Name+"."+rule.Label)
		}
	}
	return names
}
