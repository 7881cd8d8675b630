package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

// neighbours are the files beside every spec in these tests.
var neighbours = map[string]string{
	"my/one.dat":   "1\n3 1 0\n6 5 4\n3 2 2\n4\n",
	"my/pair.dat":  "2\n3 1 9\n6 5 4\n3 2 2\n4\n2 1 0\n1.5 2.5\n1 1\n1\n",
	"my/._one.dat": "\x00\x05\x16\x07",
	"bad.dat":      "1\n3 1 0\n6 five 4\n3 2 2\n4\n",
	"theirs.csv":   "instance,algorithm,best,avg,best_known\ncb.5.100/0,old,24300,24200.5,24390\n",
}

// populate writes the neighbours in dir, and returns the path for a spec.
func populate(t testing.TB, dir string) string {
	t.Helper()
	for name, text := range neighbours {
		save(t, filepath.Join(dir, name), text)
	}
	return filepath.Join(dir, "s.yaml")
}

func save(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func loadAt(t *testing.T, path, text string) *Spec {
	t.Helper()
	save(t, path, text)
	s, err := Load(path, 0)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustLoad(t *testing.T, text string) *Spec {
	t.Helper()
	return loadAt(t, populate(t, t.TempDir()), text)
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func instanceList(s *Spec) (list []string) {
	for _, in := range s.Instances {
		list = append(list, in.Name+" in "+in.Group)
	}
	return list
}

func TestEveryShippedSpecLoads(t *testing.T) {
	for _, name := range Shipped() {
		if s, err := Load(name, 0); err != nil || s.Name != name || s.Size() == 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, name := range Paper() {
		if !slices.Contains(Shipped(), name) {
			t.Errorf("reproduce.txt lists %q, which is not shipped", name)
		}
	}
}

func TestDefaults(t *testing.T) {
	s := mustLoad(t, "instances: cb.5.100/3\nalgorithms: db-scan-cs\n")
	same(t, "name, title, runs, seed", fmt.Sprintln(s.Name, s.Title, s.Runs, s.Seed), "s s 10 1\n")
	same(t, "report", s.Report, DefaultReport())
	s, err := Load(s.Source, 30)
	if err != nil || s.Runs != 30 {
		t.Errorf("30 runs were asked for: %+v, %v", s, err)
	}
}

func TestNoSuchSpec(t *testing.T) {
	if _, err := Load("tabel3", 0); err == nil || !strings.Contains(err.Error(), `did you mean "table3"?`) {
		t.Errorf("a misspelt name gives %v", err)
	}
	if _, err := Load("absent.yaml", 0); err == nil || !strings.HasPrefix(err.Error(), "absent.yaml: ") {
		t.Errorf("a missing file gives %v", err)
	}
	for _, path := range []string{".yaml", "...yaml", "runs.sqlite.yaml", "a/README.md.yaml", ".staging-mkpbench.yaml"} {
		if stem, err := Stem(path); err == nil {
			t.Errorf("%s would write its report to %q", path, stem)
		}
	}
}

func TestInstancesAndGroups(t *testing.T) {
	for selection, want := range map[string][]string{
		"cb.5.100/9-10, cb.5.100/29":   {"cb.5.100/9 in 0", "cb.5.100/10 in 1", "cb.5.100/29 in 2"},
		"cb.5.100/0, cb.10.100/1":      {"cb.5.100/0 in cb.5.100", "cb.10.100/1 in cb.10.100"},
		"my/*.dat":                     {"one in other", "pair/0 in pair", "pair/1 in pair"},
		`my\pair.dat/1`:                {"pair/1 in pair"},
		"{file: my/one.dat, group: g}": {"one in g"},
		// A name is given to one mention of an instance, not to the others.
		"{file: my/one.dat, name: x}, my/one.dat": {"x in other", "one in other"},
	} {
		same(t, selection, instanceList(mustLoad(t, "algorithms: [baaa]\ninstances: ["+selection+"]")), want)
	}
}

func TestBestKnownValues(t *testing.T) {
	s := mustLoad(t, "algorithms: [baaa]\ninstances: [cb.5.100/0, my/pair.dat, {file: my/one.dat, optimum: 9_007_199_254_740_993}]")
	var got []string
	for _, in := range s.Instances {
		if got = append(got, "none"); in.BestKnown != nil {
			got[len(got)-1] = in.BestKnown.RatString()
		}
	}
	same(t, "best known", got, []string{"24381", "9", "none", "9007199254740993"})
	for choice, want := range map[string]string{"current": "24381", "published": "24390"} {
		s = mustLoad(t, valid+"published: {file: theirs.csv, source: Them, best_known: "+choice+"}")
		same(t, choice, s.Instances[0].BestKnown.RatString(), want)
	}
}

func TestFolderWithGlobCharacters(t *testing.T) {
	for _, name := range []string{"draft [2]", "open [", "a*", "wh?t", `back\slash`} {
		root := t.TempDir()
		if os.Mkdir(filepath.Join(root, name), 0o777) != nil {
			continue // Windows has no such names
		}
		for _, lookalike := range []string{"draft 2", "ab", "what", "backslash"} {
			save(t, filepath.Join(root, lookalike, "my", "other.dat"), neighbours["my/one.dat"])
		}
		path := populate(t, filepath.Join(root, name))
		s := loadAt(t, path, "algorithms: [baaa]\ninstances: [my/o*.dat, my/pair.dat/0, cb.5.100/0]\npublished: {file: theirs.csv, source: Them}")
		same(t, name, instanceList(s), []string{"one in other", "pair/0 in pair", "cb.5.100/0 in cb.5.100"})

		save(t, path, "algorithms: [baaa]\ninstances: [my/onr.dat]")
		if _, err := Load(path, 0); err == nil || !strings.Contains(err.Error(), `did you mean "one.dat"?`) {
			t.Errorf("%s: a misspelt file gives %v", name, err)
		}
	}
}

const typical = `title: García's ε
description: >
  Two lines
  of text.
instances:
  - cb.5.100/0-1
  - file: my/one.dat
    group: mine
runs: 3
algorithms:
  - db-scan-cs # a comment
  - name: narrow
    preset: db-scan-cs
    binarizer:
      epsilon: 0.003
`

func TestAsEditorsSaveIt(t *testing.T) {
	outline := func(s *Spec) []string {
		lines := append(instanceList(s), s.Title, s.Description, fmt.Sprint(s.Runs))
		for _, a := range s.Algorithms {
			lines = append(lines, a.Name+a.Method.Key())
		}
		return lines
	}
	wide := func(text string, low, high int) string {
		var bytes []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			bytes = append(bytes, byte(unit>>low), byte(unit>>high))
		}
		return string(bytes)
	}
	crlf := strings.ReplaceAll(typical, "\n", "\r\n")
	want := outline(mustLoad(t, typical))
	for name, text := range map[string]string{
		"BOM":                "\ufeff" + typical,
		"CRLF":               crlf,
		"CR":                 strings.ReplaceAll(typical, "\n", "\r"),
		"UTF-16LE":           wide("\ufeff"+crlf, 0, 8),
		"UTF-16BE":           wide("\ufeff"+typical, 8, 0),
		"a tab for 2 spaces": strings.ReplaceAll(typical, "  ", "\t"),
		"a tab for 4 spaces": strings.ReplaceAll(typical, "    ", "\t"),
		"a tab, then spaces": strings.ReplaceAll(typical, "\n  ", "\n\t"),
		"document marks":     "---\n" + typical + "...\n---\n",
	} {
		t.Run(name, func(t *testing.T) { same(t, "spec", outline(mustLoad(t, text)), want) })
	}
}
