package lp

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	feasibilityTolerance = 1e-10
	pivotTolerance       = 1e-11
	countTolerance       = 1e-7 // an excess beyond this is no rounding error
)

// simplex is the dual simplex method for bounded variables, with the
// bound-flipping ratio test and steepest-edge pricing (Koberstein, "The dual
// simplex method, techniques for a fast and stable implementation", 2005).
// It starts with every item taken, which is dual feasible, and needs few
// pivots, as one pivot can drop many items.
//
// Variables 0..n-1 are the items and n..n+m-1 the rows' slacks.
type simplex struct {
	scaledProblem
	n       int
	basis   []int       // the variable that each row solves for
	values  []float64   // of the basic variables
	inverse [][]float64 // of the basis matrix
	status  []status    // per variable
	reduced []float64   // per variable, the gain from raising it

	pivotRow   []float64
	candidates []candidate
}

type status uint8

const (
	atZero status = iota
	atUpper
	basic
)

// A candidate may enter the basis once the duals have moved by step.
type candidate struct {
	variable    int
	step, pivot float64 // pivot is a magnitude
}

func newSimplex(p scaledProblem) *simplex {
	n, m := len(p.profits), len(p.rows)
	s := &simplex{
		scaledProblem: p,
		n:             n,
		basis:         make([]int, m),
		values:        make([]float64, m),
		inverse:       make([][]float64, m),
		status:        make([]status, n+m),
		reduced:       append(slices.Clone(p.profits), make([]float64, m)...),
		pivotRow:      make([]float64, n+m),
	}
	for j, profit := range p.profits {
		if profit > 0 || p.countRow {
			s.status[j] = atUpper
		} else {
			s.upper[j] = 0
		}
	}
	for i, row := range p.rows {
		s.upper = append(s.upper, math.Inf(1))
		s.basis[i], s.status[n+i] = n+i, basic
		s.values[i] = 1 - dot(row, s.upper[:n])
		s.inverse[i] = make([]float64, m)
		s.inverse[i][i] = 1
	}
	if p.countRow {
		s.upper[n+m-1] = 0
	}
	return s
}

// solve returns the rows' duals.
func (s *simplex) solve() ([]float64, error) {
	for range 1000 + 100*len(s.status) {
		row, excess := s.leavingRow()
		if row < 0 {
			return s.duals(), nil
		}
		s.computePivotRow(row)
		entering, flips := s.ratioTest(excess)
		if entering < 0 && s.countRow && math.Abs(excess) > countTolerance {
			return nil, ErrNoSuchCount
		}
		if entering < 0 {
			// Taking nothing is feasible, so an excess that no variable can
			// remove is rounding error.
			s.values[row] -= excess
			continue
		}
		s.flip(flips)
		s.pivot(row, entering, excess > 0)
	}
	return nil, errors.New("the linear relaxation did not converge")
}

// leavingRow picks the basic variable that is furthest out of bounds, and says
// by how much: above if positive. The row is -1 at the optimum.
func (s *simplex) leavingRow() (row int, excess float64) {
	row = -1
	var best float64
	for i, value := range s.values {
		beyond := value - min(max(value, 0), s.upper[s.basis[i]])
		if math.Abs(beyond) <= feasibilityTolerance {
			continue
		}
		score := beyond * beyond / dot(s.inverse[i], s.inverse[i])
		if score > best {
			row, excess, best = i, beyond, score
		}
	}
	return row, excess
}

func (s *simplex) computePivotRow(row int) {
	clear(s.pivotRow)
	for i, factor := range s.inverse[row] {
		addScaled(s.pivotRow, factor, s.rows[i])
	}
	copy(s.pivotRow[s.n:], s.inverse[row])
}

// ratioTest walks the variables in the order in which their reduced profits
// change sign. Each moves to its other bound, until one suffices to remove what
// is left of the excess: that one enters the basis.
func (s *simplex) ratioTest(excess float64) (entering int, flips []candidate) {
	s.candidates = s.candidates[:0]
	for j, pivot := range s.pivotRow {
		if (excess < 0) != (s.status[j] == atUpper) {
			pivot = -pivot
		}
		if pivot > pivotTolerance && s.status[j] != basic && s.upper[j] > 0 {
			s.candidates = append(s.candidates, candidate{j, math.Abs(s.reduced[j]) / pivot, pivot})
		}
	}
	left := math.Abs(excess)
	for k, sorted := 0, 0; k < len(s.candidates); k++ {
		if k == sorted {
			sorted += sortFront(s.candidates[k:], max(16, 4*k))
		}
		c := s.candidates[k]
		left -= float64(c.pivot * s.upper[c.variable])
		if left <= feasibilityTolerance || k == len(s.candidates)-1 {
			return c.variable, s.candidates[:k]
		}
	}
	return -1, nil
}

