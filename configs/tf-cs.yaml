description: Cuckoo search with the tanh transfer function
preset: db-scan-cs
binarizer: {kind: transfer, function: tanh, tau: 1.5}
