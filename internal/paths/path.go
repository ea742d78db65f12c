// Package paths reads the paths that lead from an element to a value, such as type.Name or
// /Pset_.*Common/.FireRating, and tells which are misspelt.
package paths

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Path has one key at least.
type Path []Key

// A Key is what stands between two dots.
type Key struct {
	Text string
	// Keyword is "" for a name, which anything in quotes is.
	Keyword Keyword
	// Pattern is nil unless the key stands between slashes.
	Pattern *regexp.Regexp
}

// Matches reports whether a name is the key's, or starts as its pattern says.
func (k Key) Matches(name string) bool {
	if k.Pattern != nil {
		return k.Pattern.MatchString(name)
	}
	return k.Text == name
}

// Index returns the number that the key is, if it is one.
func (k Key) Index() (int, bool) {
	if k.Pattern != nil || k.Text == "" || k.Text[0] < '0' || k.Text[0] > '9' {
		return 0, false
	}
	index, err := strconv.Atoi(k.Text)
	return index, err == nil
}

// Parse reads a path.
func Parse(text string) (path Path, err error) {
	const mostKeys = 64
	for rest, more := strings.TrimSpace(text), true; more; {
		var key Key
		if key, rest, err = firstKey(rest); err != nil {
			return nil, err
		}
		path = append(path, key)
		rest, more = strings.CutPrefix(rest, ".")
		switch {
		case !more && rest != "":
			return nil, fmt.Errorf("found %q after %s, expected a dot", rest, key.Text)
		case len(path) > mostKeys:
			return nil, fmt.Errorf("it has more than %d names", mostKeys)
		}
	}
	return path, nil
}

func firstKey(text string) (key Key, rest string, err error) {
	if !startsEnclosed(text) {
		name, _, _ := strings.Cut(text, ".")
		if name == "" {
			return key, "", errors.New("a name is missing; one with a dot in it goes in double quotes")
		}
		return Key{Text: name, Keyword: keywords[name]}, text[len(name):], nil
	}
	end := closing(text)
	if end < 0 {
		return key, "", fmt.Errorf("a %c is not closed", text[0])
	}
	inner, rest := text[1:end], text[end+1:]
	if text[0] == '"' {
		return Key{Text: strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(inner)}, rest, nil
	}
	if _, err := regexp.Compile(inner); err != nil {
		return key, "", err
	}
	pattern, err := regexp.Compile(`^(?:` + inner + `)`)
	return Key{Text: inner, Pattern: pattern}, rest, err
}

func startsEnclosed(text string) bool { return text != "" && (text[0] == '"' || text[0] == '/') }

// closing finds the delimiter that a text starts with once more, without a backslash before it, or returns -1.
func closing(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i
		}
	}
	return -1
}

// Split cuts a list of paths at the commas that are in no quotes and no pattern.
func Split(list string) (texts []string) {
	start, isAtKey := 0, true
	for i := 0; i < len(list); i++ {
		switch {
		case isAtKey && list[i] == ' ':
			continue
		case isAtKey && startsEnclosed(list[i:]):
			i += max(closing(list[i:]), 0)
		case list[i] == ',':
			texts = append(texts, strings.TrimSpace(list[start:i]))
			start = i + 1
		}
		isAtKey = list[i] == ',' || list[i] == '.'
	}
	return append(texts, strings.TrimSpace(list[start:]))
}

// HasPattern reports whether any key is one.
func (p Path) HasPattern() bool {
	for _, key := range p {
		if key.Pattern != nil {
			return true
		}
	}
	return false
}

// String writes it so that [Parse] reads it again.
func (p Path) String() string {
	texts := make([]string, len(p))
	for n, key := range p {
		switch texts[n] = key.Text; {
		case key.Pattern != nil:
			texts[n] = "/" + key.Text + "/"
		case key.Text == "" || key.Keyword != keywords[key.Text] || startsEnclosed(key.Text) || strings.Contains(key.Text, "."):
			texts[n] = `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`).Replace(key.Text) + `"`
		}
	}
	return strings.Join(texts, ".")
}

// Plain joins the keys without their quotes and slashes.
func (p Path) Plain() string {
	texts := make([]string, len(p))
	for n, key := range p {
		texts[n] = key.Text
	}
	return strings.Join(texts, ".")
}

// Names reports whether the whole path is that of a property. Without patterns, a dot in either name needs no quotes.
func (p Path) Names(set, property string) bool {
	if len(p) < 2 {
		return false
	}
	if len(p) == 2 {
		return p[0].Matches(set) && p[1].Matches(property)
	}
	for cut := 1; cut < len(p); cut++ {
		if p[:cut].spell(set) && p[cut:].spell(property) {
			return true
		}
	}
	return false
}

// spell reports whether the keys, with dots between them, make a name.
func (p Path) spell(name string) bool {
	for _, key := range p[:len(p)-1] {
		rest, isThere := strings.CutPrefix(name, key.Text+".")
		if key.Pattern != nil || !isThere {
			return false
		}
		name = rest
	}
	return p[len(p)-1].Matches(name)
}
