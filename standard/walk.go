package standard

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

var queryOf = schema.Share(func(p *schema.Pass) *query.Query { return query.New(p.Model) })

var graphOf = schema.Share(func(p *schema.Pass) *semantics.Graph { return semantics.Of(p.Model) })

// isEmpty reports whether a value is unset, or one that the Service takes for that: an
// empty text or list, a zero, or false.
func isEmpty(v schema.Value) bool {
	switch v.Kind() {
	case schema.KindEntity, schema.KindBinary, schema.KindLogical:
		return false
	case schema.KindBoolean:
		return v.Logical() == schema.False
	}
	return v.Text() == "" && v.Real() == 0 && v.Len() == 0
}

// inRelease returns those of the entities that the model's release has.
func inRelease(p *schema.Pass, entities []string) []string {
	release := model.IndexOf(p.Index).Release()
	return slices.DeleteFunc(slices.Clone(entities), func(name string) bool { return release.Entity(name) == nil })
}

// describe names an entity other than the one that a finding is about.
func describe(p *schema.Pass, i schema.Instance) string {
	return model.IndexOf(p.Index).Describe(model.Ref(i))
}

// related returns the entities at the other end of the relationships in an INVERSE
// attribute of i: related(p, wall, "ContainedInStructure", "RelatingStructure").
func related(p *schema.Pass, i schema.Instance, inverse, end string) []schema.Instance {
	var found []schema.Instance
	for _, relationship := range p.Index.Inverse(i, inverse) {
		found = append(found, p.Index.Targets(relationship, end)...)
	}
	return found
}

// exactly yields the instances of an entity without those of its subtypes.
func exactly(p *schema.Pass, entity string) iter.Seq[schema.Instance] {
	return func(yield func(schema.Instance) bool) {
		for i := range p.All(entity) {
			if i.Type().Name() == entity && !yield(i) {
				return
			}
		}
	}
}

// representationsOf returns those of a product.
func representationsOf(product schema.Instance) []schema.Instance {
	return semantics.EntitiesIn(product.Get("Representation").Get("Representations"))
}

// has words an attribute for a message: `the Name "North"`, or `no Name`.
func has(i schema.Instance, attribute string) string {
	switch v := i.Get(attribute); v.Kind() {
	case schema.KindUnset:
		return "no " + attribute
	case schema.KindString:
		return "the " + attribute + " " + quote(v.Text())
	case schema.KindEnum:
		return "the " + attribute + " " + v.Text()
	default:
		return "the " + attribute + " " + v.String()
	}
}

// quote words a text from a model for a message.
func quote(text string) string { return strconv.Quote(finding.Shorten(text)) }

// anyOf words the choices for a message: "A", "A or B", "A, B or C".
func anyOf(choices ...string) string {
	const most = 12
	switch last := len(choices) - 1; {
	case last < 1:
		return strings.Join(choices, "")
	case last >= most:
		return finding.OneOf(choices)
	default:
		return strings.Join(choices[:last], ", ") + " or " + choices[last]
	}
}
