package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestHodgesLehmann(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		name        string
		differences []float64
		want        Interval
	}{
		{"nothing", nil, Interval{0, none, none}},
		{"only zeros", make([]float64, 9), Interval{0, 0, 0}},
		{"one pair", []float64{-3}, Interval{-3, none, none}},
		{"five pairs", []float64{1, 2, 3, 4, 5}, Interval{3, none, none}},
		{"zeros count", []float64{0, 0, 0, 0, 0, 8}, Interval{0, 0, 8}},
		{"six pairs span their range", []float64{1, 2, 3, 4, 5, 6}, Interval{3.5, 1, 6}},
		{"constant", slices.Repeat([]float64{2.5}, 8), Interval{2.5, 2.5, 2.5}},
		// R 4.2.2, wilcox.test(d, conf.int = TRUE, exact = TRUE).
		{"9 pairs", sequence(9, 7919, 20011, -9000.25), Interval{578.25, -5254.25, 6624.25}},
		{"30 pairs", sequence(30, 7919, 20011, -9000.25), Interval{1170.25, -1294.75, 3470.25}},
		{"90 pairs", sequence(90, 7919, 20011, -9000.25), Interval{956.75, -324.25, 2237.75}},
		// NumPy, sorting all 50,005,000 Walsh averages.
		{"large", sequence(10000, 7919, 20011, -9000.5), Interval{1001.5, 889, 1116.5}},
	} {
		if diff := cmp.Diff(c.want, HodgesLehmann(c.differences), cmpopts.EquateNaNs()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestHodgesLehmannMatchesSortedWalshAverages(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	// The usual table of the largest rank sum that is significant at 0.05.
	for _, c := range []struct{ n, critical int }{{6, 0}, {7, 2}, {10, 8}, {20, 52}, {30, 137}} {
		for range 20 {
			differences := randomIntegers(random, c.n, -9, 12)
			var averages []float64
			for i := range differences {
				differences[i] += 0.1
				for _, other := range differences[:i+1] {
					averages = append(averages, (differences[i]+other)/2)
				}
			}
			slices.Sort(averages)
			last := len(averages) - 1
			want := Interval{(averages[last/2] + averages[(last+1)/2]) / 2, averages[c.critical], averages[last-c.critical]}
			if got := HodgesLehmann(differences); got != want {
				t.Fatalf("HodgesLehmann(%v) = %v, want %v", differences, got, want)
			}
		}
	}
}

func TestIntervalAgreesWithTheTestWithoutTies(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		var differences []float64
		for range 1 + random.IntN(40) {
			differences = append(differences, random.NormFloat64()+0.45)
		}
		interval := HodgesLehmann(differences)
		p := SignedRankOfFloats(differences, MaxExactPairs).PExact
		if excludesZero := interval.Low > 0 || interval.High < 0; excludesZero != (p < Alpha) {
			t.Fatalf("%v: interval %v but p = %v", differences, interval, p)
		}
	}
}

func TestFloatsAreTestedAsFractionsAre(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		differences := randomIntegers(random, 1+random.IntN(40), -5, 7)
		got := SignedRankOfFloats(differences, MaxExactPairs)
		if want := SignedRank(rationals(differences...)); got != want {
			t.Fatalf("%v: got %+v, want %+v", differences, got, want)
		}
	}
}
