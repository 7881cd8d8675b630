package spec

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/suggest"
	"github.com/mkpbench/mkpbench/solver"
)

// AllGroups names the group that holds every instance.
const AllGroups = "all"

// An Instance is a problem as one experiment sees it.
type Instance struct {
	*job.Problem
	Group     string
	BestKnown *big.Rat // nil if there is none
}

// Value converts a count of profit units to the instance's own decimals.
func (in Instance) Value(units int64) *big.Rat {
	if in.Instance.ProfitDecimals == 0 {
		return new(big.Rat).SetInt64(units)
	}
	value, _ := new(big.Rat).SetString(in.Instance.Format(units))
	return value
}

var benchmarkName = regexp.MustCompile(`^(cb\.\d+\.\d+)(?:/(\d+)(?:-(\d+))?)?$`)

// SelectInstances returns the instances that a selector names: a Chu–Beasley
// class or part of one, a file, a glob, or FILE/NAME for one instance of a file.
// Path is the selector as a path from the working directory.
func SelectInstances(selector, path string, options data.ReadOptions) ([]Instance, error) {
	entries, err := selectEntries(selector, path, options)
	if err != nil {
		return nil, err
	}
	instances := make([]Instance, len(entries))
	for k, entry := range entries {
		if instances[k].Problem, err = job.NewProblem(entry.Name, entry.Instance); err != nil {
			return nil, err
		}
		if entry.BestKnown > 0 {
			instances[k].BestKnown = instances[k].Value(entry.BestKnown)
		}
	}
	return instances, nil
}

func selectEntries(selector, path string, options data.ReadOptions) ([]data.Entry, error) {
	if match := benchmarkName.FindStringSubmatch(selector); match != nil {
		return selectBenchmark(match[1], match[2], match[3])
	}
	if _, err := os.Stat(path); err == nil {
		return data.ReadFile(path, options)
	}
	if isFile(filepath.Dir(path)) {
		return selectMember(filepath.Dir(path), filepath.Base(path), options)
	}
	paths, err := filepath.Glob(path)
	if paths = slices.DeleteFunc(paths, func(p string) bool { return !isFile(p) }); err != nil || len(paths) == 0 {
		return nil, notFound(selector, path)
	}
	var all []data.Entry
	for _, path := range paths {
		entries, err := data.ReadFile(path, options)
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return all, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func notFound(selector, path string) error {
	if class, _, _ := strings.Cut(selector, "/"); slices.Contains(data.Classes(), class) {
		return fmt.Errorf("%q is no selection; write %[2]s, %[2]s/7 or %[2]s/0-9", selector, class)
	} else if strings.HasPrefix(strings.ToLower(class), "cb") && !strings.Contains(selector, "*") {
		return fmt.Errorf("there is no such file, and %w", suggest.Unknown("class", class, data.Classes()))
	}
	neighbours, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*"))
	if len(neighbours) == 0 || strings.ContainsAny(selector, "*?") {
		return fmt.Errorf("no file matches %s", path)
	}
	return suggest.Unknown("file", path, neighbours)
}

func selectBenchmark(class, from, to string) ([]data.Entry, error) {
	if !slices.Contains(data.Classes(), class) {
		return nil, suggest.Unknown("class", class, data.Classes())
	}
	entries, err := data.Class(class)
	if err != nil || from == "" {
		return entries, err
	}
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(cmp.Or(to, from))
	if errors.Join(errFirst, errLast) != nil || first > last || last >= len(entries) {
		return nil, fmt.Errorf("%s has instances 0 to %d, and a range runs upward", class, len(entries)-1)
	}
	return entries[first : last+1], nil
}

func selectMember(path, member string, options data.ReadOptions) ([]data.Entry, error) {
	entries, err := data.ReadFile(path, options)
	if err != nil {
		return nil, err
	}
	var members []string
	for k, entry := range entries {
		_, name, _ := strings.Cut(entry.Name, "/")
		if name == member {
			return entries[k : k+1], nil
		}
		members = append(members, name)
	}
	if len(entries) == 1 {
		return nil, fmt.Errorf("%s holds one instance; name the file alone", path)
	}
	return nil, fmt.Errorf("%s: %w", path, suggest.Unknown("instance", member, members))
}

func (r *reader) readInstances(list *node) {
	lines := map[string]int{}
	for _, item := range list.list() {
		if r.gaveUp() {
			return
		}
		for _, in := range r.readSelection(item) {
			if first, doubled := lines[in.Name]; doubled {
				r.fail(item, "instance %q is already listed on line %d; if the two differ, give one a `name`", in.Name, first)
				break
			}
			lines[in.Name] = item.line
			r.spec.Instances = append(r.spec.Instances, in)
		}
	}
	assignGroups(r.spec.Instances)
}

func (r *reader) readSelection(item *node) []Instance {
	source := item
	if item.kind == yaml.MappingNode {
		r.mapping(item, "an instance", "file", "name", "group", "optimum", "layout", "decimal")
		if source = r.required(item, "file"); source == nil {
			return nil
		}
	}
	before := r.failures
	selector := r.name(source, "an instance")
	options := data.ReadOptions{Layout: r.value(item, "layout", "", solver.OneOf(data.Layouts()...)), Decimal: r.decimal(item)}
	name, group := r.name(item.get("name"), "name"), r.name(item.get("group"), "group")
	if group == AllGroups {
		r.fail(item.get("group"), "the group %q already means every instance", group)
	}
	optimum := r.value(item, "optimum", "", solver.Number(1e-18, 1<<62))
	if r.failures > before {
		return nil
	}
	instances, err := SelectInstances(selector, r.path(selector), options)
	if err != nil {
		r.fail(source, "%v", err)
	}
	if len(instances) > 1 && (name != "" || optimum != "") {
		r.fail(item, "`name` and `optimum` are for one instance, and %s has %d; pick one with FILE/NAME", selector, len(instances))
	}
	for k := range instances {
		instances[k].Name, instances[k].Group = cmp.Or(name, instances[k].Name), group
		if optimum != "" { // from the text, as a float64 may have rounded it
			instances[k].BestKnown, _ = new(big.Rat).SetString(item.get("optimum").text)
		}
	}
	return instances
}

func (r *reader) decimal(n *node) string {
	return r.value(n, "decimal", "", solver.OneOf("point", "comma"))
}

func assignGroups(instances []Instance) {
	names := make([]string, len(instances))
	for k, in := range instances {
		names[k] = in.Name
	}
	for k, group := range DefaultGroups(names) {
		instances[k].Group = cmp.Or(instances[k].Group, group)
	}
}

// DefaultGroups puts instances of one Chu–Beasley class in the paper's groups 0,
// 1 and 2. Otherwise a group is a class, or a file of several instances.
func DefaultGroups(names []string) []string {
	groups := make([]string, len(names))
	oneClass := true
	for k, name := range names {
		family, _, several := strings.Cut(name, "/")
		if groups[k] = family; !several || family == AllGroups || family == "" {
			groups[k] = "other"
		}
		oneClass = oneClass && groups[k] == groups[0] && benchmarkName.MatchString(name)
	}
	for k := 0; oneClass && k < len(names); k++ {
		index, _ := strconv.Atoi(benchmarkName.FindStringSubmatch(names[k])[2])
		groups[k] = strconv.Itoa(index / 10)
	}
	return groups
}
