package reporttest

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// startChromium returns the context of a browser that lasts as long as the test.
func startChromium(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	require.NoError(t, err)
	options := append(chromedp.DefaultExecAllocatorOptions[:], // these turn background networking off
		chromedp.ExecPath(path),
		chromedp.Flag("use-angle", "swiftshader"), // WebGL without a graphics card
		chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.StartTimeout(2*time.Minute),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stopAllocator)
	browser, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(browser))
	return browser
}

// A tab shows one page. It fails its test if the page asks for anything, throws, or
// breaks its own Content-Security-Policy.
type tab struct {
	t   *testing.T
	ctx context.Context

	mutex      sync.Mutex
	complaints []string
}

func newTab(browser context.Context, t *testing.T) *tab {
	ctx, closeTab := chromedp.NewContext(browser)
	t.Cleanup(closeTab)
	require.NoError(t, chromedp.Do(ctx)) // a tab ends with the context that opens it
	p := &tab{t: t, ctx: ctx}
	p.do(chromedp.EmulateViewport(1280, 900))
	return p
}

// load serves a page on the loopback interface, and opens it.
func (p *tab) load(page []byte) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/" {
			p.complain("the server was asked for " + r.URL.Path)
		}
		w.Header().Set("Content-Type", "text/html") // the page must name its own encoding
		_, _ = w.Write(page)
	}))
	p.t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	p.open(server.URL + "/")
}

func (p *tab) open(address string) {
	p.t.Cleanup(func() { assert.Empty(p.t, p.takeComplaints()) })
	page, _, _ := strings.Cut(address, "#")
	require.NoError(p.t, chromedp.Listen(p.ctx, func(event any) {
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if e.Request.URL != page {
				p.complain("the page asked for " + e.Request.URL)
			}
		case *runtime.EventExceptionThrown:
			p.complain("the script threw: " + e.ExceptionDetails.Text)
		case *runtime.EventConsoleAPICalled:
			p.complain("the script wrote to the console")
		case *log.EventEntryAdded:
			p.complain("the browser logged: " + e.Entry.Text)
		}
	}))
	p.do(chromedp.Navigate(address))
}

func (p *tab) complain(text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.complaints = append(p.complaints, text)
}

func (p *tab) takeComplaints() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	taken := p.complaints
	p.complaints = nil
	return taken
}

func result[T any](p *tab, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, 2*time.Minute)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	require.NoError(p.t, err)
	return value
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	result(p, chromedp.Steps(steps...))
}

func evaluate[T any](p *tab, expression string) T {
	p.t.Helper()
	return result(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// shown returns the text of the elements that match a selector and are neither hidden nor folded away.
func (p *tab) shown(selector string) []string {
	p.t.Helper()
	return evaluate[[]string](p, "[...document.querySelectorAll(`"+selector+"`)].filter(e => e.checkVisibility()).map(e => e.textContent)")
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// typeIn also chooses from a list, by the start of an option.
func (p *tab) typeIn(selector, text string) {
	p.t.Helper()
	p.do(chromedp.SendKeys(chromedp.CSS(selector), text))
}
