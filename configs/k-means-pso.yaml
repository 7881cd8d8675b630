description: Particle swarm with k-means (Section 5.3)
preset: db-scan-pso
binarizer: {kind: k-means, clusters: 5}
