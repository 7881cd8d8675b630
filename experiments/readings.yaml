title: Does any reading of the paper make db-scan beat the random operators?
description: >
  Each point that García et al. leave open is changed, one at a time, and ε is lowered until
  cuckoo search's velocities form clusters. A reading of the shared operators applies to all
  five algorithms. Claim 2 is the paper's. The control asks whether db-scan also beats a fixed
  probability of 0.1, which it must if its clusters are what helps. With this many readings,
  expect one check in twenty to be significant by chance.
instances: [cb.5.500]
runs: 10
algorithms:
  - preset: db-scan-cs
    sweep:
      values:
        <<: &shared
          transition: [complement]
          acceptance: [no-worse]
          repair.overload: [absolute, capacity]
          repair.zero_slack: [0.001]
          perturbation.strength: [0.03, 0.25]
          perturbation.stagnation: [10, 100]
          perturbation.target: [best]
          rebuild_distance: [3]
        binarizer.epsilon: [0.03, 0.003, 0.001, 0.0003, 0.0001]
        binarizer.scope: [dimension, particle]
        binarizer.min_points: [10]
        binarizer.outliers: [lowest, highest]
  - {preset: b-rand3-cs, sweep: {values: *shared}}
  - {preset: b-rand5-cs, sweep: {values: *shared}}
  - {preset: bc-rand3-cs, sweep: {values: *shared}}
  - {preset: b-rand1-cs, sweep: {values: *shared}}
report:
  sections: [summary, diagnostics]
claims:
  - id: 2
    text: db-scan-cs beats each random operator, in best and in avg, with less dispersion
    each_setting_of: db-scan-cs
    checks:
      - {a: db-scan-cs, beats: &random [b-rand3-cs, b-rand5-cs, bc-rand3-cs], indicator: [best, avg]}
      - {a: db-scan-cs, less_dispersed_than: *random}
  - id: control
    text: db-scan-cs beats b-rand1-cs in avg
    each_setting_of: db-scan-cs
    checks:
      - {a: db-scan-cs, beats: b-rand1-cs}
