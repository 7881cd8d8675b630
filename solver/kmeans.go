package solver

import (
	"fmt"
	"math"
	"slices"
)

var kMeansKind = Kind[Binarizer]{
	Name: "k-means", Revision: "1",
	Params: slices.Concat(clusteringParams, []Param{
		{"clusters", "5", Integer(1, 100), "k, the number of clusters"},
		{"probabilities", "", probabilityList, "each cluster's probability, slowest first, in place of Equation 7"},
	}),
	New: func(s Settings) (Binarizer, error) {
		spread, err := newEquation7(s)
		k := &kMeans{equation7: spread, k: s.Int("clusters"), listed: s.list("probabilities")}
		if k.listed != nil && len(k.listed) != k.k {
			err = &SettingError{"probabilities", fmt.Errorf("%d are listed for %d clusters", len(k.listed), k.k)}
		}
		return &clustering{clusterer: k, scope: s["scope"]}, err
	},
}

// maxLloydSteps is scikit-learn's limit too.
const maxLloydSteps = 300

// kMeans is Lloyd's algorithm, run until no point changes cluster (García et al.
// 2020, Section 5.3). It is seeded by k-means++ over the bins of a histogram. A
// cluster that loses all its points is dropped.
type kMeans struct {
	equation7
	k      int
	listed []float32

	histogram     histogram
	centroids     []float64 // ascending
	borders       []float32 // cluster c holds the points above c borders
	probabilities []float32
	distances     []float64
}

func (m *kMeans) reserve(_, points int) {
	m.histogram = newHistogram(points)
	m.centroids, m.borders, m.probabilities = make([]float64, 0, m.k), make([]float32, 0, m.k), make([]float32, m.k)
	m.distances = make([]float64, histogramBins)
}

func (m *kMeans) cluster(velocities []float32, rand *Rand) (clusters, outliers int) {
	m.histogram.fill(velocities)
	m.seed(rand)
	for step := 0; m.lloydStep() && step < maxLloydSteps; step++ {
	}
	for id := range m.centroids {
		if m.probabilities[id] = m.at(float32(id) / float32(len(m.centroids))); m.listed != nil {
			m.probabilities[id] = m.listed[id]
		}
	}
	return len(m.centroids), 0
}

// seed draws each centroid with a chance that grows with the square of its
// distance from those before it.
func (m *kMeans) seed(rand *Rand) {
	bins := m.histogram.occupied
	distances := m.distances[:len(bins)]
	for b := range distances {
		distances[b] = 1 // the first is drawn by count alone
	}
	m.centroids = m.centroids[:0]
	for total := m.histogram.all.count; total > 0 && len(m.centroids) < m.k; {
		chosen := 0
		for b, left := 0, float64(rand.Float64()*total); b < len(bins) && left >= 0; b++ {
			if distances[b] > 0 {
				chosen, left = b, left-float64(bins[b].count*distances[b])
			}
		}
		centroid := bins[chosen].mean
		total = 0
		for b, bin := range bins {
			if d := float64((bin.mean - centroid) * (bin.mean - centroid)); len(m.centroids) == 0 || d < distances[b] {
				distances[b] = d
			}
			total += float64(bin.count * distances[b])
		}
		m.centroids = append(m.centroids, centroid)
	}
	slices.Sort(m.centroids)
}

// lloydStep moves each centroid to the mean of its points, and reports whether
// any moved.
func (m *kMeans) lloydStep() (moved bool) {
	old := m.centroids
	m.centroids, m.borders = m.centroids[:0], m.borders[:0]
	var before mass
	for c, centroid := range old {
		border, upTo := float32(math.Inf(1)), m.histogram.all
		if c+1 < len(old) {
			border = float32((centroid + old[c+1]) / 2)
			upTo = m.histogram.upTo(border)
		}
		if upTo.count == before.count {
			moved = true
			continue
		}
		mean := (upTo.sum - before.sum) / (upTo.count - before.count)
		moved = moved || mean != centroid
		m.centroids, m.borders, before = append(m.centroids, mean), append(m.borders, border), upTo
	}
	return moved
}

func (m *kMeans) label(point float32) int {
	id := 0
	for _, border := range m.borders[:len(m.borders)-1] {
		// Non-negative floats order as their bits do; this way there is no branch.
		id += int((math.Float32bits(border) - math.Float32bits(point)) >> 31)
	}
	return id
}

func (m *kMeans) assign(speeds []float32, _ *Rand) {
	for k, speed := range speeds {
		speeds[k] = m.probabilities[m.label(speed)]
	}
}
