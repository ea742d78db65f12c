package structs

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// member is an attribute of an entity, or an item of an enumeration.
type member struct{ owner, name string }

// formerNames finds the attributes and items whose spelling was corrected after
// an earlier edition: the same place and type, under a name that is nearly the same.
func (g *Mapping) formerNames(earlier []*express.Schema) map[member]string {
	former := map[member]string{}
	for _, edition := range earlier {
		for _, old := range edition.Entities {
			e := g.entities[old.Name]
			for i := 0; e != nil && i < min(len(old.Explicit), len(e.Explicit)); i++ {
				was, is := old.Explicit[i], e.Explicit[i]
				if isCorrection(was.Name, is.Name) && g.beneath(was.Type).Kind == g.beneath(is.Type).Kind {
					former[member{e.Name, is.Name}] = was.Name
				}
			}
		}
		for _, old := range edition.Types {
			t := g.types[old.Name]
			if t == nil || t.Type.Kind != express.Enumeration {
				continue
			}
			for _, was := range old.Type.Items {
				for _, is := range t.Type.Items {
					if !slices.Contains(t.Type.Items, was) && !slices.Contains(old.Type.Items, is) && isCorrection(was, is) {
						former[member{t.Name, is}] = was
					}
				}
			}
		}
	}
	return former
}

// isCorrection reports whether two names differ, in at most two adjacent letters.
func isCorrection(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a != b && len(a) <= 2 && len(b) <= 2
}
