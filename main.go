// Mkpbench benchmarks solvers of the multidimensional knapsack problem.
package main

import "github.com/mkpbench/mkpbench/harness"

func main() { harness.Main() }
