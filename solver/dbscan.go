package solver

import (
	"math"
	"slices"
	"strings"
)

var dbscanKind = Kind[Binarizer]{
	Name: "db-scan", Revision: "1",
	Params: slices.Concat(clusteringParams, []Param{
		{"epsilon", "0.3", Number(1e-12, 1e6), "ε, the radius of a neighbourhood"},
		{"min_points", "12%", countOrPercentage, "the neighbours of a core point, itself included: a count, or a percentage of N rounded up"},
		{"outliers", "uniform", OneOf("uniform", "lowest", "highest"), "an outlier's probability: uniform in [α, α+β], α, or α+β"},
	}),
	New: func(s Settings) (Binarizer, error) {
		spread, err := newEquation7(s)
		d := &dbscan{equation7: spread, epsilon: s.Float("epsilon"), minPointsText: s["min_points"], outliers: s["outliers"]}
		return &clustering{clusterer: d, scope: s["scope"]}, err
	},
}

func countOrPercentage(text string) (string, error) {
	if number, ok := strings.CutSuffix(text, "%"); ok {
		canonical, err := Number(0.001, 10000)(strings.TrimSpace(number))
		return canonical + "%", err
	}
	return Integer(1, math.MaxInt32)(text)
}

// dbscan is DBSCAN (Ester et al. 1996), exact, for points on a line. There a
// cluster is a stretch of core points with no gap above ε, and order by position
// is order by centroid. A border point in reach of two clusters joins the lower.
type dbscan struct {
	equation7
	epsilon       float64
	minPointsText string
	outliers      string

	minPoints int
	sketch    sketch
	cores     []stretch
	sparse    []float32 // scratch
}

// A stretch runs from a cluster's first core point to its last.
type stretch struct{ first, last float64 }

func (d *dbscan) reserve(particles, points int) {
	number, percentage := strings.CutSuffix(d.minPointsText, "%")
	count, _ := parseDecimal(number)
	if percentage {
		count = math.Ceil(count*float64(particles)/100 - 1e-9)
	}
	d.minPoints = int(count)
	d.sketch = newSketch(d.epsilon, d.minPoints, points)
	d.sparse = make([]float32, 0, points)
	d.cores = make([]stretch, 0, points/d.minPoints*2+1)
}

func (d *dbscan) cluster(velocities []float32, _ *Rand) (clusters, outliers int) {
	points, chained := d.sketch.of(velocities)
	d.cores = d.cores[:0]
	sparse := d.sparse[:0]
	low, high := 0, 0 // a point's neighbours are points[low:high]
	for _, point := range points {
		x := float64(point)
		for x-float64(points[low]) > d.epsilon {
			low++
		}
		for high < len(points) && float64(points[high])-x <= d.epsilon {
			high++
		}
		switch last := len(d.cores) - 1; {
		case high-low < d.minPoints:
			sparse = append(sparse, point)
		case last >= 0 && x-d.cores[last].last <= d.epsilon:
			d.cores[last].last = x
		default:
			d.cores = append(d.cores, stretch{x, x})
		}
	}
	if chained {
		d.cores[0].first = 0
	}
	for _, point := range sparse { // the sketch omits core points only
		if d.label(point) < 0 {
			outliers++
		}
	}
	return len(d.cores), outliers
}

// label returns a point's cluster, or -1 for an outlier.
func (d *dbscan) label(point float32) int {
	x := float64(point)
	low, high := 0, len(d.cores)
	for low < high {
		if middle := (low + high) / 2; x-d.cores[middle].last > d.epsilon {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(d.cores) || d.cores[low].first-x > d.epsilon {
		return -1
	}
	return low
}

func (d *dbscan) assign(speeds []float32, rand *Rand) {
	slowest := stretch{1, 0}
	if len(d.cores) > 0 {
		slowest = d.cores[0]
	}
	for k, speed := range speeds {
		if x := float64(speed); x <= slowest.last && x >= slowest.first { // as nearly all are
			speeds[k] = d.alpha
			continue
		}
		switch id := d.label(speed); {
		case id >= 0:
			speeds[k] = d.at(float32(id) / float32(len(d.cores)))
		case d.outliers == "lowest":
			speeds[k] = d.at(0)
		case d.outliers == "highest":
			speeds[k] = d.at(1)
		default:
			speeds[k] = d.at(rand.Float32())
		}
	}
}
