package kernel

import (
	"math"
	"math/bits"
	"slices"
)

const (
	laneBits     = 21
	eachLane     = 1 | 1<<laneBits | 1<<(2*laneBits)
	maxLaneScore = 1<<(laneBits-1) - 1 // a lane's top bit is kept for comparing
	// perWord is how many integers a set's word takes. The last holds one item.
	perWord = laneBits + 1
	// groupSize is how many constraints' factors stay in registers together.
	groupSize = 5
	// fewItems is the most items of a set's word that cost less to score exactly
	// than the word costs to screen.
	fewItems   = 10
	everySixth = 0x1041041041041041
)

// places says where each item of a set's word is.
var places = func() (places [64]struct{ integer, shift uint8 }) {
	for j := range uint8(63) {
		places[j].integer = j % laneBits
		places[j].shift = j - j%laneBits
	}
	places[63].integer = perWord - 1
	return places
}()

// A group has a number for each of a few constraints.
type group [groupSize]uint64

// A packedScreen is the portable path's screen. It holds three items' ratios in
// the 21-bit lanes of an integer, so that one multiplication serves all three.
// Item 21·lane + k of a set's word is in that lane of the word's k-th integer.
//
// Ratios are rounded to [0, steps], and the factors are scaled until no score
// can overflow its lane. Rounding the ratios moves the difference of two scores
// by at most the sum of the factors' sizes, and rounding a factor moves it by at
// most steps times that factor's error. Together these make the window.
type packedScreen struct {
	steps     float64
	factorSum float64 // what the factors' sizes add up to, before rounding
	groups    int
	ratios    [][perWord]group // [word][group]

	factors []uint64        // in two's complement, padded to whole groups
	offsets [perWord]uint64 // in each lane, what keeps a score from being negative
	window  uint64
	scores  [][perWord]uint64 // [word]
	near    []uint64          // scratch
	scored  []bool            // [word]
	rounded bool              // whether the factors are

	narrower
}

// layOutPacked is left until the first use, as the vector paths have no need of it.
func (t *Table) layOutPacked() {
	m := t.constraints
	steps := math.Ceil(math.Sqrt(4 * maxLaneScore / float64(m))) // makes the two errors alike
	groups := roundUp(m, groupSize) / groupSize
	p := &packedScreen{
		steps: steps, factorSum: maxLaneScore/steps - float64(m)/2 - 1,
		groups: groups, ratios: make([][perWord]group, t.words*groups),
		factors: make([]uint64, groups*groupSize), scores: make([][perWord]uint64, t.words), near: t.NewSet(),
		scored: make([]bool, t.words), narrower: t.newNarrower(),
	}
	for j := range len(t.ratios) / m {
		for i, ratio := range t.ratios[j*m:][:m] {
			if ratio > 0 {
				rounded := uint64(min(ratio/float64(t.tops[i]), 1)*steps + 0.5)
				at := places[j%64]
				p.ratios[j/64*groups+i/groupSize][at.integer][i%groupSize] |= rounded << at.shift
			}
		}
	}
	t.packed = p
}

// firstPortable is First. If again is set, it has just been called with the same
// ranking, and uses the scores from then.
func (t *Table) firstPortable(r *Ranking, among []uint64, again bool) int {
	if item, alone := only(among); alone { // as at the end of most repairs
		return item
	}
	if t.packed == nil {
		t.layOutPacked()
	}
	p := t.packed
	if p.factorSum < 1 { // too many constraints for a lane
		return t.firstExact(r, among)
	}
	if !again {
		t.setFactors(r)
		clear(p.scored)
		p.rounded = false
	}
	copy(t.shortlist, among)
	if r.sign > 0 {
		t.narrowShortlist()
	}
	t.screenShortlist(r.sign < 0)
	return t.lowestExact(t.shortlist)
}

// only returns the item of a set that has just one.
func only(set []uint64) (item int, alone bool) {
	count := 0
	for w, word := range set {
		count += bits.OnesCount64(word)
		item += int(min(word, 1)) * (w*64 + bits.TrailingZeros64(word))
	}
	return item, count == 1
}

// narrowShortlist removes the words in which no item can beat the first one.
func (t *Table) narrowShortlist() {
	floors, mean := t.packed.floorsFor(t.factors)
	if floors == nil {
		return
	}
	first := slices.IndexFunc(t.shortlist, func(word uint64) bool { return word != 0 })
	item := first*64 + bits.TrailingZeros64(t.shortlist[first])
	limit := dot(t.factors, t.ratios[item*t.constraints:]) / mean
	for w := first + 1; w < len(floors); w++ {
		if floors[w] > limit {
			t.shortlist[w] = 0
		}
	}
}

