package exact

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A program solves a problem of one constraint by dynamic programming over a growing
// core (Pisinger, "A minimal algorithm for the 0-1 knapsack problem", 1997).
//
// It starts from the greedy solution, which takes pieces by profit per weight until
// one does not fit. In turn it considers adding the next piece and removing the
// previous one. It keeps the states that no other beats in both weight and profit,
// and that might still lead to a better solution. All its arithmetic is exact.
type program struct {
	*search
	capacity int64
	pieces   []piece
	greedy   state
	taken    int // the pieces in the greedy solution
	from, to int // pieces[from:to] are the core

	states, spare []state // by rising weight and profit
	considered    []int   // the pieces that states may differ in, in order
	history       []choices
}

// A piece is some copies of a group. Pieces of 1, 2, 4... copies add up to any number.
type piece struct {
	weight, profit int64
	group, copies  int32
}

type state struct {
	weight, profit int64
	choices
}

// choices say in which of a block of considered pieces a state differs from the
// greedy solution, and where the history has the block before.
type choices struct {
	changed uint32
	earlier int32
}

const blockSize = 32

func newProgram(s *search) *program {
	p := &program{search: s, capacity: s.capacities[0]}
	order := lists.Ranked(s.groups, func(a, b group) int {
		return product(b.profit, a.weights[0]).compare(product(a.profit, b.weights[0]))
	})
	var left []piece
	for _, j := range order {
		g := &s.groups[j]
		copies := int64(len(g.members))
		var fitting int64
		if len(left) == 0 {
			fitting = min(copies, (p.capacity-p.greedy.weight)/g.weights[0])
		}
		p.greedy.weight += fitting * g.weights[0]
		p.greedy.profit += fitting * g.profit
		start := len(p.pieces)
		p.pieces = p.cut(p.pieces, j, fitting)
		slices.Reverse(p.pieces[start:]) // the core meets the small ones first
		left = p.cut(left, j, copies-fitting)
	}
	p.taken = len(p.pieces)
	p.from, p.to = p.taken, p.taken
	p.pieces = append(p.pieces, left...)
	p.states = []state{p.greedy}
	return p
}

// cut appends pieces for so many copies of group j.
func (p *program) cut(pieces []piece, j int, copies int64) []piece {
	g := &p.groups[j]
	for size := int64(1); copies > 0; size *= 2 {
		size = min(size, copies)
		pieces = append(pieces, piece{size * g.weights[0], size * g.profit, int32(j), int32(size)})
		copies -= size
	}
	return pieces
}

// run proves the optimum, unless it is stopped or outgrows its memory.
func (p *program) run() {
	p.offer(-1)
	pairAt := 64
	for turn := 0; len(p.states) > 0 && p.to-p.from < len(p.pieces); turn++ {
		tooLarge := len(p.states) > p.limits.states || len(p.history) > p.limits.history
		if p.over() || tooLarge {
			return
		}
		next := p.grow(turn)
		if !p.worthChanging(next) {
			continue
		}
		if !p.spend(8 * len(p.states)) {
			return
		}
		p.consider(next)
		p.offer(-1)
		if len(p.states) >= pairAt {
			pairAt *= 2
			p.pair()
		}
		p.prune()
	}
	p.prove(p.best)
}

// grow adds a piece to the core, from each side in turn, and returns it.
func (p *program) grow(turn int) int {
	if p.from == 0 || turn%2 == 0 && p.to < len(p.pieces) {
		p.to++
		return p.to - 1
	}
	p.from--
	return p.from
}

// change returns what a state gains by differing from the greedy solution in piece k.
func (p *program) change(k int) (weight, profit int64) {
	if k < p.taken {
		return -p.pieces[k].weight, -p.pieces[k].profit
	}
	return p.pieces[k].weight, p.pieces[k].profit
}

// promising reports whether a state would beat the best solution, if it could trade
// weight for profit at the rate of a piece until it just fills the capacity.
func (p *program) promising(weight, profit int64, rate *piece) bool {
	return product(p.capacity-weight, rate.profit).compare(product(p.best+1-profit, rate.weight)) >= 0
}

