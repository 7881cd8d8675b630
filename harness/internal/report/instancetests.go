package report

import (
	"fmt"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
)

// InstancesSection compares runs on each instance alone.
func (b *builder) InstancesSection() {
	t := document.NewTable("A12, and the p of the two-sided rank-sum test. Figures in bold are significant after Holm's correction for the number of instances.", "Instance")
	t.Footer = [][]document.Cell{document.Cells("Better for the first / the second")}
	for _, in := range b.Instances {
		t.Add(in.Name)
	}
	powerless := false
	for _, pair := range b.pairs {
		if !b.shown(pair) || len(t.Columns) > 2*maxColumns {
			continue
		}
		tests := b.InstanceTests(pair.A, pair.B)
		if len(tests) == 0 {
			continue
		}
		at := len(t.Columns)
		t.AddColumns(pair.A.Label()+" v "+pair.B.Label(), "#A12", "#p")
		for row := range t.Rows {
			t.Rows[row] = append(t.Rows[row], document.Cells(absent, absent)...)
		}
		wins := map[*analysis.Column]int{}
		for _, test := range tests {
			t.Rows[test.Row][at] = document.Cell{Text: decimals(test.A12, 2), Bold: test.Winner != nil}
			t.Rows[test.Row][at+1] = document.Cell{Text: pValue(test.P), Bold: test.Winner != nil}
			powerless = powerless || test.Powerless
			wins[test.Winner]++
		}
		t.Footer[0] = append(t.Footer[0], document.Cells(fmt.Sprintf("%d / %d", wins[pair.A], wins[pair.B]), "")...)
	}
	if len(t.Columns) == 1 {
		return
	}
	b.main.heading("Tests on each instance")
	b.main.text("Vargha and Delaney's A12 is the chance that a run of the first algorithm beats a run of the second, with ties counting half. At 0.5 they are even.")
	if powerless {
		b.main.warnings("There are too few runs for these tests to reach significance after correction, whatever the results.")
	}
	b.main.add(t)
}
