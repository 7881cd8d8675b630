package solver

import "math"

var transferKind = Kind[Binarizer]{
	Name: "transfer", Revision: "1",
	Params: []Param{
		{"function", "tanh", OneOf("tanh", "s1", "s2", "s3", "s4", "v1", "v2", "v3", "v4"), "the transfer function"},
		tauParam("1.5"),
	},
	New: func(s Settings) (Binarizer, error) {
		g := transferFunctions[s["function"]]
		if s["function"] == "tanh" {
			g = tanhTransfer(s.Float("tau"))
		}
		return g, nil
	},
}

func tauParam(value string) Param {
	return Param{"tau", value, Number(1e-6, 1e6), "τ, the steepness of tanh"}
}

// A transfer function maps a velocity to a probability.
type transfer func(v float64) float64

// tanhTransfer is (e^(τ|v|) − 1)/(e^(τ|v|) + 1), from García et al. 2020,
// Section 5.4.
func tanhTransfer(tau float64) transfer {
	return func(v float64) float64 { return math.Tanh(tau / 2 * math.Abs(v)) }
}

func logistic(slope float64) transfer {
	return func(v float64) float64 { return 1 / (1 + math.Exp(-slope*v)) }
}

// zShaped is √(1 − base^(−|v|)). It is often printed as √(1 − base^v), which is the
// same up to zero and not a real number above.
func zShaped(base float64) transfer {
	return func(v float64) float64 { return math.Sqrt(-math.Expm1(-math.Abs(v) * math.Log(base))) }
}

// transferFunctions are the S- and V-shaped families of Mirjalili and Lewis (2013),
// and the later X- and Z-shaped ones.
var transferFunctions = map[string]transfer{
	"s1": logistic(2),
	"s2": logistic(1),
	"s3": logistic(1.0 / 2),
	"s4": logistic(1.0 / 3),
	"v1": func(v float64) float64 { return math.Erf(math.SqrtPi / 2 * math.Abs(v)) },
	"v2": func(v float64) float64 { return math.Tanh(math.Abs(v)) },
	"v3": func(v float64) float64 { return math.Abs(v) / math.Hypot(1, v) },
	"v4": func(v float64) float64 { return 2 / math.Pi * math.Atan(math.Pi/2*math.Abs(v)) },
	"x1": logistic(-2),
	"x2": logistic(-1),
	"x3": logistic(-1.0 / 2),
	"x4": logistic(-1.0 / 3),
	"z1": zShaped(2),
	"z2": zShaped(5),
	"z3": zShaped(8),
	"z4": zShaped(20),
}

// Binarize gives the function |v|, where the literature and twoStep keep the sign.
func (g transfer) Binarize(p *Population, bits []int32, probabilities []float32) Clustering {
	for k, bit := range bits {
		probabilities[k] = float32(g(math.Abs(float64(p.Velocities[bit]))))
	}
	return Clustering{}
}
