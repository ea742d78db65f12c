// Package locate finds what findings are about: the entity, the element that it belongs to, and where that is.
package locate

import (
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
	// isOfWholeProject tells what all elements refer to, and none owns.
	isOfWholeProject func(*model.Entity) bool
}

// In indexes a model.
func In(m *schema.Model) *Model {
	index := model.NewIndex(model.StoreOf(m))
	return &Model{
		Graph: semantics.New(index), index: index, occurrences: map[schema.Instance]schema.Instance{},
		isOfWholeProject: index.IsAnyOf("IfcOwnerHistory", "IfcPersonAndOrganization", "IfcPerson", "IfcOrganization", "IfcApplication", "IfcAddress", "IfcActorRole",
			"IfcRepresentationContext", "IfcNamedUnit", "IfcDerivedUnit"),
	}
}

// HasSubject is false for a finding about the file as a whole.
func HasSubject(f schema.Finding) bool { return f.Entity != "" || f.GlobalID != "" }

// Subjects returns the entity of each finding, or else the object with its GlobalId, or the zero Instance.
func (m *Model) Subjects(findings []schema.Finding) []schema.Instance {
	entities := map[string]bool{}
	for n := range findings {
		entities[findings[n].Entity] = true
	}
	candidates := m.index.OrdinalsOf(func(e *model.Entity) bool { return entities[e.Name] })
	subjects := make([]schema.Instance, len(findings))
	type position struct{ line, column int }
	match(m, findings, candidates, subjects,
		func(f *schema.Finding) position { return position{f.Line, f.Column} },
		func(i schema.Instance) (p position) { p.line, p.column = i.Position(); return p })
	match(m, findings, candidates, subjects, func(f *schema.Finding) string { return f.ID }, schema.Instance.ID)
	for n := range findings {
		if subjects[n].IsZero() && findings[n].GlobalID != "" {
			subjects[n] = m.ByGlobalID(findings[n].GlobalID)
		}
	}
	return subjects
}

// match fills in the subjects that are still missing, by a mark that both a finding and its entity have.
func match[Mark comparable](m *Model, findings []schema.Finding, candidates []uint32, subjects []schema.Instance, ofFinding func(*schema.Finding) Mark, ofEntity func(schema.Instance) Mark) {
	var none Mark
	marked := map[Mark]uint32{} // the ordinal plus one
	for n := range findings {
		if mark := ofFinding(&findings[n]); subjects[n].IsZero() && findings[n].Entity != "" && mark != none {
			marked[mark] = 0
		}
	}
	if len(marked) == 0 {
		return
	}
	refs := m.index.Refs()
	for _, ordinal := range candidates {
		mark := ofEntity(schema.Instance(refs[ordinal]))
		if first, isWanted := marked[mark]; isWanted && first == 0 {
			marked[mark] = ordinal + 1
		}
	}
	for n := range findings {
		if found := marked[ofFinding(&findings[n])]; subjects[n].IsZero() && found > 0 && refs[found-1].Entity().Name == findings[n].Entity {
			subjects[n] = schema.Instance(refs[found-1])
		}
	}
}

// Element returns the product that an entity is or belongs to, or the zero Instance. For a type that is its first occurrence.
func (m *Model) Element(subject schema.Instance) schema.Instance {
	if subject.IsZero() || m.isOfWholeProject(model.Ref(subject).Entity()) {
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
