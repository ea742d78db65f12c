package standard

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var headerRules = []schema.Rule{
	{
		ID: "Header.description", Severity: schema.SeverityError, Run: checkDescription,
		Doc: "The header's description names official views of the release, as in ViewDefinition [ReferenceView].\n\n" +
			"It is made of such entries alone, and a Comment has at most 256 characters. Choose a view when exporting, or use convert --view.",
	},
	{
		ID: "Header.name", Severity: schema.SeverityError, Run: requireField("name", func(h schema.Header) bool { return h.Name != "" }),
		Doc: "The header has a name, if only an empty one.\n\n" +
			"STEP demands every field of the header.",
	},
	{
		ID: "Header.time_stamp", Severity: schema.SeverityError, Run: checkTimeStamp,
		Doc: "The header has a time stamp of the form 2024-06-25T09:41:25.\n\n" +
			"Fractions of a second and a zone may follow.",
	},
	{
		ID: "Header.author", Severity: schema.SeverityError, Run: requireField("author", func(h schema.Header) bool { return len(h.Authors) > 0 }),
		Doc: "The header has an author, if only an empty one.\n\n" +
			"STEP demands every field of the header.",
	},
	{
		ID: "Header.organization", Severity: schema.SeverityError, Run: requireField("organization", func(h schema.Header) bool { return len(h.Organizations) > 0 }),
		Doc: "The header has an organization, if only an empty one.\n\n" +
			"STEP demands every field of the header.",
	},
	{
		ID: "Header.preprocessor_version", Severity: schema.SeverityError, Run: requireField("preprocessor_version", func(h schema.Header) bool { return h.PreprocessorVersion != "" }),
		Doc: "The header has a preprocessor version, if only an empty one.\n\n" +
			"STEP demands every field of the header.",
	},
	{
		ID: "Header.authorization", Severity: schema.SeverityError, Run: requireField("authorization", func(h schema.Header) bool { return h.Authorization != "" }),
		Doc: "The header has an authorization, if only an empty one.\n\n" +
			"STEP demands every field of the header.",
	},
	{
		ID: "Header.originating_system", Severity: schema.SeverityError, Run: checkOriginatingSystem,
		Doc: "The header's originating system has the form Company - Application - Version.\n\n" +
			"It tells whose program wrote the file.",
	},
	{
		ID: "Header.company_name", Severity: schema.SeverityError, Run: requireSystemName("company", func(s system) string { return s.company }),
		Doc: "The company in the originating system is not blank, and has no hyphen and no space around it.\n\n" +
			"It is the first part of Company - Application - Version.",
	},
	{
		ID: "Header.application_name", Severity: schema.SeverityError, Run: requireSystemName("application", func(s system) string { return s.application }),
		Doc: "The application in the originating system is not blank, and has no hyphen and no space around it.\n\n" +
			"It is the second part of Company - Application - Version.",
	},
	{
		ID: "Header.version", Severity: schema.SeverityError, Run: checkSystemVersion,
		Doc: "The version in the originating system is a version number, such as 26.0.1 or 2.1rc1.\n\n" +
			"It is the last part of Company - Application - Version, in the form of Python's PEP 440.",
	},
}

func checkDescription(p *schema.Pass) {
	if fault := parseDescription(p.Model.Header.Documentation).fault(p.Model.Release()); fault != "" {
		p.Reportf(nil, "the header's description %s", fault)
	}
}

// requireField returns the check of a field that may be empty, but not left out.
func requireField(name string, isFilled func(schema.Header) bool) func(*schema.Pass) {
	return func(p *schema.Pass) {
		if !isFilled(p.Model.Header) && !slices.Contains(model.StoreOf(p.Model).Source.Blank, name) {
			p.Reportf(nil, "the header has no %s, expected a text, if only an empty one", name)
		}
	}
}

var timeStampPattern = regexp.MustCompile(`^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-][01]\d:[0-5]\d)?$`)

const timeStampLayout = "2006-01-02T15:04:05"

func isTimeStamp(text string) bool {
	match := timeStampPattern.FindStringSubmatch(text)
	if match == nil {
		return false
	}
	moment, err := time.Parse(timeStampLayout, match[1])
	return err == nil && moment.Year() > 0
}

func checkTimeStamp(p *schema.Pass) {
	if stamp := p.Model.Header.TimeStamp; !isTimeStamp(stamp) {
		p.Reportf(nil, "the header's time_stamp is %s, expected a date and time such as 2024-06-25T09:41:25", quote(stamp))
	}
}

// system is a header's originating system, in its parts.
type system struct{ company, application, version string }

var (
	systemPattern = regexp.MustCompile(`^(.+) - (.+) - (.+)$`)
	// An epoch, the numbers, and the marks of a pre-release, a post-release, a development release and a local version.
	versionPattern = regexp.MustCompile(`(?i)^v?(\d+!)?\d+(\.\d+)*` +
		`([-_.]?(a|alpha|b|beta|c|rc|pre|preview)[-_.]?\d*)?(-\d+|[-_.]?(r|rev|post)[-_.]?\d*)?([-_.]?dev[-_.]?\d*)?` +
		`(\+[a-z\d]+([-_.][a-z\d]+)*)?$`)
)

func parseSystem(text string) (system, bool) {
	match := systemPattern.FindStringSubmatch(text)
	if match == nil {
		return system{}, false
	}
	return system{match[1], match[2], match[3]}, true
}

func isSystemName(name string) bool {
	return name != "" && name == strings.TrimSpace(name) && !strings.Contains(name, "-")
}

func checkOriginatingSystem(p *schema.Pass) {
	text := p.Model.Header.OriginatingSystem
	if _, hasParts := parseSystem(text); !hasParts {
		p.Reportf(nil, `the header's originating_system is %s, expected "Company - Application - Version"`, quote(text))
	}
}

func requireSystemName(what string, nameIn func(system) string) func(*schema.Pass) {
	return func(p *schema.Pass) {
		text := p.Model.Header.OriginatingSystem
		if s, hasParts := parseSystem(text); !hasParts {
			p.Reportf(nil, `the header's originating_system %s names no %s, expected "Company - Application - Version"`, quote(text), what)
		} else if !isSystemName(nameIn(s)) {
			p.Reportf(nil, "the header's originating_system names the %s %s, expected a name without hyphens and spaces around it", what, quote(nameIn(s)))
		}
	}
}

func checkSystemVersion(p *schema.Pass) {
	if s, hasParts := parseSystem(p.Model.Header.OriginatingSystem); hasParts && !versionPattern.MatchString(s.version) {
		p.Reportf(nil, "the header's originating_system has the version %s, expected a number such as 26.0.1", quote(s.version))
	}
}