// sortFront moves some of the first candidates, about count of them, to the
// front in order, and returns how many. Most pivots never look at the rest.
func sortFront(candidates []candidate, count int) int {
	for len(candidates) > 2*count {
		split, front := candidates[len(candidates)/2], 0
		for k, c := range candidates {
			if c.step <= split.step {
				candidates[front], candidates[k] = c, candidates[front]
				front++
			}
		}
		if front == len(candidates) || front == 0 {
			break
		}
		candidates = candidates[:front]
	}
	// Among ties the small pivots flip first, which leaves a large one to enter.
	slices.SortFunc(candidates, func(a, b candidate) int {
		if a.step != b.step {
			return cmp.Compare(a.step, b.step)
		}
		return cmp.Or(cmp.Compare(a.pivot, b.pivot), a.variable-b.variable)
	})
	return len(candidates)
}

// flip moves items to their other bounds. A slack has none, so it never flips.
func (s *simplex) flip(flips []candidate) {
	freed := make([]float64, len(s.rows))
	for _, c := range flips {
		j, amount := c.variable, s.upper[c.variable]
		if s.status[j] == atUpper {
			s.status[j] = atZero
		} else {
			s.status[j], amount = atUpper, -amount
		}
		for i, row := range s.rows {
			freed[i] += float64(amount * row[j])
		}
	}
	for i, row := range s.inverse {
		s.values[i] += dot(row, freed)
	}
}

func (s *simplex) pivot(row, entering int, leavesAtUpper bool) {
	leaving, column := s.basis[row], s.column(entering)
	var start, target float64
	if s.status[entering] == atUpper {
		start = s.upper[entering]
	}
	s.status[leaving] = atZero
	if leavesAtUpper {
		s.status[leaving], target = atUpper, s.upper[leaving]
	}
	s.basis[row], s.status[entering] = entering, basic

	move := (s.values[row] - target) / column[row]
	addScaled(s.values, -move, column)
	s.values[row] = start + move

	addScaled(s.reduced, -s.reduced[entering]/s.pivotRow[entering], s.pivotRow)
	s.reduced[entering] = 0

	for k := range s.inverse[row] {
		s.inverse[row][k] /= column[row]
	}
	for i, factor := range column {
		if i != row {
			addScaled(s.inverse[i], -factor, s.inverse[row])
		}
	}
}

// column returns a variable's column in terms of the basis.
func (s *simplex) column(variable int) []float64 {
	original := make([]float64, len(s.rows))
	if variable >= s.n {
		original[variable-s.n] = 1
	} else {
		for i, row := range s.rows {
			original[i] = row[variable]
		}
	}
	return lists.Map(s.inverse, func(row []float64) float64 { return dot(row, original) })
}

// duals prices the rows so that each basic item just pays for its weights. The
// second pass corrects the error that the inverse has gathered.
func (s *simplex) duals() []float64 {
	duals := make([]float64, len(s.rows))
	for range 2 {
		correction := make([]float64, len(duals))
		for k, j := range s.basis {
			if j >= s.n {
				continue
			}
			surplus := s.profits[j]
			for i, row := range s.rows {
				surplus -= float64(duals[i] * row[j])
			}
			addScaled(correction, surplus, s.inverse[k])
		}
		for i, c := range correction {
			if s.status[s.n+i] == basic {
				continue
			}
			duals[i] += c
			if s.upper[s.n+i] > 0 { // only an equality can have a negative price
				duals[i] = max(duals[i], 0)
			}
		}
	}
	return duals
}

func dot(a, b []float64) float64 {
	var sum float64
	for k, x := range a {
		sum += float64(x * b[k])
	}
	return sum
}

// addScaled adds factor·x to the start of sum.
func addScaled(sum []float64, factor float64, x []float64) {
	if factor == 0 {
		return
	}
	sum = sum[:len(x)]
	for k := range x {
		sum[k] += float64(factor * x[k])
	}
}
