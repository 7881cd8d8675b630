package report

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
)

// A csvFile stays open until its folder is published, and leaves its errors there.
type csvFile struct {
	writer *csv.Writer
	done   func()
}

// csv returns a file, and begins it if this is its first use.
func (f *folder) csv(name, header string) *csvFile {
	if f.csvs[name] == nil {
		w, done := f.create(name)
		f.csvs[name] = &csvFile{csv.NewWriter(w), done}
		f.fail(f.csvs[name].writer.Write(strings.Split(header, ",")))
	}
	return f.csvs[name]
}

func (f *folder) closeCSVs() {
	for _, file := range f.csvs {
		file.writer.Flush()
		f.fail(file.writer.Error())
		file.done()
	}
	clear(f.csvs)
}

// row prints each value by its type. It guards every string, as any may be a user's.
func (c *csvFile) row(values ...any) {
	fields := make([]string, len(values))
	for k, value := range values {
		switch value := value.(type) {
		case string:
			fields[k] = document.CSVText(value)
		case *big.Rat:
			fields[k] = exact(value)
		case float64:
			fields[k] = rounded(value)
		case sixPlaces:
			fields[k] = strconv.FormatFloat(float64(value), 'f', 6, 64)
		default:
			fields[k] = fmt.Sprint(value)
		}
	}
	_ = c.writer.Write(fields)
}

// sixPlaces is a number that a CSV file gives to six decimals.
type sixPlaces float64

// exact prints a number in full if it has a short decimal form, or else to
// double precision. An absent one is empty.
func exact(x *big.Rat) string {
	if x == nil {
		return ""
	}
	if x.IsInt() {
		return x.Num().String()
	}
	if places, finite := x.FloatPrec(); finite && places <= 18 {
		return x.FloatString(places)
	}
	return strconv.FormatFloat(analysis.Float(x), 'g', -1, 64)
}

// rounded stops short of the last digits, which may differ between CPUs.
func rounded(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', 10, 64)
}

// writeIndicators has a row for each instance and each algorithm of ours.
func (b *builder) writeIndicators(fileName string, names ...string) {
	file := b.folder.csv(fileName, "instance,algorithm,"+strings.Join(names, ","))
	own := b.own()
	for row, in := range b.Instances {
		for _, c := range own {
			fields := []any{in.Name, c.Name}
			for _, name := range names {
				x := c.Cells[row].Get(name)
				if indicators[name].isValue {
					fields = append(fields, x)
				} else {
					fields = append(fields, analysis.Float(x))
				}
			}
			file.row(fields...)
		}
	}
}

func (b *builder) writeTestsCSV() {
	file := b.folder.csv("tests.csv", "a,b,indicator,group,n,wins,ties,losses,p_exact,p_normal,p_holm,effect")
	for _, t := range b.paperTests {
		file.row(t.A.Name, t.B.Name, t.Indicator, t.Group, t.N, t.Wins, t.Ties, t.Losses, t.PExact, t.PNormal, t.PHolm, t.Effect)
	}
}
