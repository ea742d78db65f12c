package scan

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

var roomy = Limits{Depth: 1000, Value: 32 << 20}

// token is what a caller can see of one, spelt like <{urn:x}a b="1">.
type token struct {
	pos  finding.Pos
	text string
}

// outcome is all that scanning a document gives.
type outcome struct {
	tokens []token
	err    error
}

func (o outcome) texts() []string {
	var texts []string
	for _, t := range o.tokens {
		texts = append(texts, t.text)
	}
	return texts
}

func current(s *Scanner, kind Kind) token {
	text := "</>"
	switch kind {
	case Start:
		parts := []string{expandedName(s.Name.Space(), s.Name.Local)}
		for _, a := range s.Attrs {
			space := ""
			if a.Name.Prefix != "" {
				space = a.Name.Space()
			}
			parts = append(parts, fmt.Sprintf("%s=%q", expandedName(space, a.Name.Local), a.Value))
		}
		for _, uri := range s.Declared {
			parts = append(parts, "+"+uri)
		}
		text = "<" + strings.Join(parts, " ") + ">"
	case Text:
		text = string(s.Data)
	case Instruction:
		text = fmt.Sprintf("<?%s|%s?>", s.Target, s.Data)
	}
	return token{s.Pos, text}
}

func expandedName(space, local string) string {
	if space == "" {
		return local
	}
	return "{" + space + "}" + local
}

// drain reads to the end. It reads the content of each <t> with [Scanner.Text].
func drain(s *Scanner) (o outcome) {
	for kind := s.Next(); kind != Stop; kind = s.Next() {
		o.tokens = append(o.tokens, current(s, kind))
		if kind == Start && s.Name.Local == "t" {
			text, closed := s.Text()
			o.tokens = append(o.tokens, token{text: fmt.Sprintf("%q %v", text, closed)})
		}
	}
	o.err = s.Err()
	return o
}

func scanPlain(r io.Reader, limits Limits) outcome {
	s := New(r, limits)
	s.plain = true
	return drain(s)
}

// scan returns the outcome of doc, having checked that neither the path through
// the scanner nor the way in which the reader divides the input changes it.
func scan(t require.TestingT, doc string, limits Limits) outcome {
	want := scanPlain(strings.NewReader(doc), limits)
	for name, r := range map[string]io.Reader{
		"at once":           strings.NewReader(doc),
		"byte by byte":      iotest.OneByteReader(strings.NewReader(doc)),
		"in small pieces":   &pieces{text: doc, sizes: []int{7, 0, 2, 31}},
		"EOF with the data": iotest.DataErrReader(strings.NewReader(doc)),
	} {
		require.Equal(t, want, drain(New(r, limits)), "read %s", name)
	}
	return want
}

// pieces returns its text in reads of the given sizes, over and over.
type pieces struct {
	text  string
	sizes []int
	reads int
}

func (p *pieces) Read(into []byte) (int, error) {
	if p.text == "" {
		return 0, io.EOF
	}
	n := copy(into[:min(len(into), p.sizes[p.reads%len(p.sizes)])], p.text)
	p.text, p.reads = p.text[n:], p.reads+1
	return n, nil
}

// requireRefusal checks the fault, and that the error starts with want, which
// is the position and the start of the message.
func requireRefusal(t *testing.T, err error, fault Fault, want string) {
	t.Helper()
	var refusal *Error
	require.ErrorAs(t, err, &refusal)
	require.Equal(t, want, refusal.Error()[:min(len(want), len(refusal.Error()))], refusal.Error())
	require.Equal(t, fault, refusal.Fault)
}

// numbered joins n copies of format, each with its index.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}
