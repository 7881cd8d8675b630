package spec

import (
	"slices"
	"strconv"
	"strings"
)

// A Relation is what a check says of A and B.
type Relation string

// The relations, as specs spell them.
const (
	Beats         Relation = "beats"
	DoesNotDiffer Relation = "does_not_differ_from"
	LessDispersed Relation = "less_dispersed_than"
	Reaches       Relation = "reaches"
)

var relations = []string{string(Beats), string(DoesNotDiffer), string(LessDispersed), string(Reaches)}

// DefaultMinRuns is the fewest runs on an instance that can support a verdict.
const DefaultMinRuns = 5

// A Claim is a statement that holds if all its checks do.
type Claim struct {
	ID, Text string
	Checks   []Check
}

// A Check is one comparison.
type Check struct {
	Pair
	Relation  Relation
	Indicator string // best, avg, worst or std
	Group     string
	Tolerance float64 // for Reaches, in points of gap
	MinRuns   int
}

func (r *reader) readClaims(list *node) {
	names, groups := r.spec.columnNames(), []string{AllGroups}
	for _, in := range r.spec.Instances {
		if !slices.Contains(groups, in.Group) {
			groups = append(groups, in.Group)
		}
	}
	lines := map[string]int{}
	for k, n := range list.list() {
		if r.gaveUp() || !r.mapping(n, "a claim", "checks", "id", "text", "min_runs", "each_setting_of") {
			continue
		}
		claim := Claim{ID: r.name(n.get("id"), "id"), Text: strings.TrimSpace(r.text(r.required(n, "text"), "text"))}
		if claim.ID == "" {
			claim.ID = strconv.Itoa(k + 1)
		}
		if first, doubled := lines[claim.ID]; doubled {
			r.fail(n, "duplicate claim id %q, first used on line %d", claim.ID, first)
		}
		lines[claim.ID] = n.line
		minRuns := r.integer(n, "min_runs", DefaultMinRuns, 1, MaxRuns)
		for _, check := range r.required(n, "checks").list() {
			claim.Checks = append(claim.Checks, r.readChecks(check, names, groups, minRuns)...)
		}
		r.spec.Claims = append(r.spec.Claims, r.repeat(claim, n.get("each_setting_of"), names)...)
	}
}

// readChecks makes a check for each combination of what n lists.
func (r *reader) readChecks(n *node, names, groups []string, minRuns int) (checks []Check) {
	if !r.mapping(n, "a check", slices.Concat([]string{"a"}, relations, []string{"indicator", "group", "tolerance"})...) {
		return nil
	}
	given := slices.DeleteFunc(slices.Clone(relations), func(key string) bool { return n.get(key) == nil })
	if len(given) != 1 {
		r.fail(n, "a check needs exactly one of: %s", strings.Join(relations, ", "))
		return nil
	}
	relation := Relation(given[0])
	indicators := r.choices(n.get("indicator"), "indicator", []string{"best", "avg", "worst"}, "avg")
	if relation == LessDispersed {
		indicators = r.choices(n.get("indicator"), "indicator", []string{"std"}, "std")
	}
	if relation == Reaches {
		r.required(n, "tolerance")
	} else if tolerance := n.get("tolerance"); tolerance != nil {
		r.fail(tolerance, "tolerance goes with `reaches` only")
	}
	tolerance := r.number(n, "tolerance", 0, 0, 100)
	pairs := r.readPairs(n, given[0], names)
	for _, group := range r.choices(n.get("group"), "group", groups, AllGroups) {
		for _, pair := range pairs {
			for _, indicator := range indicators {
				checks = append(checks, Check{pair, relation, indicator, group, tolerance, minRuns})
			}
		}
	}
	return checks
}

// repeat makes the claim again for each setting of a sweep. Every algorithm that
// has the same setting takes it; the others stay as they are.
func (r *reader) repeat(claim Claim, swept *node, names []string) (claims []Claim) {
	if swept == nil {
		return []Claim{claim}
	}
	var sweeps []string
	for _, sweep := range r.spec.Sweeps {
		sweeps = append(sweeps, sweep.Name)
	}
	if !r.known(swept, "swept algorithm", sweeps) {
		return nil
	}
	exists := map[string]bool{}
	for _, name := range names {
		exists[name] = true
	}
	for _, setting := range r.spec.Sweeps[slices.Index(sweeps, swept.text)].Settings {
		own := Claim{ID: claim.ID + setting.Suffix, Text: claim.Text, Checks: slices.Clone(claim.Checks)}
		for k := range own.Checks {
			for _, name := range []*string{&own.Checks[k].A, &own.Checks[k].B} {
				if exists[*name+setting.Suffix] {
					*name += setting.Suffix
				}
			}
		}
		claims = append(claims, own)
	}
	return claims
}
