description: Binary differential search with random donors, a reconstruction, at db-scan's evaluations
solver: bds
donor: random
tau: 2.5
transfer: step # the better reading in the `reconstructions` experiment
budget: {evaluations: 27030}
