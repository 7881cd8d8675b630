description: Three random clusters (Section 5.2)
preset: db-scan-cs
binarizer: {kind: bc-rand, probabilities: [0.1, 0.3, 0.5]}
