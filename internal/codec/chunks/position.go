package chunks

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Words of eight bytes are looked at whole, and a byte is marked by its top bit.
const (
	ones = 0x0101010101010101
	tops = 0x8080808080808080
)

// After returns the position that follows text, when text starts at p.
func After(p finding.Pos, text []byte) finding.Pos {
	c := Survey(text)
	p.Line += c.Feeds
	last := c.LastFeed
	if c.HasReturn {
		p.Line += loneReturns(text)
		last += 1 + bytes.LastIndexByte(text[last+1:], '\r')
	}
	if last >= 0 {
		p.Column = 1
	}
	if c.IsASCII {
		p.Column += len(text) - last - 1
	} else {
		p.Column += CountCharacters(text[last+1:])
	}
	return p
}

// CountCharacters counts those of valid UTF-8.
func CountCharacters(text []byte) int {
	n := len(text)
	for ; len(text) >= 8; text = text[8:] {
		if w := binary.LittleEndian.Uint64(text); w&tops != 0 {
			n -= bits.OnesCount64(w &^ (w << 1) & tops)
		}
	}
	for _, c := range text {
		if c&0xC0 == 0x80 {
			n--
		}
	}
	return n
}

// loneReturns counts the carriage returns that no line feed follows.
func loneReturns(text []byte) int {
	n := 0
	for ; len(text) >= 9; text = text[8:] {
		if lone := marked(text, '\r') &^ marked(text[1:], '\n'); lone != 0 {
			n += bits.OnesCount64(lone)
		}
	}
	for i, c := range text {
		if c == '\r' && (i+1 == len(text) || text[i+1] != '\n') {
			n++
		}
	}
	return n
}

// marked marks exactly the bytes of the first word of text that are c.
func marked(text []byte, c byte) uint64 {
	w := binary.LittleEndian.Uint64(text) ^ ones*uint64(c)
	return ^(w&^tops + ^uint64(tops) | w) & tops
}
