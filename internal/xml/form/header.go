package form

import (
	"net/url"
	"strings"
	"time"
)

// noTime stands in where the XSD demands a time stamp and the header has none
// that it accepts.
const noTime = "1970-01-01T00:00:00"

// HeaderText returns what the named element of a header holds for the value
// exact. That is the value itself if the XSD accepts it, and otherwise a
// stand-in, beside which a processing instruction has the value.
func (l Layout) HeaderText(element, exact string) string {
	exact = WithStandIns(exact)
	switch {
	case element == "time_stamp" && !isDateTime(exact):
		if l == ElementLayout {
			return noTime
		}
		return ""
	case element == "name" && l == ElementLayout && !isURI(exact):
		return escapeURI(exact)
	}
	return exact
}

// StandsFor reports whether text, in the named element of a header, is exact or
// its stand-in. If not, the element was edited after it was written.
func StandsFor(element, text, exact string) bool {
	return text == WithStandIns(exact) ||
		element == "time_stamp" && (text == "" || text == noTime) ||
		element == "name" && text == escapeURI(WithStandIns(exact))
}

func escapeURI(text string) string {
	return strings.NewReplacer("%", "%25", "[", "%5B", "]", "%5D", "#", "%23", ":", "%3A", "@", "%40").Replace(text)
}

// isDateTime reports whether text is an xs:dateTime of the usual kind.
func isDateTime(text string) bool {
	const local = "2006-01-02T15:04:05"
	t, err := time.Parse(local, text)
	if err != nil {
		t, err = time.Parse(time.RFC3339, text)
	}
	// Go also takes an hour of one digit, a decimal comma and wider zones.
	_, zone := t.Zone()
	return err == nil && t.Year() > 0 && text[len("2006-01-02T15")] == ':' && !strings.Contains(text, ",") &&
		max(zone, -zone) <= 14*60*60 && !strings.HasSuffix(text, ":60")
}

// isURI reports whether text is surely an xs:anyURI, which may have spaces and
// letters of any script, but has the structure of a URI reference.
func isURI(text string) bool {
	if _, err := url.PathUnescape(text); err != nil || strings.ContainsAny(text, "[]") || strings.Count(text, "#") > 1 {
		return false
	}
	text = strings.TrimLeft(text, " \t\r\n")
	if scheme, _, found := strings.Cut(firstSegment(text), ":"); found {
		const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
		if strings.IndexAny(scheme, letters) != 0 || strings.Trim(scheme, letters+"0123456789+-.") != "" {
			return false
		}
		text = text[len(scheme)+1:]
	}
	authority, found := strings.CutPrefix(text, "//")
	return !found || !strings.ContainsAny(firstSegment(authority), ":@")
}

func firstSegment(text string) string { return text[:strings.IndexAny(text+"/", "/?#")] }
