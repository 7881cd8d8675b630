package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// A core is the few items that one walk may change, scaled to small whole numbers.
// A move's score is its overload, summed over these dimensions: each constraint; the
// profit, which must beat the best; and the cost, which has no slack at all.
type core struct {
	swaps *kernel.Swaps
	room  int32 // what is left of the allowance, in costUnits

	run               *Run
	size              int
	profitAt, costAt  int // dimensions
	items             []movable
	allowance         float64
	tolerance         int // an overload up to this may be only rounding
	moves, totalSpent int64
	exact             *Solution      // the walk's solution when it was last asked for
	synced            kernel.SwapSet // what swaps had chosen then

	heights        [][]float64 // by dimension and item: the weight above the core's lightest
	widths, scales []float64   // by dimension
	spans, weights []int32     // by dimension
	sides          [2][]movable
}

// costUnits is a walk's allowance, in the units of its swaps.
const costUnits = kernel.MaxSwapCost

func newCore(run *Run, knapsack *Knapsack, size int) *core {
	n, m := len(run.Instance.Profits), len(run.Instance.Capacities)
	dimensions := m + 2
	c := &core{
		swaps:    kernel.NewSwaps(dimensions),
		run:      run,
		size:     size,
		profitAt: m,
		costAt:   m + 1,
		items:    make([]movable, 0, size),
		exact:    knapsack.NewSolution(),
		widths:   make([]float64, dimensions),
		scales:   make([]float64, dimensions),
		spans:    make([]int32, dimensions),
		weights:  make([]int32, dimensions),
		sides:    [2][]movable{make([]movable, 0, n), make([]movable, 0, n)},
	}
	for range dimensions {
		c.heights = append(c.heights, make([]float64, size))
	}
	return c
}

// choose starts a walk on a plane, to beat the value best. Its solutions may cost
// up to the allowance, and the pressure weighs that cost in their score.
func (c *core) choose(p *plane, allowance, pressure float64, best int64) {
	c.allowance = allowance
	c.room = costUnits
	c.moves, c.totalSpent = 0, 0
	c.exact.CopyFrom(p.rounded)
	c.pickItems(p)
	c.measure()
	c.scale(p.Duals, pressure)
	c.load()
	c.aimAbove(best)
	c.scatter()
}

// pickItems takes the items that are cheapest to change, and as many chosen as
// unchosen ones if it can. Noise varies the core, above all where costs are tied.
// Their costs become those of having them, in rising order.
func (c *core) pickItems(p *plane) {
	unchosen, chosen := c.sides[0][:0], c.sides[1][:0]
	for _, m := range p.movable {
		if m.cost > c.allowance {
			break
		}
		m.priority = (m.cost/c.allowance + 0.01) * (1 + c.run.Rand.Float64())
		if p.rounded.Items().Bit(m.item) == 0 {
			unchosen = append(unchosen, m)
		} else {
			m.cost = -m.cost
			chosen = append(chosen, m)
		}
	}
	chosen = firstByPriority(chosen, max(c.size/2, c.size-len(unchosen)))
	unchosen = firstByPriority(unchosen, c.size-len(chosen))
	c.items = append(append(c.items[:0], chosen...), unchosen...)
	slices.SortFunc(c.items, func(a, b movable) int { return cmp.Or(cmp.Compare(a.cost, b.cost), a.item-b.item) })
}

func firstByPriority(items []movable, count int) []movable {
	if len(items) <= count {
		return items
	}
	slices.SortFunc(items, func(a, b movable) int { return cmp.Or(cmp.Compare(a.priority, b.priority), a.item-b.item) })
	return items[:count]
}

// measure finds the heights and widths. A swap keeps the count, so only differences
// between items matter, and they are exact even where the weights are huge.
func (c *core) measure() {
	in := c.run.Instance
	for i, row := range in.Weights {
		c.measureRow(i, row, 1)
	}
	c.measureRow(c.profitAt, in.Profits, -1)
	for place, m := range c.items {
		c.heights[c.costAt][place] = m.cost + c.allowance
	}
	c.widths[c.costAt] = 2 * c.allowance
}

