package report

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// WriteSARIF writes a SARIF 2.1.0 log with one run. A file that could not be checked, and
// findings that were only counted, are notifications of the run's invocation.
func (r *Run) WriteSARIF(w io.Writer) error {
	b := sarifBuilder{
		run:         r,
		invocation:  sarifInvocation{Successful: true},
		rules:       []sarifRule{},
		results:     []sarifResult{},
		ruleIndexes: map[string]int{},
		listedURIs:  map[string]bool{},
	}
	for _, file := range r.Files {
		b.addFile(file)
	}
	b.keepWithinLimit()
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{{
		Tool:        sarifTool{sarifDriver{Name: "ifcxml", Version: r.Version, Rules: b.rules}},
		Invocations: []sarifInvocation{b.invocation},
		Artifacts:   b.artifacts,
		ColumnKind:  "unicodeCodePoints",
		Results:     b.results,
	}}})
}

// The limits of GitHub's code scanning.
const (
	mostResults           = 25_000
	mostDescriptionLength = 1024
)

// keepWithinLimit takes warnings out before errors, and the later results of a rule and file before the earlier.
func (b *sarifBuilder) keepWithinLimit() {
	if len(b.results) <= mostResults {
		return
	}
	type series struct{ rule, uri string }
	counts, ranks, order := map[series]int{}, make([]int, len(b.results)), make([]int, len(b.results))
	for n, result := range b.results {
		its := series{result.RuleID, result.Locations[0].Physical.Artifact.URI}
		counts[its]++
		ranks[n], order[n] = counts[its], n
		if result.Level != sarifError && counts[its] > 1 {
			ranks[n] += len(b.results)
		}
	}
	slices.SortStableFunc(order, func(x, y int) int { return ranks[x] - ranks[y] })
	slices.Sort(order[:mostResults])
	kept := make([]sarifResult, mostResults)
	for n := range kept {
		kept[n] = b.results[order[n]]
	}
	text := fmt.Sprintf("%d more results not shown: code scanning takes %d in a run.", len(b.results)-mostResults, mostResults)
	b.results, b.invocation.Notifications = kept, append(b.invocation.Notifications, sarifNotification{sarifWarning, sarifText(text), locationsOf(b.artifacts[0].Location.URI, schema.Finding{})})
}

// description is [sarifText] within the limit.
func description(text string) sarifMessage {
	for most := mostDescriptionLength; utf8.RuneCountInString(sarifText(text).Text) > mostDescriptionLength; most = most * 9 / 10 {
		text = finding.Cut(text, most)
	}
	return sarifText(text)
}

type sarifBuilder struct {
	run        *Run
	invocation sarifInvocation
	rules      []sarifRule
	artifacts  []sarifArtifact
	results    []sarifResult

	ruleIndexes map[string]int
	listedURIs  map[string]bool
}

func (b *sarifBuilder) addFile(file File) {
	uri := uriOf(file.Name)
	b.addArtifact(uri, file)
	if file.Err != nil {
		b.invocation.Successful = false
		b.notify(sarifError, uri, "The file could not be checked: "+file.Err.Error())
		return
	}
	for _, check := range file.Checks {
		if !check.isWholeStage() {
			b.ruleIndex(check)
		}
	}
	for _, g := range file.Groups() {
		if b.run.Summary {
			b.addSummary(uri, g)
		} else {
			b.addFindings(uri, g)
		}
	}
}

// addArtifact lists a file once, as SARIF demands, however often it was named.
func (b *sarifBuilder) addArtifact(uri string, file File) {
	if b.listedURIs[uri] {
		return
	}
	b.listedURIs[uri] = true
	artifact := sarifArtifact{Location: sarifArtifactLocation{uri}}
	if file.Err == nil {
		found := file.Report
		artifact.Properties = &sarifVerdict{b.run.Passes(file), string(found.Release), found.Errors(), found.Warnings(), found.Totals()}
	}
	b.artifacts = append(b.artifacts, artifact)
}

// ruleIndex returns the place of a check among the rules, and adds it if it is new.
func (b *sarifBuilder) ruleIndex(check Check) int {
	if i, known := b.ruleIndexes[check.ID]; known {
		return i
	}
	title := cmp.Or(check.Title, check.ID)
	full := strings.TrimSpace(title + " " + check.Explanation)
	b.ruleIndexes[check.ID] = len(b.rules)
	b.rules = append(b.rules, sarifRule{visible(check.ID), description(title), description(full), sarifText(full), sarifConfiguration{b.level(check.Severity)}})
	return len(b.rules) - 1
}

