package check

import (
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
	// Missing names the attribute of a missing value.
	Missing string
}

// add notes a finding. A worker goes through the model in order, so one that is
// not among its own first of a class is not among the report's, and is only counted.
func (w *worker) add(class Class, instance model.Ref, message func() string) {
	n := w.counts[class]
	if n == nil {
		n = new(int)
		w.counts[class] = n
	}
	*n++
	if *n > finding.MaxFindings && !w.keepsAll {
		return
	}
	found := Finding{Class: class, Instance: instance}
	if *n <= finding.MaxFindings {
		found.Message = message()
	}
	if class.Code == finding.MissingValue {
		found.Missing = w.attr.Name
	}
	w.found = append(w.found, found)
}
