package scan

import "bytes"

// tagLength brings the whole tag into the buffer and returns its length, or 0
// after refusing it.
func (s *Scanner) tagLength() int {
	for i, markup := 1, 0; ; i, markup = i+1, markup+1 {
		if !s.need(i + 1) {
			s.cutShort("a tag")
			return 0
		}
		switch c := s.buf[s.pos+i]; {
		case c == '>':
			return i + 1
		case c == '<':
			s.fail(i, "'<' inside a tag: a '>' or a quote is missing before it")
			return 0
		case markup > maxAttrs*maxInternedName || int64(i)/2 > max(s.limits.Value, usualBufferSize):
			s.refuse(Excessive, 0, "a tag is longer than %d bytes", i)
			return 0
		case c == '"' || c == '\'':
			i = s.closingQuote(i)
			if i == 0 {
				return 0
			}
		}
	}
}

// closingQuote returns the offset of the quote that matches the one at offset
// open, or 0 after refusing the value.
func (s *Scanner) closingQuote(open int) int {
	for from := open + 1; ; {
		text := s.unread()[from:]
		// What lies past the limit must not decide the error: it may not be read yet.
		if room := max(s.limits.Value-int64(from-open-1), 0); int64(len(text)) > room {
			text = text[:room+1]
		}
		n := bytes.IndexByte(text, s.buf[s.pos+open])
		if n >= 0 {
			text = text[:n]
		}
		if i := bytes.IndexByte(text, '<'); i >= 0 {
			s.fail(from+i, "'<' in an attribute value: write &lt;, or close the quote before it")
			return 0
		}
		from += len(text)
		switch {
		case int64(from-open-1) > s.limits.Value:
			s.tooLong(open, "an attribute value")
			return 0
		case n >= 0:
			return from
		case !s.more():
			s.cutShort("a tag")
			return 0
		}
	}
}

// name reads the name at offset i of tag, or returns nil after refusing it.
func (s *Scanner) name(tag []byte, i int) *Name {
	n := nameLength(tag[i:])
	switch {
	case n == 0:
		s.fail(i, "found %q, expected a name", firstChar(tag[i:]))
		return nil
	case n > maxNameLength:
		s.refuse(Excessive, i, "a name is longer than %d bytes", maxNameLength)
		return nil
	}
	name := s.intern(tag[i : i+n])
	if name == nil {
		s.fail(i, "%s has a misplaced colon", tag[i:i+n])
	}
	return name
}

func skipBlank(tag []byte, i int) int { return len(tag) - len(trimLeft(tag[i:])) }

func (s *Scanner) startTag() Kind {
	switch {
	case len(s.open) == 0 && s.phase == afterRootStart:
		return s.fail(0, "a second root element")
	case len(s.open) >= s.limits.Depth:
		return s.refuse(TooDeep, 0, "elements are nested more than %d levels deep", s.limits.Depth)
	}
	n := s.tagLength()
	if n == 0 {
		return Stop
	}
	tag := s.unread()[:n]
	s.Name = s.name(tag, 1)
	if s.Name == nil || !s.attributes(tag, 1+len(s.Name.Raw)) {
		return Stop
	}
	opened := element{s.Name, &s.Name.guesses, s.line, len(s.shadowed)}
	if !s.namespaces() {
		return Stop
	}
	s.open = append(s.open, opened)
	s.phase, s.Form, s.guess, s.attrs = afterRootStart, s.formOf(tag), &s.Name.guesses.child, s.Attrs
	s.consume(n)
	if s.Empty {
		s.detour = closeEmpty
	}
	return Start
}

