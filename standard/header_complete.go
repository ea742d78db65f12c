package standard

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/go-ifcxml/ifcxml/schema"
)

// CompleteHeader makes m's header pass the header policy for a view, such as
// "ReferenceView", or for several with commas between them. It returns a sentence for each
// field that it changed, and changes nothing if the release has no such official view.
//
// What passes is kept. An empty field becomes "unknown", and a missing time stamp the
// present. Text that does not pass moves into a Comment of the description. Whether the
// model keeps to the view is not checked.
func CompleteHeader(m *schema.Model, view string) (changes []string, err error) {
	views := splitViews(view)
	if fault := faultOfViews(m.Release(), views); fault != "" {
		return nil, fmt.Errorf("the header would not pass: it %s", fault)
	}
	c := completion{header: &m.Header}
	c.fill("name", &c.header.Name)
	c.mend("time_stamp", &c.header.TimeStamp, isTimeStamp(c.header.TimeStamp), time.Now().UTC().Format(time.RFC3339))
	c.fillList("author", &c.header.Authors)
	c.fillList("organization", &c.header.Organizations)
	c.fill("preprocessor_version", &c.header.PreprocessorVersion)
	mended := mendSystem(c.header.OriginatingSystem)
	c.mend("originating_system", &c.header.OriginatingSystem, mended == c.header.OriginatingSystem, mended)
	c.fill("authorization", &c.header.Authorization)
	c.describe(m.Release(), views)
	return c.changes, nil
}

const unknown = "unknown"

// completion is the work on one header.
type completion struct {
	header  *schema.Header
	changes []string
	// comments have the texts that had to leave their fields.
	comments []string
}

func (c *completion) fill(name string, field *string) { c.mend(name, field, *field != "", unknown) }

func (c *completion) fillList(name string, field *[]string) {
	if strings.Join(*field, "") == "" {
		*field = []string{unknown}
		c.changes = append(c.changes, fmt.Sprintf("%s is now %q", name, unknown))
	}
}

// mend gives a field that does not pass a new text.
func (c *completion) mend(name string, field *string, passes bool, text string) {
	if passes {
		return
	}
	change := fmt.Sprintf("%s is now %s", name, quote(text))
	if *field != "" {
		c.comments = append(c.comments, fmt.Sprintf("The %s was: %s", name, *field))
		change += ", and a comment has the former one"
	}
	*field = text
	c.changes = append(c.changes, change)
}

var dottedNumber = regexp.MustCompile(`\d+(\.\d+)+`)

// mendSystem returns an originating system that passes, with as much of text as fits.
func mendSystem(text string) string {
	s, hasParts := parseSystem(text)
	if !hasParts {
		s = system{application: text}
	}
	asName := func(name string) string {
		if isSystemName(name) && !strings.Contains(name, "\n") {
			return name
		}
		return cmp.Or(strings.Join(strings.Fields(strings.ReplaceAll(name, "-", " ")), " "), unknown)
	}
	if !versionPattern.MatchString(s.version) {
		s.version = cmp.Or(dottedNumber.FindString(s.version), "0")
	}
	return asName(s.company) + " - " + asName(s.application) + " - " + s.version
}

// describe has the description name the views, and take the comments.
func (c *completion) describe(release schema.Release, views []string) {
	old := parseDescription(c.header.Documentation)
	lacks := func(view string) bool { return !slices.Contains(old.views(), view) }
	namesViews := faultOfViews(release, old.views()) == "" && !slices.ContainsFunc(views, lacks)
	if namesViews && old.fault(release) == "" {
		c.header.Documentation = slices.Concat(c.header.Documentation, commentEntries(c.comments))
		return
	}
	if namesViews {
		views = old.views()
	} else if former := strings.Join(old.views(), ", "); former != "" {
		c.comments = append(c.comments, "The view was: "+former)
	}
	lines := []string{descriptionEntry{viewKeyword, strings.Join(views, ", ")}.String()}
	for _, entry := range old.entries {
		if entry.isTooLong() {
			lines = append(lines, commentEntries([]string{entry.content})...)
		} else if entry.keyword != viewKeyword {
			lines = append(lines, entry.String())
		}
	}
	c.header.Documentation = slices.Concat(lines, commentEntries([]string{old.stray}), commentEntries(c.comments))
	c.changes = append(c.changes, "description now starts with "+quote(lines[0]))
}

// commentEntries returns the lines that hold the texts, with parentheses for brackets.
func commentEntries(texts []string) []string {
	var lines []string
	for _, text := range texts {
		for part := range slices.Chunk([]rune(strings.NewReplacer("[", "(", "]", ")").Replace(text)), longestComment) {
			lines = append(lines, descriptionEntry{commentKeyword, string(part)}.String())
		}
	}
	return lines
}
