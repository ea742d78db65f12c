package chunks

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// A Census is what one pass finds out about a text.
type Census struct {
	Feeds int
	// LastFeed is an index, or -1.
	LastFeed           int
	HasReturn, IsASCII bool
}

// censusBlock is the most bytes that surveyBlocks looks at together.
const censusBlock = 128

// Survey takes the census. Only one core at a time reads the input, so its speed bounds that of all the others.
func Survey(text []byte) Census {
	whole := len(text) - len(text)%censusBlock
	c, rest := surveyBlocks(text[:whole]), surveyBytes(text[whole:])
	if rest.Feeds > 0 {
		c.LastFeed = whole + rest.LastFeed
	}
	c.Feeds += rest.Feeds
	c.HasReturn, c.IsASCII = c.HasReturn || rest.HasReturn, c.IsASCII && rest.IsASCII
	return c
}

func surveyBytes(text []byte) Census {
	c := Census{Feeds: bytes.Count(text, []byte{'\n'}), LastFeed: -1, HasReturn: bytes.IndexByte(text, '\r') >= 0, IsASCII: ASCIIPrefix(text) == len(text)}
	if c.Feeds > 0 {
		c.LastFeed = lastFeed(text)
	}
	return c
}

// lastFeed goes back a block at a time, because only the forward search
// is vectorised and a line can be megabytes long. The text must have a line feed.
func lastFeed(text []byte) int {
	const block = 512
	end := len(text)
	for end > block && bytes.IndexByte(text[end-block:end], '\n') < 0 {
		end -= block
	}
	return bytes.LastIndexByte(text[:end], '\n')
}

// ASCIIPrefix returns the number of ASCII bytes that start b.
func ASCIIPrefix(b []byte) int {
	word := binary.LittleEndian.Uint64
	rest := b
	for len(rest) >= 64 {
		c := rest[:64]
		if (word(c)|word(c[8:])|word(c[16:])|word(c[24:])|word(c[32:])|word(c[40:])|word(c[48:])|word(c[56:]))&tops != 0 {
			break
		}
		rest = rest[64:]
	}
	i := slices.IndexFunc(rest, func(c byte) bool { return c >= utf8.RuneSelf })
	if i < 0 {
		return len(b)
	}
	return len(b) - len(rest) + i
}
