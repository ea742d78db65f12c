package input

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
)

// windowSize is the number of bytes converted at a time, and examined before an
// encoding is decided. It is fixed so that the result does not depend on how the
// underlying reader divides the input.
const windowSize = 64 << 10

// A converter appends src to dst as UTF-8 and returns how much of src it used.
// It leaves a character that the end of src cuts, unless that end is the last.
type converter func(dst, src []byte, last bool) (out []byte, used int, err error)

// A decoder reads a document in any encoding as UTF-8.
//
// Declarations are often wrong, and ASCII reads the same in nearly everything
// that they can name. So an 8-bit document passes through untouched until its
// first byte above 127, and the encoding is decided there, on the evidence.
type decoder struct {
	src       lookahead
	declared  string            // the encoding that the XML declaration names
	authority string            // "declared", or "given" if the name comes from the options instead
	legacy    encoding.Encoding // that encoding, if it is a known 8-bit one

	// convert is nil until the encoding is decided.
	convert converter
	// unicode is set if valid UTF-8 passes through, and convert sees only the
	// windows that start with something else.
	unicode bool

	converted []byte // text that is ready to be read
	store     []byte // the array behind converted, for reuse
	err       error  // what follows converted

	position    position // of the next byte that Read returns
	assumptions []assumption
}

// An assumption is a choice of encoding that the document does not back.
type assumption struct {
	at      position
	message string
}

func (d *decoder) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	n := 0
	for n == 0 {
		switch {
		case len(d.converted) > 0:
			n = copy(p, d.converted)
			d.converted = d.converted[n:]
			d.position.advance(p[:n])
		case d.err != nil:
			return 0, d.err
		default:
			n = d.passThrough(p[:min(len(p), maxRead)])
			if n == 0 {
				d.convertWindow()
			}
		}
	}
	return n, nil
}

// passThrough reads into p as much as needs no conversion.
func (d *decoder) passThrough(p []byte) int {
	if d.convert != nil && !d.unicode {
		return 0
	}
	n, _ := d.src.Read(p) // convertWindow meets the same error
	if c := chunks.Survey(p[:n]); c.IsASCII {
		d.position.advanceBy(p[:n], c)
		return n
	}
	good := chunks.ASCIIPrefix(p[:n])
	if d.unicode {
		good += validPrefix(p[good:n])
	}
	d.src.unread(p[good:n])
	d.position.advance(p[:good])
	return good
}

// convertWindow makes progress where passThrough cannot: it sets d.converted or
// d.err, or settles that the document is UTF-8.
func (d *decoder) convertWindow() {
	window, end := d.src.peek(windowSize)
	if len(window) == 0 {
		d.err = end
		return
	}
	if d.convert == nil {
		d.err = d.decide(window)
		if d.err != nil {
			return
		}
	}
	var used int
	d.store, used, d.err = d.convert(d.store[:0], window, end != nil && !failed(end))
	d.converted = d.store
	d.src.discard(used)
	if d.err == nil {
		d.err = end
	}
}

// assume records an assumption about what follows the text converted so far in
// this window.
func (d *decoder) assume(before []byte, message string) {
	at := d.position
	at.advance(before)
	d.assumptions = append(d.assumptions, assumption{at, message})
}

// validPrefix returns the number of bytes at the start of b that are whole UTF-8
// characters.
func validPrefix(b []byte) int {
	i := 0
	for i < len(b) {
		if b[i] < utf8.RuneSelf {
			i += chunks.ASCIIPrefix(b[i:])
			continue
		}
		_, size := utf8.DecodeRune(b[i:])
		if size == 1 {
			break
		}
		i += size
	}
	return i
}
