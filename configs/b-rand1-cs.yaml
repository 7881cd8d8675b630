description: Fixed transition probability 0.1; our control, not in the paper
preset: db-scan-cs
binarizer: {kind: b-rand, probability: 0.1}
