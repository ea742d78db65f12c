package read

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A headerField is where one parameter of a header entity goes: to text or to list.
type headerField struct {
	name string
	text *string
	list *[]string
}

type headerEntity struct {
	keyword string
	fields  []headerField
}

// headerEntities lays out the three entities that every header has.
func headerEntities(h *schema.Header, level *string, schemas *[]string) []headerEntity {
	return []headerEntity{
		{"FILE_DESCRIPTION", []headerField{
			{name: "description", list: &h.Documentation},
			{name: "implementation_level", text: level},
		}},
		{"FILE_NAME", []headerField{
			{name: "name", text: &h.Name},
			{name: "time_stamp", text: &h.TimeStamp},
			{name: "author", list: &h.Authors},
			{name: "organization", list: &h.Organizations},
			{name: "preprocessor_version", text: &h.PreprocessorVersion},
			{name: "originating_system", text: &h.OriginatingSystem},
			{name: "authorization", text: &h.Authorization},
		}},
		{"FILE_SCHEMA", []headerField{{name: "schema_identifiers", list: schemas}}},
	}
}

// header reads the header section, and settles the release.
func (r *reader) header() schema.Header {
	var (
		h       schema.Header
		level   string
		schemas []string
	)
	at := r.at
	r.statement("HEADER")
	unread := map[string][]headerField{}
	for _, e := range headerEntities(&h, &level, &schemas) {
		unread[e.keyword] = e.fields
	}
	for r.token == tokenKeyword && !r.is("ENDSEC") {
		keyword := strings.ToUpper(r.shown())
		if keyword == "FILE_SCHEMA" {
			at = r.at
		}
		if fields, ok := unread[keyword]; ok {
			delete(unread, keyword)
			r.headerEntity(keyword, fields)
		} else {
			r.headerf(r.at, "%s is not kept: a model has one each of FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA", keyword)
			r.skipValue()
		}
		r.expect(';')
	}
	r.statement("ENDSEC")
	r.chooseRelease(schemas, at)
	return h
}

// headerf records a fault of the header. None is an error: entities do not
// depend on it.
func (r *reader) headerf(at finding.Pos, format string, args ...any) {
	r.batch.Warnf(finding.STEPHeader, at, model.Ref{}, "header: "+format, args...)
}

func (r *reader) headerEntity(keyword string, fields []headerField) {
	at := r.at
	r.next()
	count := r.items(func(i int) {
		if i < len(fields) {
			r.headerField(fields[i])
		} else {
			r.skipValue()
		}
	})
	if count != len(fields) {
		r.headerf(at, "%s has %d parameters, expected %d", keyword, count, len(fields))
	}
}

func (r *reader) headerField(f headerField) {
	var texts []string
	item := func(int) {
		if r.token != tokenString {
			r.headerf(r.at, "%s has %s, expected a string", f.name, r.shown())
			r.skipValue()
			return
		}
		text, fault := r.stringValue()
		if fault != "" {
			r.batch.Warnf(finding.StringEscape, r.at, model.Ref{}, "header: %s %s", f.name, fault)
		}
		texts = append(texts, text)
		r.next()
	}
	switch {
	case r.token == '(' && f.list == nil:
		r.headerf(r.at, "%s is a list, expected a string", f.name)
	case r.token == tokenString && f.list != nil:
		r.headerf(r.at, "%s is a string, expected a list", f.name)
	}
	if r.token == '(' {
		r.items(item)
	} else {
		item(0)
	}
	// A list needs an item, so ('') is how a file says that there is none.
	if joined := strings.Join(texts, ", "); f.list == nil {
		*f.text = joined
	} else if joined != "" {
		*f.list = texts
	}
}
