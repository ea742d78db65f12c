package paths

import (
	"cmp"
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Name is that of a property, a quantity or an attribute of a predefined set. Without a set it is an object's attribute.
type Name struct{ Set, Property string }

func (n Name) String() string {
	if n.Set == "" {
		return n.Property
	}
	return n.Set + "." + n.Property
}

// Names has one of the properties of each name, or for an attribute its set.
type Names map[Name]schema.Instance

// Add takes in those of a model. Of a complex property that several sets share, only the first has the parts.
func (names Names) Add(g *semantics.Graph) {
	entered := map[schema.Instance]bool{}
	for _, set := range g.All("IfcPropertySetDefinition", "IfcMaterialProperties", "IfcProfileProperties") {
		if semantics.MembersAttribute(set) != "" {
			names.addMembers(g, set, Name{Set: set.Get("Name").Text()}, entered)
			continue
		}
		for _, a := range model.Ref(set).Entity().Attrs {
			if a.Owner.Name != "IfcRoot" {
				names[Name{cmp.Or(set.Get("Name").Text(), set.Type().Name()), a.Name}] = set
			}
		}
	}
}

func (names Names) addMembers(g *semantics.Graph, whole schema.Instance, prefix Name, entered map[schema.Instance]bool) {
	const longest = 1000
	for _, member := range g.Targets(whole, semantics.MembersAttribute(whole)) {
		name := Name{prefix.Set, prefix.Property + member.Get("Name").Text()}
		switch {
		case semantics.MembersAttribute(member) == "":
			if known := names[name]; known.IsZero() || !hasValue(known) && hasValue(member) {
				names[name] = member
			}
		case !entered[member] && len(name.Property) < longest:
			entered[member] = true
			names.addMembers(g, member, Name{name.Set, name.Property + "."}, entered)
		}
	}
}

func hasValue(property schema.Instance) bool {
	attribute := semantics.ValueAttribute(property)
	return attribute == "" || property.Get(attribute).IsSet()
}

// Sorted lists them.
func (names Names) Sorted() []Name {
	return slices.SortedFunc(maps.Keys(names), func(a, b Name) int {
		return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(a.Property, b.Property))
	})
}
