package solver

import "math"

// These and complement are the five rules of two-step binarization (Crawford et al.
// 2017). Each makes a bit from its probability T, and all but static from a uniform r.
var (
	// The bit becomes 1 if r < T, and else 0.
	standardKind = Kind[Transition]{
		Name: "standard", Revision: "1",
		New: adoptingFrom(allOnes),
	}
	// The bit becomes the best solution's if r < T.
	elitistKind = Kind[Transition]{
		Name: "elitist", Revision: "1",
		Params: []Param{otherwiseParam},
		New:    adoptingFrom(theBest),
	}
	// The same, from one particle that is drawn for all of a particle's bits.
	rouletteKind = Kind[Transition]{
		Name: "elitist-roulette", Revision: "1",
		Params: []Param{otherwiseParam},
		New:    adoptingFrom(byRoulette),
	}
	staticKind = Kind[Transition]{
		Name: "static", Revision: "1",
		Params: []Param{{"alpha", "0.333333", Number(0, 1), "α: a bit becomes 0 up to this probability, and 1 above (1 + α)/2"}},
		New: func(s Settings) (Transition, error) {
			return &static{low: float32(s.Float("alpha")), high: float32((1 + s.Float("alpha")) / 2)}, nil
		},
	}
)

var otherwiseParam = Param{"otherwise", "zero", OneOf("zero", "keep"), "what becomes of a bit that is not drawn"}

// An adoption gives each bit, with its probability, that of a donor. It keeps the
// other bits, or sets them to zero.
type adoption struct {
	everyBit
	// donor writes the bits that particle k may adopt.
	donor func(into Bits, p *Population, k int)
	keep  bool

	offered Bits    // scratch
	flips   []int32 // scratch
}

func adoptingFrom(donor func(Bits, *Population, int)) func(Settings) (Transition, error) {
	return func(s Settings) (Transition, error) {
		return &adoption{donor: donor, keep: s["otherwise"] == "keep"}, nil
	}
}

func (a *adoption) Flips(p *Population, _ []int32, probabilities []float32) []int32 {
	if a.offered == nil {
		a.offered = make(Bits, len(p.Best))
		a.flips = make([]int32, 0, cap(p.Velocities))
	}
	flips := a.flips[:0]
	for k, position := range p.Positions {
		a.donor(a.offered, p, k)
		own := probabilities[k*p.Items:][:p.Items]
		for w := range a.offered {
			drawn := drawWord(p.Rand, own[min(64*w, p.Items):min(64*w+64, p.Items)])
			a.offered[w] &= drawn
			if a.keep {
				a.offered[w] |= position[w] &^ drawn
			}
		}
		for j := range position.Differing(a.offered) {
			flips = append(flips, int32(k*p.Items+j))
		}
	}
	a.flips = flips
	return flips
}

// drawWord sets each of up to 64 bits with its probability.
func drawWord(source *Rand, probabilities []float32) (word uint64) {
	rand := *source // a copy stays in a register
	for j, probability := range probabilities {
		word |= uint64(math.Float32bits(rand.Float32()-probability)>>31) << (j & 63) // 1 if below, with no branch
	}
	*source = rand
	return word
}

func allOnes(into Bits, _ *Population, _ int) {
	for w := range into {
		into[w] = math.MaxUint64
	}
}

func theOpposite(into Bits, p *Population, k int) {
	for w := range into {
		into[w] = ^p.Positions[k][w]
	}
}

func theBest(into Bits, p *Population, _ int) { copy(into, p.Best) }

// byRoulette draws a particle in proportion to its value, or the last if all are zero.
func byRoulette(into Bits, p *Population, _ int) {
	var total float64
	for _, value := range p.Values {
		total += float64(value)
	}
	left := float64(p.Rand.Float64() * total)
	chosen := 0
	for chosen < len(p.Values)-1 && left >= float64(p.Values[chosen]) {
		left -= float64(p.Values[chosen])
		chosen++
	}
	copy(into, p.Positions[chosen])
}

// static sets a bit to 0 if T ≤ low and to 1 if T > high, and keeps it in between.
type static struct {
	everyBit
	low, high float32
	flips     []int32 // scratch
}

func (s *static) Flips(p *Population, _ []int32, probabilities []float32) []int32 {
	if s.flips == nil {
		s.flips = make([]int32, 0, cap(p.Velocities))
	}
	flips := s.flips[:0]
	threshold := [2]float32{s.high, s.low} // that T must pass for a 1, by the bit
	for k, position := range p.Positions {
		for j, probability := range probabilities[k*p.Items:][:p.Items] {
			x := position.Bit(j)
			if (probability > threshold[x]) != (x == 1) {
				flips = append(flips, int32(k*p.Items+j))
			}
		}
	}
	s.flips = flips
	return flips
}
