title: A randomised greedy heuristic in Python, beside db-scan at equal evaluations
instances: [../expedition.csv, cb.5.100/0-1]
runs: 3
budget: {evaluations: 300}
algorithms:
  - db-scan-cs
  - name: greedy
    command: [python3, greedy.py, "{instance}", "{seed}", "{evaluations}", "{noise}"]
    parameters: {noise: 0.3}
