//go:build unix

package main

import (
	"context"
	"io"
	"os"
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
	for _, c := range []conversion{{format: formatXML}, {format: formatSTEP}} {
		out := create(t, "a."+string(c.format), "old")
		err := interruptible(t.Context(), func(ctx context.Context) error {
			require.NoError(t, syscall.Kill(os.Getpid(), syscall.SIGTERM))
			<-ctx.Done()
			return c.encodeFile(ctx, out, m, &schema.Report{})
		})
		requireUntouched(t, out, "old")

		a := &app{stderr: newStream(io.Discard, terminal{})}
		a.complain(err)
		assert.Equal(t, 143, a.status)
	}
}