// attributes reads the rest of a start tag, from offset i.
func (s *Scanner) attributes(tag []byte, i int) bool {
	s.Attrs, s.scratch = s.attrs[:0], s.scratch[:0]
	for {
		before := i
		i = skipBlank(tag, i)
		s.Empty = string(tag[i:]) == "/>"
		if s.Empty || tag[i] == '>' {
			return true
		}
		switch {
		case i == before:
			s.fail(i, "found %q in <%s>, expected a space or the end of the tag", firstChar(tag[i:]), s.Name.Raw)
			return false
		case len(s.Attrs) == maxAttrs:
			s.refuse(Excessive, i, "<%s> has more than %d attributes", s.Name.Raw, maxAttrs)
			return false
		}
		name := s.name(tag, i)
		if name == nil {
			return false
		}
		equals := skipBlank(tag, i+len(name.Raw))
		if tag[equals] == '=' {
			i = skipBlank(tag, equals+1)
		}
		if tag[equals] != '=' || tag[i] != '"' && tag[i] != '\'' {
			s.fail(equals, "attribute %s has no value in quotes", name.Raw)
			return false
		}
		end := i + 1 + bytes.IndexByte(tag[i+1:], tag[i])
		value, ok := s.attrValue(i+1, end)
		if !ok {
			return false
		}
		s.Attrs = append(s.Attrs, Attr{name, value})
		i = end + 1
	}
}

// attrValue returns the value between two offsets, in place if it can.
func (s *Scanner) attrValue(from, to int) ([]byte, bool) {
	if skipPlain(s.buf, s.pos+from) == s.pos+to {
		return s.unread()[from:to], true
	}
	start := len(s.scratch)
	ok := s.unescape(from, to, inValue)
	return s.scratch[start:], ok
}

// expanded is a name with its prefix resolved.
type expanded struct{ space, local string }

// usualAttrs is the most attributes whose table is kept for the next tag, which
// has to clear it.
const usualAttrs = 64

// namespaces applies the tag's declarations, takes them out of Attrs, and checks
// the names against them.
func (s *Scanner) namespaces() bool {
	s.Declared = s.Declared[:0]
	for _, a := range s.Attrs {
		if !a.Name.declares() {
			continue
		}
		if problem := s.declare(a); problem != "" {
			s.fail(0, "%s %s", a.Name.Raw, problem)
			return false
		}
	}
	if s.inherited+len(s.shadowed) > maxBindings {
		s.refuse(Excessive, 0, "more than %d namespace declarations are in force", maxBindings)
		return false
	}
	if !s.resolve(s.Name) {
		s.fail(0, "the prefix of <%s> is not declared", s.Name.Raw)
		return false
	}
	if s.seen == nil || len(s.seen) > usualAttrs {
		s.seen = map[expanded]bool{}
	}
	clear(s.seen)
	kept := s.Attrs[:0]
	for _, a := range s.Attrs {
		key := expanded{"", a.Name.Local}
		switch {
		case a.Name.declares():
			key = expanded{xmlnsNamespace, a.Name.Raw}
		case !s.resolve(a.Name):
			s.fail(0, "the prefix of attribute %s is not declared", a.Name.Raw)
			return false
		default:
			kept = append(kept, a)
			if a.Name.Prefix != "" {
				key.space = a.Name.Space()
			}
		}
		if s.seen[key] {
			s.fail(0, "attribute %s is repeated in <%s>", a.Name.Raw, s.Name.Raw)
			return false
		}
		s.seen[key] = true
	}
	s.Attrs = kept
	return true
}

func (s *Scanner) endTag() Kind {
	n := s.tagLength()
	if n == 0 {
		return Stop
	}
	tag := s.unread()[:n]
	name := s.name(tag, 2)
	if name == nil {
		return Stop
	}
	if i := skipBlank(tag, 2+len(name.Raw)); i != n-1 {
		return s.fail(i, "found %q in </%s>, expected '>'", firstChar(tag[i:]), name.Raw)
	}
	if len(s.open) == s.floor {
		return s.fail(0, "</%s> closes no element", name.Raw)
	}
	if top := s.open[len(s.open)-1]; top.name.Raw != name.Raw {
		return s.fail(0, "found </%s>, expected </%s> for the element of line %d", name.Raw, top.name.Raw, top.line)
	}
	s.consume(n)
	s.pop()
	return End
}
