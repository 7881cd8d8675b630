package kernel

import (
	"math"
	"math/bits"
)

// maxFactor fits an int16 with room for rounding.
const maxFactor = 32000

// A scorer finds the item with the lowest sign·Σ ratio[i]/slack[i], where ratio
// is weight ÷ profit.
//
// The vector paths screen the items first, in 16-bit integers. Each constraint's
// ratios are mapped onto [-span, span], which shifts all scores alike, and the
// factors 1/slack are scaled until their sizes add up to m·span, or one reaches
// maxFactor. Rounding then moves a score by at most m·span, so the true winner
// lies within a window of twice that above the lowest. Usually it is alone there.
type scorer struct {
	ratios    []float64 // [item][constraint]
	zeroSlack float64
	factors   []float64

	pairs     int       // of constraints
	rounded   []int16   // [word][pair][64 items][2]
	tops      []float32 // each constraint's largest ratio
	sumShare  float32   // maxFactor ÷ (m·span)
	zero      float32   // zeroSlack
	window    int32
	scaled    []float32
	scores    []int32
	tagMask   int32 // the low bits of a score that a screen may overwrite
	shortlist []uint64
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
		tagMask: tagMask, shortlist: t.NewSet(),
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
