package scan

import (
	"unicode/utf8"
)

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func trimLeft(text []byte) []byte {
	for len(text) > 0 && isSpace(text[0]) {
		text = text[1:]
	}
	return text
}

// TrimSpace cuts the white space from both ends of a value or a text, which can
// have no other control characters.
func TrimSpace(text []byte) []byte {
	for len(text) > 0 && text[len(text)-1] <= ' ' {
		text = text[:len(text)-1]
	}
	for len(text) > 0 && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

func isBlank(text []byte) bool { return len(trimLeft(text)) == 0 }

// isChar is XML's production Char.
func isChar(r rune) bool {
	return r >= 0x20 && r <= 0xD7FF || r == '\n' || r == '\t' || r == '\r' ||
		r >= 0xE000 && r <= 0xFFFD || r >= 0x10000 && r <= utf8.MaxRune
}

// forbiddenAt reports whether text[i] starts a character that XML forbids.
func forbiddenAt(text []byte, i int) bool {
	c := text[i]
	return c < 0x20 && !isSpace(c) || c == 0xEF && i+2 < len(text) && text[i+1] == 0xBF && text[i+2] >= 0xBE
}

// isNameStart is XML's production NameStartChar.
func isNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return r|0x20 >= 'a' && r|0x20 <= 'z' || r == '_' || r == ':'
	}
	for _, span := range [...][2]rune{
		{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
		{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	} {
		if r >= span[0] && r <= span[1] {
			return true
		}
	}
	return false
}

// isNameChar is XML's production NameChar.
func isNameChar(r rune) bool {
	return isNameStart(r) || r >= '0' && r <= '9' || r == '-' || r == '.' ||
		r == 0xB7 || r >= 0x300 && r <= 0x36F || r == 0x203F || r == 0x2040
}

// nameLength returns the length of the name that starts text, or 0.
func nameLength(text []byte) int {
	n := 0
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		if !isNameChar(r) || n == 0 && !isNameStart(r) {
			break
		}
		n += size
	}
	return n
}

// firstChar returns the character that starts text, for a message.
func firstChar(text []byte) rune {
	r, _ := utf8.DecodeRune(text)
	return r
}
