package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"

	"github.com/go-ifcxml/ifcxml/schema"
)

// terminal is what is known of the device behind a stream. Its zero is a file.
type terminal struct {
	present bool // a person reads it
	escapes bool // it understands escape sequences
	colour  bool // and colour is welcome
}

func terminalOf(file *os.File) terminal {
	if !term.IsTerminal(int(file.Fd())) {
		return terminal{}
	}
	return terminalIn(runtime.GOOS, os.Getenv)
}

// terminalIn describes a terminal by its environment. The old console of Windows
// sets neither of the variables that its successors do.
func terminalIn(system string, getenv func(string) string) terminal {
	escapes := getenv("TERM") != "dumb" && (system != "windows" || getenv("WT_SESSION")+getenv("TERM") != "")
	return terminal{present: true, escapes: escapes, colour: escapes && getenv("NO_COLOR") == ""}
}

// A stream is standard output or standard error. After a write fails it takes no
// more and Flush returns that error, so printing needs no checks of its own.
type stream struct {
	*bufio.Writer
	terminal
	device io.Writer
}

func newStream(w io.Writer, t terminal) *stream {
	return &stream{Writer: bufio.NewWriterSize(w, 32<<10), terminal: t, device: w}
}

func (s *stream) line(format string, args ...any) { _, _ = fmt.Fprintf(s, format+"\n", args...) }

// A style is the parameter of a terminal's escape sequence for graphics.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
)

func (s *stream) paint(how style, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + string(how) + "m" + text + "\x1b[0m"
}

func severityStyle(severity schema.Severity) style {
	if severity == schema.SeverityError {
		return red
	}
	return yellow
}

// findings prints a line for each finding, at once.
func (s *stream) findings(report *schema.Report) {
	rest := report.Findings
	for line := range strings.Lines(report.String()) {
		if len(rest) > 0 {
			label := string(rest[0].Severity) + ":"
			line, rest = strings.Replace(line, label, s.paint(severityStyle(rest[0].Severity), label), 1), rest[1:]
		}
		_, _ = s.WriteString(line)
	}
	_ = s.Flush()
}

// note prints what is worth knowing, and is no finding.
func (s *stream) note(text string) { s.line("note: %s", printable(text)) }

// plural counts a noun: "1 error", "2 errors".
func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// tally counts the findings of a report: "1 error, 2 warnings".
func tally(r *schema.Report) string {
	return plural(r.Errors(), "error", "errors") + ", " + plural(r.Warnings(), "warning", "warnings")
}
