package exact

import (
	"math"
	"slices"
)

// A role is what a variable of the linear relaxation stands for.
type role uint8

const (
	copiesOfGroup role = iota
	slackOfConstraint
	countOfItems
)

// A variable lies from low to high, except that a slack has no upper limit. The
// tableau measures it from low, or down from high if it is mirrored.
type variable struct {
	role      role
	mirrored  bool
	index     int32 // of its group or constraint
	low, high int32
}

func (v *variable) width() float64 {
	if v.role == slackOfConstraint {
		return math.Inf(1)
	}
	return float64(v.high - v.low)
}

// at returns the value that v has at a distance from where it is measured.
func (v *variable) at(distance float64) float64 {
	if v.mirrored {
		return float64(v.high) - distance
	}
	return float64(v.low) + distance
}

// A node is the set of solutions that respect its variables' limits.
type node struct {
	// variables has one for each row of the tableau, the basic ones, and then one
	// for each column. A group whose number of copies is settled loses its column.
	variables []variable

	// These are exact, and describe the solution with every group at its low.
	slack []int64
	value int64
	count int32

	// The tableau is approximate. Basic variable r is at values[r], less row r times
	// the other variables' distances. A last row gives the objective in the same way.
	rows, stride int
	cells        []float64
	values       []float64
}

func (n *node) columns() int { return len(n.variables) - n.rows }

func (n *node) row(r int) []float64 { return n.cells[r*n.stride:][:n.columns()] }

// size is the work of one sweep over the tableau.
func (n *node) size() int { return (n.rows + 1) * (n.columns() + 1) }

func (n *node) copyFrom(parent *node) {
	n.variables = append(n.variables[:0], parent.variables...)
	n.slack = append(n.slack[:0], parent.slack...)
	n.values = append(n.values[:0], parent.values...)
	n.value, n.count = parent.value, parent.count
	n.rows, n.stride = parent.rows, parent.columns()
	n.cells = n.cells[:0]
	for r := range n.values {
		n.cells = append(n.cells, parent.row(r)...)
	}
}

// restrict narrows the limits of variable k, which is no slack.
func (n *node) restrict(p *problem, k int, low, high int32) {
	v := &n.variables[k]
	added := low - v.low
	if v.role == copiesOfGroup && added > 0 {
		g := &p.groups[v.index]
		n.count += added
		n.value += int64(added) * g.profit
		for i, weight := range g.weights {
			n.slack[i] -= int64(added) * weight
		}
	}
	moved := added
	if v.mirrored {
		moved = v.high - high
	}
	v.low, v.high = low, high
	if k < n.rows {
		n.values[k] -= float64(moved)
	} else if moved > 0 {
		n.move(k-n.rows, float64(moved))
	}
}

// move shifts the point from which a column's variable is measured.
func (n *node) move(column int, distance float64) {
	for r := range n.values {
		n.values[r] -= float64(distance * n.cells[r*n.stride+column])
	}
}

// drop removes variable k, which is not basic, and puts the last in its place.
func (n *node) drop(k int) {
	last := len(n.variables) - 1
	for r := range n.values {
		n.cells[r*n.stride+k-n.rows] = n.cells[r*n.stride+last-n.rows]
	}
	n.variables[k] = n.variables[last]
	n.variables = n.variables[:last]
}

func (n *node) overloaded() bool {
	return slices.ContainsFunc(n.slack, func(slack int64) bool { return slack < 0 })
}

// newRoot returns the node of all solutions. Its tableau takes every item, and has
// each constraint divided by its scale.
func newRoot(p *problem, scales []float64) *node {
	m := len(p.capacities)
	n := &node{rows: m + 1, stride: len(p.groups), slack: append([]int64(nil), p.capacities...)}
	n.values = make([]float64, m+2)
	n.cells = make([]float64, (m+2)*n.stride)
	for i, capacity := range p.capacities {
		n.variables = append(n.variables, variable{role: slackOfConstraint, index: int32(i)})
		n.values[i] = float64(capacity) / scales[i]
	}
	n.variables = append(n.variables, variable{role: countOfItems})
	for j, g := range p.groups {
		copies := int32(len(g.members))
		n.variables[m].high += copies
		n.variables = append(n.variables, variable{index: int32(j), high: copies})
		for i, weight := range g.weights {
			n.cells[i*n.stride+j] = float64(weight) / scales[i]
		}
		n.cells[m*n.stride+j] = -1
		n.cells[(m+1)*n.stride+j] = -float64(g.profit)
		n.mirrorColumn(j)
	}
	return n
}
