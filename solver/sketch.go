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
	epsilon, perWidth float64
	minPoints         int
	cells             []float32 // 2·minPoints ascending places for each cell
	sizes             []int32
	used              int       // no cell from here on has points
	far               []float32 // points past the last cell
	speeds, points    []float32
}

func newSketch(epsilon float64, minPoints, points int) sketch {
	cells := min(points, 1024)
	if minPoints > 64 {
		cells = 0 // keeping so many in order costs more than sorting
	}
	return sketch{
		epsilon: epsilon, perWidth: 1 / (0.999 * epsilon), minPoints: minPoints,
		cells: make([]float32, cells*2*minPoints), sizes: make([]int32, cells),
		far: make([]float32, 0, points), speeds: make([]float32, points), points: make([]float32, 0, points),
	}
}

func (s *sketch) cell(c int) []float32 { return s.cells[c*2*s.minPoints:][:s.sizes[c]] }

// of returns the speeds that matter, ascending, until the next call.
//
// Nearly all speeds lie in an unbroken chain of crowded cells from zero, which is
// one cluster. Once some have shown how far the chain reaches, the others below
// there are skipped in bulk. If there is a chain, the points begin at its last cell.
func (s *sketch) of(velocities []float32) (points []float32, chained bool) {
	s.far = s.far[:0]
	skipped, chain, floor := 0, 0, float32(0)
	for size := 256; len(velocities) > 0; size += size / 2 {
		part := velocities[:min(size&^15, len(velocities))]
		speeds := kernel.Speeds(s.speeds, part, floor)
		s.insert(speeds)
		velocities, skipped = velocities[len(part):], skipped+len(part)-len(speeds)
		if chain = s.extend(chain); chain > 0 {
			last := s.cell(chain - 1)
			floor = last[len(last)-s.minPoints]
		}
	}
	points = s.points[:0]
	if chain == 0 { // then only zeros were skipped
		points = points[:min(skipped, s.minPoints)]
		clear(points)
	}
	for c := max(chain-1, 0); c < s.used; c++ {
		points = append(points, s.cell(c)...)
	}
	clear(s.sizes[:s.used])
	s.used = 0
	slices.Sort(s.far)
	return append(points, s.far...), chain > 0
}

// extend returns the number of cells in the chain, given some that are known to be.
func (s *sketch) extend(chain int) int {
	for ; chain < s.used && len(s.cell(chain)) >= s.minPoints; chain++ {
		if chain > 0 && float64(s.cell(chain)[0])-float64(slices.Max(s.cell(chain-1))) > s.epsilon {
			break
		}
	}
	return chain
}

func (s *sketch) insert(speeds []float32) {
	keep := s.minPoints
	for _, x := range speeds {
		position := float64(x) * s.perWidth
		if position >= float64(len(s.sizes)) {
			s.far = append(s.far, x)
			continue
		}
		c := int(position)
		cell := s.cells[c*2*keep:][:2*keep]
		switch size := int(s.sizes[c]); {
		case size < len(cell):
			insertDown(cell[:size+1], x)
			s.sizes[c]++
			s.used = max(s.used, c+1)
		case x < cell[keep-1]:
			insertDown(cell[:keep], x)
		case x > cell[keep]:
			insertUp(cell[keep:], x)
		}
	}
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
