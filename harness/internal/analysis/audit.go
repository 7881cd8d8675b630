package analysis

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// Recomputed is a printed average or p-value, beside what the rows give.
type Recomputed struct {
	results.Printed
	FromRows float64 // NaN if the rows do not have the figures
	Agrees   bool
	Remark   string
}

// A CellNote says why a cell cannot be as it is printed.
type CellNote struct{ Instance, Algorithm, Note string }

// Recompute checks a table's printed figures against all its rows, whichever of them
// an experiment runs. A figure agrees if the rows give it by rounding or by truncation.
// The instances supply the groups that the table itself does not name.
func Recompute(t *results.Table, printed []results.Printed, instances []Instance) []Recomputed {
	d := FromTable(t, false)
	for _, in := range instances {
		if row, listed := t.Rows[in.Name]; listed && t.Groups[row] == "" {
			d.Instances[row].Group = in.Group
		}
	}
	return lists.Map(printed, d.recompute)
}

// ImpossibleCells checks each cell of a table against the rest of its row.
func ImpossibleCells(t *results.Table, minimize bool) (notes []CellNote) {
	for row, name := range t.Instances {
		for k, algorithm := range t.Algorithms {
			for _, note := range impossible(t.Cells[k][row], t.BestKnown[row], minimize) {
				notes = append(notes, CellNote{name, algorithm, note})
			}
		}
	}
	return notes
}

func (d *Dataset) recompute(figure results.Printed) Recomputed {
	r := Recomputed{Printed: figure, FromRows: math.NaN(), Remark: "the rows do not have these figures"}
	a := d.Column(figure.Algorithm)
	b := d.Column(figure.Against)
	rows := d.Rows(figure.Group)
	var exact *big.Rat
	switch {
	case figure.Statistic == "p" && a != nil && b != nil:
		c := d.valueContrast(ColumnPair{a, b}, figure.Indicator, figure.Group)
		if c.N == 0 {
			return r
		}
		r.FromRows = c.PNormal
		r.Agrees = prints(new(big.Rat).SetFloat64(c.PNormal), figure.Value)
		r.Remark = ""
		if !r.Agrees && prints(new(big.Rat).SetFloat64(c.P()), figure.Value) {
			r.Remark = "it matches the exact test"
		} else if significant(c.PNormal) != significant(Float(figure.Value.Value)) {
			r.Remark = fmt.Sprintf("the two lie on different sides of %v", stats.Alpha)
		}
		return r
	case figure.Algorithm == "best_known":
		var values []*big.Rat
		for _, row := range rows {
			if d.Instances[row].Source == BestKnown {
				values = append(values, d.Instances[row].Reference)
			}
		}
		exact = Mean(values)
	case figure.Statistic == "average" && a != nil:
		exact = a.Average(figure.Indicator, rows)
	}
	if exact == nil {
		return r
	}
	r.FromRows = Float(exact)
	r.Agrees = prints(exact, figure.Value)
	r.Remark = ""
	other := slices.IndexFunc(d.Columns, func(c *Column) bool { return prints(c.Average(figure.Indicator, rows), figure.Value) })
	if !r.Agrees && other >= 0 {
		r.Remark = "it matches the column of " + d.Columns[other].Name
	}
	return r
}

// lastPlace is the value of a printed number's last digit.
func lastPlace(decimals int) *big.Rat {
	place, _ := new(big.Rat).SetString(fmt.Sprintf("1e%d", -decimals))
	return place
}

// prints reports whether rounding or truncating exact gives the printed number.
func prints(exact *big.Rat, printed results.Number) bool {
	if exact == nil {
		return false
	}
	excess := new(big.Rat).Sub(exact, printed.Value)
	excess.Quo(excess, lastPlace(printed.Decimals))
	if exact.Sign() < 0 {
		excess.Neg(excess)
	}
	return excess.Cmp(big.NewRat(-1, 2)) >= 0 && excess.Cmp(big.NewRat(1, 1)) < 0
}

// impossible lists what no set of runs could give, allowing for rounding.
func impossible(cell results.Cell, bestKnown results.Number, minimize bool) (notes []string) {
	type figure struct {
		name string
		results.Number
	}
	text := func(f figure) string { return f.name + " " + f.Value.FloatString(max(f.Decimals, 0)) }
	exceeds := func(a, b figure) bool {
		if a.Value == nil || b.Value == nil {
			return false
		}
		if minimize {
			a, b = b, a
		}
		margin := new(big.Rat).Mul(lastPlace(min(a.Decimals, b.Decimals)), big.NewRat(1, 2))
		return new(big.Rat).Sub(a.Value, b.Value).Cmp(margin) > 0
	}
	known := figure{"the best-known value", bestKnown}
	best := figure{"best", cell.Best}
	avg := figure{"avg", cell.Avg}
	worst := figure{"worst", cell.Worst}
	for _, pair := range [][2]figure{{avg, best}, {worst, avg}, {best, known}, {avg, known}} {
		if exceeds(pair[0], pair[1]) {
			notes = append(notes, text(pair[0])+" is better than "+text(pair[1]))
		}
	}
	std := figure{"std", cell.Std}
	switch {
	case std.Value == nil:
	case std.Value.Sign() < 0:
		notes = append(notes, text(std)+" is negative")
	case std.Value.Sign() == 0 && exceeds(best, avg):
		notes = append(notes, text(std)+" means equal runs, but "+text(best)+" differs from "+text(avg))
	case std.Value.Cmp(big.NewRat(1, 1)) > 0 && best.Value != nil && avg.Value != nil && avg.Decimals > 0 && best.Value.Cmp(avg.Value) == 0:
		notes = append(notes, text(avg)+" equals best, which means equal runs, but there is "+text(std))
	}
	return notes
}
