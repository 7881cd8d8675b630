description: Fixed transition probability 0.5 (Section 5.2)
preset: db-scan-cs
binarizer: {kind: b-rand, probability: 0.5}
