package read

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

// fastReader reads an instance straight from the text of a chunk, without tokens.
//
// It takes only what the standard spells in the usual way and the reader would have no
// finding for. At anything else each of its methods returns false, and the reader starts
// that instance again. The zeros after the text end every loop.
type fastReader struct {
	*reader
	cursor
	text []byte

	keywords [1 << keywordBits]keyword
	use      resolve.Use
	items    []fastItem
	// mustFit is set for an entity that earlier editions had otherwise. A gap in
	// today's attributes could make one of those the better reading.
	mustFit bool
}

type cursor struct {
	i, line int
	margin  int // the index that column 0 would have if every character were one byte
}

// keyword is an entry in the cache of names.
type keyword struct {
	name    string
	t       *model.Type
	changed bool // since an earlier edition
}

const (
	keywordBits = 9
	longestName = scan.Padding
	// deepest is the most parentheses that any value of a schema has around it.
	deepest = 5
)

func (f *fastReader) start(text []byte, i int, at finding.Pos) {
	f.text, f.cursor = text, cursor{i, at.Line, i - at.Column}
}

func (f *fastReader) pos() finding.Pos { return finding.Pos{Line: f.line, Column: f.i - f.margin} }

func (f *fastReader) skipSpace() {
	for {
		switch c := f.text[f.i]; {
		case c == '\n':
			f.line, f.margin = f.line+1, f.i
		case c != ' ' && c != '\t' && (c != '\r' || f.text[f.i+1] != '\n'):
			return
		}
		f.i++
	}
}

// peek returns the first byte of the next token.
func (f *fastReader) peek() byte {
	if f.text[f.i] <= ' ' {
		f.skipSpace()
	}
	return f.text[f.i]
}

// take passes over the punctuation, if that is next.
func (f *fastReader) take(punctuation byte) bool {
	if f.text[f.i] != punctuation && f.peek() != punctuation {
		return false
	}
	f.i++
	return true
}

// tryInstance reads an instance with its semicolon, or else changes nothing.
func (f *fastReader) tryInstance() bool {
	start, references := f.cursor, f.batch.References()
	number, ok := f.number()
	id := f.text[start.i:f.i]
	ok = ok && f.take('=') && f.fastEntity() && f.take(';')
	if !ok || int64(f.i-start.i) > f.options.MaxValueSize || f.options.MaxDepth < deepest {
		f.cursor = start
		f.batch.KeepReferences(references)
		return false
	}
	f.use.Owner.SetID(f.arena.Text(id))
	f.use.Owner.SetPosition(start.line, start.i-start.margin)
	f.batch.DefineNumber(f.use.Owner, number)
	return true
}

// number reads the likes of #12.
func (f *fastReader) number() (uint32, bool) {
	text := f.text[f.i:]
	if text[0] != '#' || text[1] == '0' {
		return 0, false
	}
	value, n := literal.LeadingDigits(binary.LittleEndian.Uint64(text[1:]))
	if n == 8 && text[9]-'0' <= 9 {
		value, n = 10*value+uint64(text[9]-'0'), resolve.MostDigits
	}
	f.i += 1 + n
	return uint32(value), n > 0
}

// keyword reads the name of an entity or a type with its parenthesis, or returns nil.
func (f *fastReader) keyword() *keyword {
	const goldenRatio = 0x9E3779B97F4A7C15
	f.peek()
	text := f.text[f.i:]
	length := bytes.IndexByte(text[:longestName], '(')
	if length < 0 {
		return nil
	}
	name := text[:length]
	tail := binary.LittleEndian.Uint64(text[max(length-8, 0):]) << (8 * max(8-length, 0))
	k := &f.keywords[(tail+uint64(length)+uint64(text[length/2])<<8)*goldenRatio>>(64-keywordBits)]
	if k.name != string(name) || k.t == nil {
		if !f.learn(k, name) {
			return nil
		}
	}
	f.i += length + 1
	return k
}

