package scan

import (
	"bytes"
	"math/bits"
)

// brackets follows the depth through an element's content, by pairs of bytes.
type brackets struct{ offset, depth int }

// blockSize is the most bytes that skipBlocks looks at together.
const blockSize = 32

// findBoundary moves to the element's end tag, or to the first start tag of a
// child from offset least on. If text ends first it reports false, and can go on
// once there is more.
func (b *brackets) findBoundary(text []byte, least int) bool {
	for b.offset+1 < len(text) {
		// Whole blocks are passed as long as they cannot have such a tag.
		ahead, floor := text[b.offset:], 1
		if b.offset < least {
			ahead, floor = text[b.offset:min(least, len(text))], 0
		}
		n, room := skipBlocks(ahead, b.depth-floor)
		b.offset, b.depth = b.offset+n, room+floor

		for end := min(b.offset+blockSize, len(text)-1); b.offset < end; b.offset++ {
			switch c, next := text[b.offset], text[b.offset+1]; {
			case c == '<' && (next == '!' || next == '?'):
				length := opaqueLength(text[b.offset:])
				if length == 0 {
					return false
				}
				b.offset += length - 1
			case c == '<' && b.depth <= 0 && (next == '/' || b.offset >= least):
				return true
			default:
				b.depth += depthChange(c, next)
			}
		}
	}
	return false
}

// depthChange is the effect on the depth of a pair of bytes.
func depthChange(a, b byte) int {
	switch {
	case a == '<' && b == '/', a == '/' && b == '>':
		return -1
	case a == '<':
		return 1
	}
	return 0
}

// skipWords passes over words of text, and returns their length and the depth
// after them. It stops at one that has "<!" or "<?", or in which the depth might
// fall below zero.
func skipWords(text []byte, depth int) (n, after int) {
	for ; n+9 <= len(text); n += 8 {
		w, next := word(text, n), word(text, n+1)
		opens, slashes := each(w, '<'), each(next, '/')
		closes := bits.OnesCount64(opens&slashes | each(w, '/')&each(next, '>'))
		if opens&(each(next, '!')|each(next, '?')) != 0 || closes > depth {
			break
		}
		depth += bits.OnesCount64(opens&^slashes) - closes
	}
	return n, depth
}

// opaqueLength returns the length of the comment, CDATA section or instruction
// that starts text, or 0 if there is no whole one.
func opaqueLength(text []byte) int {
	for _, ends := range [...][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
		if body, ok := bytes.CutPrefix(text, []byte(ends[0])); ok {
			if i := bytes.Index(body, []byte(ends[1])); i >= 0 {
				return len(ends[0]) + i + len(ends[1])
			}
		}
	}
	return 0
}
