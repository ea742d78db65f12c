package report

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// The elements of JUnit's XML, as Jenkins, GitLab and others read it.
type (
	junitSuites struct {
		XMLName xml.Name `xml:"testsuites"`
		Name    string   `xml:"name,attr"`
		junitCounts
		Suites []junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitCounts
		Cases []junitCase `xml:"testcase"`
	}
	junitCounts struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
		Skipped  int `xml:"skipped,attr,omitempty"`
	}
	junitCase struct {
		Name    string      `xml:"name,attr"`
		Class   string      `xml:"classname,attr"`
		File    string      `xml:"file,attr"`
		Failure *junitFault `xml:"failure"`
		Error   *junitFault `xml:"error"`
		Skipped *junitSkip  `xml:"skipped"`
		Output  string      `xml:"system-out,omitempty"`
	}
	junitSkip struct {
		Message string `xml:"message,attr"`
	}
	junitFault struct {
		Message string `xml:"message,attr"`
		Type    string `xml:"type,attr"`
		Text    string `xml:",chardata"`
	}
)

// WriteJUnit writes a test suite for each file, with a test case for each check, and for
// each other rule or code that found something. Warnings that do not fail are the output
// of a case that passes. A file that could not be checked has one case, with an error.
func (r *Run) WriteJUnit(w io.Writer) error {
	all := junitSuites{Name: r.Title}
	for _, file := range r.Files {
		suite := junitSuite{Name: visible(file.Name), Cases: r.junitCases(file)}
		for i := range suite.Cases {
			c := &suite.Cases[i]
			c.Class, c.File = suite.Name, suite.Name
			suite.count(c)
			all.count(c)
		}
		all.Suites = append(all.Suites, suite)
	}
	document, err := xml.MarshalIndent(all, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(document)+"\n")
	return err
}

func (n *junitCounts) count(c *junitCase) {
	n.Tests++
	if c.Failure != nil {
		n.Failures++
	}
	if c.Error != nil {
		n.Errors++
	}
	if c.Skipped != nil {
		n.Skipped++
	}
}

func (r *Run) junitCases(file File) []junitCase {
	if file.Err != nil {
		reason := visible(file.Err.Error())
		return []junitCase{{Name: "open", Error: &junitFault{Message: reason, Type: "not-checked", Text: reason}}}
	}
	var cases []junitCase
	groups := file.Groups()
	for _, g := range groups {
		c := junitCase{Name: caseName(g.Check)}
		headline, text := g.Tally()+": "+visible(g.Title), r.junitText(file, g)
		if r.fails(g.Severity) {
			c.Failure = &junitFault{Message: headline, Type: string(g.Severity), Text: text}
		} else {
			c.Output = headline + "\n" + text
		}
		cases = append(cases, c)
	}
	for _, check := range file.withNothingNew(groups) {
		c := junitCase{Name: caseName(check), Output: visible(check.Title)}
		if file.Known.checks[check.ID] {
			c.Skipped = &junitSkip{Message: "all its findings are in the baseline"}
		}
		cases = append(cases, c)
	}
	return cases
}

// caseName has the name of a specification too, whose ID is only its number.
func caseName(c Check) string {
	if strings.HasPrefix(c.ID, "IDS.") {
		return c.ID + " " + shortName(c.Title)
	}
	return visible(c.ID)
}

// junitText has the explanation, and then a line for each finding.
func (r *Run) junitText(file File, g Group) string {
	lines := []string{visible(cmp.Or(g.Explanation, g.Title))}
	if r.Summary {
		return lines[0]
	}
	for _, f := range g.Findings {
		lines = append(lines, findingLine(file, f))
	}
	if g.Omitted() > 0 {
		lines = append(lines, g.OmittedNote())
	}
	return strings.Join(lines, "\n")
}

// findingLine is the line that the command prints, with the object if the message lacks it.
func findingLine(file File, f schema.Finding) string {
	if f.GlobalID != f.ElementGlobalID && !strings.Contains(f.Message, f.GlobalID) {
		f.Message += " (" + strings.TrimSpace(shortName(f.Name)+" "+shortName(f.GlobalID)) + ")"
	}
	separator := ":"
	if f.Line == 0 {
		separator = ": "
	}
	return visible(file.Name + separator + f.String())
}
