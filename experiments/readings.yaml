title: Does any reading of the paper make db-scan beat the random operators?
description: >
  Each point that García et al. leave open is changed, one at a time, and ε is lowered until
  cuckoo search's velocities form clusters. A reading of the shared operators applies to all
  five algorithms. Those named flip take the complement in Equation 8.
  Claim 2 is the paper's. The control asks whether db-scan also beats a fixed
  probability of 0.1, which it must if its clusters are what helps. With this many readings,
  expect one check in twenty to be significant by chance.
instances: [cb.5.500]
runs: 10
algorithms:
  - preset: db-scan-cs
    sweep:
      values:
        <<: &shared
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
  # The complement, alone and with each reading that could make up for its 50 flips a particle.
  - {name: flip db-scan-cs, preset: db-scan-cs, <<: &flip {transition: complement, sweep: {values: {repair.overload: [absolute, capacity], acceptance: [no-worse]}}}}
  - {name: flip b-rand3-cs, preset: b-rand3-cs, <<: *flip}
  - {name: flip b-rand5-cs, preset: b-rand5-cs, <<: *flip}
  - {name: flip bc-rand3-cs, preset: bc-rand3-cs, <<: *flip}
  - {name: flip b-rand1-cs, preset: b-rand1-cs, <<: *flip}
report:
  sections: [summary, diagnostics]
claims:
  - id: 2
    text: db-scan-cs beats each random operator, in best and in avg, with less dispersion
    each_setting_of: db-scan-cs
    checks:
      - {a: db-scan-cs, beats: &random [b-rand3-cs, b-rand5-cs, bc-rand3-cs], indicator: [best, avg]}
      - {a: db-scan-cs, less_dispersed_than: *random}
  - id: 2 flip
    text: The same, with the complement in Equation 8
    each_setting_of: flip db-scan-cs
    checks:
      - {a: flip db-scan-cs, beats: &flip-random [flip b-rand3-cs, flip b-rand5-cs, flip bc-rand3-cs], indicator: [best, avg]}
      - {a: flip db-scan-cs, less_dispersed_than: *flip-random}
  - id: control
    text: db-scan-cs beats b-rand1-cs in avg
    each_setting_of: db-scan-cs
    checks:
      - {a: db-scan-cs, beats: b-rand1-cs}
  - id: control flip
    text: The same, with the complement in Equation 8
    each_setting_of: flip db-scan-cs
    checks:
      - {a: flip db-scan-cs, beats: flip b-rand1-cs}
