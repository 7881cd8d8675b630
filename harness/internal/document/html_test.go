package document

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestHTMLNeedsEveryImage(t *testing.T) {
	if err := HTML(io.Discard, usualDocument(), fstest.MapFS{}); err == nil || !strings.Contains(err.Error(), "figure3.png") {
		t.Errorf("got %v, want an error that names the figure", err)
	}
}

func TestHTMLNamesNoAddress(t *testing.T) {
	if match := regexp.MustCompile(`://|="//|url\(|@import|<link`).FindString(renderHTML(t, usualDocument())); match != "" {
		t.Errorf("the page contains %q", match)
	}
}

// findings is what testdata/probe.js reports.
type findings struct {
	Focusable, TableScrolls, WordsScroll bool
	PageWidth, ImageWidth, StrayElements int
	Title                                string
	Orders                               [][]string
	Remote, Cells                        []string
}

const phoneWidth = 375

// probe opens the page in a frame, because a headless window cannot be as narrow
// as a phone.
func probe(t *testing.T, page string) findings {
	t.Helper()
	browser := requireTool(t, "chromium", "chromium-browser", "google-chrome")
	script, err := os.ReadFile("testdata/probe.js")
	if err != nil {
		t.Fatal(err)
	}
	dir := outputDir(t)
	writeFile(t, dir, "report.html", page)
	framed := html.EscapeString(page + "<script>" + string(script) + "</script>")
	outer := writeFile(t, dir, "probe.html", fmt.Sprintf(`<meta charset="utf-8"><iframe width="%d" srcdoc="%s"></iframe>`, phoneWidth, framed))

	arguments := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // Chromium refuses root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, browser, append(arguments, outer)...)
	command.Stderr = &complaints
	dom, err := command.Output()
	match := regexp.MustCompile(`found:(%[^:]+):`).FindSubmatch(dom)
	if err != nil || match == nil {
		t.Fatalf("the probe reported nothing (%v):\n%s", err, &complaints)
	}

	var found findings
	text, err := url.PathUnescape(string(match[1]))
	if err == nil {
		err = json.Unmarshal([]byte(text), &found)
	}
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestHTMLInABrowser(t *testing.T) {
	d := awkwardDocument()
	d.Blocks = slices.Concat(usualDocument().Blocks, oversizedDocument().Blocks[:8], d.Blocks)
	found := probe(t, renderHTML(t, d))

	wantOrders := [][]string{
		{"cb.5.500/2", "cb.5.500/9", "cb.5.500/10", "cb.5.500/11", "Average"},
		{"7", "99,120", "120,096", "1,218,400", "359,405.8"},
		{"−0.3", "1.7e-06", "0.05", "", ""},
		{"0.05", "1.7e-06", "−0.3", "", ""},
		{"1.7e-06", "", "−0.3", "0.05", ""},
	}
	if diff := cmp.Diff(wantOrders, found.Orders); diff != "" {
		t.Errorf("sorted columns (-want +got):\n%s", diff)
	}
	if !found.Focusable {
		t.Error("the keyboard cannot reach the sort buttons")
	}
	if found.PageWidth > phoneWidth || !found.TableScrolls {
		t.Errorf("the page is %d px wide, and tables scroll: %v", found.PageWidth, found.TableScrolls)
	}
	if found.WordsScroll {
		t.Error("a table of words is cut off")
	}
	if found.ImageWidth != 1300 || len(found.Remote) > 0 {
		t.Errorf("the image is %d px wide, and the page refers to %q", found.ImageWidth, found.Remote)
	}
	if found.StrayElements > 0 || found.Title != d.Title {
		t.Errorf("names made %d elements, and the title %q", found.StrayElements, found.Title)
	}
	for _, name := range awkwardNames {
		if !slices.Contains(found.Cells, printableLine(name)) {
			t.Errorf("no cell reads %q", name)
		}
	}
}
