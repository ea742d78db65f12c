package write

import (
	"hash/maphash"
	"math/bits"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// ids gives each entity the id that it is written with: its own, with STEP's
// "#12" spelt "i12", unless it has none or an earlier entity has the same.
type ids struct {
	refs  []model.Ref
	kinds []idKind // by ordinal
	fresh []uint64 // by ordinal, the number in an id of kind idFresh
	// table holds the ids that are kept, by open addressing. An entry is half a
	// hash and the ordinal plus one.
	table []uint64
	seed  maphash.Seed
}

type idKind uint8

const (
	idName    idKind = iota // an NCName, as xs:ID demands
	idSTEP                  // a hash sign and digits
	idNotName               // any other text that reads back as itself
	idFresh
)

// idKey is an id as written, split so that making one copies nothing.
type idKey struct {
	first byte
	rest  string
}

func keyOf(id string) idKey {
	if id[0] == '#' {
		return idKey{'i', id[1:]}
	}
	return idKey{id[0], id[1:]}
}

func newIDs(refs []model.Ref) *ids {
	s := &ids{refs: refs, kinds: make([]idKind, len(refs)), seed: maphash.MakeSeed()}
	s.table = make([]uint64, 1<<bits.Len(uint(len(refs)+len(refs)/2)))
	// Hashing a batch before looking it up lets the table's cache misses overlap.
	const batchSize = 256
	var keys [batchSize]idKey
	var hashes [batchSize]uint64
	anyFresh := false
	for first := 0; first < len(refs); first += batchSize {
		kinds := s.kinds[first:min(first+batchSize, len(refs))]
		for i := range kinds {
			id := refs[first+i].ID()
			kinds[i] = classify(id)
			if kinds[i] != idFresh {
				keys[i] = keyOf(id)
				hashes[i] = s.hash(keys[i])
			}
		}
		for i, kind := range kinds {
			if kind != idFresh {
				if slot := s.find(keys[i], hashes[i]); *slot == 0 {
					*slot = hashes[i]>>32<<32 | uint64(first+i+1)
					continue
				}
			}
			kinds[i], anyFresh = idFresh, true
		}
	}
	if anyFresh {
		s.number()
	}
	return s
}

func (s *ids) hash(key idKey) uint64 { return maphash.String(s.seed, key.rest) + uint64(key.first) }

// find returns the entry of the entity that keeps an id, or else a free one.
func (s *ids) find(key idKey, hash uint64) *uint64 {
	for i := hash; ; i++ {
		entry := &s.table[i&uint64(len(s.table)-1)]
		if *entry == 0 || *entry>>32 == hash>>32 && keyOf(s.refs[uint32(*entry)-1].ID()) == key {
			return entry
		}
	}
}

// unused returns the first number from n on that, after prefix, makes an id
// which no entity keeps.
func (s *ids) unused(prefix string, n uint64) uint64 {
	for ; ; n++ {
		if key := keyOf(prefix + strconv.FormatUint(n, 10)); *s.find(key, s.hash(key)) == 0 {
			return n
		}
	}
}

// number gives out the fresh ids, above the highest in use so that a new entity
// is not taken for one that was removed.
func (s *ids) number() {
	const mostBits = 48 // an id beyond this would leave too few above it
	var last uint64
	for ordinal, kind := range s.kinds {
		if kind == idFresh {
			continue
		}
		if key := keyOf(s.refs[ordinal].ID()); key.first == 'i' && isDigits(key.rest) {
			if n, err := strconv.ParseUint(key.rest, 10, mostBits); err == nil {
				last = max(last, n)
			}
		}
	}
	s.fresh = make([]uint64, len(s.refs))
	for ordinal, kind := range s.kinds {
		if kind != idFresh {
			continue
		}
		last++
		if last >= 1<<mostBits {
			last = s.unused("i", last)
		}
		s.fresh[ordinal] = last
	}
}

// appendID appends an entity's id, escaped for an XML attribute.
func (s *ids) appendID(dst []byte, ordinal int) []byte {
	switch id := s.refs[ordinal].ID(); s.kinds[ordinal] {
	case idName:
		return append(dst, id...)
	case idSTEP:
		return append(append(dst, 'i'), id[1:]...)
	case idNotName:
		dst, _ = appendEscaped(dst, id)
		return dst
	}
	return strconv.AppendUint(append(dst, 'i'), s.fresh[ordinal], 10)
}

func classify(id string) idKind {
	switch {
	case id == "":
		return idFresh
	case isName(id):
		return idName
	case id[0] == '#' && isDigits(id[1:]):
		return idSTEP
	}
	// A reader strips white space from an id, and a hash sign from a reference.
	if _, bad := appendEscaped(nil, id); bad >= 0 || id[0] == '#' || strings.Trim(id, whiteSpace) != id {
		return idFresh
	}
	return idNotName
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// isName reports whether id is an NCName.
func isName(id string) bool {
	for i, r := range id {
		switch {
		case uint32(r-'0') <= 9, r == '-', r == '.':
			if i == 0 {
				return false
			}
		case uint32(r|0x20-'a') <= 'z'-'a', r == '_':
		case r < utf8.RuneSelf:
			return false
		case r >= 'À' && unicode.IsLetter(r):
		case i == 0 || r != '·' && !unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd):
			return false
		}
	}
	return true
}
