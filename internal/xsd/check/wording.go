package check

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/schema"
)

// wording turns libxml2's reports into findings.
type wording struct {
	// plain drops the namespaces that go without saying. Any other stays, as it
	// is likely to be the fault.
	plain *strings.Replacer
}

func newWording(edition *xmlform.Edition) wording {
	pairs := []string{
		"{" + xmlform.CommonNamespace + "}", "ex:",
		"{" + instanceNamespace + "}", "xsi:",
	}
	if edition != nil {
		pairs = append(pairs, "{"+edition.Namespace+"}", "")
	}
	return wording{strings.NewReplacer(pairs...)}
}

func (w wording) finding(v libxml2.Violation) schema.Finding {
	f := schema.Finding{
		Stage: schema.StageXSD, Severity: schema.SeverityError, Code: finding.XSDViolation,
		Line: v.Line, Message: abridge(w.plain.Replace(v.Message)),
	}
	// The root has an id too, and an element that is named for an attribute
	// need not say which entity it is.
	for _, name := range []string{localPart(v.Holder.Type), v.Holder.Name} {
		if strings.HasPrefix(name, "Ifc") {
			f.Entity, f.ID = finding.Shorten(name), finding.Shorten(v.Holder.ID)
			f.Message = f.Entity + " " + f.ID + ": " + f.Message
			break
		}
	}
	return f
}

// abridge cuts the middle out of a message that quotes a long value.
func abridge(message string) string {
	const keep = 300
	if len(message) <= 3*keep {
		return message
	}
	return strings.ToValidUTF8(message[:keep]+"…"+message[len(message)-keep:], "")
}
