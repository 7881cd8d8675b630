package kernel

import "math/bits"

// ListRoom is the spare capacity that AppendDiffering needs for such a set.
func ListRoom(set []uint64) int { return 64 * len(set) }

// AppendDiffering appends base + j for each item j that is in one set only.
func AppendDiffering(list []int32, a, b []uint64, base int) []int32 {
	return differing(list, a, b, base)
}

func differingPortable(list []int32, a, b []uint64, base int) []int32 {
	for w := range a {
		for word := a[w] ^ b[w]; word != 0; word &= word - 1 {
			list = append(list, int32(base+w*64+bits.TrailingZeros64(word)))
		}
	}
	return list
}
