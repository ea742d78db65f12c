package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// singleByte converts from a code page.
func (d *decoder) singleByte(name string, page *charmap.Charmap) converter {
	warned := false
	return func(dst, src []byte, _ bool) ([]byte, int, error) {
		for i := 0; ; i++ {
			ascii := chunks.ASCIIPrefix(src[i:])
			dst = append(dst, src[i:i+ascii]...)
			i += ascii
			if i == len(src) {
				return dst, i, nil
			}
			r := page.DecodeByte(src[i])
			if page == charmap.ISO8859_1 && r < 0xa0 {
				// No model has these control codes; Windows has € and quotes there.
				if windows := charmap.Windows1252.DecodeByte(src[i]); windows != utf8.RuneError {
					r = windows
					if !warned {
						warned = true
						d.assume(dst, fmt.Sprintf("byte 0x%02X is a control code in %s; read as windows-1252", src[i], name))
					}
				}
			}
			if r == utf8.RuneError {
				return dst, i, d.undefined(src[i], name)
			}
			dst = utf8.AppendRune(dst, r)
		}
	}
}

// mixed copies UTF-8, and converts the bytes that are not from a code page.
func (d *decoder) mixed(name string, page *charmap.Charmap) converter {
	warned := false
	return func(dst, src []byte, last bool) ([]byte, int, error) {
		for i := 0; ; i++ {
			valid := validPrefix(src[i:])
			dst = append(dst, src[i:i+valid]...)
			i += valid
			switch cut := !utf8.FullRune(src[i:]); {
			case i == len(src) || cut && !last:
				return dst, i, nil
			case cut:
				return dst, i, cutShort("UTF-8")
			}
			r := page.DecodeByte(src[i])
			if r == utf8.RuneError {
				return dst, i, d.undefined(src[i], name)
			}
			if !warned {
				warned = true
				d.assume(dst, fmt.Sprintf("byte 0x%02X is not UTF-8, unlike other text; such bytes are read as %s, unless --encoding or WithEncoding names another", src[i], name))
			}
			dst = utf8.AppendRune(dst, r)
		}
	}
}

func (d *decoder) undefined(c byte, page string) error {
	if d.legacy != nil {
		return refuse(finding.BadEncoding, "byte 0x%02X has no meaning in %s, the %s encoding", c, page, d.authority)
	}
	return refuse(finding.BadEncoding, "byte 0x%02X is neither UTF-8 nor %s; name the encoding with --encoding or WithEncoding, or convert the file to UTF-8", c, page)
}

func cutShort(name string) error {
	return refuse(finding.BadEncoding, "the input is cut short in the middle of a %s character", name)
}

// multiByte converts from an East Asian encoding.
func (d *decoder) multiByte(name string, e encoding.Encoding) converter {
	transformer := e.NewDecoder()
	return func(dst, src []byte, last bool) ([]byte, int, error) {
		dst = slices.Grow(dst, len(src)*utf8.UTFMax)
		room := dst[len(dst):cap(dst)]
		n, used, err := transformer.Transform(room, src, last)
		// The transformer's only way to report a bad sequence is to replace it.
		if bad := bytes.IndexRune(room[:n], utf8.RuneError); bad >= 0 {
			return dst[:len(dst)+bad], used, refuse(finding.BadEncoding, "the bytes here are not %s, the %s encoding", name, d.authority)
		}
		if errors.Is(err, transform.ErrShortSrc) && !last {
			err = nil
		}
		return dst[:len(dst)+n], used, err
	}
}

// A wideForm is UTF-16 or UTF-32 in one byte order. It is converted here since
// x/text replaces what it cannot read, and a real U+FFFD would look the same.
type wideForm struct {
	name  string
	width int
	order binary.ByteOrder
}

func (f wideForm) unit(b []byte) rune {
	if f.width == 2 {
		return rune(f.order.Uint16(b))
	}
	return rune(f.order.Uint32(b))
}

// starts reports whether b starts with a byte order mark in this form, whose
// length it returns, or with two characters of ASCII text.
func (f wideForm) starts(b []byte) (mark int, ok bool) {
	if len(b) >= f.width && f.unit(b) == 0xfeff {
		return f.width, true
	}
	isText := func(r rune) bool { return r >= ' ' && r <= '~' || r == '\t' || r == '\n' || r == '\r' }
	return 0, len(b) >= 2*f.width && isText(f.unit(b)) && isText(f.unit(b[f.width:]))
}

func (f wideForm) convert(dst, src []byte, last bool) ([]byte, int, error) {
	i := 0
	for i+f.width <= len(src) {
		first, size := f.unit(src[i:]), f.width
		r := first
		if f.width == 2 && utf16.IsSurrogate(first) {
			size = 4
			if i+size > len(src) {
				break
			}
			if pair := utf16.DecodeRune(first, f.unit(src[i+2:])); pair != utf8.RuneError {
				r = pair
			}
		}
		if !utf8.ValidRune(r) {
			return dst, i, refuse(finding.BadEncoding, "0x%04X is not a %s character", uint32(first), f.name)
		}
		dst = utf8.AppendRune(dst, r)
		i += size
	}
	if last && i < len(src) {
		return dst, i, cutShort(f.name)
	}
	return dst, i, nil
}
