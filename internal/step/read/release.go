package read

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// chooseRelease sets the release from the options or else from the names in
// FILE_SCHEMA, or refuses the input.
func (r *reader) chooseRelease(schemas []string, at finding.Pos) {
	release := r.options.Release
	if release == "" {
		release = r.declaredRelease(schemas, at)
	}
	if err := release.Available(); err != nil {
		r.Fail(finding.ReleaseNotLinked, at, "%v", err)
		return
	}
	r.release = model.Lookup(string(release))
	r.pnIndex = pnIndexOf(r.release)
	r.editions = editions.TableOf(r.release)
	if r.editions != nil {
		r.label = editions.Label(strings.Join(schemas, " "))
		r.batch.Labelled(r.label, at, r.release)
	}
}

func (r *reader) declaredRelease(schemas []string, at finding.Pos) schema.Release {
	for _, name := range schemas {
		version := literal.ParseVersion(name)
		release := resolve.ReleaseOf(version)
		if version.ReadAs() != version {
			r.batch.Warnf(finding.EarlierEdition, at, model.Ref{}, "the schema %q is read as %s", finding.Shorten(name), release)
		}
		if release != "" {
			return release
		}
	}
	const advice = "expected one of %v; name the release with WithRelease or --release"
	switch names := finding.Shorten(strings.Join(schemas, ", ")); {
	case names == "":
		r.Fail(finding.UnknownRelease, at, "the header names no schema, "+advice, schema.Releases())
	case strings.Contains(strings.ToUpper(names), "IFC"):
		r.Fail(finding.UnknownRelease, at, "the schema is %q, "+advice, names, schema.Releases())
	default:
		r.Fail(finding.NotIFC, at, "not IFC: the input is a STEP file of the schema %q", names)
	}
	return ""
}
