package report_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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

// patience only ends a test that hangs; a busy machine must not reach it.
const patience = 3 * time.Minute

// findChromium skips the test if there is no browser, unless one is required.
func findChromium(t *testing.T) string {
	t.Helper()
	for _, name := range []string{os.Getenv("FLOWCERT_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const message = "no Chromium on PATH or in $FLOWCERT_CHROMIUM, so the report was NOT tested in a browser"
	if os.Getenv("FLOWCERT_REQUIRE_CHROMIUM") == "1" {
		t.Fatal(message)
	}
	fmt.Fprintln(os.Stderr, "SKIPPED:", message)
	t.Skip(message)
	return ""
}

func startChromium(t *testing.T) context.Context {
	t.Helper()
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU, chromedp.WindowSize(1300, 900), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
	})
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(cancel)
	browser, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Do(browser))
	return browser
}

// tab is an open page, with all that it has complained of or asked for.
type tab struct {
	*testing.T
	ctx     context.Context
	address string

	mutex                sync.Mutex
	complaints, requests []string
}

func open(browser context.Context, t *testing.T, page string) *tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	require.NoError(t, os.WriteFile(path, []byte(page), 0o600))
	b := &tab{T: t, address: (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()}
	ctx, cancel := chromedp.NewContext(browser, chromedp.WithListener(b.record))
	t.Cleanup(cancel)
	b.ctx, cancel = context.WithTimeout(ctx, patience)
	t.Cleanup(cancel)
	b.do(chromedp.EmulateViewport(1300, 900), chromedp.Navigate(b.address))
	return b
}

func (b *tab) record(event any) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch e := event.(type) {
	case *runtime.EventConsoleAPICalled:
		b.complaints = append(b.complaints, "console."+string(e.Type))
	case *runtime.EventExceptionThrown:
		b.complaints = append(b.complaints, "exception: "+e.ExceptionDetails.Text)
	case *log.EventEntryAdded:
		b.complaints = append(b.complaints, e.Entry.Text)
	case *network.EventRequestWillBeSent:
		if e.Request.URL != b.address && !strings.HasPrefix(e.Request.URL, "data:") {
			b.requests = append(b.requests, e.Request.URL)
		}
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, steps...))
}

func (b *tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func evaluate[T any](b *tab, script string) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	require.NoError(b, err)
	return value
}

// shown evaluates an expression of e for each element that matches and can be seen.
func (b *tab) shown(selector, expression string) []string {
	b.Helper()
	return evaluate[[]string](b, fmt.Sprintf(
		`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility() && getComputedStyle(e).display != "none").map((e) => %s)`,
		selector, expression))
}

func (b *tab) noise() (complaints, requests []string) {
	evaluate[bool](b, "true") // events arrive before a later answer
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.complaints), slices.Clone(b.requests)
}

func (b *tab) assertQuiet() {
	b.Helper()
	complaints, requests := b.noise()
	assert.Empty(b, complaints, "console")
	assert.Empty(b, requests, "requests")
}