func (p *program) worthChanging(k int) bool {
	weight, profit := p.change(k)
	return p.promising(p.greedy.weight+weight, p.greedy.profit+profit, &p.pieces[p.taken])
}

// consider merges the states with their copies that differ in piece k.
func (p *program) consider(k int) {
	place := len(p.considered) % blockSize
	if place == 0 {
		for i := range p.states {
			p.history = append(p.history, p.states[i].choices)
			p.states[i].choices = choices{earlier: int32(len(p.history) - 1)}
		}
	}
	p.considered = append(p.considered, k)
	weight, profit := p.change(k)
	merged := slices.Grow(p.spare[:0], 2*len(p.states))
	keep := func(s state) {
		last := len(merged) - 1
		switch {
		case last >= 0 && s.profit <= merged[last].profit:
		case last >= 0 && s.weight == merged[last].weight:
			merged[last] = s
		default:
			merged = append(merged, s)
		}
	}
	unchanged := p.states
	for _, s := range p.states {
		s.weight += weight
		s.profit += profit
		s.changed |= 1 << place
		for len(unchanged) > 0 && unchanged[0].weight <= s.weight {
			keep(unchanged[0])
			unchanged = unchanged[1:]
		}
		keep(s)
	}
	for _, s := range unchanged {
		keep(s)
	}
	p.states, p.spare = merged, p.states
}

// prune drops the states that the pieces outside the core cannot make the best.
func (p *program) prune() {
	gain := &piece{weight: 1} // with nothing left to add, room is worth nothing
	if p.to < len(p.pieces) {
		gain = &p.pieces[p.to]
	}
	loss := &piece{profit: 1} // with nothing left to remove, an overload stays
	if p.from > 0 {
		loss = &p.pieces[p.from-1]
	}
	kept := p.states[:0]
	for _, s := range p.states {
		rate := gain
		if s.weight > p.capacity {
			rate = loss
		}
		if p.promising(s.weight, s.profit, rate) {
			kept = append(kept, s)
		}
	}
	p.states = kept
}

// pair tries each piece outside the core with the state that suits it best. That
// often fills the capacity long before the core would.
func (p *program) pair() {
	for k := range p.pieces {
		if k < p.from || k >= p.to {
			p.offer(k)
		}
	}
}

// offer records the best state that fits, if it is a new best solution. Unless
// extra is -1, the state is first changed in that piece.
func (p *program) offer(extra int) {
	var weight, profit int64
	if extra >= 0 {
		weight, profit = p.change(extra)
	}
	fitting := sort.Search(len(p.states), func(i int) bool { return p.states[i].weight+weight > p.capacity })
	if fitting == 0 || p.states[fitting-1].profit+profit <= p.best {
		return
	}
	s := p.states[fitting-1]
	changed := p.changedPieces(s.choices)
	if extra >= 0 {
		changed[extra] = true
	}
	copies := make([]int32, len(p.groups))
	for k, piece := range p.pieces {
		if changed[k] != (k < p.taken) {
			copies[piece.group] += piece.copies
		}
	}
	p.improve(s.profit+profit, copies)
}

func (p *program) changedPieces(c choices) []bool {
	changed := make([]bool, len(p.pieces))
	for turn, k := range slices.Backward(p.considered) {
		place := turn % blockSize
		changed[k] = c.changed>>place&1 == 1
		if place == 0 {
			c = p.history[c.earlier]
		}
	}
	return changed
}

// A wide is a signed integer of 128 bits.
type wide struct {
	high int64
	low  uint64
}

// product returns a·b, where b is not negative.
func product(a, b int64) wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return wide{int64(high) - a>>63&b, low}
}

func (a wide) compare(b wide) int {
	if a.high != b.high {
		return cmp.Compare(a.high, b.high)
	}
	return cmp.Compare(a.low, b.low)
}