func (f *fastReader) learn(k *keyword, name []byte) bool {
	isOther := func(r rune) bool { return (r < 'A' || r > 'Z') && (r < '0' || r > '9') }
	if bytes.ContainsFunc(name, isOther) {
		return false
	}
	*k = keyword{name: string(name)}
	k.t = f.release.TypeFold(k.name)
	k.changed = f.editions != nil && f.editions.Former(k.name) != nil
	return k.t != nil
}

// fastEntity reads from the name of an entity to its last parenthesis.
func (f *fastReader) fastEntity() bool {
	k := f.keyword()
	if k == nil || k.t.Entity == nil || k.t.Entity.Abstract || k.changed && f.label != 0 {
		return false
	}
	e := k.t.Entity
	f.use.Owner, f.mustFit = f.arena.New(e), k.changed
	for i, a := range e.Attrs {
		if i > 0 && !f.take(',') {
			return false
		}
		switch c := f.peek(); {
		case e.IsDerived(a):
			if c != '*' || f.mustFit {
				return false
			}
			f.i++
		case c == '$':
			if f.mustFit && !a.Optional {
				return false
			}
			f.i++
		default:
			f.use.Attr = a
			if !f.fastValue(f.use.Owner.Slot(a, &f.arena)) {
				return false
			}
		}
	}
	return f.take(')')
}

// fastValue reads the value that starts at the cursor.
func (f *fastReader) fastValue(s model.Slot) bool {
	switch t := s.Type(); t.Kind {
	case model.KindEntity:
		return f.fastReference(s)
	case model.KindSelect:
		if f.text[f.i] == '#' {
			return t.HasRefs && f.fastReference(s)
		}
		return f.fastMember(s)
	case model.KindAggregate:
		return f.fastList(s)
	case model.KindString:
		return f.fastString(s)
	case model.KindReal:
		value, n := literal.ScanSTEPReal(f.text[f.i:])
		s.SetReal(value)
		f.i += n
		return n > 0
	case model.KindInteger:
		value, n := literal.ScanInt(f.text[f.i:])
		s.SetInt(value)
		f.i += n
		return n > 0
	case model.KindEnum, model.KindBoolean, model.KindLogical:
		return f.fastItem(s)
	}
	return false
}

func (f *fastReader) fastReference(s model.Slot) bool {
	f.use.Slot, f.use.At = s, f.pos()
	number, ok := f.number()
	f.batch.ReferToNumber(&f.use, number)
	return ok
}

func (f *fastReader) fastMember(s model.Slot) bool {
	k := f.keyword()
	if k == nil || k.t.Kind == model.KindEntity || k.t.Kind == model.KindSelect || !s.Type().Holds(k.t) {
		return false
	}
	member := s.Member(k.t, &f.arena)
	f.peek()
	return f.fastValue(member) && f.take(')')
}

// fastString takes a string that has no escape.
func (f *fastReader) fastString(s model.Slot) bool {
	text := f.text[f.i:]
	if text[0] != '\'' {
		return false
	}
	end := 1
	for ; text[end] != '\''; end++ {
		switch c := text[end]; {
		case c-' ' < 0x7F-' ' && c != '\\':
		case c < utf8.RuneSelf:
			return false
		case !utf8.RuneStart(c):
			f.margin++
		}
	}
	s.SetText(f.arena.Text(text[1:end]))
	f.i += end + 1
	return true
}

func (f *fastReader) fastItem(s model.Slot) bool {
	text := f.text[f.i:]
	length := bytes.IndexByte(text[1:longestName], '.')
	if text[0] != '.' || length < 0 {
		return false
	}
	f.i += length + 2
	name, t := text[1:1+length], s.Type()
	if t.Kind == model.KindEnum {
		for i, item := range t.Items {
			if item == string(name) {
				s.SetEnum(i + 1)
				return true
			}
		}
		return false
	}
	truth := truths[text[1]]
	switch {
	case length != 1 || truth == 0:
		return false
	case t.Kind == model.KindLogical:
		s.SetLogical(truth)
		return true
	}
	s.SetBool(truth == model.True)
	return truth != model.Unknown
}

var truths = [256]model.Logical{'T': model.True, 'F': model.False, 'U': model.Unknown}
