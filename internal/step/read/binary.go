package read

import (
	"encoding/hex"
	"math/big"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// STEP pads a binary at its start, to whole hexadecimal digits, and gives the
// number of those bits first. A model pads it at its end, to whole bytes.

const mostPadding = 3

func (r *reader) binaryValue(s model.Slot) bool {
	shown, digits := r.Shown(), r.Digits()
	value, ok := parseBinary(digits)
	if !ok && len(digits)%2 == 0 && (len(digits) == 0 || digits[0] > '0'+mostPadding) {
		value, ok = parseBinary(append([]byte{'0'}, digits...))
		if ok {
			r.warnf(finding.ValueSpelling, "has %s, without the count of unused bits: read as whole bytes", shown)
		}
	}
	if !ok {
		return r.reject(finding.BadValue, "a count of unused bits from 0 to 3, then hexadecimal digits that start with those zeros")
	}
	s.SetBinary(value)
	r.Next()
	return true
}

func parseBinary(text []byte) (model.Binary, bool) {
	if len(text) == 0 || text[0]-'0' > mostPadding {
		return model.Binary{}, false
	}
	digits := text[1:]
	bits := 4*len(digits) - int(text[0]-'0')
	if len(digits)%2 != 0 {
		digits = append([]byte{'0'}, digits...)
	}
	data, err := hex.AppendDecode(nil, digits)
	value := new(big.Int).SetBytes(data)
	if err != nil || value.BitLen() > bits {
		return model.Binary{}, false
	}
	extra := -bits & 7
	return model.Binary{Bytes: value.Lsh(value, uint(extra)).FillBytes(data), ExtraBits: uint8(extra)}, true
}
