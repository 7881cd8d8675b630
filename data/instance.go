// Package data holds multidimensional knapsack instances: the type, the
// Chu–Beasley generator, the file readers and writers, and published figures.
//
// An Instance is the problem alone. What is known about its optimum travels
// beside it, in an Entry, so that a solver is never handed the answer.
package data

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
)

// maxTotal bounds the profits' sum, each constraint's sum and each capacity, so
// that no value or slack can overflow an int64.
const maxTotal = 1 << 62

// maxProfitDecimals keeps a value's text short.
const maxProfitDecimals = 30

// An Instance asks for the items of greatest total profit whose weights stay
// within every capacity. All numbers are integers: a constraint with decimals
// is multiplied through by a power of ten.
type Instance struct {
	Profits    []int64
	Weights    [][]int64 // Weights[constraint][item]
	Capacities []int64

	// ProfitDecimals says that profits and values count units of
	// 10^-ProfitDecimals.
	ProfitDecimals int
}

// An Entry is an instance with its name and what is known about its optimum.
type Entry struct {
	Name      string
	Instance  *Instance
	BestKnown int64 // in the instance's profit units; 0 if unknown
}

// newInstance returns an instance of zeros.
func newInstance(items, constraints int) *Instance {
	in := &Instance{
		Profits:    make([]int64, items),
		Weights:    make([][]int64, constraints),
		Capacities: make([]int64, constraints),
	}
	for i := range in.Weights {
		in.Weights[i] = make([]int64, items)
	}
	return in
}

// Validate reports an instance that is empty, ragged, negative or too large for
// exact arithmetic.
func (in *Instance) Validate() error {
	if len(in.Profits) == 0 || len(in.Capacities) == 0 {
		return errors.New("an instance needs at least one item and one constraint")
	}
	if len(in.Weights) != len(in.Capacities) {
		return fmt.Errorf("%d rows of weights for %d capacities", len(in.Weights), len(in.Capacities))
	}
	if in.ProfitDecimals < 0 || in.ProfitDecimals > maxProfitDecimals {
		return fmt.Errorf("profits have %d decimals: 0 to %d are allowed", in.ProfitDecimals, maxProfitDecimals)
	}
	if err := checkTotal(in.Profits); err != nil {
		return fmt.Errorf("profits: %w", err)
	}
	for i, row := range in.Weights {
		if len(row) != len(in.Profits) {
			return fmt.Errorf("constraint %d has %d weights for %d items", i, len(row), len(in.Profits))
		}
		if err := errors.Join(checkTotal(row), checkTotal(in.Capacities[i:i+1])); err != nil {
			return fmt.Errorf("constraint %d: %w", i, err)
		}
	}
	return nil
}

func checkTotal(numbers []int64) error {
	var total int64
	for _, x := range numbers {
		if x < 0 {
			return fmt.Errorf("%d is negative", x)
		}
		if x > maxTotal-total {
			return errors.New("the total exceeds 2^62")
		}
		total += x
	}
	return nil
}

// Evaluate returns the total profit of the items, numbered from 0, or says why
// they are not a solution.
func (in *Instance) Evaluate(items []int) (int64, error) {
	var value int64
	seen := make([]bool, len(in.Profits))
	for _, j := range items {
		if j < 0 || j >= len(seen) {
			return 0, fmt.Errorf("item %d does not exist: items run from 0 to %d", j, len(seen)-1)
		}
		if seen[j] {
			return 0, fmt.Errorf("item %d is chosen twice", j)
		}
		seen[j] = true
		value += in.Profits[j]
	}
	for i, row := range in.Weights {
		var used int64
		for _, j := range items {
			used += row[j]
		}
		if used > in.Capacities[i] {
			return 0, fmt.Errorf("infeasible: constraint %d holds %d and its capacity is %d", i, used, in.Capacities[i])
		}
	}
	return value, nil
}

// Format writes a value, given in profit units, as exact decimal text with
// ProfitDecimals decimals.
func (in *Instance) Format(value int64) string {
	if in.ProfitDecimals <= 0 {
		return strconv.FormatInt(value, 10)
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(in.ProfitDecimals)), nil)
	return new(big.Rat).SetFrac(big.NewInt(value), unit).FloatString(in.ProfitDecimals)
}
