package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	// manifestName is the file in which a report lists what it wrote.
	manifestName = ".mkpbench.json"
	stagingName  = ".staging-mkpbench"
	pageName     = "report.md"
)

// A manifest is a report's synopsis, its formats and its files.
type manifest struct {
	Synopsis
	Formats []string `json:"formats,omitempty"`
	Files   []string `json:"files"`
}

func readManifest(dir string) (m manifest, err error) {
	text, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err == nil {
		err = json.Unmarshal(text, &m)
	}
	return m, err
}

// A folder is a report in the making. Its files are written aside and moved into
// place only when all are whole, so a failure leaves the earlier report as it was.
// The first error sticks, and publish returns it.
type folder struct {
	dir, staging string
	formats      []string
	csvs         map[string]*csvFile // those that are open
	asides       int                 // files that stage has written

	mutex sync.Mutex
	files []string
	err   error
}

// newFolder needs the caller to hold the output folder's lock.
func newFolder(out, name string) (*folder, error) {
	f := &folder{dir: filepath.Join(out, name), staging: filepath.Join(out, stagingName), csvs: map[string]*csvFile{}}
	f.discard() // of a process that was killed
	if err := os.MkdirAll(f.staging, 0o777); err != nil {
		return nil, fmt.Errorf("cannot write the report %s: %w", f.dir, err)
	}
	return f, nil
}

func (f *folder) discard() {
	f.closeCSVs()
	_ = os.RemoveAll(f.staging)
}

func (f *folder) fail(err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.err == nil {
		f.err = err
	}
}

// create starts a file, whose name has slashes. Done ends it.
func (f *folder) create(name string) (w io.Writer, done func()) {
	path := filepath.Join(f.staging, filepath.FromSlash(name))
	f.fail(os.MkdirAll(filepath.Dir(path), 0o777))
	file, err := os.Create(path)
	if err != nil {
		f.fail(err)
		return io.Discard, func() {}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.files = append(f.files, name)
	buffer := bufio.NewWriterSize(file, 64<<10)
	return buffer, func() { f.fail(cmp.Or(buffer.Flush(), file.Close())) }
}

func (f *folder) write(name string, write func(io.Writer) error) {
	w, done := f.create(name)
	f.fail(write(w))
	done()
}

func (f *folder) publish(synopsis Synopsis) error {
	f.closeCSVs()
	changes, err := f.changes(synopsis)
	f.fail(err)
	if err := f.apply(changes); err != nil {
		return fmt.Errorf("cannot write the report %s: %w", f.dir, err)
	}
	return nil
}

// changes returns the steps from the earlier report to this one. From before the
// first file is replaced until after the last, the folder is marked as cut short.
func (f *folder) changes(synopsis Synopsis) ([]change, error) {
	old, err := readManifest(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w; move the folder away", filepath.Join(f.dir, manifestName), err)
	}
	slices.Sort(f.files)
	slices.Sort(old.Files)
	stale := lists.Keep(old.Files, func(name string) bool {
		return !holds(f.files, name) && name != markerName && filepath.IsLocal(name)
	})
	written := append([]string{markerName}, f.files...)
	for _, name := range written {
		if _, err := os.Lstat(f.path(name)); err == nil && !holds(old.Files, name) {
			return nil, inTheWay(f.path(name))
		}
	}
	// Until the end, the manifest claims the old files and the new, so that a
	// report that is cut short can be written again.
	claimed := slices.Concat(written, stale)
	unfinished := Synopsis{Name: synopsis.Name, Title: synopsis.Title, Warnings: []string{"This report was cut short; write it again."}}
	changes := []change{
		f.stageManifest(manifest{unfinished, f.formats, claimed}),
		f.stage(f.path(markerName), []byte(markerText+synopsis.Command+"\n")),
	}
	indexPath := filepath.Join(filepath.Dir(f.staging), indexName)
	index, _ := os.ReadFile(indexPath)
	if isIndex(index) {
		changes = append(changes, f.stage(indexPath, marked(index)))
	}
	oldPage, err := os.ReadFile(f.path(pageName))
	if err == nil && holds(old.Files, pageName) {
		changes = append(changes, f.stage(f.path(pageName), marked(oldPage)))
	}
	changes = append(changes, lists.Map(lists.Without(f.files, pageName), f.move)...)
	for _, name := range stale {
		changes = append(changes, func() error { return f.remove(name) })
	}
	// The page goes last, so that a new one never stands over old figures.
	if holds(f.files, pageName) {
		changes = append(changes, f.move(pageName))
	}
	changes = append(changes, func() error { return f.remove(markerName) }, f.stageManifest(manifest{synopsis, f.formats, f.files}))
	if f.err != nil {
		return nil, f.err
	}
	return changes, f.prepare(claimed)
}

func inTheWay(path string) error {
	return fmt.Errorf("%s is in the way, and mkpbench did not write it; move it, or choose another folder with --out", path)
}

// stage writes content aside now, so that a full disk stops the report before
// anything has changed, and returns the change that puts it at path.
func (f *folder) stage(path string, content []byte) change {
	f.asides++
	aside := filepath.Join(f.staging, fmt.Sprint(manifestName, f.asides))
	f.fail(writeSynced(aside, content))
	return func() error { return os.Rename(aside, path) }
}

func (f *folder) stageManifest(m manifest) change {
	text, err := json.MarshalIndent(m, "", " ")
	f.fail(err)
	return f.stage(f.path(manifestName), append(text, '\n'))
}

// prepare makes the folders that the files go in, and sees that each takes a
// file, while the earlier report is still whole.
func (f *folder) prepare(names []string) error {
	probe := filepath.Join(f.staging, manifestName)
	dirs := lists.Map(names, func(name string) string { return filepath.Dir(f.path(name)) })
	for _, dir := range lists.Distinct(dirs) {
		target := filepath.Join(dir, stagingName)
		if err := cmp.Or(os.MkdirAll(dir, 0o777), os.WriteFile(probe, nil, 0o666), os.Rename(probe, target), os.Remove(target)); err != nil {
			return err
		}
	}
	return nil
}

// remove deletes a file, and the folders that this leaves empty.
func (f *folder) remove(name string) error {
	if err := os.Remove(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for dir := filepath.Dir(name); dir != "."; dir = filepath.Dir(dir) {
		// A link is the user's, and Remove would take it whatever it leads to.
		if info, err := os.Lstat(f.path(dir)); err == nil && info.IsDir() {
			_ = os.Remove(f.path(dir))
		}
	}
	return nil
}

// writeSynced is for files that must not come out empty after a power cut, as
// they would then pass for the user's own.
func writeSynced(path string, content []byte) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return cmp.Or(err, file.Sync(), file.Close())
}

func holds(sorted []string, name string) bool {
	_, found := slices.BinarySearch(sorted, name)
	return found
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f *folder) move(name string) change {
	return func() error { return os.Rename(filepath.Join(f.staging, filepath.FromSlash(name)), f.path(name)) }
}
