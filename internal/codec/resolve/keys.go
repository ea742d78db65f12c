package resolve

import (
	"hash/maphash"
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

var seed = maphash.MakeSeed()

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

func keyOfString(id string) key {
	if k, ok := numberKey(id); ok {
		return k
	}
	return key{uint32(maphash.String(seed, id)), uint32(len(id))}
}

func keyOfBytes(id []byte) key {
	if k, ok := numberKey(id); ok {
		return k
	}
	return key{uint32(maphash.Bytes(seed, id)), uint32(len(id))}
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
