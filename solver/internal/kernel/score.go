package kernel

import (
	"math"
	"math/bits"
)

// maxFactor fits an int16 with room for rounding.
const maxFactor = 32000

// wildRatio is how many times the typical ratio a screen can hold.
const wildRatio = 8

// A scorer finds the item with the lowest sign·Σ ratio[i]/slack[i], where ratio
// is weight ÷ profit.
//
// The vector paths screen the items first, in 16-bit integers. Each constraint's
// ratios are mapped onto [-span, span], which shifts all scores alike, and the
// factors 1/slack are scaled until their sizes add up to m·span, or one reaches
// maxFactor. Rounding then moves a score by at most m·span, so the true winner
// lies within a window of twice that above the lowest. Usually it is alone there.
//
// One item of tiny profit would stretch the scale until it told no others apart.
// So ratios far above the typical one are cut off, and their items marked wild.
type scorer struct {
	ratios    []float64 // [item][constraint]
	zeroSlack float64
	factors   []float64

	pairs      int       // of constraints
	rounded    []int16   // [word][pair][64 items][2]
	tops       []float32 // each constraint's largest ratio, or its cut-off
	sumShare   float32   // maxFactor ÷ (m·span)
	zero       float32   // zeroSlack
	window     int32
	scaled     []float32
	scores     []int32
	tagMask    int32 // the low bits of a score that a screen may overwrite
	shortlist  []uint64
	remaining  []uint64 // scratch
	wild, tame []uint64 // nil if no item is wild; tame is scratch

	packed *packedScreen
}

func (t *Table) layOutScores(profits []int64, order []int, zeroSlack float64) {
	n, m := len(order), t.constraints
	pairs := (m + 1) / 2
	span := min(math.Floor(math.Sqrt(0.95*math.MaxInt32/float64(m))), maxFactor)
	tagMask := int32(1)<<bits.Len(uint(t.words)) - 1
	t.scorer = scorer{
		ratios: make([]float64, n*m), zeroSlack: zeroSlack, factors: make([]float64, m),
		pairs: pairs, rounded: aligned[int16](roundUp(n, 64) * pairs * 2), tops: make([]float32, t.stride),
		sumShare: float32(maxFactor / (float64(m) * span)), zero: float32(zeroSlack), window: int32(2.1*float64(m)*span) + 2*tagMask,
		scaled: make([]float32, t.stride), scores: aligned[int32](64 * t.words),
		tagMask: tagMask, shortlist: t.NewSet(), remaining: t.NewSet(),
	}
	for i := range m {
		var top, weightSum, profitSum float64
		for j, item := range order {
			weight, profit := float64(t.columns[j*t.stride+i]), max(float64(profits[item]), 0.5)
			if t.ratios[j*m+i] = weight / profit; weight > 0 {
				top, weightSum, profitSum = max(top, weight/profit), weightSum+weight, profitSum+profit
			}
		}
		if top == 0 {
			continue
		}
		top = min(top, wildRatio*weightSum/profitSum)
		t.tops[i] = float32(top)
		for j, perLevel := 0, 2*span/top; j < n; j++ {
			ratio := t.ratios[j*m+i]
			if ratio > top {
				ratio = top
				t.markWild(j)
			}
			t.rounded[((j/64*pairs+i/2)*64+j%64)*2+i%2] = int16(int(ratio*perLevel+0.5) - int(span))
		}
	}
}

func (t *Table) markWild(item int) {
	if t.wild == nil {
		t.wild, t.tame = t.NewSet(), t.NewSet()
	}
	t.wild[item/64] |= 1 << (item % 64)
}

// A Ranking orders items by δ at one slack.
type Ranking struct {
	slack   []int64
	sign    float32
	factors []int16
}

// NewRanking returns a Ranking for Rank to fill.
func (t *Table) NewRanking() Ranking {
	return Ranking{slack: t.NewSlack(nil), factors: make([]int16, t.stride)}
}

// Rank makes r order the items by sign·δ at this slack.
func (t *Table) Rank(r *Ranking, slack []int64, sign float32) {
	r.sign = sign
	t.rank(r, slack)
}

// First returns the item of a non-empty set that comes first in r. Of equals, it
// is the one with the lowest number.
func (t *Table) First(r *Ranking, among []uint64) int { return t.first(r, among) }

// Nth returns the item of a set that has so many others before it in r. The set
// must hold more than that.
func (t *Table) Nth(r *Ranking, among []uint64, before int) int {
	item := t.first(r, among)
	if before == 0 {
		return item
	}
	copy(t.remaining, among)
	for range before {
		t.remaining[item/64] &^= 1 << (item % 64)
		item = t.next(r, t.remaining)
	}
	return item
}

// firstExact is First in double precision, which settles what a screen leaves open.
func (t *Table) firstExact(r *Ranking, among []uint64) int {
	t.setFactors(r)
	return t.lowestExact(among)
}

func (t *Table) setFactors(r *Ranking) {
	for i, slack := range r.slack[:len(t.factors)] {
		room := float64(slack)
		if slack == 0 {
			room = t.zeroSlack
		}
		t.factors[i] = float64(r.sign) / room
	}
}

// lowestExact returns the item with the lowest score by t.factors.
func (t *Table) lowestExact(among []uint64) int {
	factors := t.factors
	first, low := -1, int64(math.MaxInt64)
	for w, word := range among {
		for ; word != 0; word &= word - 1 {
			item := w*64 + bits.TrailingZeros64(word)
			score := ordinal(dot(factors, t.ratios[item*len(factors):]))
			if score < low {
				first, low = item, score
			}
		}
	}
	return first
}

// ordinal orders numbers as they are, so that choosing the lower takes no branch.
func ordinal(x float64) int64 {
	bits := int64(math.Float64bits(x))
	return bits ^ bits>>63&math.MaxInt64
}

// dot adds its terms in order, and rounds each, so that no CPU fuses them.
func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	i := 0
	for ; i < len(a)-4; i += 5 {
		sum = sum + float64(a[i]*b[i]) + float64(a[i+1]*b[i+1]) + float64(a[i+2]*b[i+2]) +
			float64(a[i+3]*b[i+3]) + float64(a[i+4]*b[i+4])
	}
	for ; i < len(a); i++ {
		sum += float64(a[i] * b[i])
	}
	return sum
}
