title: Which reading of BAAA and BDS is stronger?
description: >
  The transfer function of BAAA and BDS can be read in two ways. So as not to weaken a baseline,
  each preset takes the reading, and BAAA the number of swaps, with the lower mean gap here, on the tuning class.
instances: [cb.5.250]
runs: 10
algorithms:
  - {preset: baaa, sweep: {values: {transfer: [position, step], swaps: [0, 3, 30]}}}
  - {preset: tr-bds, sweep: &readings {values: {transfer: [position, step]}}}
  - {preset: te-bds, sweep: *readings}
report:
  sections: [summary, tests]
  tests:
    - {a: baaa, b: [baaa transfer=step, baaa swaps=0, baaa swaps=3, baaa swaps=30]}
    - {a: tr-bds, b: tr-bds transfer=position}
    - {a: te-bds, b: te-bds transfer=step}
