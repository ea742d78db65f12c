package read

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// header reads the header section, and settles the release.
func (r *reader) header() schema.Header {
	var (
		h       schema.Header
		level   string
		schemas []string
	)
	at := r.At
	r.statement("HEADER")
	unread := map[string][]scan.HeaderField{}
	entities := scan.HeaderEntities(&h, &level, &schemas)
	for _, e := range entities {
		unread[e.Keyword] = e.Fields
	}
	latest := 0 // of the entities that have been read
	for r.Err == nil && !r.Is("ENDSEC") {
		keyword := strings.ToUpper(r.Shown())
		if keyword == "FILE_SCHEMA" {
			at = r.At
		}
		fields, isNew := unread[keyword]
		delete(unread, keyword)
		place := slices.IndexFunc(entities, func(e scan.HeaderEntity) bool { return e.Keyword == keyword })
		if isNew && place < latest {
			r.headerf(r.At, "%s follows %s, expected it before", keyword, entities[latest].Keyword)
		}
		latest = max(latest, place)
		r.headerStatement(keyword, fields)
	}
	for _, e := range entities {
		if unread[e.Keyword] != nil {
			r.headerf(r.At, "%s is missing", e.Keyword)
		}
	}
	r.statement("ENDSEC")
	if len(schemas) > 1 {
		r.headerf(at, "FILE_SCHEMA names %d schemas, expected one", len(schemas))
	}
	r.source.Schema = strings.Join(schemas, ", ")
	r.chooseRelease(schemas, at)
	return h
}

// headerStatement reads an entity of the header into its fields, which are nil for
// one that a model has no place for. It leaves out one that is malformed.
func (r *reader) headerStatement(keyword string, fields []scan.HeaderField) {
	if r.Token != scan.Keyword || r.Is("DATA") {
		r.Unexpected("ENDSEC")
		return
	}
	r.Mark()
	defer r.Unmark()
	r.Survey(nil)
	if fault, ok := r.Recover("FILE_", "ENDSEC"); ok {
		r.headerf(finding.Pos{Line: fault.Line, Column: fault.Column}, "%s is malformed, and is left out: %s", keyword, fault.Message)
		return
	}
	r.Rewind()
	if fields != nil {
		r.headerEntity(keyword, fields)
	} else {
		r.headerf(r.At, "%s is not kept: a model has one each of FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA", keyword)
		r.SkipValue()
	}
	r.Expect(';')
}

// headerf records a fault of the header. None is an error: entities do not
// depend on it.
func (r *reader) headerf(at finding.Pos, format string, args ...any) {
	r.batch.Warnf(finding.STEPHeader, at, model.Ref{}, "header: "+format, args...)
}

func (r *reader) headerEntity(keyword string, fields []scan.HeaderField) {
	at := r.At
	r.Next()
	count := r.Items(func(i int) {
		if i < len(fields) {
			r.headerField(fields[i])
		} else if r.Token != ',' && r.Token != ')' {
			r.SkipValue()
		}
	})
	if count != len(fields) {
		r.headerf(at, "%s has %d parameters, expected %d", keyword, count, len(fields))
	}
}

func (r *reader) headerField(f scan.HeaderField) {
	var texts []string
	item := func(int) {
		if r.Token == ',' || r.Token == ')' {
			r.headerf(r.At, "%s is left blank, expected a string", f.Name)
			return
		}
		if r.Token != scan.String {
			r.headerf(r.At, "%s has %s, expected a string", f.Name, r.Shown())
			r.SkipValue()
			return
		}
		text, fault := r.StringValue()
		if fault != "" {
			r.batch.Warnf(finding.StringEscape, r.At, model.Ref{}, "header: %s %s", f.Name, fault)
		}
		texts = append(texts, string(text))
		r.Next()
	}
	switch {
	case r.Token == '(' && f.List == nil:
		r.headerf(r.At, "%s is a list, expected a string", f.Name)
	case r.Token == scan.String && f.List != nil:
		r.headerf(r.At, "%s is a string, expected a list", f.Name)
	}
	if at := r.At; r.Token == '(' {
		if r.Items(item) == 0 && f.List != nil {
			r.headerf(at, "%s is an empty list, expected at least one string, which may be ''", f.Name)
		}
	} else {
		item(0)
	}
	// A list needs an item, so ('') is how a file says that there is none.
	joined := strings.Join(texts, ", ")
	if f.List == nil {
		*f.Text = joined
	} else if joined != "" {
		*f.List = texts
	}
	if joined == "" && len(texts) > 0 {
		r.source.Blank = append(r.source.Blank, f.Name)
	}
}
