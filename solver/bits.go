package solver

import (
	"iter"
	"math/bits"
)

// Bits is a set of items, one bit each.
type Bits []uint64

// Bit returns 1 if item j is in the set, else 0.
func (b Bits) Bit(j int) int { return int(b[uint(j)/64] >> (uint(j) % 64) & 1) }

func (b Bits) flip(j int) { b[uint(j)/64] ^= 1 << (uint(j) % 64) }

func (b Bits) set(j, bit int) { b[uint(j)/64] ^= uint64(b.Bit(j)^bit) << (uint(j) % 64) }

// all visits the items in the set, in order.
func (b Bits) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(w*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// differing visits the items that are in one set only, in order.
func (b Bits) differing(other Bits) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range b {
			for word := b[w] ^ other[w]; word != 0; word &= word - 1 {
				if !yield(w*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (b Bits) distance(other Bits) int {
	distance := 0
	for w := range b {
		distance += bits.OnesCount64(b[w] ^ other[w])
	}
	return distance
}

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

// nth returns the item that has k others before it in the set.
func (b Bits) nth(k int) int {
	w := 0
	for ; k >= bits.OnesCount64(b[w]); w++ {
		k -= bits.OnesCount64(b[w])
	}
	word := b[w]
	for range k {
		word &= word - 1
	}
	return w*64 + bits.TrailingZeros64(word)
}

// sample makes b a uniform choice of count items among n, by Floyd's method.
func (b Bits) sample(count, n int, rand *Rand) {
	clear(b)
	for top := n - count; top < n; top++ {
		j := rand.IntN(top + 1)
		b.flip(j + b.Bit(j)*(top-j))
	}
}

// last returns the highest item of a non-empty set.
func (b Bits) last() int {
	w := len(b) - 1
	for b[w] == 0 {
		w--
	}
	return w*64 + bits.Len64(b[w]) - 1
}
