package solver

import (
	"math"
	"testing"

	"github.com/mkpbench/mkpbench/data"
)

// The expected gaps are those of an independent implementation in C, over three
// runs of each instance. Two runs here have a standard error of about 0.003.
func TestMeanGapMatchesAnIndependentImplementation(t *testing.T) {
	entries, err := data.Class("cb.5.500")
	if err != nil {
		t.Fatal(err)
	}
	for variant, want := range map[string]float64{"": 0.085, dbscanPSO: 0.085, "binarizer.kind=b-rand": 0.082} {
		var gap float64
		for k := range 2 * len(entries) {
			entry := entries[k/2]
			value := solve(t, entry.Instance, settings(variant), uint64(k)).Value
			gap += 100 * float64(entry.BestKnown-value) / float64(entry.BestKnown) / float64(2*len(entries))
		}
		if math.Abs(gap-want) > 0.012 {
			t.Errorf("%q: mean gap %.4f%%, want %v", variant, gap, want)
		}
	}
}
