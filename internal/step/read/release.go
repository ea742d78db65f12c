package read

import (
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// forerunners are the versions that have no tables of their own.
var forerunners = map[string]schema.Release{"IFC2X": schema.IFC2X3, "IFC2X2": schema.IFC2X3, "IFC2X4": schema.IFC4}

// releaseOf recognises a schema's name by its version, whatever edition follows:
// IFC4, IFC4_ADD2, IFC4X3_RC1, Ifc2x3, IFC4.3. It returns "" for any other.
func releaseOf(name string) (release schema.Release, forerunner bool) {
	const digits = "0123456789"
	version, ok := strings.CutPrefix(strings.ToUpper(strings.TrimSpace(name)), "IFC")
	if !ok {
		return "", false
	}
	version = strings.TrimLeft(version, " _")
	rest := strings.TrimLeft(version, digits)
	id := "IFC" + strings.TrimSuffix(version, rest)
	if rest != "" && strings.IndexByte("X._", rest[0]) >= 0 {
		minor := strings.TrimSuffix(rest[1:], strings.TrimLeft(rest[1:], digits))
		if minor != "0" && (minor != "" || rest[0] == 'X') {
			id += "X" + minor
		}
	}
	for _, known := range schema.Releases() {
		if id == string(known) {
			return known, false
		}
	}
	release, forerunner = forerunners[id]
	return release, forerunner
}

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
}

func (r *reader) declaredRelease(schemas []string, at finding.Pos) schema.Release {
	for _, name := range schemas {
		release, forerunner := releaseOf(name)
		if forerunner {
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
