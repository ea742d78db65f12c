// Package scan is a streaming scanner of XML 1.0 with namespaces. It works on
// one reused buffer, allocates nothing per token, and refuses what is not
// well-formed. It knows nothing of IFC.
//
// The input must be valid UTF-8, whatever its declaration says. White space may
// come before the declaration. A DOCTYPE may not declare entities or default
// values, and nothing that it names is ever opened.
//
// Each token is first tried by a fast path (fast.go), which takes only the usual
// case, or a known form (forms.go), and changes nothing until it succeeds. All else, and every error, is the
// business of the general path.
package scan

import (
	"errors"
	"fmt"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Kind is a kind of token.
type Kind uint8

// The tokens. Comments, the declaration, the DOCTYPE and white space between
// tags give none.
const (
	Stop        Kind = iota // the document has ended, or see [Scanner.Err]
	Start                   // Name, Attrs, Declared and Empty are set
	End                     // also follows an empty-element tag
	Text                    // Data is set, less its leading white space
	Instruction             // Target and Data are set
)

// Limits bound the memory that a document can claim.
type Limits struct {
	Depth int   // levels of elements
	Value int64 // bytes in an attribute value, a text, a comment or an instruction
}

// The limits that no honest document comes near.
const (
	maxNameLength = 4096
	maxAttrs      = 10_000
	maxBindings   = 100_000
)

// Fault is why a document is refused.
type Fault uint8

// The faults.
const (
	Malformed Fault = iota + 1
	TooDeep         // Limits.Depth
	TooLong         // Limits.Value
	Excessive       // a fixed limit, or a declaration in a DOCTYPE
)

// Error is a fault of the document. The reader's own errors are not wrapped.
type Error struct {
	Fault   Fault
	Pos     finding.Pos
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Pos.Line, e.Pos.Column, e.Message) }

// Attr is an attribute other than a namespace declaration. Its value has
// references replaced and white space normalised.
type Attr struct {
	Name  *Name
	Value []byte
}

// Scanner reads tokens. The fields of a token, and the bytes that they point
// to, last until the next call of a method that reads.
type Scanner struct {
	Form     *Form // of a start tag, or nil
	Name     *Name
	Attrs    []Attr
	Declared []string // the namespaces that the tag declares
	Empty    bool     // the tag closes itself
	Target   string
	Data     []byte
	Pos      finding.Pos // where the token starts

	// Departures are what XML forbids in the prolog, and the scanner lets pass.
	Departures []Error

	// IsFixed, unless it is nil, tells the attributes whose values are part of a tag's form.
	IsFixed func(*Name) bool

	window
	limits    Limits
	detour    detour
	repeated  Kind
	open      []element
	floor     int // how many of open were opened by another scanner
	phase     phase
	names     names
	guess     **stretch // how the next start tag is likely to start
	stretches int       // counts them
	gaps      [maxFormAttrs]span
	attrs     []Attr // of a tag that has no form
	bindings  int    // counts the changes of what a prefix means
	prefixes  map[string]*binding
	shadowed  []shadow
	inherited int               // how many declarations are in force in the scanner that this was forked from
	seen      map[expanded]bool // finds a repeated attribute
	scratch   []byte
	err       error
	plain     bool // no fast paths; tests compare the two
}

type element struct {
	name     *Name
	guesses  *guesses
	line     int
	bindings int // len(shadowed) before the element
}

// span is a part of the buffer.
type span struct{ start, end int }

// detour is what Next must do before it reads on.
type detour uint8

const (
	none detour = iota
	closeEmpty
	repeat
	stopped
)

// phase is the place in the document's outline.
type phase uint8

const (
	atStart phase = iota
	inProlog
	afterDoctype
	afterRootStart
)

// New returns a scanner of the document in r.
func New(r io.Reader, limits Limits) *Scanner {
	s := &Scanner{limits: limits, prefixes: map[string]*binding{
		"":    {bound: true, pinned: true},
		"xml": {uri: xmlNamespace, bound: true, pinned: true},
	}}
	s.longest, s.guess = limits.Value, new(*stretch)
	s.load(r, finding.Pos{Line: 1, Column: 1})
	return s
}

// GoSlowly turns off the fast paths, for tests. Call it before the first token.
func (s *Scanner) GoSlowly() { s.plain = true }

// StartAtLine makes the first line of the input count as that line, for a piece
// of a larger document. Call it before the first token.
func (s *Scanner) StartAtLine(line int) { s.line = line }

