package spec

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/suggest"
)

var benchmarkName = regexp.MustCompile(`^(cb\.\d+\.\d+|random\.\d+\.\d+\.\d+)(?:/(\d+)(?:-(\d+))?)?$`)

// SelectInstances returns the instances that a selector names: a generated
// class or part of one, a file, a glob, or FILE/NAME for one instance of a file.
func SelectInstances(selector string, options data.ReadOptions) ([]Instance, error) {
	return instanceCache{}.find(selector, selector, selector, options)
}

// An instanceCache reads each class and file once, however often a spec names it. Its
// instances are shared, so a caller must copy what it changes.
type instanceCache map[source]instanceSet

type source struct {
	class, path string
	first, last int // of the class's instances
	options     data.ReadOptions
}

type instanceSet struct {
	instances []Instance
	members   map[string]int // by the name after the slash
	err       error
}

func (c instanceCache) open(s source) instanceSet {
	if set, read := c[s]; read {
		return set
	}
	var file data.File
	set := instanceSet{members: map[string]int{}}
	if s.class != "" {
		file.Entries, set.err = data.ClassRange(s.class, s.first, s.last)
	} else {
		file, set.err = data.Read(s.path, s.options)
	}
	for k, entry := range file.Entries {
		problem, err := job.NewProblem(entry.Name, entry.Instance)
		in := Instance{Problem: problem, Legend: file.Legends[entry.Instance], Readings: file.Readings, Notices: file.Notices}
		set.err = cmp.Or(set.err, err)
		if err == nil && entry.BestKnown > 0 {
			in.BestKnown = in.Value(entry.BestKnown)
		}
		set.instances = append(set.instances, in)
		set.members[memberName(entry.Name)] = k
	}
	if set.err != nil {
		set.instances = nil
	}
	c[s] = set
	return set
}

func memberName(name string) string {
	_, member, _ := strings.Cut(name, "/")
	return member
}

// find is SelectInstances. Path is the selector as a path from the working directory.
// Pattern is that path, with only the selector's own glob characters left active.
func (c instanceCache) find(selector, path, pattern string, options data.ReadOptions) ([]Instance, error) {
	match := benchmarkName.FindStringSubmatch(selector)
	if match != nil {
		return c.benchmark(match[1], match[2], match[3])
	}
	if _, err := os.Stat(path); err == nil {
		set := c.open(source{path: path, options: options})
		return set.instances, set.err
	}
	if isFile(filepath.Dir(path)) {
		return c.member(filepath.Dir(path), filepath.Base(path), options)
	}
	var all []Instance
	paths := glob(pattern)
	prefixes := folderPrefixes(paths)
	for k, path := range paths {
		set := c.open(source{path: path, options: options})
		if set.err != nil {
			return nil, set.err
		}
		for _, in := range set.instances {
			all = append(all, in.renamed(prefixes[k]+in.Name))
		}
		if len(all) > maxInstances {
			return nil, errTooManyInstances
		}
	}
	if all == nil {
		return nil, notFound(selector, path)
	}
	return all, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

var likeClass = regexp.MustCompile(`(?i)^cb[\W_]*\d[^*]*$`)
var likeRandomClass = regexp.MustCompile(`(?i)^random[\d.]*(/|$)`)

func isClass(name string) bool {
	return slices.Contains(data.Classes(), name) || strings.HasPrefix(name, "random.") && benchmarkName.MatchString(name)
}

func notFound(selector, path string) error {
	class, _, _ := strings.Cut(selector, "/")
	switch {
	case isClass(class):
		return fmt.Errorf("%q is no selection; write %[2]s, %[2]s/7 or %[2]s/0-9", selector, class)
	case likeClass.MatchString(selector):
		return fmt.Errorf("there is no such file, and %w", suggest.Unknown("class", class, data.Classes()))
	case likeRandomClass.MatchString(selector):
		return fmt.Errorf("there is no file %s; a generated class is named random.<constraints>.<items>.<seed>, such as random.5.500.1", selector)
	}
	neighbours := glob(filepath.Join(escapeGlob(filepath.Dir(path)), "*"))
	if len(neighbours) == 0 || strings.ContainsAny(selector, "*?") {
		return fmt.Errorf("no file matches %s", path)
	}
	return fmt.Errorf("in %s: %w", filepath.Dir(path), unknown("file", filepath.Base(path), lists.Map(neighbours, filepath.Base)))
}

func (c instanceCache) benchmark(class, from, to string) ([]Instance, error) {
	if !isClass(class) {
		return nil, suggest.Unknown("class", class, data.Classes())
	}
	// A number too large for an int comes back as the largest, which is refused.
	first, _ := strconv.Atoi(cmp.Or(from, "0"))
	last, _ := strconv.Atoi(cmp.Or(to, from, "29"))
	set := c.open(source{class: class, first: first, last: last})
	return set.instances, set.err
}

func (c instanceCache) member(path, name string, options data.ReadOptions) ([]Instance, error) {
	set := c.open(source{path: path, options: options})
	if set.err != nil {
		return nil, set.err
	}
	if k, found := set.members[name]; found {
		return set.instances[k : k+1], nil
	}
	if len(set.instances) == 1 {
		return nil, fmt.Errorf("%s holds one instance; name the file alone", path)
	}
	members := lists.Map(instanceNames(set.instances), memberName)
	return nil, fmt.Errorf("%s: %w", path, unknown("instance", name, members))
}
