package finding

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxFindings is how many findings a report keeps of each code or rule.
const MaxFindings = 1000

type keepsAllKey struct{}

// WithoutLimit marks a context whose work is to keep every finding.
func WithoutLimit(ctx context.Context) context.Context {
	return context.WithValue(ctx, keepsAllKey{}, true)
}

// KeepsAll reports whether a context has that mark.
func KeepsAll(ctx context.Context) bool { return ctx != nil && ctx.Value(keepsAllKey{}) != nil }

// Pos is a place in a file, counted from 1. A column counts characters.
type Pos struct{ Line, Column int }

const shortLength = 80

// Shorten cuts text from a file to a length fit for a message.
func Shorten(text string) string { return Cut(text, shortLength) }

// Excerpt is [Shorten] for bytes, of which it copies only the start.
func Excerpt(text []byte) string { return Shorten(string(text[:min(len(text), shortLength+1)])) }

// Cut keeps at most that many bytes of text, and marks where it has left out more.
func Cut(text string, most int) string {
	if len(text) <= most {
		return text
	}
	end := most
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// Printable replaces by escapes whatever a terminal would act on.
func Printable(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			fmt.Fprintf(&b, `\x%02x`, text[i])
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
