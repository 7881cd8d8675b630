description: Binary differential search with the best as donor, a reconstruction, at db-scan's evaluations
solver: bds
donor: elitist
tau: 2.5
transfer: position # the better reading in the `reconstructions` experiment
budget: {evaluations: 27030}
