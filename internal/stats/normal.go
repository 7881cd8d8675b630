package stats

import "math"

func normalCDF(z float64) float64 {
	return math.Erfc(-z/math.Sqrt2) / 2
}

func twoSidedNormal(z float64) float64 {
	return math.Erfc(math.Abs(z) / math.Sqrt2)
}

// rangeTail is the probability that the range of k standard normal variables
// exceeds w: the studentized range with infinite degrees of freedom.
//
// It integrates, over the largest variable z, the chance that some other lies
// below z − w. Taking that tail directly keeps tiny p-values accurate, and the
// trapezoid rule converges geometrically on so smooth an integrand.
func rangeTail(w float64, k int) float64 {
	if w <= 0 {
		return 1
	}
	const step, reach = 1.0 / 16, 9
	others := float64(k - 1)
	var integral float64
	for z := float64(-reach); z <= w/2+reach; z += step {
		below := normalCDF(z)
		someFarBelow := -math.Expm1(others * math.Log1p(-min(1, normalCDF(z-w)/below)))
		integral += float64(math.Exp(-z*z/2) * math.Pow(below, others) * someFarBelow)
	}
	return min(1, float64(k)*integral*step/math.Sqrt(2*math.Pi))
}

// criticalRange is the w at which rangeTail falls to alpha.
func criticalRange(k int) float64 {
	low, high := 0.0, 16.0
	for high-low > 1e-10 {
		if middle := (low + high) / 2; rangeTail(middle, k) > alpha {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
