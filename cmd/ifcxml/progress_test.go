package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestProgress(t *testing.T) {
	for name, tt := range map[string]struct {
		terminal    terminal
		lasts       time.Duration
		done, total int64
		want        string
	}{
		"short work shows nothing":         {colourTerm, patience / 2, 1e6, 4e6, `^$`},
		"a file or a pipe gets nothing":    {terminal{}, 5 * time.Second, 1e6, 4e6, `^$`},
		"long work shows a bar":            {colourTerm, 5 * time.Second, 1e6, 4e6, `reading a\\x1b \[=+>-+\] 25% 1 MB / 4 MB 4s`},
		"the bar outlasts the last byte":   {colourTerm, 5 * time.Second, 4e6, 4e6, `4 MB / 4 MB 4s`},
		"a stream shows its bytes":         {colourTerm, 5 * time.Second, 1e6, -1, `reading [^\[]* 1 MB 4s`},
		"other work shows that it goes on": {colourTerm, 5 * time.Second, 0, 0, `reading [^\[B]* 4s`},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var screen strings.Builder
				bar := newStream(&screen, tt.terminal).progress("reading a\x1b")
				bar.set(tt.done, tt.total)
				time.Sleep(tt.lasts)
				bar.stop()
				assert.Regexp(t, tt.want, screen.String())
				assert.Regexp(t, "^$|\x1b\\[1A\x1b\\[J$", screen.String(), "the bar is erased")
			})
		})
	}
}
