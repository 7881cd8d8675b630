package data

import (
	"fmt"
	"strings"
)

const instancesPerClass = 30

// A class is one of OR-Library's files mknapcb1.txt to mknapcb9.txt (Chu and
// Beasley, Journal of Heuristics 4, 1998), which follows from its seed.
type class struct {
	constraints, items int
	seed               uint32
}

var classes = []class{
	{5, 100, 850226798}, {5, 250, 850226805}, {5, 500, 850226816},
	{10, 100, 850158145}, {10, 250, 850413570}, {10, 500, 850226827},
	{30, 100, 850226841}, {30, 250, 850226848}, {30, 500, 850226857},
}

func (c class) name() string { return fmt.Sprintf("cb.%d.%d", c.constraints, c.items) }

// Classes names the nine Chu–Beasley classes, cb.<constraints>.<items>, in
// OR-Library's order.
func Classes() []string {
	names := make([]string, len(classes))
	for i, c := range classes {
		names[i] = c.name()
	}
	return names
}

// Class generates the 30 instances of a Chu–Beasley class, named like
// "cb.5.500/7", with their current best-known values.
func Class(name string) ([]Entry, error) {
	for _, c := range classes {
		if c.name() == name {
			return c.entries()
		}
	}
	return nil, fmt.Errorf("unknown class %q: the classes are %s", name, strings.Join(Classes(), ", "))
}

func (c class) entries() ([]Entry, error) {
	bestKnown, err := bestKnownValues()
	if err != nil {
		return nil, err
	}
	random := sampleRand(c.seed)
	entries := make([]Entry, instancesPerClass)
	for k := range entries {
		name := fmt.Sprintf("%s/%d", c.name(), k)
		tightnessQuarters := int64(1 + k/10)
		entries[k] = Entry{name, c.generate(&random, tightnessQuarters), bestKnown[name]}
	}
	return entries, nil
}

func (c class) generate(random *sampleRand, tightnessQuarters int64) *Instance {
	in := newInstance(c.items, c.constraints)
	itemWeights := make([]int64, c.items)
	for i, row := range in.Weights {
		var total int64
		for j := range row {
			row[j] = random.draw()%1000 + 1
			total += row[j]
			itemWeights[j] += row[j]
		}
		in.Capacities[i] = divideRounded(tightnessQuarters*total, 4)
	}
	for j, total := range itemWeights {
		in.Profits[j] = divideRounded(total, int64(c.constraints)) + random.draw()%500
	}
	return in
}

// divideRounded rounds halves up.
func divideRounded(a, b int64) int64 { return (2*a + b) / (2 * b) }

// sampleRand is the state of the C standard's sample rand().
type sampleRand uint32

func (r *sampleRand) draw() int64 {
	*r = (*r*1103515245 + 12345) % (1 << 31)
	return int64(*r >> 16)
}
