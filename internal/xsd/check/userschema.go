package check

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/schema"
)

// userSchema is an XSD of the user's own, with all that it imports and includes.
// We read the files, so that libxml2 opens none: each goes by its index, and
// each schemaLocation is rewritten to match.
type userSchema struct {
	paths   []string
	files   []libxml2.File
	compile func() (*libxml2.Schema, error)
}

// lastUserSchema spares a run over many documents from compiling one XSD for
// each, which for an official XSD takes seconds.
var lastUserSchema atomic.Pointer[userSchema]

func loadUserSchema(ctx context.Context, main string) (*userSchema, error) {
	u := &userSchema{paths: []string{filepath.Clean(main)}}
	for i := 0; i < len(u.paths); i++ {
		data, err := u.read(ctx, u.paths[i])
		if err != nil {
			return nil, fmt.Errorf("cannot use the XSD %s: %w", main, err)
		}
		u.files = append(u.files, libxml2.File{Name: strconv.Itoa(i), Data: data})
	}
	if last := lastUserSchema.Load(); last != nil && last.equals(u) {
		return last, nil
	}
	u.compile = sync.OnceValues(func() (*libxml2.Schema, error) {
		compiled, err := libxml2.Compile(u.files...)
		if faults, ok := errors.AsType[libxml2.SchemaErrors](err); ok {
			for i := range faults {
				if index, err := strconv.Atoi(faults[i].File); err == nil {
					faults[i].File = u.paths[index]
				}
			}
			return nil, fmt.Errorf("the XSD %s does not compile: %w", main, faults)
		}
		return compiled, err
	})
	lastUserSchema.Store(u)
	return u, nil
}

func (u *userSchema) equals(other *userSchema) bool {
	return slices.Equal(u.paths, other.paths) &&
		slices.EqualFunc(u.files, other.files, func(a, b libxml2.File) bool { return bytes.Equal(a.Data, b.Data) })
}

// read returns a file as libxml2 is to see it, with every line where it was.
func (u *userSchema) read(ctx context.Context, file string) ([]byte, error) {
	text, err := readText(ctx, file)
	if err != nil {
		return nil, err
	}
	d := xml.NewDecoder(bytes.NewReader(text))
	d.CharsetReader = func(_ string, utf8 io.Reader) (io.Reader, error) { return utf8, nil }
	var out bytes.Buffer
	for {
		from := d.InputOffset()
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return out.Bytes(), nil
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		raw := text[from:d.InputOffset()]
		switch t := token.(type) {
		case xml.ProcInst, xml.Directive:
			// The declared encoding no longer holds, and a DTD has no say.
			raw = lineEnds(raw)
		case xml.StartElement:
			if slices.Contains([]string{"import", "include", "redefine"}, t.Name.Local) {
				raw, err = u.redirect(file, t, raw)
				if err != nil {
					return nil, err
				}
			}
		}
		out.Write(raw)
	}
}

func readText(ctx context.Context, file string) ([]byte, error) {
	o := options.Default()
	o.Context = ctx
	in, err := input.OpenFile(file, o)
	var text []byte
	if err == nil {
		text, err = io.ReadAll(in)
		err = errors.Join(err, in.Close())
	}
	// A fault of the XSD must not pass for a refusal of the document.
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		if refusal.Report.Findings[0].Code == finding.NotIFC {
			return nil, fmt.Errorf("%s is not XML", file)
		}
		return nil, errors.New(refusal.Error())
	}
	return text, err
}

// redirect spells a start tag anew, with its schemaLocation as an index in paths.
func (u *userSchema) redirect(file string, tag xml.StartElement, raw []byte) ([]byte, error) {
	out := bytes.NewBufferString("<" + rawName(tag.Name))
	for _, a := range tag.Attr {
		if a.Name == (xml.Name{Local: "schemaLocation"}) {
			target, err := locate(file, strings.TrimSpace(a.Value))
			if err != nil {
				return nil, err
			}
			if !slices.Contains(u.paths, target) {
				u.paths = append(u.paths, target)
			}
			a.Value = strconv.Itoa(slices.Index(u.paths, target))
		}
		fmt.Fprintf(out, ` %s="`, rawName(a.Name))
		xml.Escape(out, []byte(a.Value))
		out.WriteByte('"')
	}
	out.Write(lineEnds(raw))
	if bytes.HasSuffix(raw, []byte("/>")) {
		out.WriteByte('/')
	}
	out.WriteByte('>')
	return out.Bytes(), nil
}

// locate finds the file that a schemaLocation names: by its path if that is
// relative, and otherwise by its last segment, beside the file that names it.
func locate(file, location string) (string, error) {
	name := strings.ReplaceAll(location, `\`, "/")
	if parsed, err := url.Parse(name); err == nil {
		name = parsed.Path
		if parsed.IsAbs() || path.IsAbs(name) {
			name = path.Base(name)
		}
	}
	target := filepath.Join(filepath.Dir(file), filepath.FromSlash(name))
	if _, err := os.Stat(target); err != nil {
		return "", fmt.Errorf("%s needs %s, which is looked for beside it and never fetched: %w", file, location, err)
	}
	return target, nil
}

// rawName spells a name from RawToken, whose Space is the prefix.
func rawName(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }

func lineEnds(text []byte) []byte { return bytes.Repeat([]byte{'\n'}, bytes.Count(text, []byte{'\n'})) }
