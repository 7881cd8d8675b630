package solver

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

var twoStepKind = Kind[Binarizer]{
	Name: "two-step", Revision: "1",
	Params: []Param{
		{"function", "s2", OneOf(slices.Sorted(maps.Keys(transferFunctions))...), "the transfer function, of the signed value"},
		{"input", "proposed", OneOf("proposed", "velocity", "position"), "that value: the velocity v, the position x + v, or whichever the swarm proposes"},
	},
	New: func(s Settings) (Binarizer, error) {
		return twoStep{table: transferTables[s["function"]](), input: s["input"]}, nil
	},
}

// twoStep is the first step of two-step binarization (Mirjalili and Lewis 2013;
// Crawford et al. 2017): a transfer function of a signed value. The second step is
// the transition. Unlike transfer, it keeps the sign.
type twoStep struct {
	table *transferTable
	input string
}

func (t twoStep) Binarize(p *Population, bits []int32, probabilities []float32) Clustering {
	ofPosition := t.input == "position" || t.input == "proposed" && p.ProposesPositions
	particle, first := 0, 0 // the bit's particle, and where its bits begin
	for k, bit := range bits {
		value := p.Velocities[bit]
		if ofPosition {
			for int(bit) >= first+p.Items {
				particle++
				first += p.Items
			}
			value += float32(p.Positions[particle].Bit(int(bit) - first))
		}
		probabilities[k] = t.table.at(value)
	}
	return Clustering{}
}

// transferTables are made on first use, and only read after that.
var transferTables = func() map[string]func() *transferTable {
	tables := map[string]func() *transferTable{}
	for name, g := range transferFunctions {
		tables[name] = sync.OnceValue(func() *transferTable { return newTransferTable(g) })
	}
	return tables
}()

// A transferTable holds a function at each float32 whose low 16 bits are zero, which
// is 128 points in each octave. Between them it is linear, to an error below 1e-5.
// That is faster than package math, and the same on every CPU.
type transferTable [1<<16 + 1]float32

func newTransferTable(g transfer) *transferTable {
	var table transferTable
	for k := range table {
		table[k] = kernel.SevenDecimals(g(tablePoint(k)))
	}
	return &table
}

// tablePoint returns the value that entry k is for. It is always finite.
func tablePoint(k int) float64 {
	bits := uint32(k) << 16
	const sign = 1 << 31
	return float64(math.Float32frombits(bits&sign | min(bits&^sign, math.Float32bits(math.MaxFloat32))))
}

func (t *transferTable) at(d float32) float32 {
	bits := math.Float32bits(d)
	k := bits >> 16
	between := float32(int32(bits&0xffff)) * 0x1p-16
	return t[k] + float32(between*(t[k+1]-t[k]))
}
