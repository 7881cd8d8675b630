package solver

import "github.com/mkpbench/mkpbench/solver/internal/kernel"

var psoKind = Kind[Swarm]{
	Name: "pso", Revision: "1",
	Params: []Param{
		{"c1", "2", Number(0, 100), "the pull of a particle's own best"},
		{"c2", "2", Number(0, 100), "the pull of the swarm's best"},
		{"inertia_start", "0.9", Number(0, 1), "ω in the first iteration"},
		{"inertia_end", "0.4", Number(0, 1), "ω in the last"},
	},
	New: func(s Settings) (Swarm, error) {
		return pso{float32(s.Float("c1")), float32(s.Float("c2")), s.Float("inertia_start"), s.Float("inertia_end")}, nil
	},
}

// pso is particle swarm optimisation on 0/1 positions (García et al. 2020,
// Section 5.1): v = ω·v + c1·r1·(own best − x) + c2·r2·(best − x). A pull is zero
// where the bits agree, so only the others draw a random number.
type pso struct {
	c1, c2                   float32
	inertiaStart, inertiaEnd float64
}

func (s pso) Move(p *Population) {
	kernel.Damp(p.Velocities, float32(s.inertiaStart+float64((s.inertiaEnd-s.inertiaStart)*p.Progress)))
	begin := 0
	for k, position := range p.Positions {
		velocity := p.Velocities[k*p.Items:][:p.Items]
		for j := range position.differing(p.OwnBests[k]) {
			velocity[j] += pull(s.c1*p.Rand.Float32(), position.Bit(j))
		}
		for _, bit := range p.away[begin:p.ends[k]] {
			j := int(bit) - k*p.Items
			velocity[j] += pull(s.c2*p.Rand.Float32(), position.Bit(j))
		}
		begin = p.ends[k]
	}
}

// pull is strength·(target − bit), for a target that differs from the bit.
func pull(strength float32, bit int) float32 { return float32(strength * float32(1-2*bit)) }
