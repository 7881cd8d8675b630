title: Chu and Beasley's genetic algorithm
description: >
  "A Genetic Algorithm for the Multidimensional Knapsack Problem" (Journal of Heuristics 4, 1998)
  made one run of a million distinct children on each instance. So do we.
instances: [cb.5.500, cb.10.500, cb.30.500]
runs: 1
algorithms: [chu-beasley-ga]
published:
  source: Chu and Beasley 1998, as listed in OR-Library's mkcbres
  file: chu-beasley1998/ga.csv
report:
  columns: [chu-beasley-ga, chu-beasley-ga (published)]
  indicators: [avg]
  group_tests: true
  sections: [summary, table, violin, tests, convergence, audit]
claims:
  - text: The GA reaches its published values on each class, to 0.02 points of gap
    min_runs: 1
    checks:
      - a: chu-beasley-ga
        reaches: chu-beasley-ga (published)
        tolerance: 0.02
        group: [cb.5.500, cb.10.500, cb.30.500]
