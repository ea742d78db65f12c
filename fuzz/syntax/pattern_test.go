package syntax

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/pattern"
)

// FuzzPattern requires that a pattern is refused or matches without a panic, and that it
// matches as package regexp has it wherever the two dialects are the same.
func FuzzPattern(f *testing.F) {
	f.Add(`(DT|W)[0-9]{2,3}[^a-c]*x?`, "DT01z")
	f.Add(`[\w-[\p{Lu}]]+\i\c\P{IsGreek}\/.`, "a_1b/c")
	f.Add(`a{1001,}|()|[-a]`, "-")
	differs := regexp.MustCompile(`[\\.$]|(^|[^[])\^|-\[|\{0\d|,0\d`)
	f.Fuzz(func(t *testing.T, expression, text string) {
		translated, err := pattern.Compile(expression)
		if err != nil {
			require.False(t, strings.Contains(err.Error(), "regexp"), err)
			return
		}
		matches := translated.MatchString(text)
		if same, err := regexp.Compile(`\A(?:` + expression + `)\z`); err == nil && !differs.MatchString(expression) && utf8.ValidString(text) {
			require.Equal(t, same.MatchString(text), matches)
		}
	})
}
