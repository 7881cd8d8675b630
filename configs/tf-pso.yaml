description: Particle swarm with the tanh transfer function
preset: db-scan-pso
binarizer: {kind: transfer, function: tanh, tau: 1.5}
