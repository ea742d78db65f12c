package viewer

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/report"
)

//go:embed page
var pageFiles embed.FS

// fileOf returns one of the page's, with the line ends that a browser hashes.
func fileOf(name string) string {
	data, err := pageFiles.ReadFile("page/" + name)
	if err != nil {
		panic(err) // they are part of the program
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// Write writes the page. All text from a model is in the blocks of data, where no browser takes it for markup.
func (p *Page) Write(w io.Writer) error {
	style, script := fileOf("page.css"), bundle("main.js")
	var names []string
	for _, m := range p.lists.Models {
		names = append(names, m.Name)
	}
	frame := strings.NewReplacer(
		"{{title}}", html.EscapeString(report.Visible(strings.Join(names, ", "))),
		"{{policy}}", fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; img-src data:; base-uri 'none'; form-action 'none'", hashSource(style), hashSource(script)),
		"{{style}}", style, "{{script}}", script,
	)
	before, after, _ := strings.Cut(fileOf("page.html"), "{{data}}")
	out := bufio.NewWriter(w)
	_, _ = frame.WriteString(out, before) // the flush tells of an error
	errLists := writeBlock(out, "lists", func(w io.Writer) error { return json.NewEncoder(w).Encode(&p.lists) })
	errShapes := writeBlock(out, "shapes", func(w io.Writer) error {
		_, err := w.Write(p.shapes.bytes())
		return err
	})
	_, _ = frame.WriteString(out, after)
	return cmp.Or(errLists, errShapes, out.Flush())
}

func writeBlock(out *bufio.Writer, id string, write func(io.Writer) error) error {
	_, _ = out.WriteString(`<script type="application/gzip" id="` + id + `">`)
	text := base64.NewEncoder(base64.StdEncoding, out)
	packer := gzip.NewWriter(text)
	err := cmp.Or(write(packer), packer.Close(), text.Close())
	_, _ = out.WriteString("</script>\n")
	return err
}

// hashSource lets a Content-Security-Policy allow exactly this style or script.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
