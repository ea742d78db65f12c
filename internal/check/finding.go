package check

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Class is what findings of one kind have in common.
type Class struct {
	Stage      Stages
	Code, Rule string
}

// IsWarning reports whether findings of the class leave a model valid.
func (c Class) IsWarning() bool { return c.Code == finding.SchemaDefect }

// Finding is a schema.Finding in the making. That package imports this one.
type Finding struct {
	Class
	Instance model.Ref // none for a global rule
	Message  string
	// Attribute names the explicit or INVERSE one that is at fault, if it is one.
	Attribute string
}

// add notes a finding. A worker goes through the model in order, so one that is
// not among its own first of a class is not among the report's, and is only counted.
func (w *worker) add(class Class, instance model.Ref, message func() string) {
	found := Finding{Class: class, Instance: instance, Attribute: w.attribute}
	if w.visit != nil {
		w.visit(found, message)
		return
	}
	isKept := w.wordsAll || w.count(class) <= finding.MaxFindings
	if isKept {
		found.Message = message()
	}
	if isKept || w.keepsAll {
		if len(w.found) == cap(w.found) { // append would copy a long list five times over
			w.found = slices.Grow(w.found, len(w.found))
		}
		w.found = append(w.found, found)
	}
}

// count returns how many of a class the worker has found, with this one.
func (w *worker) count(class Class) int {
	n := w.counts[class]
	if n == nil {
		n = new(int)
		w.counts[class] = n
	}
	*n++
	return *n
}