func (c *core) measureRow(dimension int, row []int64, sign int64) {
	var lowest int64 = math.MaxInt64
	for _, m := range c.items {
		lowest = min(lowest, sign*row[m.original])
	}
	var width int64 = 1
	for place, m := range c.items {
		height := sign*row[m.original] - lowest
		c.heights[dimension][place] = float64(height)
		width = max(width, height)
	}
	c.widths[dimension] = float64(width)
}

// scale gives each constraint the same span, whatever its units. Profit and cost
// are measured against the price of one such span of every constraint.
func (c *core) scale(duals []float64, pressure float64) {
	const profitWeight = 5
	var price float64
	for i, dual := range duals {
		c.scales[i] = 1 / c.widths[i]
		price += float64(dual * c.widths[i])
	}
	price = max(price, c.widths[c.profitAt]/8) // where the constraints hardly bind
	c.scales[c.profitAt] = profitWeight / price
	c.scales[c.costAt] = pressure / price

	var widest, total float64
	for d, scale := range c.scales {
		span := float64(scale * c.widths[d])
		widest = max(widest, span)
		total += span
	}
	dimensions := len(c.scales)
	unit := min(kernel.MaxSpan/widest, kernel.MaxTotalSpan/total)
	for d := range c.scales {
		c.scales[d] *= unit
		c.spans[d] = int32(c.scales[d] * c.widths[d])
	}
	c.tolerance = int(unit/64) + 2*dimensions
}

// load hands the items and the slacks to the swaps.
func (c *core) load() {
	c.swaps.Reset(c.spans)
	for place, m := range c.items {
		for d, scale := range c.scales {
			c.weights[d] = min(int32(float64(c.heights[d][place]*scale)+0.5), c.spans[d])
		}
		c.swaps.Add(c.units(m.cost), c.weights)
		if c.exact.Items().Bit(m.item) == 1 {
			c.swaps.Chosen.Flip(uint8(place))
		}
	}
	c.synced = c.swaps.Chosen
	for i := range c.profitAt {
		c.setSlack(i, c.exact.Slack(i))
	}
	c.setSlack(c.costAt, 0)
}

func (c *core) units(cost float64) int32 { return int32(cost / c.allowance * costUnits) }

func (c *core) setSlack(dimension int, slack int64) {
	const far = 1 << 30 // no walk can use up or make good so much
	scaled := float64(slack) * c.scales[dimension]
	c.swaps.Slack[dimension] = int32(math.Round(min(max(scaled, -far), far)))
}

// aimAbove makes any value up to best count as an overload.
func (c *core) aimAbove(best int64) { c.setSlack(c.profitAt, c.solution().Value()-best-1) }

// scatter tries some random swaps, so that no two walks start alike.
func (c *core) scatter() {
	const tries = 32
	chosen := Bits(c.swaps.Chosen[:])
	for range min(tries, len(c.items)) {
		drop, add := c.run.Rand.IntN(len(c.items)), c.run.Rand.IntN(len(c.items))
		rise := c.units(c.items[add].cost) - c.units(c.items[drop].cost)
		if chosen.Bit(drop) == 1 && chosen.Bit(add) == 0 && rise <= c.room {
			c.apply(uint8(drop), uint8(add))
		}
	}
}

func (c *core) apply(drop, add uint8) {
	c.room -= c.swaps.Apply(drop, add)
	c.moves++
	c.totalSpent += int64(costUnits - c.room)
}

// mayImprove reports whether the swap just applied left no overload but the cost.
func (c *core) mayImprove(swap kernel.Swap) bool {
	return swap.Overload()+int(c.swaps.Slack[c.costAt]) <= c.tolerance
}

// meanCost is that of the walk's solutions so far.
func (c *core) meanCost() float64 {
	return float64(c.totalSpent/max(c.moves, 1)) / costUnits * c.allowance
}

// solution returns the walk's solution in the instance's own numbers.
func (c *core) solution() *Solution {
	for place := range Bits(c.synced[:]).Differing(c.swaps.Chosen[:]) {
		c.exact.Flip(c.items[place].item)
	}
	c.synced = c.swaps.Chosen
	return c.exact
}
