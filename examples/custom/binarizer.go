package main

import "github.com/mkpbench/mkpbench/solver"

// linear makes a bit's probability proportional to its speed.
type linear struct{ ceiling float32 }

func (l linear) Binarize(p *solver.Population, bits []int32, probabilities []float32) solver.Clustering {
	fastest := float32(1e-9) // not 0, as all may be at rest
	for k, bit := range bits {
		probabilities[k] = max(p.Velocities[bit], -p.Velocities[bit])
		fastest = max(fastest, probabilities[k])
	}
	for k := range bits {
		probabilities[k] *= l.ceiling / fastest
	}
	return solver.Clustering{}
}
