package lp

import (
	"errors"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Vertex is the optimum of a relaxation in which the shares add up to a given
// count. Its figures carry rounding errors, so they can guide a search but prove nothing.
type Vertex struct {
	Value   float64
	Shares  []float64 // of each item
	Reduced []float64 // each item's profit beyond the price of its weights and of its place in the count
	Duals   []float64 // each constraint's price
}

// ErrNoSuchCount says that so many items do not fit together, even in shares.
var ErrNoSuchCount = errors.New("so many items do not fit")

// A Counted solves the relaxation for one count of items after another. Each starts
// from the basis of the last, so a near count takes few pivots.
type Counted struct {
	in      *Problem
	simplex *simplex // nil if the next count must start afresh
	count   int      // that it is solved for
	reuses  int
}

// maxReuses bounds the rounding error that the basis inverse gathers.
const maxReuses = 32

// NewCounted does no work yet.
func NewCounted(in *Problem) *Counted { return &Counted{in: in} }

// Solve solves the relaxation with exactly count items, which is at least 1. An item
// that is heavier than a capacity gets no share.
func (c *Counted) Solve(count int) (Vertex, error) {
	if c.simplex == nil || c.reuses == maxReuses {
		c.simplex = newSimplex(scaleWithCount(c.in, count))
		c.reuses = 0
	} else {
		c.simplex.raiseCount(count - c.count)
		c.reuses++
	}
	c.count = count
	prices, err := c.simplex.solve()
	if err != nil {
		c.simplex = nil
		return Vertex{}, err
	}
	return c.simplex.vertex(c.in, prices), nil
}

func scaleWithCount(in *Problem, count int) scaledProblem {
	problem := scale(withoutOversizeItems(in))
	problem.countRow = true
	problem.rows = append(problem.rows, slices.Repeat([]float64{1 / float64(count)}, len(in.Profits)))
	for j := range in.Profits {
		_, share := largestShare(in, j)
		if share < 1 {
			problem.upper[j] = 0
		}
	}
	return problem
}

// raiseCount moves the right-hand side of the count's row. The basis stays dual feasible.
func (s *simplex) raiseCount(items int) {
	last := len(s.rows) - 1
	rise := float64(items) * s.rows[last][0]
	for i, row := range s.inverse {
		s.values[i] += float64(rise * row[last])
	}
}

func (s *simplex) vertex(in *Problem, prices []float64) Vertex {
	vertex := Vertex{Shares: s.shares(), Reduced: slices.Clone(s.profits), Duals: make([]float64, len(in.Capacities))}
	for k, row := range s.rows {
		addScaled(vertex.Reduced, -prices[k], row)
	}
	for j, share := range vertex.Shares {
		vertex.Reduced[j] *= s.profitScale
		vertex.Value += float64(share * float64(in.Profits[j]))
	}
	for k, i := range s.constraints {
		vertex.Duals[i] = prices[k] * s.profitScale / float64(in.Capacities[i])
	}
	return vertex
}

// withoutOversizeItems gives no profit and no weight to the items that cannot be
// chosen, so that their numbers do not set the scale.
func withoutOversizeItems(in *Problem) *Problem {
	tame := &Problem{Profits: slices.Clone(in.Profits), Weights: lists.Map(in.Weights, slices.Clone), Capacities: in.Capacities}
	for j := range in.Profits {
		_, share := largestShare(in, j)
		if share == 1 {
			continue
		}
		tame.Profits[j] = 0
		for _, row := range tame.Weights {
			row[j] = 0
		}
	}
	return tame
}

func (s *simplex) shares() []float64 {
	shares := make([]float64, s.n)
	for j := range shares {
		if s.status[j] == atUpper {
			shares[j] = s.upper[j]
		}
	}
	for row, j := range s.basis {
		if j < s.n {
			shares[j] = min(max(s.values[row], 0), 1)
		}
	}
	return shares
}
