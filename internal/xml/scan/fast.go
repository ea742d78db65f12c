package scan

import "github.com/go-ifcxml/ifcxml/internal/finding"

// Next reads the next token.
func (s *Scanner) Next() Kind {
	if s.detour != none {
		return s.takeDetour()
	}
	buf, i := s.buf, s.pos
	for c := buf[i]; c != '<'; c = buf[i] {
		switch {
		case c == '\n' && buf[i-1] != '\r':
			i++
			s.line, s.margin = s.line+1, i
		case c == ' ' || c == '\t':
			i += firstMarked(word(buf, i) ^ ones*uint64(c))
		case c == '\r' && buf[i+1] == '\n':
			i += 2
			s.line, s.margin = s.line+1, i
		default:
			s.pos = i
			return s.general()
		}
	}
	s.pos = i
	depth := len(s.open)
	if depth == 0 {
		return s.general()
	}
	if buf[i+1] != '/' {
		if depth < s.limits.Depth && s.fastStart() {
			return Start
		}
		return s.general()
	}
	name := s.open[depth-1].name
	end := i + 2 + len(name.Raw)
	if end < s.end && buf[end] == '>' && depth > s.floor && (name.pattern.starts(buf, i+2) || !s.plain && string(buf[i+2:end]) == name.Raw) {
		s.Pos, s.pos, s.margin = finding.Pos{Line: s.line, Column: i - s.margin + 1}, end+1, s.margin+name.wide
		s.pop()
		return End
	}
	return s.general()
}

// longValue is the length from which vector instructions repay their call.
const longValue = 128

// fastStart reads a start tag of a known form, whose values need no replacing and lie on one line.
func (s *Scanner) fastStart() bool {
	buf, i := s.buf, s.pos
	fixed := *s.guess
	if fixed == nil || !fixed.pattern.starts(buf, i) || !fixed.goesOn(buf, i) {
		name := s.fastName(buf, i+1)
		if name == nil {
			return false
		}
		fixed = choose(name.stretches, buf, i)
		if fixed == nil {
			return false
		}
		*s.guess = fixed
	}
	wide := 0 // counts the bytes that start no character
	for gap := 0; fixed.form == nil; gap++ {
		start := i + len(fixed.text)
		i = start
		if fixed.wasLong {
			i += skipPlainBlocks(buf[i:])
		}
		for i = skipPlain(buf, i); buf[i] != fixed.quote; i = skipPlain(buf, i+1) {
			if c := buf[i]; c < ' ' || c == '&' || c == '<' || forbiddenAt(buf, i) {
				return false
			} else if c&0xC0 == 0x80 {
				wide++
			}
		}
		if int64(i-start) > s.limits.Value {
			return false
		}
		fixed.wasLong, s.gaps[gap] = i-start > longValue, span{start, i}
		if first := fixed.likely; first != nil && first.pattern.starts(buf, i) && first.goesOn(buf, i) {
			fixed = first
			continue
		}
		fixed.likely = choose(fixed.next, buf, i)
		fixed = fixed.likely
		if fixed == nil {
			return false
		}
	}
	form := fixed.form
	if form.bindings != s.bindings && !s.stillHolds(form) {
		return false
	}
	for gap, index := range form.gaps {
		form.attrs[index].Value = buf[s.gaps[gap].start:s.gaps[gap].end]
	}
	if form.empty {
		s.detour = closeEmpty
	}
	s.Form, s.Name, s.Attrs, s.Declared, s.Empty = form, form.name, form.attrs, s.Declared[:0], form.empty
	s.Pos = finding.Pos{Line: s.line, Column: s.pos - s.margin + 1}
	s.pos, s.margin = i+len(fixed.text), s.margin+wide
	s.open = append(s.open, element{form.name, &form.guesses, s.line, len(s.shadowed)})
	s.guess = &form.child
	return true
}

// skipPlain returns the index of the first byte from i on that is one of
// " # & ' < > or is not printable ASCII.
func skipPlain(buf []byte, i int) int {
	for ; ; i += 8 {
		w := word(buf, i)
		// A byte with its top bit set stops the scan itself, so the tests for
		// the others need not rule it out.
		stops := (w | (w - ones*' ') | ((w | ones*5) ^ ones*'\'' - ones) | ((w | ones*2) ^ ones*'>' - ones)) & tops
		if stops != 0 {
			return i + firstMarked(stops)
		}
	}
}

// fastName returns the cached, ASCII name at start, or nil.
func (s *Scanner) fastName(buf []byte, start int) *Name {
	p, i := spelling{head: word(buf, start)}, start
	for w := p.head; ; w = word(buf, i) {
		// The stops are white space, / < = > ? and all that is not ASCII.
		stops := (w | (w - ones*'!') | (w ^ ones*'/' - ones) | ((w | ones*3) ^ ones*'?' - ones)) & tops
		if stops != 0 {
			p.tail = w & ((stops&-stops)>>7 - 1)
			i += firstMarked(stops)
			break
		}
		i += 8
	}
	p.length = i - start
	if p.length < 8 {
		p.head = p.tail
	}
	slot := p.slot()
	for probe := range uint64(cacheProbes) {
		n := s.names.cache[(slot+probe)%(1<<cacheBits)]
		if n == nil {
			break
		}
		if n.tail == p.tail && n.head == p.head && len(n.Raw) == p.length &&
			(p.length < 16 || string(buf[start+8:i]) == n.Raw[8:]) {
			return n
		}
	}
	return nil
}

// Text reads the characters from here to the next tag, white space included,
// passing over comments and instructions. It reports whether that tag is an end
// tag. Call it right after Next has returned Start, and use the text before calling Next.
func (s *Scanner) Text() (text []byte, closed bool) {
	if s.detour != none {
		return nil, true
	}
	buf, i := s.buf, skipPlain(s.buf, s.pos)
	for c := buf[i]; c == '"' || c == '\'' || c == '#'; c = buf[i] {
		i = skipPlain(buf, i+1)
	}
	if buf[i] == '<' && buf[i+1] == '/' && int64(i-s.pos) <= s.limits.Value && !s.plain {
		text, s.pos = buf[s.pos:i], i
		return text, true
	}
	return s.generalText(false)
}
