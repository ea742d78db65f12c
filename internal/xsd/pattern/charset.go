package pattern

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// charSet is a set of characters, as ranges in rising order that do not touch.
// Package regexp cannot subtract classes, so they are worked out here.
type charSet []charRange

type charRange struct{ first, last rune }

func setOf(characters ...rune) charSet {
	var set charSet
	for _, c := range characters {
		set = append(set, charRange{c, c})
	}
	return set.normalized()
}

// setOfCategories returns nil unless each name is that of a general category.
func setOfCategories(names ...string) charSet {
	var set charSet
	add := func(first, last, stride rune) {
		if stride == 1 {
			set = append(set, charRange{first, last})
			return
		}
		for c := first; c <= last; c += stride {
			set = append(set, charRange{c, c})
		}
	}
	for _, name := range names {
		table := unicode.Categories[name]
		if table == nil {
			return nil
		}
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return set.normalized()
}

// normalized sorts and joins any ranges, in their own memory.
func (s charSet) normalized() charSet {
	slices.SortFunc(s, func(a, b charRange) int { return cmp.Compare(a.first, b.first) })
	joined := s[:0]
	for _, r := range s {
		if n := len(joined); n > 0 && r.first <= joined[n-1].last+1 {
			joined[n-1].last = max(joined[n-1].last, r.last)
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

func (s charSet) complement() charSet {
	var gaps charSet
	next := rune(0)
	for _, r := range s {
		if r.first > next {
			gaps = append(gaps, charRange{next, r.first - 1})
		}
		next = r.last + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, charRange{next, unicode.MaxRune})
	}
	return gaps
}

func (s charSet) without(other charSet) charSet {
	return append(s.complement(), other...).normalized().complement()
}

func (s charSet) isOneCharacter() bool { return len(s) == 1 && s[0].first == s[0].last }

// String writes the set as a class of package regexp.
func (s charSet) String() string {
	if len(s) == 0 {
		return `[^\x{0}-\x{10FFFF}]`
	}
	var out strings.Builder
	out.WriteByte('[')
	for _, r := range s {
		fmt.Fprintf(&out, `\x{%X}-\x{%X}`, r.first, r.last)
	}
	out.WriteByte(']')
	return out.String()
}