// Err returns what stopped the scanner, or nil if the document ended well.
func (s *Scanner) Err() error { return s.err }

// Depth counts the open elements.
func (s *Scanner) Depth() int { return len(s.open) }

// Unread makes Next return the last token again, which must be of the kind given.
func (s *Scanner) Unread(kind Kind) {
	if s.detour != stopped {
		s.detour, s.repeated = repeat, kind
	}
}

// Abort makes every later token Stop, with err as the cause.
func (s *Scanner) Abort(err error) {
	if s.detour != stopped {
		s.err, s.detour = err, stopped
	}
}

// PassEmpty is Next after a start tag that closes itself and has a form.
func (s *Scanner) PassEmpty() {
	if s.detour == closeEmpty {
		s.detour, s.open, s.guess = none, s.open[:len(s.open)-1], &s.Form.sibling
	}
}

// Skip reads to the end of the element just started. It reports whether there
// was any element or text in it.
func (s *Scanner) Skip() (content bool) {
	for depth := 1; depth > 0; {
		switch s.Next() {
		case Start:
			depth, content = depth+1, true
		case Text:
			content = true
		case End:
			depth--
		case Stop:
			return content
		}
	}
	return content
}

func (s *Scanner) takeDetour() Kind {
	switch s.detour {
	case closeEmpty:
		s.detour = none
		s.pop()
		return End
	case repeat:
		s.detour = none
		if s.repeated == Start && s.Empty {
			s.detour = closeEmpty
		}
		return s.repeated
	}
	return Stop
}

func (s *Scanner) pop() {
	last := len(s.open) - 1
	if n := s.open[last].bindings; n != len(s.shadowed) {
		s.unbind(n)
	}
	s.open, s.guess = s.open[:last], &s.open[last].guesses.sibling
}

// general reads one token of any kind.
func (s *Scanner) general() Kind {
	for s.detour != stopped {
		s.skipSpace()
		s.Pos = s.here()
		switch {
		case !s.need(1):
			return s.finish()
		case s.buf[s.pos] != '<' || s.has("<![CDATA["):
			if len(s.open) == 0 {
				return s.fail(0, "text outside the root element")
			}
			s.Data, _ = s.generalText(true)
			if s.detour != stopped && !isBlank(s.Data) {
				return Text
			}
		case s.has("</"):
			return s.endTag()
		case s.has("<!--"):
			s.comment()
		case s.has("<?"):
			if s.instruction() {
				return Instruction
			}
		case s.has("<!"):
			s.doctype()
		default:
			return s.startTag()
		}
		s.phase = max(s.phase, inProlog)
	}
	return Stop
}

// finish handles the end of the input between tokens.
func (s *Scanner) finish() Kind {
	switch {
	case !errors.Is(s.readErr, io.EOF):
		s.Abort(s.readErr)
	case len(s.open) > s.floor:
		return s.unclosed()
	case s.phase != afterRootStart:
		return s.fail(0, "the input ends before any element")
	}
	s.Abort(nil)
	return Stop
}

// unclosed handles the end of the input inside an element. A chunk that ends
// inside a text comes here too, because the rest of that text is in the next.
func (s *Scanner) unclosed() Kind {
	if !errors.Is(s.readErr, io.EOF) {
		s.Abort(s.readErr)
	}
	top := s.open[len(s.open)-1]
	return s.fail(0, "the input ends before <%s> of line %d is closed", top.name.Raw, top.line)
}

// cutShort handles the end of the input inside a token.
func (s *Scanner) cutShort(what string) {
	if !errors.Is(s.readErr, io.EOF) {
		s.Abort(s.readErr)
	}
	s.fail(s.end-s.pos, "the input ends inside %s that starts on line %d", what, s.line)
}

// fail refuses the document as malformed, offset bytes into the unread input.
func (s *Scanner) fail(offset int, format string, args ...any) Kind {
	return s.refuse(Malformed, offset, format, args...)
}

func (s *Scanner) refuse(fault Fault, offset int, format string, args ...any) Kind {
	if s.detour != stopped {
		s.consume(offset)
		s.Abort(&Error{fault, s.here(), fmt.Sprintf(format, args...)})
	}
	return Stop
}

func (s *Scanner) tooLong(offset int, what string) {
	s.refuse(TooLong, offset, "%s is longer than %d bytes", what, s.limits.Value)
}
