package solver

import "slices"

// memoSlots is a power of two. Particles converge on one best solution, so
// recent repairs recur; more slots only spill out of the cache.
const memoSlots = 2048

// A memo remembers recent repairs. It compares whole sets, so it never changes
// a result.
type memo struct {
	words int
	sets  Bits // for each slot, a set and then its repair
	used  []bool
}

func newMemo(words int) memo {
	return memo{words, make(Bits, 2*words*memoSlots), make([]bool, memoSlots)}
}

// slot returns the repair of items if it is known. If not, the caller must copy
// it into the set returned.
func (m *memo) slot(items Bits) (repaired Bits, known bool) {
	k := int(items.hash() % memoSlots)
	key, repaired := m.sets[2*k*m.words:][:m.words], m.sets[(2*k+1)*m.words:][:m.words]
	if m.used[k] && slices.Equal(key, items) {
		return repaired, true
	}
	m.used[k] = true
	copy(key, items)
	return repaired, false
}
