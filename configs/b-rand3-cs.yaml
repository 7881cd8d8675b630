description: Fixed transition probability 0.3 (Section 5.2)
preset: db-scan-cs
binarizer: {kind: b-rand, probability: 0.3}
