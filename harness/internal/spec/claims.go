package spec

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	// defaultMinRuns is the fewest runs on an instance that can support a verdict.
	defaultMinRuns = 5
	// defaultMargin is the difference, in points of gap, that is too small to matter.
	defaultMargin = 0.01
)

// A Claim is a statement that holds if all its checks do.
type Claim struct {
	ID, Text string
	Checks   []Check
}

// A Check is one comparison.
type Check struct {
	Pair
	Relation  *Relation
	Indicator string // best, avg, worst or std
	Group     string
	Tolerance float64 // of `reaches`, in points of gap
	Margin    float64 // in points of gap
	MinRuns   int
}

// A claimReader knows what claims may refer to.
type claimReader struct {
	*reader
	columns, groups vocabulary
	swept           vocabulary // columns, and sweeps that stand for their settings
	sweeps          []string
	room            int // for more checks
}

func (r *reader) readClaims(list *node) {
	columns := r.spec.columnNames()
	groups := append([]string{AllGroups}, lists.Map(r.spec.Instances, func(in Instance) string { return in.Group })...)
	sweeps := lists.Map(r.spec.Sweeps, func(s Sweep) string { return s.Name })
	c := claimReader{r, words(columns...), words(groups...), words(slices.Concat(sweeps, columns)...), sweeps, maxChecks}
	lines := map[string]int{}
	for k, n := range list.list() {
		if r.gaveUp() || !r.mapping(n, "a claim", "checks", "id", "text", "margin", "min_runs", "each_setting_of") {
			continue
		}
		claim := Claim{
			ID:   cmp.Or(r.name(n.get("id"), "id"), strconv.Itoa(k+1)),
			Text: strings.TrimSpace(r.text(r.required(n, "text"), "text")),
		}
		if len(claim.Text) > maxValueBytes {
			r.fail(n.get("text"), "text is longer than %d bytes", maxValueBytes)
		}
		if first, doubled := lines[claim.ID]; doubled {
			r.fail(n, "duplicate claim id %q, first used on line %d", claim.ID, first)
		}
		lines[claim.ID] = n.line
		r.spec.Claims = append(r.spec.Claims, c.readClaim(n, claim)...)
	}
}

// readClaim adds the checks to a claim, and repeats it if n says so.
func (r *claimReader) readClaim(n *node, claim Claim) []Claim {
	before := r.failures
	names := r.columns
	swept := n.get("each_setting_of")
	if swept != nil {
		names = r.swept
	}
	minRuns := r.integer(n, "min_runs", defaultMinRuns, 1, MaxRuns)
	margin := r.number(n, "margin", defaultMargin, 0, 100)
	for _, entry := range r.required(n, "checks").list() {
		for _, check := range r.readChecks(entry, names) {
			check.MinRuns = minRuns
			check.Margin = margin
			claim.Checks = append(claim.Checks, check)
		}
	}
	if swept == nil {
		return []Claim{claim}
	}
	if !r.known(swept, "swept algorithm", r.sweeps) || r.failures > before {
		return nil
	}
	return r.repeat(claim, swept)
}

// readChecks makes a check for each combination of what n lists.
func (r *claimReader) readChecks(n *node, names vocabulary) (checks []Check) {
	validKeys := slices.Concat([]string{"a"}, relationKeys, []string{"indicator", "group", "tolerance"})
	if r.gaveUp() || !r.mapping(n, "a check", validKeys...) {
		return nil
	}
	given := lists.Keep(relations, func(relation *Relation) bool { return n.get(relation.Key) != nil })
	if len(given) != 1 {
		r.fail(n, "a check needs exactly one of: %s", strings.Join(relationKeys, ", "))
		return nil
	}
	relation := given[0]
	indicators := r.choices(n.get("indicator"), "indicator", words(relation.indicators...), relation.indicators[0])
	if relation.tolerant {
		r.required(n, "tolerance")
	} else if n.get("tolerance") != nil {
		r.fail(n.get("tolerance"), "tolerance goes with `reaches` only")
	}
	tolerance := r.number(n, "tolerance", 0, 0, 100)
	groups := r.choices(n.get("group"), "group", r.groups, AllGroups)
	each := len(groups) * len(indicators)
	if each == 0 {
		return nil
	}
	pairs := r.readPairs(n, relation.Key, names, r.room/each, errTooManyChecks)
	r.room -= each * len(pairs)
	for _, group := range groups {
		for _, pair := range pairs {
			for _, indicator := range indicators {
				checks = append(checks, Check{Pair: pair, Relation: relation, Indicator: indicator, Group: group, Tolerance: tolerance})
			}
		}
	}
	return checks
}

// repeat makes the claim again for each setting of a sweep. Every algorithm that
// has the same setting takes it; the others stay as they are.
func (r *claimReader) repeat(claim Claim, swept *node) (claims []Claim) {
	settings := r.spec.Sweeps[slices.Index(r.sweeps, swept.text)].Settings
	more := int64(len(settings)-1) * int64(len(claim.Checks))
	if more > int64(r.room) {
		r.fail(swept, "%v", errTooManyChecks)
		return nil
	}
	r.room -= int(more)
	for _, setting := range settings {
		own := Claim{ID: claim.ID + setting.Suffix, Text: claim.Text, Checks: slices.Clone(claim.Checks)}
		for k := range own.Checks {
			for _, name := range []*string{&own.Checks[k].A, &own.Checks[k].B} {
				if r.columns.has[*name+setting.Suffix] {
					*name += setting.Suffix
				} else if !r.columns.has[*name] { // a grid has no column of its own name
					r.fail(swept, "%q has no setting to go with %q", *name, swept.text+setting.Suffix)
					return nil
				}
			}
		}
		claims = append(claims, own)
	}
	return claims
}
