description: Cuckoo search with db-scan (García et al. 2020, Table 2)
particles: 30
swarm: {kind: cs, gamma: 0.01, kappa: 1.5}
binarizer: {kind: db-scan, alpha: 0.1, beta: 0.5, epsilon: 0.3, min_points: 12%}
budget: {iterations: 900}
