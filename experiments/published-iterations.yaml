title: The reconstructions of BAAA and BDS at their published iteration counts
description: >
  Tables 5 and 6 give every algorithm db-scan's 27,030 evaluations. Here BAAA runs 35,000
  iterations and BDS 10,000, the counts that García et al. quote from their papers.
instances: [cb.5.500, cb.10.500]
runs: 10
algorithms:
  - db-scan-cs
  - {preset: baaa, budget: {iterations: 35000}}
  - {preset: tr-bds, budget: {iterations: 10000}}
  - {preset: te-bds, budget: {iterations: 10000}}
