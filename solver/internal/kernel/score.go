package kernel

import (
	"math"
	"math/bits"
)

// A scorer finds the item with the lowest sign·Σ ratio[i]/slack[i], where ratio
// is weight ÷ profit.
//
// The vector paths screen the items first, in 16-bit integers. Each constraint's
// ratios are mapped onto [-span, span], which shifts all scores alike, and the
// factors 1/slack are scaled so that the largest is ±span. Rounding moves each
// of the m products by at most span, so the true winner scores within 2·m·span
// of the lowest. Usually it is alone there.
type scorer struct {
	ratios    []float64 // [item][constraint]
	zeroSlack float64
	factors   []float64

	pairs     int       // of constraints
	rounded   []int16   // [word][pair][64 items][2]
	tops      []float32 // each constraint's largest ratio
	span      float32
	zero      float32 // zeroSlack
	window    int32
	scaled    []float32
	scores    []int32
	occupied  []int // the words of the set being screened that hold items
	shortlist []uint64
}

func (t *Table) layOutScores(profits []int64, order []int, zeroSlack float64) {
	n, m := len(order), t.constraints
	pairs := (m + 1) / 2
	span := min(math.Floor(math.Sqrt(0.99*math.MaxInt32/float64(m))), 32000)
	t.scorer = scorer{
		ratios: make([]float64, n*m), zeroSlack: zeroSlack, factors: make([]float64, m),
		pairs: pairs, rounded: aligned[int16](roundUp(n, 64) * pairs * 2), tops: make([]float32, t.stride),
		span: float32(span), zero: float32(zeroSlack), window: int32(2.1 * float64(m) * span),
		scaled: make([]float32, t.stride), scores: aligned[int32](64 * t.words),
		occupied: make([]int, t.words), shortlist: t.NewSet(),
	}
	for j, item := range order {
		for i, weight := range t.column(j) {
			t.ratios[j*m+i] = float64(weight) / max(float64(profits[item]), 0.5)
			if ratio := float32(t.ratios[j*m+i]); ratio > t.tops[i] {
				t.tops[i] = ratio
			}
		}
	}
	for i, top := range t.tops[:m] {
		for j := 0; j < n && top > 0; j++ {
			level := int(t.ratios[j*m+i]*(2*span/float64(top)) + 0.5)
			t.rounded[((j/64*pairs+i/2)*64+j%64)*2+i%2] = int16(level - int(span))
		}
	}
}

// A Ranking orders items by δ at one slack.
type Ranking struct {
	slack   []int64
	sign    float32
	factors []int16
}

// NewRanking returns a Ranking for Rank to fill.
func (t *Table) NewRanking() Ranking { return Ranking{factors: make([]int16, t.stride)} }

// Rank makes r order the items by sign·δ, for as long as slack stays unchanged.
func (t *Table) Rank(r *Ranking, slack []int64, sign float32) {
	r.slack, r.sign = slack, sign
	t.roundFactors(r)
}

// First returns the item of a non-empty set that comes first in r. Of equals, it
// is the one with the lowest number.
func (t *Table) First(r *Ranking, among []uint64) int { return t.first(r, among) }

func (t *Table) firstPortable(r *Ranking, among []uint64) int {
	factors := t.factors
	for i := range factors {
		room := float64(r.slack[i])
		if room == 0 {
			room = t.zeroSlack
		}
		factors[i] = float64(r.sign) / room
	}
	first, low := -1, math.Inf(1)
	for w, word := range among {
		for ; word != 0; word &= word - 1 {
			item := w*64 + bits.TrailingZeros64(word)
			var score float64
			for i, ratio := range t.ratios[item*len(factors):][:len(factors)] {
				score += float64(factors[i] * ratio)
			}
			if score < low {
				first, low = item, score
			}
		}
	}
	return first
}
