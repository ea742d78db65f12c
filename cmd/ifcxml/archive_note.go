package main

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// noteArchiveOfXML is for someone who has given STEP, and most likely expects that in an archive.
func (a *app) noteArchiveOfXML(out string, m *schema.Model, c conversion) {
	if c.isArchiveByDefault && isFromSTEP(m) {
		a.stderr.line("note: %s holds ifcXML, which few programs read. For an archive of STEP, give --format ifc.", printable(out))
	}
}

// isFromSTEP goes by the ids, since no id of XML can start with the sign of STEP's.
func isFromSTEP(m *schema.Model) bool {
	for i := range m.Instances() {
		if id := i.ID(); id != "" {
			return strings.HasPrefix(id, "#")
		}
	}
	return false
}
