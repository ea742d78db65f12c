package all_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

// This file reads EXPRESS by patterns, so that it shares no mistake with
// internal/gen/express or the generator. It knows only what the official files use.

// official is what an EXPRESS file declares. Types are as the file spells them,
// with the spacing evened out.
type official struct {
	name     string
	types    map[string]string
	entities map[string]*entityText
	subtypes map[string][]string
}

type entityText struct {
	super                      string
	abstract                   bool
	explicit, derived, inverse []attrText
}

type attrText struct {
	name, typ string
	optional  bool
}

var (
	remark     = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	schemaName = regexp.MustCompile(`\bSCHEMA (\w+);`)
	typeDecl   = regexp.MustCompile(`\bTYPE (\w+) = ([^;]*);`)
	entityDecl = regexp.MustCompile(`\bENTITY (\w+)([^;]*);(.*?)END_ENTITY;`)
	subtypeOf  = regexp.MustCompile(`SUBTYPE OF ?\((\w+)\)`)
	statement  = regexp.MustCompile(`^(?:(DERIVE|INVERSE|UNIQUE|WHERE) )?(.*)`)
	attrDecl   = regexp.MustCompile(`^(?:SELF\\\w+\.)?(\w+) ?: ?(OPTIONAL )?(.*?)(?: ?:=.*)?$`)
	aggregate  = regexp.MustCompile(`^(LIST|SET|BAG|ARRAY) \[(\w+):(\w+|\?)] OF (UNIQUE )?(.*)`)
	word       = regexp.MustCompile(`\w+`)
)

func readOfficial(t *testing.T, file string) *official {
	data, err := os.ReadFile(reftest.Path(t, "schemas", "express", file+".exp"))
	require.NoError(t, err)
	text := strings.Join(strings.Fields(remark.ReplaceAllString(string(data), " ")), " ")

	o := &official{schemaName.FindStringSubmatch(text)[1], map[string]string{}, map[string]*entityText{}, map[string][]string{}}
	for _, m := range typeDecl.FindAllStringSubmatch(text, -1) {
		o.types[m[1]] = m[2]
	}
	for _, m := range entityDecl.FindAllStringSubmatch(text, -1) {
		e := &entityText{abstract: strings.Contains(m[2], "ABSTRACT")}
		if super := subtypeOf.FindStringSubmatch(m[2]); super != nil {
			e.super, o.subtypes[super[1]] = super[1], append(o.subtypes[super[1]], m[1])
		}
		e.readBody(t, m[3])
		o.entities[m[1]] = e
	}
	return o
}

func (e *entityText) readBody(t *testing.T, body string) {
	section := &e.explicit
	for text := range strings.SplitSeq(body, ";") {
		s := statement.FindStringSubmatch(strings.TrimSpace(text))
		switch {
		case s[0] == "" || s[1] == "UNIQUE" || s[1] == "WHERE":
			return
		case s[1] == "DERIVE":
			section = &e.derived
		case s[1] == "INVERSE":
			section = &e.inverse
		}
		a := attrDecl.FindStringSubmatch(s[2])
		require.NotNil(t, a, "cannot read %q", text)
		*section = append(*section, attrText{a[1], a[3], a[2] != ""})
	}
}

// inherited returns an entity with all that its supertypes declare.
func (o *official) inherited(name string) entityText {
	e := *o.entities[name]
	if e.super != "" {
		super := o.inherited(e.super)
		kept := slices.DeleteFunc(slices.Clone(super.derived), func(a attrText) bool { return e.derives(a.name) })
		e.explicit, e.derived, e.inverse = slices.Concat(super.explicit, e.explicit), slices.Concat(kept, e.derived), slices.Concat(super.inverse, e.inverse)
	}
	return e
}

func (e entityText) derives(name string) bool {
	return slices.ContainsFunc(e.derived, func(a attrText) bool { return a.name == name })
}

// listed returns the items of an ENUMERATION or the members of a SELECT, or nil
// if the type is not of that kind.
func (o *official) listed(name, kind string) []string {
	if list, ok := strings.CutPrefix(o.types[name], kind); ok {
		return word.FindAllString(list, -1)
	}
	return nil
}

// holds collects the types whose values may stand where name is declared.
func (o *official) holds(name string, into map[string]bool) map[string]bool {
	members := o.listed(name, "SELECT")
	if members == nil {
		into[name], members = true, o.subtypes[name]
	}
	for _, member := range members {
		o.holds(member, into)
	}
	return into
}

// beneath follows defined types down to one that is not a name for another.
func (o *official) beneath(typ string) string {
	for o.types[typ] != "" && o.listed(typ, "SELECT") == nil && o.listed(typ, "ENUMERATION OF") == nil {
		typ = o.types[typ]
	}
	return typ
}
