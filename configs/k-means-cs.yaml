description: Cuckoo search with k-means (Section 5.3)
preset: db-scan-cs
binarizer: {kind: k-means, clusters: 5}
