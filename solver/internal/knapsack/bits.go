package knapsack

import "math/bits"

// Bits is a set of items, one bit each.
type Bits []uint64

// Bit returns 1 if item j is in the set, else 0.
func (b Bits) Bit(j int) int { return int(b[uint(j)/64] >> (uint(j) % 64) & 1) }

// Flip adds item j to the set, or removes it.
func (b Bits) Flip(j int) { b[uint(j)/64] ^= 1 << (uint(j) % 64) }

func (b Bits) count() int {
	count := 0
	for _, word := range b {
		count += bits.OnesCount64(word)
	}
	return count
}

// setToComplement also sets the bits past the last item, which a sieve removes.
func (b Bits) setToComplement(other Bits) {
	for w, word := range other {
		b[w] = ^word
	}
}

// Nth returns the item that has k others before it in the set.
func (b Bits) Nth(k int) int {
	w := 0
	for ; k >= bits.OnesCount64(b[w]); w++ {
		k -= bits.OnesCount64(b[w])
	}
	// Halving the word takes no branch, where a loop of k steps is mispredicted.
	word, item := b[w], w*64
	for half := 32; half > 0; half /= 2 {
		below := bits.OnesCount64(word & (1<<half - 1))
		beyond := (below - 1 - k) >> 63 // all ones if the item is in the upper half
		k -= below & beyond
		item += half & beyond
		word >>= uint(half&beyond) % 64
	}
	return item
}
