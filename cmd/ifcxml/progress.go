package main

import (
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

const (
	patience = 700 * time.Millisecond // work that ends sooner shows no bar
	refresh  = 100 * time.Millisecond
)

// A progress follows one piece of work, and shows it once it proves long.
type progress struct {
	done, total atomic.Int64
	// countsThings is set where they are no bytes.
	countsThings atomic.Bool
	// stop ends the work, and returns when the bar is erased.
	stop func()
}

// progress starts following work. It writes to s only if s is a terminal, and
// nothing else may write to s until the work is stopped.
func (s *stream) progress(label string) *progress {
	p := &progress{stop: func() {}}
	if !s.escapes {
		return p
	}
	_ = s.Flush()
	start, ended, erased := time.Now(), make(chan struct{}), make(chan struct{})
	timer := time.AfterFunc(patience, func() {
		defer close(erased)
		p.show(s, printable(label), start, ended)
	})
	p.stop = func() {
		close(ended)
		if !timer.Stop() {
			<-erased
		}
	}
	return p
}

// set takes the bytes that are done, and their total or -1.
func (p *progress) set(done, total int64) {
	p.total.Store(total)
	p.done.Store(done)
}

// canvas hides a terminal that claims to have no size, as serial lines do. On that
// mpb would draw nothing, and on any other writer it assumes 80 columns.
func canvas(device io.Writer) io.Writer {
	if file, ok := device.(*os.File); ok {
		if columns, rows, err := term.GetSize(int(file.Fd())); err != nil || columns == 0 || rows == 0 {
			return struct{ io.Writer }{device}
		}
	}
	return device
}

func (p *progress) show(s *stream, label string, start time.Time, ended <-chan struct{}) {
	var shape mpb.BarFillerBuilder = mpb.BarStyle()
	amount := []decor.Decorator{decor.NewPercentage("%d "), decor.CountersKiloByte("% .0f / % .0f ")}
	if p.countsThings.Load() {
		amount[1] = decor.CountersNoUnit("%d / %d ")
	}
	if p.total.Load() <= 0 {
		shape, amount = mpb.SpinnerStyle().PositionLeft(), nil
		if p.done.Load() > 0 {
			amount = append(amount, decor.CurrentKiloByte("% .0f "))
		}
	}
	display := mpb.New(mpb.WithOutput(canvas(s.device)), mpb.ForceTTY(), mpb.WithAutoRefresh(), mpb.WithRefreshRate(refresh))
	// A bar that starts without a total never ends by itself, as it would when
	// the last byte is read but the checks have yet to run.
	bar := display.New(0, shape, mpb.PrependDecorators(decor.Name(label)),
		mpb.AppendDecorators(append(amount, decor.NewElapsed(decor.ET_STYLE_GO, start))...))
	for {
		bar.SetTotal(p.total.Load(), false)
		bar.SetCurrent(p.done.Load())
		select {
		case <-ended:
			bar.Abort(true)
			display.Wait()
			return
		case <-time.After(refresh):
		}
	}
}
