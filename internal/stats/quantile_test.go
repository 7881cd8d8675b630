package stats

import (
	"fmt"
	"math"
	"testing"
)

func TestQuantile(t *testing.T) {
	// numpy.quantile gives these.
	for q, want := range map[float64]float64{0: 1, 0.1: 1.5, 0.25: 2.5, 0.5: 6, 0.75: 14, 1: 32} {
		checkClose(t, fmt.Sprint("quantile ", q), Quantile([]float64{1, 2, 4, 8, 16, 32}, q), want, 1e-15)
	}
	checkClose(t, "quantile of one value", Quantile([]float64{7}, 0.75), 7, 0)
	if got := Quantile(nil, 0.5); !math.IsNaN(got) {
		t.Errorf("median of nothing = %v, want NaN", got)
	}
}