// screenShortlist removes the items that score above the window. It is quicker if
// it meets the winner early, so it can go backward.
func (t *Table) screenShortlist(backward bool) {
	p := t.packed
	lowest := uint64(maxLaneScore)
	for w := range t.shortlist {
		if backward {
			w = len(t.shortlist) - 1 - w
		}
		p.near[w] = 0
		screened := t.shortlist[w]
		if t.wild != nil {
			screened &^= t.wild[w]
		}
		if bits.OnesCount64(screened) <= fewItems {
			continue
		}
		if !p.rounded {
			p.roundFactors(t.factors, t.tops)
		}
		if !p.scored[w] {
			p.score(w)
		}
		t.shortlist[w] &^= screened
		if lowest == maxLaneScore { // a sample's lowest spares reading most of the word's scores
			lowest = p.lowest(w, screened&everySixth)
		}
		p.near[w] = screened & p.atMost(w, lowest+p.window)
		lowest = min(lowest, p.lowest(w, p.near[w]))
	}
	for w, near := range p.near {
		if near != 0 {
			t.shortlist[w] |= near & p.atMost(w, lowest+p.window)
		}
	}
}

// roundFactors sets the factors, the offsets and the window.
func (p *packedScreen) roundFactors(factors []float64, tops []float32) {
	tops = tops[:len(factors)]
	total := 1e-300 // never zero
	for i, factor := range factors {
		total += math.Abs(factor * float64(tops[i]))
	}
	scale := p.factorSum / total
	// The factors are rounded in fixed point, where their errors are cheap to add.
	const one = 1 << 16
	var errors, sizes, sum int64
	out := p.factors[:len(factors)]
	for i, factor := range factors {
		exact := int64(factor * float64(tops[i]) * (scale * one))
		rounded := (exact + one/2) >> 16
		out[i] = uint64(rounded)
		errors += max(exact-rounded*one, rounded*one-exact) + 1
		sizes += max(rounded, -rounded)
		sum += rounded
	}
	p.rounded = true
	steps := int64(p.steps)
	offset := uint64((sizes-sum)/2*steps) * eachLane
	for k := range p.offsets {
		p.offsets[k] = offset
	}
	p.window = uint64(sizes + errors*steps/one + 2)
}

// score scores all items of word w.
func (p *packedScreen) score(w int) {
	p.scored[w] = true
	scores := &p.scores[w]
	*scores = p.offsets
	for g := range p.groups {
		addGroup(scores, &p.ratios[w*p.groups+g], (*group)(p.factors[g*groupSize:]))
	}
}

// addGroup would run out of registers if it were inlined.
//
//go:noinline
func addGroup(scores *[perWord]uint64, ratios *[perWord]group, factors *group) {
	a, b, c, d, e := factors[0], factors[1], factors[2], factors[3], factors[4]
	weigh := func(r *group) uint64 { return a*r[0] + b*r[1] + c*r[2] + d*r[3] + e*r[4] }
	for k := 0; k < laneBits; k += 7 {
		s, r := (*[7]uint64)(scores[k:]), (*[7]group)(ratios[k:])
		s[0] += weigh(&r[0])
		s[1] += weigh(&r[1])
		s[2] += weigh(&r[2])
		s[3] += weigh(&r[3])
		s[4] += weigh(&r[4])
		s[5] += weigh(&r[5])
		s[6] += weigh(&r[6])
	}
	scores[perWord-1] += weigh(&ratios[perWord-1])
}

// atMost returns the items of word w whose scores are at most limit.
func (p *packedScreen) atMost(w int, limit uint64) uint64 {
	if limit >= maxLaneScore {
		return math.MaxUint64
	}
	// Subtracting a higher score borrows the lane's top bit.
	const topBits = eachLane << (laneBits - 1)
	limits := limit*eachLane | topBits
	s := &p.scores[w]
	var items uint64
	for k := 0; k <= laneBits-3; k += 3 {
		items = items>>3 | (limits-s[k])&topBits>>2 | (limits-s[k+1])&topBits>>1 | (limits-s[k+2])&topBits
	}
	return items | (limits-s[perWord-1])>>(laneBits-1)<<63
}

// lowest returns the lowest score of some items of word w.
func (p *packedScreen) lowest(w int, items uint64) uint64 {
	scores := &p.scores[w]
	lowest := uint64(maxLaneScore)
	for ; items != 0; items &= items - 1 {
		at := places[bits.TrailingZeros64(items)]
		lowest = min(lowest, scores[at.integer]>>(at.shift&63)&maxLaneScore)
	}
	return lowest
}
