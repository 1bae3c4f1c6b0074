package report_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInABrowser(t *testing.T) {
	browser := startChromium(t)
	for _, test := range []struct {
		name, page string
		use        func(*tab)
	}{
		{"switch the observer", render(t, check(t, examples+"hiring.yaml")), switchObserver},
		{"open a finding", render(t, check(t, examples+"cases/leak/secret-gateway.yaml")), openFinding},
		{"names full of markup", render(t, check(t, "testdata/markup.yaml")), readMarkup},
		{"a BPMN leak", render(t, checkDiagram(t, examples+"bpmn/loan-leak.bpmn", examples+"bpmn/loan.policy.yaml")), followDrawnFlows},
		{"a BPMN diagram full of markup", render(t, markupDiagram(t)), assertNoForeignElements},
		{"print", render(t, checkSource(t, blocks(3, 0, 2))), printAllFindings},
		{"a thousand activities", render(t, checkSource(t, blocks(200, 77, 150))), browseLarge},
	} {
		t.Run(test.name, func(t *testing.T) {
			b := open(browser, t, test.page)
			test.use(b)
			assert.False(t, evaluate[bool](b, "document.documentElement.scrollWidth > innerWidth"), "the page is too wide")
			assertLabelsFit(b)
			b.assertQuiet()
		})
	}

	t.Run("reference models", func(t *testing.T) {
		paths, err := filepath.Glob("../../../shared/bpmn/miwg-reference/*.bpmn")
		require.NoError(t, err)
		if len(paths) == 0 || testing.Short() {
			t.Skip("needs the reference models beside the repository, and no -short")
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				b := open(browser, t, render(t, checkDiagram(t, path, "")))
				assertLabelsFit(b)
				assert.NotContains(t, strings.Join(b.shown("#overview text", "e.textContent"), " "), "…", "a label is cut")
				b.assertQuiet()
			})
		}
	})

	t.Run("a noisy page is noticed", func(t *testing.T) {
		complaints, requests := open(browser, t, `<img src="absent.png"><script>console.error(1); absent()</script>`).noise()
		assert.Subset(t, complaints, []string{"console.error", "exception: Uncaught"})
		assert.Len(t, requests, 1)
	})
}

const keys = "e.dataset.keys"

func (b *tab) press(key string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS("#observer")), chromedp.KeyEvent(key))
}

func (b *tab) hatched() []string { return b.shown("#overview .veil", "e.parentNode.dataset.keys") }

func switchObserver(b *tab) {
	assert.Empty(b, b.hatched())
	b.press(kb.ArrowDown)
	assert.Equal(b, []string{"a5", "a6", "a7", "a8", "a9", "a10", "d5", "d6"}, b.hatched())
	assert.Equal(b, []string{"Hatched, and hidden from HR: 6 activities and 2 documents."}, b.shown("#sight", "e.innerText"))
	assert.Equal(b, []string{"To HR it is"}, b.shown(".chosen", "e.innerText"))
	b.press(kb.ArrowDown)
	assert.Empty(b, b.hatched())

	b.click("#finding-2 summary")
	assert.Equal(b, []string{"a10", "d8"}, b.shown("#overview .node.lit", keys))
	b.click("#finding-1 summary")
	assert.Equal(b, []string{"a7", "d7"}, b.shown("#overview .node.lit", keys))
	assert.Equal(b, []string{"finding-1"}, b.shown(".finding[open]", "e.id"))

	assert.Empty(b, b.shown(".unwinding", "e.innerText"), "the proof starts folded")
	b.click("#proof summary")
	assert.Len(b, b.shown(".unwinding code", "e.innerText"), 6)
}

func openFinding(b *tab) {
	b.click("#finding-1 summary") // it starts open
	assert.Empty(b, b.shown("#overview .lit", keys))
	assert.Empty(b, b.shown(".runs", "e.innerText"))
	b.press(kb.ArrowUp)
	assert.Empty(b, b.hatched())

	b.click("#knowledge a")
	assert.Subset(b, b.shown("#overview .lit", keys), []string{"a0", "w0-0", "d0", "r1-0", "a1"})
	assert.Equal(b, []string{"a0", "a1", "d0"}, b.hatched(), "a finding brings its observer")
	assert.Contains(b, strings.Join(b.shown(".runs .secret", "e.innerText"), ""), "doctor enters Report")
	assert.True(b, evaluate[bool](b, `document.querySelector(".runs").getBoundingClientRect().left >=
		document.getElementById("overview").getBoundingClientRect().right`), "the runs stand beside the diagram")
}

