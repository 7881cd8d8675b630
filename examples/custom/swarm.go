package main

import "github.com/mkpbench/mkpbench/solver"

// follow pulls each particle towards the best position of a random one.
type follow struct{ inertia float32 }

func (f follow) Move(p *solver.Population) {
	for k, position := range p.Positions {
		leader := p.OwnBests[p.Rand.IntN(len(p.OwnBests))]
		velocity := p.Velocities[k*p.Items:][:p.Items]
		for j := range velocity {
			pull := float32(leader.Bit(j) - position.Bit(j))
			// The conversions stop arm64 from fusing the operations, which would
			// give other results there.
			velocity[j] = float32(f.inertia*velocity[j]) + float32(p.Rand.Float32()*pull)
		}
	}
}
