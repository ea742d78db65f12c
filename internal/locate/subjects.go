// Package locate finds what findings are about: the entity, the element that it belongs to, and where that is.
package locate

import (
	"cmp"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Model answers for one, which must not change meanwhile. It is for one goroutine.
type Model struct {
	*semantics.Graph
	index *model.Index
	// occurrences has the first of each type that was asked for.
	occurrences map[schema.Instance]schema.Instance
	owners      []int32 // see [Model.Owner]
}

// In indexes a model.
func In(m *schema.Model) *Model {
	index := model.NewIndex(model.StoreOf(m))
	return &Model{Graph: semantics.New(index), index: index, occurrences: map[schema.Instance]schema.Instance{}}
}

// HasSubject is false for a finding about the file as a whole.
func HasSubject(f schema.Finding) bool { return f.Entity != "" || f.GlobalID != "" }

// A mark is a way in which a finding names its entity.
type mark struct {
	entity, id   string
	line, column int
}

// Subjects returns the entity of each finding, or else the object with its GlobalId, or the zero Instance.
func (m *Model) Subjects(findings []schema.Finding) []schema.Instance {
	marked, entities := map[mark]schema.Instance{}, map[string]bool{}
	for _, f := range findings {
		marked[mark{entity: f.Entity, line: f.Line, column: f.Column}] = schema.Instance{}
		marked[mark{entity: f.Entity, id: f.ID}] = schema.Instance{}
		entities[f.Entity] = true
	}
	for _, ordinal := range m.index.OrdinalsOf(func(e *model.Entity) bool { return entities[e.Name] }) {
		i := schema.Instance(m.index.Refs()[ordinal])
		line, column := i.Position()
		for _, key := range []mark{{entity: i.Type().Name(), line: line, column: column}, {entity: i.Type().Name(), id: i.ID()}} {
			if first, isWanted := marked[key]; isWanted && first.IsZero() && (key.id != "" || key.line > 0) {
				marked[key] = i
			}
		}
	}
	subjects := make([]schema.Instance, len(findings))
	for n, f := range findings {
		subjects[n] = cmp.Or(marked[mark{entity: f.Entity, line: f.Line, column: f.Column}], marked[mark{entity: f.Entity, id: f.ID}])
		if subjects[n].IsZero() && f.GlobalID != "" {
			subjects[n] = m.ByGlobalID(f.GlobalID)
		}
	}
	return subjects
}

// Element returns the product that an entity is or belongs to, or the zero Instance. For a type that is its first occurrence.
func (m *Model) Element(subject schema.Instance) schema.Instance {
	if subject.IsZero() || isOfWholeProject(subject) {
		return schema.Instance{}
	}
	object := subject
	if !subject.Type().Is("IfcObjectDefinition") {
		object = schema.Instance(m.index.ObjectOf(model.Ref(subject)))
	}
	if object.Type().Is("IfcTypeObject") {
		if _, isKnown := m.occurrences[object]; !isKnown {
			m.occurrences[object] = semantics.First(m.Below(object, semantics.Typing))
		}
		object = m.occurrences[object]
	}
	if !object.Type().Is("IfcProduct") {
		return schema.Instance{}
	}
	return object
}

// isOfWholeProject tells what all elements refer to, and none owns.
func isOfWholeProject(i schema.Instance) bool {
	return semantics.IsAny(i, "IfcOwnerHistory", "IfcPersonAndOrganization", "IfcPerson", "IfcOrganization", "IfcApplication", "IfcAddress", "IfcActorRole",
		"IfcRepresentationContext", "IfcNamedUnit", "IfcDerivedUnit")
}

// Storey returns the one that an element is, or is in, or the zero Instance.
func (m *Model) Storey(element schema.Instance) schema.Instance {
	const mostLevels = 256
	for level := 0; level < mostLevels && !element.IsZero(); level++ {
		if element.Type().Is("IfcBuildingStorey") {
			return element
		}
		element = m.AncestryOf(element).Container
	}
	return schema.Instance{}
}
