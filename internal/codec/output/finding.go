package output

import (
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Finding returns one of the stage write. It is about an instance that goes by that
// id, or about the header if the instance is zero, and its message starts with that.
func Finding(severity schema.Severity, code schema.Code, about model.Ref, id, message string) schema.Finding {
	f := schema.Finding{Stage: schema.StageWrite, Severity: severity, Code: code, Message: "header: " + message}
	if about.IsNil() {
		return f
	}
	f.Entity, f.ID = about.Entity().Name, id
	f.Line, f.Column = about.Position()
	f.Message = f.Entity + ": " + message
	if id != "" {
		f.Message = f.Entity + " " + finding.Shorten(id) + ": " + message
	}
	return f
}
