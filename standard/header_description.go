package standard

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/schema"
)

const (
	coordinationView = "CoordinationView_V2.0"
	viewKeyword      = "ViewDefinition"
	commentKeyword   = "Comment"
	longestComment   = 256
)

// officialViews has the model view definitions that a header may name.
var officialViews = map[schema.Release][]string{
	schema.IFC2X3: {coordinationView, "SpaceBoundaryAddonView", "BasicFMHandoverView", "StructuralAnalysisView"},
	schema.IFC4:   {"ReferenceView_V1.2", "IFC4Precast"},
	schema.IFC4X3: {"ReferenceView", "Alignment-basedView"},
}

// description is a header's FILE_DESCRIPTION, which is made of entries such as
// "ViewDefinition [ReferenceView]" and "Comment [First draft]".
type description struct {
	entries []descriptionEntry
	// stray is the text that is in no entry.
	stray string
}

type descriptionEntry struct{ keyword, content string }

func (e descriptionEntry) String() string { return e.keyword + " [" + e.content + "]" }

// An entry's content may have one level of brackets of its own.
var entryPattern = regexp.MustCompile(`(\w+)\s*\[((?:[^\[\]]|\[[^\[\]]*\])*)\]`)

func parseDescription(lines []string) description {
	var d description
	text := strings.Join(lines, " ")
	for _, match := range entryPattern.FindAllStringSubmatch(text, -1) {
		d.entries = append(d.entries, descriptionEntry{match[1], strings.TrimSpace(match[2])})
	}
	var strays []string
	for _, between := range entryPattern.Split(text, -1) {
		// ifcXML has one text for all lines, which exporters join with commas.
		if between = strings.Trim(between, ", \t\r\n"); between != "" {
			strays = append(strays, between)
		}
	}
	d.stray = strings.Join(strays, " ")
	return d
}

func (d description) views() []string {
	var views []string
	for _, entry := range d.entries {
		if entry.keyword == viewKeyword {
			views = append(views, splitViews(entry.content)...)
		}
	}
	return views
}

func splitViews(list string) []string {
	views := strings.Split(list, ",")
	for i := range views {
		views[i] = strings.TrimSpace(views[i])
	}
	return views
}

// fault words what is wrong with the description, and is "" if nothing is.
func (d description) fault(release schema.Release) string {
	if d.stray != "" {
		return fmt.Sprintf("has the text %s, expected only entries such as %s [...] and %s [...]", quote(d.stray), viewKeyword, commentKeyword)
	}
	if slices.ContainsFunc(d.entries, descriptionEntry.isTooLong) {
		return fmt.Sprintf("has a long %s, expected at most %d characters", commentKeyword, longestComment)
	}
	return faultOfViews(release, d.views())
}

func (e descriptionEntry) isTooLong() bool {
	return e.keyword == commentKeyword && utf8.RuneCountInString(e.content) > longestComment
}

func faultOfViews(release schema.Release, views []string) string {
	official := officialViews[release]
	if official == nil {
		return fmt.Sprintf("is that of a model of %s, which has no official view, expected IFC2X3, IFC4 or IFC4X3", release)
	}
	if len(views) == 0 {
		return fmt.Sprintf("names no view, expected %s [...] with %s", viewKeyword, anyOf(official...))
	}
	for _, view := range views {
		isAddOn := strings.Contains(view, "AddOnView")
		if isAddOn && !slices.Contains(views, coordinationView) {
			return fmt.Sprintf("names the add-on %s, expected that only beside IFC2X3's %s", quote(view), coordinationView)
		}
		if !isAddOn && !slices.Contains(official, view) {
			return fmt.Sprintf("names the view %s, expected for %s %s", quote(view), release, anyOf(official...))
		}
	}
	return ""
}
