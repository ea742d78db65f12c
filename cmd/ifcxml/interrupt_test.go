//go:build unix

package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestASignalWhileWritingLeavesTheOldFile(t *testing.T) {
	m, err := xmlifc.DecodeFile(house)
	require.NoError(t, err)
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP) // so that it is not ignored, as under nohup
	defer signal.Reset(syscall.SIGHUP)
	for sent, c := range map[syscall.Signal]conversion{syscall.SIGTERM: {format: formatXML}, syscall.SIGHUP: {format: formatSTEP}} {
		out := create(t, "a."+string(c.format), "old")
		err := interruptible(t.Context(), func(ctx context.Context) error {
			require.NoError(t, syscall.Kill(os.Getpid(), sent))
			<-ctx.Done()
			return c.encodeFile(ctx, out, m, &schema.Report{})
		})
		requireUntouched(t, out, "old")

		a := &app{stderr: newStream(io.Discard, terminal{})}
		a.complain(err)
		assert.Equal(t, 128+int(sent), a.status)
	}
}
