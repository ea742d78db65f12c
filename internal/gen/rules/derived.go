package rules

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/gen/gofile"
	"github.com/go-ifcxml/ifcxml/internal/gen/structs"
)

func (g *compiler) derivedFile() *gofile.File {
	f := &gofile.File{Name: "derived_gen.go"}
	f.Import("internal/model", "internal/check/eval", "schema")
	f.Printf("\nvar derivations = []eval.Derivation{")
	for _, e := range g.schema.Entities {
		for _, d := range e.Derived {
			s := g.selfScope(e.Name+"."+d.Name, e)
			plain := ""
			if g.isPlain(d.Expr) {
				plain = "Plain: true, "
			}
			f.Printf("{Of: id%s, Name: %s, %sValue: %s},", e.Name, g.attr(d.Pos, d.Name), plain, s.closure("value", s.valueAs(d.Type, d.Expr)))
		}
	}
	f.Printf(`}

// derive stays a call, or each of its many callers would hold a copy.
//
//go:noinline
func derive[T any](e schema.Entity, name eval.Name) (T, bool) {
	return eval.Derive[T](&program, model.Ref(instance(e)), name)
}`)
	mapping := structs.NewMapping(g.schema)
	for _, e := range g.schema.Entities {
		// Each subtype has a method of its own: a promoted one would see only the
		// supertype's part, and the value depends on what the instance is.
		for _, d := range g.allDerived(e) {
			f.Printf("\n// %s computes the derived attribute. ok is false where it is indeterminate.", d.Name)
			f.NoInline()
			f.Printf("func (e *%s) %s() (v %s, ok bool) {", e.Name, d.Name, mapping.GoType(d.Type))
			f.Printf("return derive[%s](e, %s)\n}", mapping.GoType(d.Type), g.attr(d.Pos, d.Name))
		}
	}
	return f
}

// allDerived returns the most specific declaration of each derived attribute of e.
func (g *compiler) allDerived(e *express.Entity) []*express.Derived {
	var all []*express.Derived
	for _, owner := range g.lineage(e) {
		for _, d := range owner.Derived {
			all = append(slices.DeleteFunc(all, func(old *express.Derived) bool { return old.Name == d.Name }), d)
		}
	}
	return all
}

// isPlain decides eval.Derivation's Plain.
func (g *compiler) isPlain(x express.Expr) bool {
	return !anyExpr(x, func(x express.Expr) bool {
		switch x := x.(type) {
		case *express.Ident:
			return g.derived[fold(x.Name)]
		case *express.Selector:
			return g.derived[fold(x.Name)]
		case *express.Call:
			return g.functions[fold(x.Name)] != nil
		case *express.Query:
			return true
		}
		return false
	})
}