func (b *sarifBuilder) level(severity schema.Severity) sarifLevel {
	if b.run.fails(severity) {
		return sarifError
	}
	return sarifWarning
}

func (b *sarifBuilder) addFindings(uri string, g Group) {
	repeats := map[string]int{}
	for _, f := range g.Findings {
		subject := subjectOf(f)
		repeats[subject]++
		b.results = append(b.results, sarifResult{
			RuleID:       visible(g.ID),
			RuleIndex:    b.ruleIndex(g.Check),
			Level:        b.level(f.Severity),
			Message:      sarifText(f.Message),
			Locations:    resultLocations(uri, f),
			Fingerprints: fingerprint(g.ID, subject, repeats[subject]),
			Properties:   sarifFinding{string(f.Stage), string(f.Code), shortName(f.Entity), shortName(f.ID), shortName(f.GlobalID), shortName(f.Name)},
		})
	}
	if g.Omitted() > 0 {
		// A notification of the level error would say that the run itself failed.
		b.notify(sarifWarning, uri, g.ID+": "+g.OmittedNote())
	}
}

// addSummary adds one result for the whole group, at its first finding.
func (b *sarifBuilder) addSummary(uri string, g Group) {
	first := g.Findings[0]
	b.results = append(b.results, sarifResult{
		RuleID:          visible(g.ID),
		RuleIndex:       b.ruleIndex(g.Check),
		Level:           b.level(g.Severity),
		Message:         sarifText(g.Tally() + ": " + g.Title),
		Locations:       resultLocations(uri, first),
		Fingerprints:    fingerprint(g.ID, "", 0),
		OccurrenceCount: g.Total,
		Properties:      sarifFinding{Stage: string(first.Stage), Code: string(first.Code)},
	})
}

func (b *sarifBuilder) notify(level sarifLevel, uri, text string) {
	notification := sarifNotification{level, sarifText(text), locationsOf(uri, schema.Finding{})}
	b.invocation.Notifications = append(b.invocation.Notifications, notification)
}

// resultLocations puts a finding about the whole file on its first line, since a result needs a region.
func resultLocations(uri string, f schema.Finding) []sarifLocation {
	f.Line = max(f.Line, 1)
	return locationsOf(uri, f)
}

func locationsOf(uri string, f schema.Finding) []sarifLocation {
	location := sarifLocation{Physical: sarifPhysicalLocation{Artifact: sarifArtifactLocation{uri}}}
	if f.Line > 0 {
		location.Physical.Region = sarifRegion{f.Line, f.Column}
	}
	if f.GlobalID != "" {
		location.Logical = []sarifLogicalLocation{{shortName(cmp.Or(f.Name, f.GlobalID)), shortName(f.GlobalID), "object"}}
	}
	return []sarifLocation{location}
}

// subjectOf tells what a finding is about. Lines, ids and so messages change from one
// export to the next, so the id is used only for want of a GlobalId.
func subjectOf(f schema.Finding) string {
	return fmt.Sprintf("%s %q %q", f.Code, f.Entity, cmp.Or(f.GlobalID, f.ID))
}

// fingerprint identifies the nth finding of a rule about a subject. It leaves out the
// file, which a reader of SARIF adds from the location.
func fingerprint(rule, subject string, nth int) sarifFingerprints {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %s %d", rule, subject, nth))
	return sarifFingerprints{hex.EncodeToString(sum[:16]), hex.EncodeToString(sum[:8]) + ":1"}
}

// In a message, braces make a placeholder and brackets a link (SARIF 3.11.5 and 3.11.6).
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "[", `\[`, "]", `\]`, `\`, `\\`)

func sarifText(text string) sarifMessage { return sarifMessage{sarifEscapes.Replace(visible(text))} }

// uriOf returns a file URI for an absolute path, and else a relative reference, which
// code scanning takes from the root of the repository.
func uriOf(path string) string {
	slashed := filepath.ToSlash(filepath.Clean(path))
	uri := url.URL{Path: slashed}
	if filepath.IsAbs(path) {
		uri = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(slashed, "/")} // "C:/" has no slash
	}
	// Package url leaves brackets as they are, though a URI's path cannot have them.
	return strings.NewReplacer("[", "%5B", "]", "%5D").Replace(uri.String())
}
