# A check of each relation, with every default.
instances: [cb.5.100/0]
algorithms: [db-scan-cs, tf-cs]
claims:
  - text: Each relation
    checks:
      - {a: db-scan-cs, beats: tf-cs}
      - {a: db-scan-cs, does_not_differ_from: tf-cs}
      - {a: db-scan-cs, less_dispersed_than: tf-cs}
      - {a: db-scan-cs, reaches: tf-cs, tolerance: 0}
