package scan

import (
	"fmt"
	"regexp"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// These follow the productions XMLDecl and doctypedecl of XML 1.0.
var (
	rightDeclaration = sync.OnceValue(func() *regexp.Regexp {
		pair := func(name, value string) string { return `\s+` + name + `\s*=\s*("` + value + `"|'` + value + `')` }
		return regexp.MustCompile(`^xml` + pair("version", `1\.[0-9]+`) +
			`(` + pair("encoding", `[A-Za-z][\w.-]*`) + `)?(` + pair("standalone", `(yes|no)`) + `)?\s*$`)
	})
	rightDoctype = sync.OnceValue(func() *regexp.Regexp {
		const literal, publicID = `\s+("[^"]*"|'[^']*')`, `\s+("[-\w\s'()+,./:=?;!*#@$%]*"|'[-\w\s()+,./:=?;!*#@$%]*')`
		return regexp.MustCompile(`^[^\s\[>"']+(\s+(SYSTEM` + literal + `|PUBLIC` + publicID + literal + `))?\s*[\[>]`)
	})
)

func (s *Scanner) depart(format string, args ...any) {
	s.Departures = append(s.Departures, Error{Malformed, s.Pos, fmt.Sprintf(format, args...)})
}

// checkDeclaration is given what stands between "<?" and "?>".
func (s *Scanner) checkDeclaration(body []byte) {
	if s.Pos != (finding.Pos{Line: 1, Column: 1}) {
		s.depart("white space precedes the XML declaration, which other programs refuse")
	}
	if !rightDeclaration().Match(body) {
		s.depart(`the XML declaration is <?%s?>, expected version="1.0" and then at most encoding and standalone`, finding.Excerpt(body))
	}
}

// checkDoctype is called at the name in a DOCTYPE.
func (s *Scanner) checkDoctype() {
	const longest = 4096 // of an honest name and its identifiers
	if start := s.peek(longest); !rightDoctype().Match(start) {
		s.depart("the DOCTYPE starts %q, expected a name and at most a SYSTEM or PUBLIC identifier", finding.Excerpt(start))
	}
}
