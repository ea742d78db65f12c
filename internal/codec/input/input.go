// Package input turns whatever a user hands over into UTF-8 text of a known
// format. It unpacks archives, converts encodings, enforces the limits on input,
// reports progress and notices cancellation, for ifcXML and STEP alike.
package input

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// maxRead caps one read, so that the text is still in the processor's cache when
// it is checked, and progress and cancellation are prompt.
const maxRead = 256 << 10

// Input is a document as valid UTF-8, without a byte order mark. One read may
// end inside a character.
//
// A fault in the input surfaces from Read as a [*schema.Error], after all the
// text that precedes it. An archive's checksum is verified at its end, so a
// reader must go on to [io.EOF].
type Input struct {
	Format Format
	// Size is the number of bytes before conversion to UTF-8. It is -1 for a
	// stream, and for an archive, whose claims are not trusted.
	Size int64

	text        lookahead
	decoder     *decoder
	options     *options.Set
	file        io.Closer
	attachments *Attachments // nil if there are none
}

// Open recognises the content of r and starts reading it. It refuses input that
// is neither XML nor STEP with a [*schema.Error]. Errors of r itself and of the
// context are returned as they are.
func Open(r io.Reader, o *options.Set) (*Input, error) {
	in := &Input{options: o}
	if err := in.open(r); err != nil {
		at := start
		at.advance(leadingBlanks(in.text.pending))
		return nil, in.explain(err, at)
	}
	return in, nil
}

// OpenFile is [Open] for a file. It sets o.File unless that is set already.
func OpenFile(path string, o *options.Set) (*Input, error) {
	if o.File == "" {
		o.File = path
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	in, err := Open(file, o)
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	in.file = file
	return in, nil
}

func (in *Input) open(r io.Reader) error {
	if err := CheckEncoding(in.options.Encoding); err != nil {
		return err
	}
	content, size, err := in.unpack(r)
	if err != nil {
		return err
	}
	in.Size = size
	in.decoder, err = newDecoder(content, in.options.Encoding)
	if err != nil {
		return err
	}
	in.text.r = in.decoder
	in.Format, err = detectFormat(&in.text)
	return err
}

// Read implements [io.Reader]. Plain UTF-8 goes from the underlying reader
// straight into p.
func (in *Input) Read(p []byte) (int, error) {
	n, err := in.text.Read(p)
	if err != nil {
		err = in.explain(err, in.decoder.position)
	}
	return n, err
}

// Close closes the file that [OpenFile] opened. It never closes the reader given
// to [Open].
func (in *Input) Close() error {
	if in.file == nil {
		return nil
	}
	return in.file.Close()
}

// Attach gives the model that was read the other files of its archive.
func (in *Input) Attach(m *schema.Model) {
	if in.attachments != nil {
		model.StoreOf(m).Attachments = in.attachments
	}
}

// Warnings returns what had to be assumed about the encoding, as errors if the
// options are strict. It is complete once Read has returned [io.EOF].
func (in *Input) Warnings() []schema.Finding {
	var findings []schema.Finding
	for _, a := range in.decoder.assumptions {
		findings = append(findings, a.at.finding(in.options.Warning(), finding.EncodingAssumed, a.message))
	}
	return findings
}

// A refusal is a fault of the input on its way up to [Input.explain], which
// knows how far the text had got.
type refusal struct {
	code    schema.Code
	message string
}

func refuse(code schema.Code, format string, args ...any) error {
	return &refusal{code, fmt.Sprintf(format, args...)}
}

func (r *refusal) Error() string { return r.message }

// explain turns a refusal into its public form and leaves other errors alone.
func (in *Input) explain(err error, at position) error {
	r, ok := errors.AsType[*refusal](err)
	if !ok {
		return err
	}
	report := &schema.Report{File: in.options.File}
	report.Add(at.finding(schema.SeverityError, r.code, r.message))
	return &schema.Error{Report: report}
}

// A position follows the text as it is read.
type position finding.Pos

var start = position{1, 1}

func (p *position) advance(text []byte) { p.advanceBy(text, chunks.Survey(text)) }

func (p *position) advanceBy(text []byte, c chunks.Census) {
	if c.Feeds > 0 {
		p.Line += c.Feeds
		p.Column = 1
	}
	if line := text[c.LastFeed+1:]; c.IsASCII {
		p.Column += len(line)
	} else {
		p.Column += chunks.CountCharacters(line)
	}
}

func (p position) finding(severity schema.Severity, code schema.Code, message string) schema.Finding {
	return schema.Finding{
		Stage: schema.StageRead, Severity: severity, Code: code,
		Line: p.Line, Column: p.Column, Message: message,
	}
}
