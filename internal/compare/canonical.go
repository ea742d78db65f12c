package compare

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// A speller gives values of one type the same bytes if and only if they are equal.
type speller struct {
	// name says which references are equal.
	name func(model.Ref) node
	buf  []byte
}

// spell returns the bytes of v, which are valid until the next call.
func (s *speller) spell(v model.Value) []byte {
	s.buf = s.buf[:0]
	s.value(v)
	return s.buf
}

func (s *speller) word(n uint64) { s.buf = binary.LittleEndian.AppendUint64(s.buf, n) }

func (s *speller) value(v model.Value) {
	kind := v.Kind()
	s.buf = append(s.buf, byte(kind))
	if kind != model.KindNone && kind != model.KindEntity {
		s.buf = binary.LittleEndian.AppendUint16(s.buf, uint16(v.Type().ID))
	}
	switch kind {
	case model.KindEntity:
		s.word(uint64(s.name(v.Ref())))
	case model.KindReal:
		s.word(realBits(v.Real()))
	case model.KindInteger:
		s.word(uint64(v.Int()))
	case model.KindString:
		s.word(uint64(len(v.Text())))
		s.buf = append(s.buf, v.Text()...)
	case model.KindBoolean:
		s.buf = append(s.buf, 0)
		if v.Bool() {
			s.buf[len(s.buf)-1] = 1
		}
	case model.KindLogical:
		s.buf = append(s.buf, byte(v.Logical()))
	case model.KindEnum:
		s.buf = append(s.buf, byte(v.Enum()))
	case model.KindBinary:
		b := v.Binary()
		s.word(uint64(len(b.Bytes))<<8 | uint64(b.ExtraBits))
		s.buf = append(s.buf, b.Bytes...)
		if len(b.Bytes) > 0 {
			s.buf[len(s.buf)-1] >>= b.ExtraBits // padding is no part of the value
		}
	case model.KindAggregate:
		s.aggregate(v)
	}
}

// realBits tells all reals apart, but for the two zeros, which are one number
// that many writers spell one way, and for NaNs, whose payload no file holds.
func realBits(x float64) uint64 {
	switch {
	case x == 0:
		return 0
	case math.IsNaN(x):
		return math.MaxUint64
	}
	return math.Float64bits(x)
}

func unordered(t *model.Type) bool { return t.Of == model.Set || t.Of == model.Bag }

func (s *speller) aggregate(v model.Value) {
	count := v.Len()
	s.word(uint64(count))
	if count < 2 || !unordered(v.Type()) {
		for i := range count {
			s.value(v.Index(i))
		}
		return
	}
	// The items are spelt in their order, copied in sorted order, and moved back.
	first, spans := len(s.buf), make([][2]int, count)
	for i := range spans {
		start := len(s.buf)
		s.value(v.Index(i))
		spans[i] = [2]int{start, len(s.buf)}
	}
	last := len(s.buf)
	slices.SortFunc(spans, func(x, y [2]int) int { return bytes.Compare(s.buf[x[0]:x[1]], s.buf[y[0]:y[1]]) })
	for _, span := range spans {
		s.buf = append(s.buf, s.buf[span[0]:span[1]]...)
	}
	s.buf = append(s.buf[:first], s.buf[last:]...)
}

// mix combines two hashes. It has no seed, so that results are repeatable.
func mix(h, x uint64) uint64 {
	h = (h*0x9E3779B97F4A7C15 + x + 1) * 0xBF58476D1CE4E5B9
	h = (h ^ h>>29) * 0x94D049BB133111EB
	return h ^ h>>32
}

func hashOf(b []byte) (h uint64) {
	for ; len(b) >= 8; b = b[8:] {
		h = mix(h, binary.LittleEndian.Uint64(b))
	}
	var tail [8]byte
	copy(tail[:], b)
	return mix(h, binary.LittleEndian.Uint64(tail[:]))
}
