package doctest

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/standard"
)

var project = os.DirFS("../../..")

func text(t *testing.T, name string) string {
	t.Helper()
	data, err := fs.ReadFile(project, name)
	require.NoError(t, err)
	return string(data)
}

func TestTheManualListsExactlyTheFindingCodes(t *testing.T) {
	declared, listed := map[string]bool{}, map[string]bool{}
	for _, match := range regexp.MustCompile(`(?m)^\tCode\w+ +Code = "([a-z-]+)"`).FindAllStringSubmatch(text(t, "schema/codes_gen.go"), -1) {
		assert.False(t, declared[match[1]], "%s is declared twice", match[1])
		declared[match[1]] = true
	}
	_, tables, _ := strings.Cut(text(t, "docs/validation.md"), "### ")
	for _, cell := range regexp.MustCompile("(?m)^\\| `([^|]+)` \\|").FindAllStringSubmatch(tables, -1) {
		for code := range strings.SplitSeq(cell[1], "`, `") {
			listed[code] = true
		}
	}
	require.NotEmpty(t, declared)
	assert.Equal(t, declared, listed)
}

func TestTheManualListsExactlyTheStandardRules(t *testing.T) {
	var rows []string
	for _, rule := range standard.Rules() {
		releases := "all"
		if rule.Releases != nil {
			releases = strings.Trim(fmt.Sprint(rule.Releases), "[]")
		}
		summary, _, _ := strings.Cut(rule.Doc, "\n")
		rows = append(rows, fmt.Sprintf("| %s | %s | %s | %s |\n", rule.ID, rule.Severity, releases, summary))
	}
	_, listed, _ := strings.Cut(text(t, "docs/standard.md"), "| Rule | Severity | Releases | Says |\n|---|---|---|---|\n")
	assert.Equal(t, strings.Join(rows, ""), listed)
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]*)(#[\w-]+)?\)`)
	anchor := strings.NewReplacer(" ", "-", "`", "", ":", "", ",", "", "/", "")
	for _, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(goBlock.ReplaceAllString(text(t, page), ""), -1) {
			target := page
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			if _, err := fs.Stat(project, target); !assert.NoError(t, err, page) || match[2] == "" {
				continue
			}
			var anchors []string
			for _, h := range heading.FindAllStringSubmatch(text(t, target), -1) {
				anchors = append(anchors, "#"+anchor.Replace(strings.ToLower(h[1])))
			}
			assert.Contains(t, anchors, match[2], "%s links to %s", page, target)
		}
	}
}
