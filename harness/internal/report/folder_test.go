package report

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// An outFolder is an output folder, in which the report is named r.
type outFolder struct {
	*testing.T
	dir string
}

func (o outFolder) must(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

func (o outFolder) path(name string) string { return filepath.Join(o.dir, name) }

func (o outFolder) put(name, text string) {
	o.Helper()
	o.must(os.MkdirAll(filepath.Dir(o.path(name)), 0o777))
	o.must(os.WriteFile(o.path(name), []byte(text), 0o666))
}

// publish writes files that all hold text. One named "bad" fails.
func (o outFolder) publish(text string, names ...string) error {
	f, err := newFolder(o.dir, "r")
	o.must(err)
	defer f.discard()
	for _, name := range names {
		f.write(name, func(w io.Writer) error {
			if _, err := io.WriteString(w, text); name != "bad" {
				return err
			}
			return errors.New("no space left")
		})
	}
	return f.publish(Synopsis{Name: "r", Title: text})
}

// want compares all files but the manifest.
func (o outFolder) want(files map[string]string) {
	o.Helper()
	got := map[string]string{}
	o.must(fs.WalkDir(os.DirFS(o.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && entry.Name() != manifestName {
			text, _ := os.ReadFile(o.path(name))
			got[name] = string(text)
		}
		return err
	}))
	if diff := cmp.Diff(files, got); diff != "" {
		o.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestFolderDeletesOnlyWhatItWrote(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	o.must(o.publish("old", "report.md", "stale.png", "gone/deep/a", "shared/a", "deleted/by/hand"))
	o.must(os.RemoveAll(o.path("r/deleted")))
	o.put("r/mine.png", "mine")
	o.put("r/shared/mine", "mine")
	o.must(o.publish("new", "report.md"))
	o.want(map[string]string{"r/report.md": "new", "r/mine.png": "mine", "r/shared/mine": "mine"})
	for _, name := range []string{"r/gone", "r/deleted"} {
		if _, err := os.Stat(o.path(name)); err == nil {
			t.Errorf("the empty folder %s is left", name)
		}
	}
}

func TestFolderKeepsAUsersLink(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	o.put("paper/main.tex", "mine")
	o.must(o.publish("old", "report.md"))
	if err := os.Symlink(o.path("paper"), o.path("r/tables")); err != nil {
		t.Skip(err)
	}
	o.must(o.publish("old", "report.md", "tables/01.tex"))
	o.must(o.publish("new", "report.md"))
	o.want(map[string]string{"r/report.md": "new", "r/tables": "", "paper/main.tex": "mine"})
}

func TestFolderStaysInside(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	o.put("thesis", "mine")
	o.put("r/"+manifestName, `{"files": ["../thesis", "`+filepath.ToSlash(o.path("thesis"))+`"]}`)
	o.must(o.publish("new", "report.md"))
	o.want(map[string]string{"r/report.md": "new", "thesis": "mine"})
}

func TestFolderThatFailsLeavesTheEarlierReport(t *testing.T) {
	for name, want := range map[string]string{"bad": "no space left", "mine": "is in the way", "mine/a": "mine"} {
		o := outFolder{t, t.TempDir()}
		o.must(o.publish("old", "a.png", "b.png", "report.md"))
		o.put("r/mine", "mine")
		if err := o.publish("new", "a.png", name, "report.md"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
		o.want(map[string]string{"r/a.png": "old", "r/b.png": "old", "r/report.md": "old", "r/mine": "mine"})
		if m, err := readManifest(o.path("r")); err != nil || m.Title != "old" || m.Warnings != nil {
			t.Errorf("%s: the manifest is %+v, %v", name, m, err)
		}
	}
}

func TestFolderThatIsCutShortSaysSo(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	o.must(o.publish("old", "report.md", "stale.png", "z.csv"))
	o.must(os.Remove(o.path("r/z.csv")))
	o.must(os.Mkdir(o.path("r/z.csv"), 0o777)) // stops the moves half way
	if err := o.publish("new", "a.png", "report.md", "z.csv"); err == nil {
		t.Fatal("a file replaced a folder")
	}
	o.want(map[string]string{"r/a.png": "new", "r/report.md": pageMark + "old", "r/stale.png": "old", "r/" + markerName: markerText + "\n"})
	o.must(Index(o.dir, nil))
	if index, _ := os.ReadFile(o.path("README.md")); !strings.Contains(string(index), "cut short") {
		t.Errorf("the index has no warning:\n%s", index)
	}
	o.must(errors.Join(os.Remove(o.path("r/z.csv")), os.Remove(o.path("README.md"))))
	o.must(o.publish("newer", "report.md"))
	o.want(map[string]string{"r/report.md": "newer"})
}

func TestIndexLeavesAUsersReadme(t *testing.T) {
	for _, text := range []string{"", "# My results\n", "# Results\n" + indexMark + "\nMy notes below it.\n"} {
		o := outFolder{t, t.TempDir()}
		o.put("README.md", text)
		if err := Index(o.dir, nil); !errors.Is(err, ErrForeignIndex) {
			t.Errorf("%q: got %v", text, err)
		}
		o.want(map[string]string{"README.md": text})
	}
}

func TestIndexCountsACopiedReportOnce(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	for _, name := range []string{"table3", "table3 copy"} {
		o.put(name+"/"+manifestName, `{"name": "table3", "source": "table3", "verdicts": [{"id": "1", "text": "It holds", "ours": {"leaning": "reproduced"}}]}`)
	}
	o.put("README.md", "an earlier index\r\n"+indexMark+"\r\n")
	o.must(Index(o.dir, []string{"table3", "table4"}))
	if index, _ := os.ReadFile(o.path("README.md")); !strings.Contains(string(index), "Only 1 of the 2 experiments") {
		t.Errorf("the index is:\n%s", index)
	}
}

func TestIndexLeavesOutVerdictsByEarlierRules(t *testing.T) {
	o := outFolder{t, t.TempDir()}
	o.put("table3/"+manifestName, `{"name": "table3", "source": "table3", "claims": [{"id": "1", "checks": [{"ours": {"verdict": "contradicted"}}]}]}`)
	o.must(Index(o.dir, []string{"table3"}))
	index, _ := os.ReadFile(o.path("README.md"))
	if strings.Contains(string(index), "contradicted") || !strings.Contains(string(index), "rules of an earlier version") {
		t.Errorf("the index is:\n%s", index)
	}
}
