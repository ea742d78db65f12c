package resolve

import (
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"strconv"
)

// A key is an id as the tables know it. Most ids are "#" or "i" and a number, which
// says all about them. Any other goes by its hash, and its text is kept beside the key.
type key struct {
	value uint32 // the number or the hash
	form  uint32 // stepNumber, xmlNumber, or else the length of the text
}

const (
	stepNumber = 1<<32 - 2
	xmlNumber  = 1<<32 - 1
)

// MostDigits is the length of the longest number that an id goes by.
const MostDigits = 9

// The seeds keep a file from choosing ids that collide.
var (
	seed      = maphash.MakeSeed()
	wordSeeds = [3]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64()}
)

func (k key) isNumber() bool { return k.form >= stepNumber }

// textLength is that of the text that is kept beside the key.
func (k key) textLength() uint32 {
	if k.isNumber() {
		return 0
	}
	return k.form
}

// spell returns the id, given the text beside its key.
func (k key) spell(text []byte) string {
	if !k.isNumber() {
		return string(text)
	}
	return "#i"[k.form-stepNumber:][:1] + strconv.Itoa(int(k.value))
}

func keyOf[S string | []byte](id S) key {
	if k, ok := numberKey(id); ok {
		return k
	}
	return key{hashOf(id), uint32(len(id))}
}

// hashOf mixes the first and the last bytes of a short id, which cover it.
func hashOf[S string | []byte](id S) uint32 {
	var first, last uint64
	switch n := len(id); {
	case n > 16 || n < 4:
		return uint32(maphash.Bytes(seed, []byte(id)))
	case n >= 8:
		first, last = fourBytes(id)|fourBytes(id[4:])<<32, fourBytes(id[n-8:])|fourBytes(id[n-4:])<<32
	default:
		first, last = fourBytes(id), fourBytes(id[n-4:])
	}
	high, low := bits.Mul64(first^wordSeeds[0], last^wordSeeds[1])
	high, low = bits.Mul64(high^wordSeeds[2], low^uint64(len(id)))
	return uint32(high ^ low)
}

func fourBytes[S string | []byte](text S) uint64 {
	_ = text[3]
	return uint64(uint32(text[0]) | uint32(text[1])<<8 | uint32(text[2])<<16 | uint32(text[3])<<24)
}

// numberKey fails for a leading zero, since "i01" is not "i1".
func numberKey[S string | []byte](id S) (k key, ok bool) {
	if len(id) < 2 || len(id) > 1+MostDigits || id[1] == '0' {
		return k, false
	}
	for i := 1; i < len(id); i++ {
		if id[i]-'0' > 9 {
			return k, false
		}
		k.value = 10*k.value + uint32(id[i]-'0')
	}
	k.form = stepNumber
	if id[0] == 'i' {
		k.form = xmlNumber
	}
	return k, id[0] == 'i' || id[0] == '#'
}
