package report

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func (o outFolder) read(name string) string {
	text, _ := os.ReadFile(o.path(name))
	return string(text)
}

func TestAReportIsWholeOrMarkedAfterEveryChange(t *testing.T) {
	for made, last := 0, false; !last; made++ {
		o := outFolder{t, t.TempDir()}
		o.must(o.publish("old", "a.png", "report.md", "stale.png", "z.csv"))
		o.must(Index(o.dir, nil))
		o.put("r/mine", "mine")
		f, err := newFolder(o.dir, "r")
		o.must(err)
		for _, name := range []string{"a.png", "report.md", "tables/1.tex", "z.csv"} {
			f.write(name, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err })
		}
		changes, err := f.changes(Synopsis{Name: "r"})
		o.must(err)
		o.must(f.apply(changes[:made]))
		last = made == len(changes)

		state := strings.Join([]string{o.read("r/a.png"), o.read("r/stale.png"), o.read("r/tables/1.tex"), o.read("r/z.csv")}, ",")
		page := o.read("r/report.md")
		whole := state == "old,old,,old" && page == "old" || state == "new,,new,new" && page == "new"
		if !whole && (o.read("r/"+markerName) == "" || !strings.HasPrefix(page, pageMark)) || last && !whole {
			t.Errorf("after %d changes the files are %s, under the page %q", made, state, page)
		}
		if state != "old,old,,old" && !strings.HasPrefix(o.read("README.md"), pageMark) {
			t.Errorf("after %d changes the old index is not marked", made)
		}

		o.must(o.publish("newer", "report.md"))
		o.must(Index(o.dir, nil))
		index := o.read("README.md")
		o.want(map[string]string{"r/report.md": "newer", "r/mine": "mine", "README.md": strings.TrimPrefix(index, pageMark)})
	}
}

func TestAnIndexIsWholeOrMarkedAfterEveryChange(t *testing.T) {
	const oldIndex, newIndex = "[](forest.png)" + indexMark, "[](verdicts.csv)" + indexMark
	for made, last := 0, false; !last; made++ {
		o := outFolder{t, t.TempDir()}
		o.put(indexName, oldIndex)
		o.put("forest.png", "old")
		prepare := func() (*folder, []change) {
			f, err := newFolder(o.dir, "")
			o.must(err)
			f.write(verdictsName, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err })
			return f, f.indexChanges([]byte(o.read(indexName)), []byte(newIndex))
		}
		f, changes := prepare()
		o.must(f.apply(changes[:made]))
		last = made == len(changes)
		if made > 0 && !last && !strings.HasPrefix(o.read(indexName), pageMark) {
			t.Errorf("after %d changes the index is not marked", made)
		}
		f, changes = prepare()
		o.must(f.apply(changes))
		f.discard()
		o.want(map[string]string{indexName: newIndex, verdictsName: "new"})
	}
}

func TestExtraFormatsKeepThoseOfTheEarlierReport(t *testing.T) {
	const released = `{"files": ["iohprofiler/a/f.json", "report.md", "tables/summary-1.tex", "violin.pdf", "violin.png"]}`
	for _, test := range []struct{ manifest, asked, except, want string }{
		{released, "", "", "iohprofiler latex pdf"},
		{released, "html pdf", "iohprofiler", "html latex pdf"},
		{released, "none", "", ""},
		{released, "none svg", "", "svg"},
		{`{"formats": ["svg"], "files": ["report.md"]}`, "", "", "svg"},
	} {
		o := outFolder{t, t.TempDir()}
		o.put("r/"+manifestName, test.manifest)
		got := ExtraFormats(o.dir, "r", strings.Fields(test.asked), strings.Fields(test.except))
		if diff := cmp.Diff(test.want, strings.Join(got, " ")); diff != "" {
			t.Errorf("%+v:\n%s", test, diff)
		}
	}
}
