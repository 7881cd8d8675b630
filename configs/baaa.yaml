description: Binary artificial algae, a reconstruction, at db-scan's evaluations
solver: baaa
tau: 1.5
transfer: position # the better reading in the `reconstructions` experiment
swaps: 10 # the best there too
budget: {evaluations: 27030}
