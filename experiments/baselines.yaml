title: db-scan beside Chu and Beasley's genetic algorithm, at equal evaluations
description: >
  García et al. do not compare with the 1998 genetic algorithm. Here it gets db-scan's 27,030
  evaluations, with its duplicate children counted.
instances: [cb.5.500, cb.10.500, cb.30.500]
runs: 10
algorithms:
  - {preset: chu-beasley-ga, budget: {evaluations: 27030}}
  - db-scan-cs
  - db-scan-pso
report:
  indicators: [best, avg]
claims:
  - text: The GA beats db-scan on each class, in best and in avg
    checks:
      - a: chu-beasley-ga
        beats: [db-scan-cs, db-scan-pso]
        indicator: [best, avg]
        group: [cb.5.500, cb.10.500, cb.30.500]
