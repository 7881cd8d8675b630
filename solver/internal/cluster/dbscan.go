// Package cluster has DBSCAN and k-means for points on a line. The points are
// speeds: the absolute values of the velocities given. Clusters are numbered from
// the slowest. A clusterer is made once and reused, and then seldom allocates.
package cluster

import "sort"

// DBSCAN is that of Ester et al. 1996, exact, for points on a line. There a
// cluster is a stretch of core points with no gap above ε, and order by position
// is order by centroid. A border point in reach of two clusters joins the lower.
type DBSCAN struct {
	epsilon   float64
	minPoints int
	thinner   thinner
	cores     []stretch
	sparse    []float32 // scratch
}

// A stretch runs from a cluster's first core point to its last.
type stretch struct{ first, last float64 }

// NewDBSCAN prepares to cluster up to the given number of points at a time.
func NewDBSCAN(epsilon float64, minPoints, points int) *DBSCAN {
	return &DBSCAN{
		epsilon:   epsilon,
		minPoints: minPoints,
		thinner:   newThinner(epsilon, minPoints, points),
		cores:     make([]stretch, 0, min(points, usualPoints)/minPoints*2+1),
		sparse:    make([]float32, 0, min(points, usualPoints)),
	}
}

// Fit clusters the speeds, and counts the clusters and the outliers.
func (d *DBSCAN) Fit(velocities []float32) (clusters, outliers int) {
	points, chained := d.thinner.thin(velocities)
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
		last := len(d.cores) - 1
		switch {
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
	d.sparse = sparse
	for _, point := range sparse { // thinning omits core points only
		if d.Label(point) < 0 {
			outliers++
		}
	}
	return len(d.cores), outliers
}

// Label returns a point's cluster, or -1 for an outlier.
func (d *DBSCAN) Label(point float32) int {
	x := float64(point)
	id := sort.Search(len(d.cores), func(id int) bool { return x-d.cores[id].last <= d.epsilon })
	if id == len(d.cores) || d.cores[id].first-x > d.epsilon {
		return -1
	}
	return id
}

// Slowest returns a range of speeds that all have label 0, and usually holds
// nearly all. Testing for it is cheaper than Label. With no cluster it is empty.
func (d *DBSCAN) Slowest() (low, high float32) {
	if len(d.cores) == 0 {
		return 1, 0
	}
	return float32(d.cores[0].first), float32(d.cores[0].last) // exact, as they are speeds
}
