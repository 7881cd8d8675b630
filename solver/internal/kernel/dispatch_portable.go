//go:build !amd64 || purego

package kernel

func widest() Path { return Portable }

func (t *Table) shift(slack []int64, item int, sign int64) bool {
	return t.shiftPortable(slack, item, sign)
}

func (t *Table) sieve(dst, chosen []uint64, slack []int64) (int, bool) {
	return t.sievePortable(dst, chosen, slack)
}

func (t *Table) invert(slack []int64, sign, zero float32) { t.invertPortable(slack, sign, zero) }
func (t *Table) lowest(among []uint64) int                { return t.lowestPortable(among) }
func (t *Table) nextLowest(among []uint64) int            { return t.nextLowestPortable(among) }

func dampVectors([]float32, float32) int               { return 0 }
func speedsVectors(_, _ []float32) (read, written int) { return 0, 0 }
