package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
)

const (
	gzipMagic     = "\x1f\x8b"
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
	// spannedZipMagic starts an archive whose writer was ready to split it.
	spannedZipMagic = "PK00"
)

func hasPrefix(b []byte, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if bytes.HasPrefix(b, []byte(prefix)) {
			return true
		}
	}
	return false
}

// unpack returns the bytes of the document in r, and their number or -1.
func (in *Input) unpack(r io.Reader) (content io.Reader, size int64, err error) {
	o := in.options
	if err := o.Context.Err(); err != nil {
		return nil, 0, err
	}
	section, err := sectionOf(r)
	if err != nil {
		return nil, 0, err
	}
	m := &meter{options: o, total: -1}
	if section != nil {
		m.total = section.Size()
	} else {
		r = watched(o.Context, r)
	}
	raw := &lookahead{r: meteredReader{r, m}}
	magic, err := raw.peek(len(zipMagic))
	switch {
	case failed(err):
		return nil, 0, err
	case m.total > o.MaxInputSize:
		return nil, 0, tooLarge(o, "the input")
	case hasPrefix(magic, zipMagic, emptyZipMagic, spannedZipMagic):
		content, in.attachments, err = openZip(raw, section, pathOf(r, section), m)
		return content, -1, err
	case hasPrefix(magic, gzipMagic):
		content, err = openGzip(raw, m)
		return content, -1, err
	}
	return raw, m.total, nil
}

func openGzip(raw io.Reader, m *meter) (io.Reader, error) {
	u := &unpacker{kind: "gzip", meter: m}
	var err error
	u.r, err = gzip.NewReader(bufio.NewReaderSize(raw, 32<<10))
	if err != nil {
		return nil, m.damage(u.kind, err)
	}
	return u, nil
}

// An unpacker holds a decompressor to the limits.
type unpacker struct {
	r    io.Reader
	kind string
	// meter counts the bytes that r consumes.
	meter    *meter
	unpacked int64

	ahead bytes.Buffer // unpacked, and not yet read
	err   error        // what follows ahead
}

// suspectFrom is the unpacked size from which an archive's ratio says something.
const suspectFrom = 1 << 20

func (u *unpacker) overRatio() bool {
	return (u.unpacked-1)/max(u.meter.done, 1) >= u.meter.options.MaxRatio
}

// Read holds text back while the archive is over the ratio and within the grace.
// A model can take twenty times the memory of its text, and should not be built
// only to be refused.
func (u *unpacker) Read(p []byte) (int, error) {
	for len(p) > 0 && u.err == nil && u.unpacked > suspectFrom && u.overRatio() {
		u.ahead.Grow(maxRead)
		block := u.ahead.AvailableBuffer()[:maxRead]
		var n int
		n, u.err = u.inflate(block)
		if failed(u.err) && u.unpacked > options.RatioGrace {
			u.ahead.Reset()
		}
		u.ahead.Write(block[:n])
	}
	switch {
	case u.ahead.Len() > 0:
		return u.ahead.Read(p)
	case u.err != nil:
		return 0, u.err
	}
	return u.inflate(p)
}

func (u *unpacker) inflate(p []byte) (int, error) {
	o := u.meter.options
	if err := o.Context.Err(); err != nil {
		return 0, err
	}
	n, err := u.r.Read(p)
	u.unpacked += int64(n)
	switch {
	case u.unpacked > o.MaxInputSize:
		return 0, tooLarge(o, "the unpacked input")
	case u.unpacked > options.RatioGrace && u.overRatio():
		return 0, refuse(finding.ArchiveGrowth, "the %s archive has grown from %d to %d bytes, more than %d to 1, "+
			"the limit on archive growth (MaxArchiveRatio, --max-archive-ratio)", u.kind, u.meter.done, u.unpacked, o.MaxRatio)
	case failed(err):
		return n, u.meter.damage(u.kind, err)
	case err != nil:
		u.meter.finish()
	}
	return n, err
}

// damage blames a decompressor's error on the archive, unless the reader under
// it failed.
func (m *meter) damage(kind string, err error) error {
	switch {
	case m.failure != nil:
		return m.failure
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return refuse(finding.BadArchive, "the %s archive is cut short", kind)
	}
	return refuse(finding.BadArchive, "the %s archive is damaged or cut short: %v", kind, err)
}