func readMarkup(b *tab) {
	b.click("#finding-1 summary")
	b.click("#finding-1 summary")
	b.click("#finding-1 details summary")
	b.press(kb.ArrowDown)
	assert.Equal(b, []string{"Nothing is hidden from </option></select><b>high&amp;."}, b.shown("#sight", "e.innerText"))
	assert.Equal(b, []string{`</title><script>console.error('name')</script>{{.Script}}\x1b[2J\u202e`}, b.shown("h1", "e.innerText"))
	assert.Contains(b, b.shown(".path span", "e.innerText"), "</text></svg><image href=doc.png>")
	assertNoForeignElements(b)
}

func assertNoForeignElements(b *tab) {
	assert.Equal(b, []string{"LINK", "STYLE", "SCRIPT"}, evaluate[[]string](b,
		`[...document.querySelectorAll("script, style, link, img, image, iframe, b, u, [onload], [onmouseover]")].map((e) => e.tagName)`))
}

func followDrawnFlows(b *tab) {
	assert.Len(b, b.shown("#overview .flow.lit", keys), 2)
	b.click("#finding-1 summary")
	assert.Empty(b, b.shown("#overview .lit", keys))
	b.click("#finding-1 summary")
	assert.Len(b, b.shown("#overview .flow.lit", keys), 2)
	assert.Len(b, b.shown(".excerpt", "e.className"), 1, "a wide drawing leaves the runs beside an excerpt")
}

func printAllFindings(b *tab) {
	assert.Len(b, b.shown(".runs .secret", "e.innerText"), 1)
	evaluate[bool](b, `dispatchEvent(new Event("beforeprint"))`)
	assert.Len(b, b.shown(".runs .secret", "e.innerText"), 2)
	evaluate[bool](b, `dispatchEvent(new Event("afterprint"))`)
	assert.Len(b, b.shown(".runs .secret", "e.innerText"), 1)
}

func browseLarge(b *tab) {
	assert.Len(b, b.shown("#overview .node[data-keys^=a]", keys), 10)
	b.click("#finding-2 summary")
	assert.Contains(b, strings.Join(b.shown(".excerpt .node.lit", "e.textContent"), " "), "Decide150")
	assert.NotContains(b, strings.Join(b.shown(".excerpt .node", "e.textContent"), " "), "Decide77")

	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(b.address+"#finding-1"))
	assert.Contains(b, strings.Join(b.shown(".excerpt .node.lit", "e.textContent"), " "), "Decide77")
	evaluate[bool](b, `location.hash = "#finding-2"; true`)
	b.do(chromedp.WaitVisible(chromedp.CSS("#finding-2[open]")))
	assert.InDelta(b, 0, evaluate[float64](b, `document.getElementById("finding-2").getBoundingClientRect().top`), 2)
}

// assertLabelsFit checks the estimated widths of text against the browser's, where it has a font of
// the expected measures.
func assertLabelsFit(b *tab) {
	const expectedFont = `(() => {
		const pen = document.createElement("canvas").getContext("2d");
		pen.font = "100px " + getComputedStyle(document.querySelector(".diagram")).fontFamily;
		return Math.abs(pen.measureText("Hiring").width - 261) < 3;
	})()`
	if !evaluate[bool](b, expectedFont) {
		b.Log("labels not measured: the browser has no font with Helvetica's widths")
		return
	}
	const overflow = `((text, body) => text.left < body.left || text.right > body.right || text.bottom > body.bottom ? e.textContent : "")
		(e.getBoundingClientRect(), e.parentNode.querySelector(".body").getBoundingClientRect())`
	labels := b.shown(".node .name, .condition text", overflow)
	assert.NotEmpty(b, labels)
	assert.Empty(b, strings.Join(labels, ""), "labels stick out of their shapes")
	assert.Empty(b, evaluate[[]string](b, collisions), "labels overlap")
}

// collisions finds the texts of the main diagram that share more than the leading around their letters.
const collisions = `(() => {
	const texts = [...document.querySelectorAll("#overview text:not([transform])")].map((e) => [e.textContent, e.getBBox()]);
	const shared = (a, b, start, size) => Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]);
	return texts.flatMap(([one, a], k) => texts.slice(0, k)
		.filter(([, b]) => shared(a, b, "x", "width") > 1 && shared(a, b, "y", "height") > 3)
		.map(([other]) => one + " / " + other));
})()`
