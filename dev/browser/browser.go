// Package browser has the steps that tests take in headless Chromium. They run on chromedp, and one that fails ends the test.
package browser

import (
	"context"
	"encoding/json"
	"os"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"quid/dev/programs"
)

// patience is long, since it passes only when something is wrong.
const patience = 5 * time.Minute

// A Browser is one tab. An exception in its page fails the test.
type Browser struct {
	t   testing.TB
	tab context.Context
}

// Start returns a browser with an empty profile, which ends with the test. Without Chromium, or with -short, the test is skipped.
func Start(t testing.TB) *Browser {
	t.Helper()
	program := programs.Find(t, "chromium", "chromium-browser", "google-chrome")
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	ctx, stop := chromedp.NewExecAllocator(ctx,
		chromedp.ExecPath(program),
		chromedp.StartTimeout(patience),
		chromedp.Flag("headless", true), // chromedp.Headless would hide the scroll bars, which take room
		chromedp.DisableGPU,
		chromedp.NoFirstRun,
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // it will not start as root otherwise
	)
	t.Cleanup(stop)
	return openTab(ctx, t)
}

// NewTab returns another tab of the same browser.
func (b *Browser) NewTab() *Browser { return openTab(b.tab, b.t) }

func openTab(parent context.Context, t testing.TB) *Browser {
	t.Helper()
	thrown := make(chan error, 1)
	tab, closeTab := chromedp.NewContext(parent)
	t.Cleanup(func() {
		closeTab()
		if len(thrown) > 0 {
			t.Errorf("the page has thrown: %v", <-thrown)
		}
	})
	b := &Browser{t, tab}
	b.must(chromedp.Listen(tab, func(event any) {
		if e, ok := event.(*runtime.EventExceptionThrown); ok && len(thrown) == 0 {
			thrown <- &chromedp.ExceptionError{ExceptionDetails: e.ExceptionDetails}
		}
	}))
	call(b, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	return b
}

func (b *Browser) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatalf("the browser says: %v", err)
	}
}

func run[T any](b *Browser, action chromedp.Action[T]) T {
	b.t.Helper()
	result, err := chromedp.Run(b.tab, action)
	b.must(err)
	return result
}

// call sends a command of the DevTools protocol for which chromedp has no action.
func call[P, R any](b *Browser, command cdp.Command[P, R], params P) {
	b.t.Helper()
	_, err := chromedp.Call(b.tab, command, params)
	b.must(err)
}

// Quoted returns a text as a string of JSON and of JavaScript.
func Quoted(text string) string {
	written, _ := json.Marshal(text) // a string always encodes
	return string(written)
}
