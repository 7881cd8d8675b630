package examples_test

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/solver"
)

// TestGeneticReachesStatedOptima makes the runs of `mkpbench solve FILE --algorithm
// chu-beasley-ga`, with its default seed. The algorithm does not look at its budget,
// so a short run is the start of the full one, and most instances need no more.
func TestGeneticReachesStatedOptima(t *testing.T) {
	for file, count := range map[string]int{"mknap1.txt": 7, "mknap2.txt": 48} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join("..", "..", "shared", "instances", file)
			if _, err := os.Stat(path); err != nil {
				t.Skipf("OR-Library's %s is not part of the project; put it at %s", file, path)
			}
			entries, err := data.ReadFile(path, data.ReadOptions{})
			if err != nil || len(entries) != count {
				t.Fatalf("got %d instances and %v, want %d", len(entries), err, count)
			}
			for _, entry := range entries {
				var result solver.Result
				for children := 100; children <= 1e6 && result.Value < entry.BestKnown; children *= 10 {
					result, err = solver.Solve(t.Context(), entry.Instance, solver.Settings{"solver": "ga", "budget.iterations": strconv.Itoa(children)}, 1)
					must(t, err)
				}
				if entry.BestKnown == 0 || result.Value != entry.BestKnown {
					t.Errorf("%s: got %d, and the stated optimum is %d", entry.Name, result.Value, entry.BestKnown)
				}
			}
		})
	}
}
