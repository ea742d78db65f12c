package scan

import "encoding/binary"

// pattern recognises a text of up to patternLength bytes without a loop or a call.
type pattern struct{ words, ignored [4]uint64 }

const patternLength = 32

// noPattern matches nothing.
var noPattern = pattern{ignored: [4]uint64{1}}

func patternOf(name string) (p pattern) {
	var text, ignored [patternLength]byte
	if len(name) > len(text) {
		return noPattern
	}
	for i := copy(text[:], name); i < len(text); i++ {
		text[i], ignored[i] = 0xFF, 0xFF
	}
	for i := range p.words {
		p.words[i], p.ignored[i] = word(text[:], 8*i), word(ignored[:], 8*i)
	}
	return p
}

// starts reports whether buf has the name at i, whatever follows it.
func (p *pattern) starts(buf []byte, i int) bool {
	text := (*[32]byte)(buf[i : i+32 : i+32])
	return (binary.LittleEndian.Uint64(text[:])|p.ignored[0])^p.words[0]|
		((binary.LittleEndian.Uint64(text[8:])|p.ignored[1])^p.words[1])|
		((binary.LittleEndian.Uint64(text[16:])|p.ignored[2])^p.words[2])|
		((binary.LittleEndian.Uint64(text[24:])|p.ignored[3])^p.words[3]) == 0
}
