package exact

import (
	"cmp"
	"slices"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A problem is an instance without what needs no search. Its optimum, times unit,
// plus freeProfit, is the instance's.
type problem struct {
	groups     []group
	capacities []int64
	free       []int // items that weigh nothing in any constraint that can bind
	freeProfit int64
	unit       int64
}

// A group is a set of identical items. Only how many are taken matters, which
// spares the search their permutations. Its profit is positive, and one copy fits.
type group struct {
	profit  int64
	weights []int64
	members []int
}

func reduce(in *data.Instance) *problem {
	useful := usefulItems(in)
	binding := bindingConstraints(in, useful)
	p := &problem{capacities: lists.Pick(in.Capacities, binding)}
	var singles []group
	for k, j := range useful {
		weights := lists.Map(binding, func(i int) int64 { return in.Weights[i][j] })
		if slices.ContainsFunc(weights, func(weight int64) bool { return weight > 0 }) {
			singles = append(singles, group{in.Profits[j], weights, useful[k : k+1 : k+1]})
		} else {
			p.free = append(p.free, j)
			p.freeProfit += in.Profits[j]
		}
	}
	p.groups = merge(singles)
	p.divide()
	return p
}

// usefulItems returns those that have a profit, and fit on their own.
func usefulItems(in *data.Instance) (useful []int) {
	for j, profit := range in.Profits {
		fits := true
		for i, row := range in.Weights {
			fits = fits && row[j] <= in.Capacities[i]
		}
		if fits && profit > 0 {
			useful = append(useful, j)
		}
	}
	return useful
}

// bindingConstraints returns those that have no room for all the items.
func bindingConstraints(in *data.Instance, items []int) (binding []int) {
	for i, row := range in.Weights {
		total := lists.Sum(items, func(j int) int64 { return row[j] })
		if total > in.Capacities[i] {
			binding = append(binding, i)
		}
	}
	return binding
}

func merge(singles []group) (groups []group) {
	compare := func(a, b group) int {
		return cmp.Or(cmp.Compare(b.profit, a.profit), slices.Compare(a.weights, b.weights))
	}
	slices.SortFunc(singles, func(a, b group) int { return cmp.Or(compare(a, b), a.members[0]-b.members[0]) })
	for _, single := range singles {
		last := len(groups) - 1
		if last >= 0 && compare(groups[last], single) == 0 {
			groups[last].members = append(groups[last].members, single.members...)
		} else {
			groups = append(groups, single)
		}
	}
	return groups
}

// divide takes the common factor out of the profits, and out of each constraint.
// That tightens the bounds: even weights cannot fill an odd capacity.
func (p *problem) divide() {
	for _, g := range p.groups {
		p.unit = gcd(g.profit, p.unit)
	}
	p.unit = max(p.unit, 1)
	for j := range p.groups {
		p.groups[j].profit /= p.unit
	}
	for i := range p.capacities {
		var factor int64
		for _, g := range p.groups {
			factor = gcd(g.weights[i], factor)
		}
		for _, g := range p.groups {
			g.weights[i] /= factor
		}
		p.capacities[i] /= factor
	}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (p *problem) totalProfit() int64 {
	return lists.Sum(p.groups, func(g group) int64 { return g.profit * int64(len(g.members)) })
}

// items returns the instance's items for so many copies of each group.
func (p *problem) items(copies []int32) []int {
	items := slices.Clone(p.free)
	for j, count := range copies {
		items = append(items, p.groups[j].members[:count]...)
	}
	return items
}
