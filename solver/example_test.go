package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/solver"
)

func ExampleSolve() {
	instance := &data.Instance{
		Profits:    []int64{60, 100, 120, 30},
		Weights:    [][]int64{{10, 20, 30, 5}, {4, 9, 3, 2}},
		Capacities: []int64{50, 11},
	}
	// Settings that are left out take their defaults.
	settings := solver.Settings{"swarm.kind": "pso", "binarizer.kind": "db-scan", "budget.iterations": "50"}
	result, err := solver.Solve(context.Background(), instance, settings, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Items, result.Value, result.Stop)
	// Output: [0 2 3] 210 iterations
}
