package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// An interruption is the error of work that a signal ended.
type interruption struct{ signal syscall.Signal }

func (i interruption) Error() string { return "stopped by signal: " + i.signal.String() }

// status is what a shell reports for a process that the signal killed.
func (i interruption) status() int { return 128 + int(i.signal) }

// interruptible gives work the chance to clear up after itself: a signal ends its
// context instead of the process. At all other times there is nothing to clear
// up, and a signal kills at once, as does a second one here.
func interruptible(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	signals := make(chan os.Signal, 1)
	for _, s := range stopSignals {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	defer signal.Stop(signals)
	go func() {
		select {
		case s := <-signals:
			signal.Stop(signals)
			number, _ := s.(syscall.Signal)
			cancel(interruption{number})
		case <-ctx.Done():
		}
	}()
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
