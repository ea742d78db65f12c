package report

import (
	"cmp"
	"crypto/sha256"
	_ "embed" // for the parts of the page
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

var (
	//go:embed page/page.html
	pageTemplate string
	//go:embed page/page.css
	pageStyle string
	//go:embed page/page.js
	pageScript string
)

// shownAtFirst is how many findings of a group are not folded away. A browser lays out
// only those, which keeps a page of many thousands quick.
const shownAtFirst = 5

// What the template is given.
type (
	page struct {
		*Run
		Policy       string
		Style        template.CSS
		Script       template.JS
		ShownAtFirst int

		Verdict          pageVerdict
		Sections         []pageFile
		Errors, Warnings int
		RuleIDs          []string // of the groups of all files
	}
	pageVerdict struct {
		Kind verdictKind
		Text string
	}
	pageFile struct {
		File
		Anchor  string
		Verdict pageVerdict
		Groups  []pageGroup
		Passed  []Check
		Rates   []pageRate
	}
	pageRate struct {
		Specification
		Kind   verdictKind
		Anchor string // of its findings, if it has any
	}
	pageGroup struct {
		Group
		Anchor      string
		First, Rest []schema.Finding
	}
)

// verdictKind is a class of the style sheet.
type verdictKind string

const (
	verdictPass      verdictKind = "pass"
	verdictFail      verdictKind = "fail"
	verdictUnchecked verdictKind = "unchecked"
)

// WriteHTML writes a page that loads nothing from elsewhere. It has every kept finding as
// markup, so that its script is needed only for filtering.
func (r *Run) WriteHTML(w io.Writer) error {
	functions := template.FuncMap{"visible": visible, "short": shortName, "counted": counted, "subject": subjectLabel, "position": positionLabel, "splitAfter": strings.SplitAfter}
	parsed, err := template.New("page").Funcs(functions).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return parsed.Execute(w, r.page())
}

func (r *Run) page() page {
	p := page{
		Run: r, Style: template.CSS(pageStyle), Script: template.JS(pageScript), ShownAtFirst: shownAtFirst,
		Policy: fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; base-uri 'none'; form-action 'none'", hashSource(pageStyle), hashSource(pageScript)),
	}
	for i, file := range r.Files {
		section := r.pageFile(file, fmt.Sprintf("file-%d", i+1))
		p.Sections = append(p.Sections, section)
		for _, g := range section.Groups {
			p.RuleIDs = append(p.RuleIDs, g.ID)
		}
		if file.Err == nil {
			p.Errors += file.Report.Errors()
			p.Warnings += file.Report.Warnings()
		}
	}
	slices.Sort(p.RuleIDs)
	p.RuleIDs = slices.Compact(p.RuleIDs)
	p.Verdict = r.overallVerdict(p.Sections)
	return p
}

// hashSource lets a Content-Security-Policy allow exactly this style or script.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func (r *Run) pageFile(file File, anchor string) pageFile {
	groups := file.Groups()
	section := pageFile{File: file, Anchor: anchor, Verdict: r.verdictOf(file), Passed: file.passed(groups)}
	for i, g := range groups {
		first := min(len(g.Findings), shownAtFirst)
		section.Groups = append(section.Groups, pageGroup{g, fmt.Sprintf("%s-rule-%d", anchor, i+1), g.Findings[:first], g.Findings[first:]})
	}
	kinds := map[Status]verdictKind{StatusPass: verdictPass, StatusFail: verdictFail, StatusInvalid: verdictUnchecked}
	anchors := map[string]string{}
	for _, g := range section.Groups {
		anchors[g.ID] = g.Anchor
	}
	for _, s := range file.Specifications {
		section.Rates = append(section.Rates, pageRate{s, kinds[s.Status], anchors[s.Rule]})
	}
	return section
}

func (r *Run) verdictOf(file File) pageVerdict {
	switch {
	case file.Err != nil:
		return pageVerdict{verdictUnchecked, "not checked"}
	case r.PassesByBaseline(file):
		return pageVerdict{verdictPass, NoNewErrors}
	case r.Passes(file):
		return pageVerdict{verdictPass, r.Pass}
	}
	return pageVerdict{verdictFail, r.Fail}
}

func (r *Run) overallVerdict(files []pageFile) pageVerdict {
	if len(files) == 1 {
		return files[0].Verdict
	}
	counts := map[verdictKind]int{}
	for _, f := range files {
		counts[f.Verdict.Kind]++
	}
	failed, unchecked := counts[verdictFail], counts[verdictUnchecked]
	switch {
	case failed > 0 && unchecked > 0:
		return pageVerdict{verdictFail, fmt.Sprintf("%d of %d files %s, %d not checked", failed, len(files), r.Fail, unchecked)}
	case failed > 0:
		return pageVerdict{verdictFail, fmt.Sprintf("%d of %d files %s", failed, len(files), r.Fail)}
	case unchecked > 0:
		return pageVerdict{verdictUnchecked, fmt.Sprintf("%d of %d files not checked", unchecked, len(files))}
	case slices.ContainsFunc(r.Files, r.PassesByBaseline):
		return pageVerdict{verdictPass, fmt.Sprintf("%s in %d files", NoNewErrors, len(files))}
	}
	return pageVerdict{verdictPass, fmt.Sprintf("all %d files %s", len(files), r.Pass)}
}

// subjectLabel heads a finding. Its Entity must not stand over a GlobalId, which can be
// that of another object.
func subjectLabel(f schema.Finding) string {
	if f.ElementGlobalID != "" {
		return shortName(cmp.Or(f.ElementName, "Unnamed element"))
	}
	if f.GlobalID != "" {
		return shortName(cmp.Or(f.Name, "Unnamed object"))
	}
	return shortName(cmp.Or(f.Name, f.Entity, "The file"))
}

func positionLabel(p *[3]float64) string { return fmt.Sprintf("%.2f, %.2f, %.2f m", p[0], p[1], p[2]) }

// IsExpectation reports whether the title is from a rule's Doc. That says what should hold,
// and without a label reads as if it did.
func (g pageGroup) IsExpectation() bool { return g.Stage == schema.StageStandard }

// Source says where a group's rule comes from, in a modeller's words.
func (g pageGroup) Source() string {
	sources := map[schema.Stage]string{
		schema.StageXSD:        "XSD",
		schema.StageRead:       "File format",
		schema.StageAttributes: "IFC schema",
		schema.StageRules:      "IFC schema rule",
		schema.StageStandard:   "buildingSMART rule",
		schema.StageIDS:        "Requirement",
	}
	return cmp.Or(sources[g.Stage], string(g.Stage))
}
