description: Particle swarm with db-scan (García et al. 2020, Table 1)
particles: 30
swarm: {kind: pso, c1: 2, c2: 2, inertia_start: 0.9, inertia_end: 0.4}
binarizer: {kind: db-scan, alpha: 0.1, beta: 0.6, epsilon: 0.3, min_points: 10%}
budget: {iterations: 900}
