package parallel

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestResultsComeInOrderAndAWorkerGetsRisingJobs(t *testing.T) {
	results, err := Map(t.Context(), 1000, func() *int { return new(-1) }, func(last *int, job int) int {
		assert.Greater(t, job, *last)
		*last = job
		return job * job
	})
	require.NoError(t, err)
	require.Len(t, results, 1000)
	for job, result := range results {
		require.Equal(t, job*job, result)
	}
}

func TestNoJobStartsAfterTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var started atomic.Int64
	err := Each(ctx, 1_000_000, func(int) {
		started.Add(1)
		cancel()
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, started.Load(), int64(1000))
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() { assert.Contains(t, recover(), "out of nails") }()
	All(func() {}, func() { panic("out of nails") })
}

func TestRunsCoverEachItemOnce(t *testing.T) {
	for _, items := range []int{0, 1, 63, 64, 65, 5000, 300_000} {
		end := 0
		for _, run := range Runs(items) {
			require.Equal(t, end, run.First)
			require.Greater(t, run.End, run.First)
			end = run.End
		}
		assert.Equal(t, items, end)
	}
}
