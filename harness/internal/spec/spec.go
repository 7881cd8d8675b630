// Package spec reads experiment specs. Load does all the checking that can be
// done without running anything: it reads the instances and published tables,
// resolves presets and expands sweeps. Each error names its file and line.
package spec

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/experiments"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/suggest"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

// MaxSeed is the largest seed that a float64, and so every YAML reader, keeps exactly.
const MaxSeed = min(1<<53-1, math.MaxInt)

// A Spec is a checked experiment.
type Spec struct {
	Name        string // the file's stem, which names the report's folder
	Source      string // the path or shipped name, as the user gave it
	Title       string
	Description string
	Instances   []Instance
	Runs, Seed  int
	Algorithms  []Algorithm
	Sweeps      []Sweep
	Races       []Race
	Published   *Published
	Report      Report
	Claims      []Claim
	Notices     []string // what to know before it runs, such as what was guessed in reading its files, each "file: message"

	// Chosen makes another spec from these.
	root      *node  // the spec as it was written
	directory string // the absolute path that its paths start from, or "" if it needs no file
}

// Load reads the spec in a file, or else the shipped experiment of that name.
// If runs is not 0, it replaces the spec's own count.
func Load(source string, runs int) (*Spec, error) {
	info, err := os.Stat(source)
	mayBeName := err != nil || info.IsDir()
	if mayBeName && slices.Contains(Shipped(), source) {
		return LoadShipped(source, runs)
	}
	if mayBeName && !strings.ContainsAny(source, `./\`) {
		return nil, fmt.Errorf("there is no such file, and %w", suggest.Unknown("experiment", source, Shipped()))
	}
	text, notices, err := textfile.Read(source, maxFileBytes)
	if err != nil {
		return nil, err
	}
	s, err := parse(source, source, text, runs)
	if err != nil {
		return nil, err
	}
	s.Notices = append(notices, s.Notices...)
	return s, nil
}

// LoadShipped is Load for an experiment that is built in.
func LoadShipped(name string, runs int) (*Spec, error) {
	text, err := fs.ReadFile(experiments.Files, name+".yaml")
	if err != nil {
		return nil, err
	}
	return parse(name, "experiments/"+name+".yaml", string(text), runs)
}

// Shipped lists the experiments that are built in.
func Shipped() []string { return stems(experiments.Files) }

// Paper lists the shipped experiments that make up `mkpbench reproduce`.
func Paper() []string {
	text, _ := fs.ReadFile(experiments.Files, "reproduce.txt")
	return strings.Fields(string(text))
}

func stems(files fs.FS) []string {
	names, _ := fs.Glob(files, "*.yaml")
	return lists.Map(names, textfile.Stem)
}

// indexFiles lie beside the reports' folders.
var indexFiles = []string{"readme.md", "verdicts.csv", "forest.png"}

// Stem returns the name of the folder for a file's report.
func Stem(path string) (string, error) {
	stem := textfile.Stem(path)
	if stem == "" || stem[0] == '.' || strings.HasPrefix(stem, "runs.") || slices.Contains(indexFiles, strings.ToLower(stem)) {
		return "", textfile.Errorf(path, 0, "%q cannot name a report's folder; rename the file", stem)
	}
	return stem, nil
}

func parse(source, file, text string, runs int) (*Spec, error) {
	root, err := parseYAML(file, text)
	if err != nil {
		return nil, err
	}
	r := newReader(filepath.Dir(file))
	s := r.spec
	s.Source = source
	s.root = root
	s.Name, err = Stem(file)
	if err != nil {
		return nil, err
	}
	keys := []string{
		"instances", "algorithms", "title", "description", "runs", "seed", "budget", "published", "report", "claims", "directory",
	}
	if !r.mapping(root, "a spec", keys...) {
		return nil, r.err()
	}
	s.Title = cmp.Or(r.name(root.get("title"), "title"), s.Name)
	s.Description = r.text(root.get("description"), "description")
	s.Runs = r.integer(root, "runs", 10, 1, MaxRuns)
	s.Seed = r.integer(root, "seed", 1, 0, MaxSeed)
	if runs > 0 {
		s.Runs = runs
	}
	before := r.failures
	r.readDirectory(root.get("directory"))
	s.Instances = r.readInstances(r.required(root, "instances"))
	r.readAlgorithms(r.required(root, "algorithms"), root.get("budget"))
	r.readPublished(root.get("published"))
	if r.failures == before { // else names that failed above would fail again below
		r.readReport(root.get("report"))
		r.readClaims(root.get("claims"))
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	s.Notices = lists.Distinct(slices.Concat(s.Notices, InstanceNotices(s.Instances), s.tooFewRuns()))
	if r.needsFiles {
		s.directory, _ = filepath.Abs(r.dir)
	}
	return s, nil
}

// readDirectory makes paths start from another folder than the spec's own.
func (r *reader) readDirectory(n *node) {
	path := r.text(n, "directory")
	if path == "" {
		return
	}
	if !filepath.IsAbs(path) {
		path = r.path(path)
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		r.fail(n, "directory: there is no folder %s; name the one that the spec's paths start from", path)
	}
	r.dir = path
}

// Size is the number of runs in the experiment.
func (s *Spec) Size() int { return len(s.Instances) * len(s.Algorithms) * s.Runs }
