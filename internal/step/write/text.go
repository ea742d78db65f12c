package write

import (
	"math/big"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

const hexDigits = "0123456789ABCDEF"

// appendString appends text as a string in printable ASCII, which every edition
// of the standard can read. It reports whether text is UTF-8, as it must be.
func appendString(dst []byte, text string) ([]byte, bool) {
	dst = append(dst, '\'')
	open := 0 // the digits of a character in the current \X2\ or \X4\
	for i := 0; i < len(text); {
		r, size, digits := rune(text[i]), 1, 0
		if r < ' ' || r > '~' {
			r, size = utf8.DecodeRuneInString(text[i:])
			if r == utf8.RuneError && size == 1 {
				return dst, false
			}
			digits = 4
			if r > 0xFFFF {
				digits = 8
			}
		}
		i += size
		if digits != open {
			dst, open = switchRun(dst, open, digits), digits
		}
		switch {
		case digits > 0:
			for shift := 4 * (digits - 1); shift >= 0; shift -= 4 {
				dst = append(dst, hexDigits[r>>shift&15])
			}
		case r == '\'' || r == '\\':
			dst = append(dst, byte(r), byte(r))
		default:
			dst = append(dst, byte(r))
		}
	}
	return append(switchRun(dst, open, 0), '\''), true
}

// switchRun ends a run of characters of one number of digits, and starts another.
// Zero is no run.
func switchRun(dst []byte, from, to int) []byte {
	if from > 0 {
		dst = append(dst, `\X0\`...)
	}
	if to > 0 {
		dst = append(dst, '\\', 'X', hexDigits[to/2], '\\')
	}
	return dst
}

// appendBinary appends b, whose extra bits must be fewer than 8 and than its bits.
// STEP has the padding at the start, and a model at the end.
func appendBinary(dst []byte, b model.Binary) []byte {
	value := new(big.Int).SetBytes(b.Bytes)
	data := value.Rsh(value, uint(b.ExtraBits)).FillBytes(make([]byte, len(b.Bytes)))
	dst = append(dst, '"', '0'+b.ExtraBits%4)
	for i, c := range data {
		if i > 0 || b.ExtraBits < 4 {
			dst = append(dst, hexDigits[c>>4])
		}
		dst = append(dst, hexDigits[c&15])
	}
	return append(dst, '"')
}
