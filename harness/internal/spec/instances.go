package spec

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// AllGroups names the group that holds every instance.
const AllGroups = "all"

// An Instance is a problem as one experiment sees it.
type Instance struct {
	*job.Problem
	Group     string
	Legend    data.Legend
	BestKnown *big.Rat // nil if there is none

	Readings, Notices []string // of its file, as in data.File
}

// Value converts a count of profit units to the instance's own decimals.
func (in Instance) Value(units int64) *big.Rat {
	if in.Instance.ProfitDecimals == 0 {
		return new(big.Rat).SetInt64(units)
	}
	value, _ := new(big.Rat).SetString(in.Instance.Format(units))
	return value
}

// renamed leaves the original as it is, since the cache shares its Problem.
func (in Instance) renamed(name string) Instance {
	problem := *in.Problem
	problem.Name = name
	in.Problem = &problem
	return in
}

func instanceNames(instances []Instance) []string {
	return lists.Map(instances, func(in Instance) string { return in.Name })
}

func (r *reader) readInstances(list *node) (instances []Instance) {
	lines := map[string]int{}
	for _, item := range list.list() {
		if r.gaveUp() {
			return instances
		}
		for _, in := range r.readSelection(item) {
			if first, doubled := lines[in.Name]; doubled {
				r.fail(item, "instance %q is already listed on line %d; if the two differ, give one a `name`", in.Name, first)
				break
			}
			if len(instances) == maxInstances {
				r.fail(item, "%v", errTooManyInstances)
				return instances
			}
			lines[in.Name] = item.line
			instances = append(instances, in)
		}
	}
	for k, group := range DefaultGroups(instanceNames(instances)) {
		instances[k].Group = cmp.Or(instances[k].Group, group)
	}
	return instances
}

func (r *reader) readSelection(item *node) []Instance {
	source := item
	if item.kind == yaml.MappingNode {
		r.mapping(item, "an instance", "file", "name", "group", "optimum", "layout", "decimal")
		source = r.required(item, "file")
		if source == nil {
			return nil
		}
	}
	before := r.failures
	selector := r.name(source, "an instance")
	options := data.ReadOptions{Layout: r.value(item, "layout", "", solver.OneOf(data.Layouts()...)), Decimal: r.decimal(item)}
	name := r.name(item.get("name"), "name")
	group := r.name(item.get("group"), "group")
	if group == AllGroups {
		r.fail(item.get("group"), "the group %q already means every instance", group)
	}
	optimum := r.value(item, "optimum", "", solver.Number(1e-18, 1<<62))
	if r.failures > before {
		return nil
	}
	r.needsFiles = r.needsFiles || !benchmarkName.MatchString(selector)
	pattern := pathFrom(escapeGlob(r.dir), selector) // the spec's own folder may be named "draft [2]"
	instances, err := r.cache.find(selector, r.path(selector), pattern, options)
	if err != nil {
		r.fail(source, "%v", err)
	}
	if len(instances) > 1 && (name != "" || optimum != "") {
		r.fail(item, "`name` and `optimum` are for one instance, and %s has %d; pick one with FILE/NAME", selector, len(instances))
		return nil
	}
	own := make([]Instance, len(instances))
	for k, in := range instances {
		own[k] = in.renamed(cmp.Or(name, in.Name))
		own[k].Group = group
		if optimum != "" { // from the text, as a float64 may have rounded it
			own[k].BestKnown, _ = new(big.Rat).SetString(item.get("optimum").text)
		}
	}
	return own
}

func (r *reader) decimal(n *node) string {
	return r.value(n, "decimal", "", solver.OneOf("point", "comma"))
}

// DefaultGroups puts instances of one Chu–Beasley class in the paper's groups 0,
// 1 and 2. Otherwise a group is a class, or a file of several instances.
func DefaultGroups(names []string) []string {
	groups := make([]string, len(names))
	oneClass := true
	for k, name := range names {
		family, _, several := strings.Cut(name, "/")
		groups[k] = family
		if !several || family == AllGroups || family == "" {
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
