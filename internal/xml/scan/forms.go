package scan

import (
	"bytes"
	"slices"
)

// A Form is a start tag with gaps for the values that vary. A document has few, so the scanner
// learns each from the general path, and from then on compares text where that parses it.
type Form struct {
	// ID counts the scanner's forms.
	ID uint32

	name  *Name
	empty bool
	// attrs has the values of the last such tag, of which gaps are the indices of those that vary.
	attrs []Attr
	gaps  []uint8
	// spaces has the namespace of the name and of each attribute. It was right when the scanner had made that many bindings.
	spaces   []string
	bindings int
	guesses
}

// guesses are how the tags started that last came inside and after an element. Documents
// repeat themselves, and checking a guess is quicker than finding a name.
type guesses struct{ child, sibling *stretch }

// A stretch is the fixed text of some forms up to a gap, or of one up to its end. They make a tree for each name.
type stretch struct {
	pattern pattern
	text    string
	// form is set at the end. Otherwise a value follows, up to the quote, and then one of the next.
	form   *Form
	quote  byte
	next   []*stretch
	likely *stretch // the one that came last
	// wasLong tells of the last value, such as a list of numbers.
	wasLong bool
}

// Past these a tag is left to the general path.
const (
	maxFormAttrs           = 32
	maxStretchLength       = 240
	maxStretches, maxForks = 1 << 13, 64
)

// goesOn reports whether buf has the text at i, given that it has the pattern.
func (t *stretch) goesOn(buf []byte, i int) bool {
	return len(t.text) <= patternLength || hasPrefix(buf[i+patternLength:], t.text[patternLength:])
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

// choose returns the stretch that buf has at i, or nil. It moves that one forward.
func choose(stretches []*stretch, buf []byte, i int) *stretch {
	for n, t := range stretches {
		if t.pattern.starts(buf, i) && t.goesOn(buf, i) {
			if n > 0 {
				stretches[n-1], stretches[n] = t, stretches[n-1]
			}
			return t
		}
	}
	return nil
}

// formOf returns the form of the start tag that the general path has just read, or nil if it is fit for none.
func (s *Scanner) formOf(tag []byte) *Form {
	if s.plain || s.Name.ID == 0 || len(s.Declared) > 0 || len(s.Attrs) > maxFormAttrs {
		return nil
	}
	stretches, start, i := &s.Name.stretches, 0, 0
	for _, a := range s.Attrs {
		i += bytes.IndexAny(tag[i:], `"'`) + 1
		end := i + bytes.IndexByte(tag[i:], tag[i-1])
		if a.Name.ID == 0 {
			return nil
		}
		if s.varies(a) {
			beforeGap := s.stretchOf(tag[start:i], stretches)
			if beforeGap == nil {
				return nil
			}
			stretches, start = &beforeGap.next, end
		}
		i = end + 1
	}
	last := s.stretchOf(tag[start:], stretches)
	if last != nil && last.form == nil {
		last.form = s.newForm()
	}
	if last == nil || !s.stillHolds(last.form) {
		return nil
	}
	return last.form
}

func (s *Scanner) varies(a Attr) bool { return s.IsFixed == nil || !s.IsFixed(a.Name) }

// stretchOf finds a text among some, or adds it. It returns nil if it cannot.
func (s *Scanner) stretchOf(text []byte, among *[]*stretch) *stretch {
	for _, t := range *among {
		if t.text == string(text) {
			return t
		}
	}
	if isUnfit(text) || len(*among) == maxForks || s.stretches == maxStretches {
		return nil
	}
	t := &stretch{pattern: patternOf(string(text[:min(len(text), patternLength)])), text: string(text), quote: text[len(text)-1]}
	s.stretches++
	*among = append(*among, t)
	return t
}

// isUnfit tells text that is too long, or whose lines and characters would have to be counted.
func isUnfit(text []byte) bool {
	return len(text) > maxStretchLength || slices.ContainsFunc(text, func(c byte) bool { return c < ' ' || c > '~' })
}

func (s *Scanner) newForm() *Form {
	f := &Form{ID: uint32(s.stretches), name: s.Name, empty: s.Empty, spaces: []string{s.Name.Space()}, bindings: s.bindings}
	for n, a := range s.Attrs {
		if s.varies(a) {
			f.gaps, a.Value = append(f.gaps, uint8(n)), nil
		}
		f.attrs, f.spaces = append(f.attrs, Attr{a.Name, bytes.Clone(a.Value)}), append(f.spaces, a.Name.Space())
	}
	return f
}

// stillHolds reports whether the prefixes of a form mean what they did.
func (s *Scanner) stillHolds(f *Form) bool {
	means := func(n *Name, space string) bool { return n.binding.bound && n.Space() == space }
	for n, a := range f.attrs {
		if !means(a.Name, f.spaces[1+n]) {
			return false
		}
	}
	if !means(f.name, f.spaces[0]) {
		return false
	}
	f.bindings = s.bindings
	return true
}
