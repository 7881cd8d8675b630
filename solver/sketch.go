package solver

import (
	"slices"

	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// A sketch thins points on a line without changing their DBSCAN clusters, and
// so spares a full sort. It cuts the line into cells narrower than ε. The points
// of a crowded cell are all core points, and a point outside needs at most
// minPoints of them as neighbours; so only the minPoints at each end matter.
type sketch struct {
	minPoints      int
	perWidth       float64
	cells          []float32 // 2·minPoints ascending places for each cell
	sizes          []int32
	speeds, points []float32
	floor          float32
	far            []float32 // points past the last cell
}

func newSketch(epsilon float64, minPoints, points int) sketch {
	cells := min(points, 4096)
	if minPoints > 64 {
		cells = 0 // keeping so many in order costs more than sorting
	}
	return sketch{
		minPoints: minPoints, perWidth: 1 / (0.999 * epsilon),
		cells: make([]float32, cells*2*minPoints), sizes: make([]int32, cells),
		speeds: make([]float32, points), points: make([]float32, 0, points), far: make([]float32, 0, points),
	}
}

// of returns the speeds that matter, ascending, until the next call.
//
// Most speeds lie in the first cell, where only the highest matter. So those up
// to a floor, guessed from the last call, are counted in bulk as zeros; if that
// leaves too few in the cell, the guess is withdrawn.
func (s *sketch) of(velocities []float32) []float32 {
	for {
		speeds := kernel.Speeds(s.speeds, velocities, s.floor)
		points, firstCell := s.thin(speeds, len(velocities)-len(speeds))
		if len(firstCell) >= s.minPoints {
			s.floor = firstCell[len(firstCell)-s.minPoints] / 2
			return points
		}
		if s.floor == 0 {
			return points
		}
		s.floor = 0
	}
}

// thin returns the points that matter, and of those the first cell's above zero.
func (s *sketch) thin(speeds []float32, zeros int) (points, firstCell []float32) {
	keep, last, far := s.minPoints, -1, s.far[:0]
	for _, x := range speeds {
		position := float64(x) * s.perWidth
		if position >= float64(len(s.sizes)) {
			far = append(far, x)
			continue
		}
		c := int(position)
		cell := s.cells[c*2*keep:][:2*keep]
		switch size := int(s.sizes[c]); {
		case size < len(cell):
			insertDown(cell[:size+1], x)
			s.sizes[c]++
			last = max(last, c)
		case x < cell[keep-1]:
			insertDown(cell[:keep], x)
		case x > cell[keep]:
			insertUp(cell[keep:], x)
		}
	}
	points = s.points[:min(zeros, keep)]
	clear(points)
	for c, size := range s.sizes[:last+1] {
		points = append(points, s.cells[c*2*keep:][:size]...)
	}
	if last >= 0 {
		firstCell = s.cells[:s.sizes[0]]
	}
	clear(s.sizes[:last+1])
	slices.Sort(far)
	return append(points, far...), firstCell
}

// insertDown puts x in its place in an ascending list, which loses its last value.
func insertDown(list []float32, x float32) {
	k := len(list) - 1
	for ; k > 0 && list[k-1] > x; k-- {
		list[k] = list[k-1]
	}
	list[k] = x
}

// insertUp is the same, but the list loses its first value.
func insertUp(list []float32, x float32) {
	k := 0
	for ; k+1 < len(list) && list[k+1] < x; k++ {
		list[k] = list[k+1]
	}
	list[k] = x
}
