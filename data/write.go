package data

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// WriteORLibrary writes instances in OR-Library's text, byte for byte: their
// count, then for each "n m 0", the profits, the rows of weights and the
// capacities. The 0 stands for an unknown optimum.
func WriteORLibrary(w io.Writer, instances ...*Instance) error {
	for _, in := range instances {
		if err := in.Validate(); err != nil {
			return err
		}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, " %d \n", len(instances))
	for _, in := range instances {
		fmt.Fprintf(out, " %d %d 0 \n", len(in.Profits), len(in.Capacities))
		writeList(out, in.Profits, in.Format)
		for _, row := range in.Weights {
			writeList(out, row, formatInteger)
		}
		writeList(out, in.Capacities, formatInteger)
	}
	return out.Flush()
}

func formatInteger(x int64) string { return strconv.FormatInt(x, 10) }

func writeList(out io.Writer, numbers []int64, format func(int64) string) {
	const numbersPerLine = 7
	for line := range slices.Chunk(numbers, numbersPerLine) {
		for _, x := range line {
			fmt.Fprint(out, " ", format(x))
		}
		fmt.Fprint(out, " \n")
	}
}

// termsPerLine keeps lines within the 255 characters that some LP readers take.
const termsPerLine = 5

// WriteLP writes the instance in CPLEX LP format, with the binary variable xj
// for item j. The objective is in decimals, as Format writes them.
func WriteLP(w io.Writer, in *Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprint(out, "Maximize\n profit:")
	writeSum(out, in.Profits, in.Format)
	fmt.Fprint(out, "\nSubject To\n")
	for i, row := range in.Weights {
		fmt.Fprintf(out, " c%d:", i)
		writeSum(out, row, formatInteger)
		fmt.Fprintf(out, " <= %d\n", in.Capacities[i])
	}
	fmt.Fprint(out, "Binary")
	for j := range in.Profits {
		if j%termsPerLine == 0 {
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, " x%d", j)
	}
	fmt.Fprint(out, "\nEnd\n")
	return out.Flush()
}

// writeSum keeps zero terms, so that no row is empty and solvers, which number
// variables as they meet them, number them as we do.
func writeSum(out io.Writer, coefficients []int64, format func(int64) string) {
	for j, c := range coefficients {
		if j > 0 {
			if j%termsPerLine == 0 {
				fmt.Fprint(out, "\n  ")
			}
			fmt.Fprint(out, " +")
		}
		fmt.Fprintf(out, " %s x%d", format(c), j)
	}
}
