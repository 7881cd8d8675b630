package kernel

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// lanes is the number of 64-bit values in the widest vector. Slacks and item
	// sets are padded to a multiple of it.
	lanes = 8
	// levels is the number of steps in which the fit test rounds a weight.
	levels = 64
	// fewItems is the size of set up to which scoring its items one by one beats
	// scoring their blocks of 64.
	fewItems = 4
)

// A Table is an instance laid out for the repair's inner loops, with their
// scratch space. Its methods take slacks made by NewSlack and item sets made by
// NewSet. The assembly reads these fields by name.
type Table struct {
	constraints int
	stride      int // constraints, padded
	words       int // length of an item set

	columns    []int64   // [item][stride] weights
	ratios     []float32 // [word][constraint][64] weight ÷ profit
	itemRatios []float32 // the same, as [item][constraint]

	// lighter[constraint][level] is the set of items with weight>>shift < level.
	lighter []uint64
	shifts  []uint64

	factors  []float32
	scores   []float32
	doubtful []uint64
}

// NewTable lays out the given items, numbering them in that order. A profit of
// zero counts as half a unit, so that every score is finite.
func NewTable(profits []int64, weights [][]int64, order []int) *Table {
	n, m := len(order), len(weights)
	t := &Table{constraints: m, stride: roundUp(m, lanes), words: roundUp(n, 64*lanes) / 64}
	t.columns = make([]int64, n*t.stride)
	t.ratios = aligned[float32](roundUp(n, 64) * m)
	t.itemRatios = make([]float32, n*m)
	t.lighter = aligned[uint64](m * (levels + 2) * t.words)
	t.shifts = make([]uint64, m)
	t.factors = make([]float32, t.stride)
	t.scores = aligned[float32](64 * t.words)
	t.doubtful = t.NewSet()
	for i, row := range weights {
		t.shifts[i] = uint64(bits.Len64(uint64(slices.Max(row)) / levels))
		lighter := t.lighter[i*(levels+2)*t.words:][:(levels+2)*t.words]
		for j, item := range order {
			ratio := float32(float64(row[item]) / max(float64(profits[item]), 0.5))
			t.columns[j*t.stride+i] = row[item]
			t.ratios[(j/64*m+i)*64+j%64] = ratio
			t.itemRatios[j*m+i] = ratio
			lighter[(int(row[item]>>t.shifts[i])+1)*t.words+j/64] |= 1 << (j % 64)
		}
		for k := t.words; k < len(lighter); k++ {
			lighter[k] |= lighter[k-t.words]
		}
	}
	return t
}

// aligned rounds an allocation up to a size that the allocator places on a
// cache line, where a 512-bit load costs half as much. Nothing else relies on it.
func aligned[T any](length int) []T { return make([]T, length, roundUp(length, 64)) }

// NewSet returns an empty set of items, one bit each.
func (t *Table) NewSet() []uint64 { return make([]uint64, t.words) }

// NewSlack returns the slack of an empty knapsack.
func (t *Table) NewSlack(capacities []int64) []int64 {
	slack := make([]int64, t.stride)
	copy(slack, capacities)
	return slack
}

// Shift updates slack for an item that is added (change 1) or dropped (change
// -1), and reports whether all of it is non-negative.
func (t *Table) Shift(slack []int64, item, change int) bool {
	return t.shift(slack, item, int64(-change>>1))
}

// shiftPortable adds the item's weights, negated if sign is -1.
func (t *Table) shiftPortable(slack []int64, item int, sign int64) bool {
	var negative int64
	column := t.columns[item*t.stride:][:t.constraints]
	slack = slack[:len(column)]
	for i, weight := range column {
		slack[i] += (weight ^ sign) - sign
		negative |= slack[i]
	}
	return negative >= 0
}

// Fitting sets dst to the items outside chosen that fit a non-negative slack,
// and counts them. Rounded weights settle nearly every item, 64 at a time; the
// few that round to the slack's own level are compared exactly.
func (t *Table) Fitting(dst, chosen []uint64, slack []int64) int {
	count, doubts := t.sieve(dst, chosen, slack)
	if !doubts {
		return count
	}
	for w, word := range t.doubtful {
		for ; word != 0; word &= word - 1 {
			if t.fits(slack, w*64+bits.TrailingZeros64(word)) {
				dst[w] |= word & -word
				count++
			}
		}
	}
	return count
}

func (t *Table) fits(slack []int64, item int) bool {
	var negative int64
	column := t.columns[item*t.stride:][:t.constraints]
	slack = slack[:len(column)]
	for i, weight := range column {
		negative |= slack[i] - weight
	}
	return negative >= 0
}

// sievePortable puts the items that surely fit in dst, and those that may in
// t.doubtful.
func (t *Table) sievePortable(dst, chosen []uint64, slack []int64) (count int, doubts bool) {
	possible := t.doubtful[:len(dst)]
	for w := range dst {
		dst[w], possible[w] = ^chosen[w], ^chosen[w]
	}
	for i, shift := range t.shifts {
		level := i*(levels+2) + int(min(slack[i]>>shift, levels))
		sure, next := t.lighter[level*t.words:][:len(dst)], t.lighter[(level+1)*t.words:][:len(dst)]
		for w := range dst {
			dst[w] &= sure[w]
			possible[w] &= next[w]
		}
	}
	var union uint64
	for w, word := range dst {
		possible[w] &^= word
		union |= possible[w]
		count += bits.OnesCount64(word)
	}
	return count, union != 0
}

// Lowest returns the item of a non-empty set with the lowest score, the first
// of equals. The score is Σ (sign/slack[i])·(weight[i]/profit) in single
// precision, with zero in place of a slack of 0. Size is the set's size.
func (t *Table) Lowest(among []uint64, size int, slack []int64, sign, zero float32) int {
	t.invert(slack, sign, zero)
	if size <= fewItems {
		return t.lowestPortable(among)
	}
	return t.lowest(among)
}

func (t *Table) invertPortable(slack []int64, sign, zero float32) {
	for i, s := range slack[:t.constraints] {
		room := float32(s)
		if s == 0 {
			room = zero
		}
		t.factors[i] = sign / room
	}
}

func (t *Table) lowestPortable(among []uint64) int {
	lowest, low := -1, float32(math.Inf(1))
	factors := t.factors[:t.constraints]
	for w, word := range among {
		for ; word != 0; word &= word - 1 {
			item := w*64 + bits.TrailingZeros64(word)
			ratios := t.itemRatios[item*len(factors):][:len(factors)]
			var score float32
			for i, factor := range factors {
				score += float32(factor * ratios[i])
			}
			t.scores[item] = score
			if score < low {
				lowest, low = item, score
			}
		}
	}
	return lowest
}

// NextLowest is Lowest over a non-empty subset of the set that Lowest last
// scored, without scoring again.
func (t *Table) NextLowest(among []uint64) int { return t.nextLowest(among) }

func (t *Table) nextLowestPortable(among []uint64) int {
	lowest, low := -1, float32(math.Inf(1))
	for w, word := range among {
		for ; word != 0; word &= word - 1 {
			if item := w*64 + bits.TrailingZeros64(word); t.scores[item] < low {
				lowest, low = item, t.scores[item]
			}
		}
	}
	return lowest
}
