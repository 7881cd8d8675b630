//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func widest() Path {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT:
		return Portable
	case !x.HasAVX512F || !x.HasAVX512DQ || !x.HasAVX512BW || !x.HasAVX512VL:
		return AVX2
	}
	return AVX512
}

func (t *Table) shift(slack []int64, item int, sign int64) bool {
	switch path {
	case AVX512:
		return shiftAVX512(&slack[0], &t.columns[item*t.stride], t.stride, sign)
	case AVX2:
		return shiftAVX2(&slack[0], &t.columns[item*t.stride], t.stride, sign)
	}
	return t.shiftPortable(slack, item, sign)
}

func (t *Table) sieve(dst, chosen []uint64, slack []int64) (int, bool) {
	switch path {
	case AVX512:
		return sieveAVX512(t, &dst[0], &chosen[0], &slack[0])
	case AVX2:
		return sieveAVX2(t, &dst[0], &chosen[0], &slack[0])
	}
	return t.sievePortable(dst, chosen, slack)
}

func (t *Table) invert(slack []int64, sign, zero float32) {
	if path == AVX512 { // AVX2 cannot convert 64-bit integers
		invertAVX512(&t.factors[0], &slack[0], t.stride, sign, zero)
		return
	}
	t.invertPortable(slack, sign, zero)
}

func (t *Table) lowest(among []uint64) int {
	switch path {
	case AVX512:
		return lowestAVX512(t, &t.ratios[0], &t.factors[0], t.constraints, &among[0])
	case AVX2:
		return lowestAVX2(t, &t.ratios[0], &t.factors[0], t.constraints, &among[0])
	}
	return t.lowestPortable(among)
}

// nextLowest scores the scores, as a table of one constraint with factor 1.
func (t *Table) nextLowest(among []uint64) int {
	one := float32(1)
	switch path {
	case AVX512:
		return lowestAVX512(t, &t.scores[0], &one, 1, &among[0])
	case AVX2:
		return lowestAVX2(t, &t.scores[0], &one, 1, &among[0])
	}
	return t.nextLowestPortable(among)
}

// dampVectors handles the whole vectors, and returns how many values that is.
func dampVectors(velocities []float32, factor float32) int {
	whole := len(velocities) &^ 15
	switch {
	case whole == 0 || path == Portable:
		return 0
	case path == AVX512:
		dampAVX512(&velocities[0], whole, factor, Negligible)
	default:
		dampAVX2(&velocities[0], whole, factor, Negligible)
	}
	return whole
}

func speedsVectors(buffer, velocities []float32) (read, written int) {
	whole := len(velocities) &^ 15
	switch {
	case whole == 0 || path == Portable:
		return 0, 0
	case path == AVX512:
		return whole, speedsAVX512(&buffer[0], &velocities[0], whole)
	}
	return whole, speedsAVX2(&buffer[0], &velocities[0], whole, &packing)
}

// packing[mask] is the permutation that moves the lanes in mask to the front.
var packing = func() (table [256][8]uint8) {
	for mask := range table {
		packed := table[mask][:0]
		for lane := range uint8(8) {
			if mask>>lane&1 == 1 {
				packed = append(packed, lane)
			}
		}
	}
	return table
}()

//go:noescape
func shiftAVX2(slack, column *int64, length int, sign int64) bool

//go:noescape
func shiftAVX512(slack, column *int64, length int, sign int64) bool

//go:noescape
func sieveAVX2(t *Table, dst, chosen *uint64, slack *int64) (count int, doubts bool)

//go:noescape
func sieveAVX512(t *Table, dst, chosen *uint64, slack *int64) (count int, doubts bool)

//go:noescape
func invertAVX512(factors *float32, slack *int64, length int, sign, zero float32)

//go:noescape
func lowestAVX2(t *Table, ratios, factors *float32, constraints int, among *uint64) int

//go:noescape
func lowestAVX512(t *Table, ratios, factors *float32, constraints int, among *uint64) int

//go:noescape
func dampAVX2(velocities *float32, length int, factor, negligible float32)

//go:noescape
func dampAVX512(velocities *float32, length int, factor, negligible float32)

//go:noescape
func speedsAVX2(buffer, velocities *float32, length int, packing *[256][8]uint8) int

//go:noescape
func speedsAVX512(buffer, velocities *float32, length int) int
