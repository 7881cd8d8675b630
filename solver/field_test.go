package solver

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

// fieldFigures are computed by testdata/field.py, with NumPy and SciPy.
type fieldFigures struct {
	Moves     []fieldMove
	Inputs    []float32
	Functions map[string][]float64 // at each input
	Chances   []float32
	Rules     map[string][]string // the positions after the last move's, given the chances
}

type fieldMove struct {
	Progress  float64
	Positions []string
	Values    []int64
	Best      string
	BestValue int64
	Proposed  map[string][]float64 // by each swarm
}

func readFieldFigures(t *testing.T) (figures fieldFigures) {
	text, err := os.ReadFile("testdata/field.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &figures); err != nil {
		t.Fatal(err)
	}
	return figures
}

func bitsOf(digits string) Bits {
	bits := make(Bits, len(digits)/64+2) // a set may have words to spare
	for j, digit := range digits {
		if digit == '1' {
			bits.Flip(j)
		}
	}
	return bits
}

func (m fieldMove) population(rand *Rand) *Population {
	p := &Population{Items: len(m.Best), Best: bitsOf(m.Best), BestValue: m.BestValue, Values: m.Values, Progress: m.Progress, Rand: rand}
	for _, digits := range m.Positions {
		p.Positions = append(p.Positions, bitsOf(digits))
	}
	p.Velocities = slices.Repeat([]float32{9}, len(m.Positions)*p.Items) // as an earlier move may leave them
	return p
}

func mustMake[T any](t *testing.T, r registry[T], text string) T {
	t.Helper()
	s, err := Resolve(settings(text))
	if err != nil {
		t.Fatal(err)
	}
	made, err := r.make(s)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

func TestSwarmsProposeWhatNumPyDoes(t *testing.T) {
	moves := readFieldFigures(t).Moves
	for _, kind := range []string{"gwo", "woa", "sca"} {
		resolved, _ := Resolve(Settings{"swarm.kind": kind})
		swarm, rand := mustMake(t, swarms, "swarm.kind="+kind), &Rand{7}
		for iteration, move := range moves {
			// A schedule must not cost a swarm what it remembers.
			if err := adjust(swarms, &swarm, resolved, nil); err != nil {
				t.Fatal(err)
			}
			p := move.population(rand)
			swarm.Move(p)
			if !p.ProposesPositions {
				t.Errorf("%s does not say that it proposes positions", kind)
			}
			for bit, step := range p.Velocities {
				got := float64(step) + float64(p.Positions[bit/p.Items].Bit(bit%p.Items))
				if want := move.Proposed[kind][bit]; !(math.Abs(got-want) < 1e-5) {
					t.Fatalf("%s, move %d: bit %d goes to %v, want %v", kind, iteration, bit, got, want)
				}
			}
		}
	}
}

func TestSignedFunctionsMatchSciPy(t *testing.T) {
	figures := readFieldFigures(t)
	for name := range transferFunctions {
		p := &Population{Velocities: figures.Inputs}
		got := make([]float32, len(p.Velocities))
		mustMake(t, binarizers, "binarizer.kind=two-step binarizer.function="+name).Binarize(p, new(everyBit).Candidates(p), got)
		for k, d := range figures.Inputs {
			if want := figures.Functions[name][k]; !(math.Abs(float64(got[k])-want) < 1e-5) {
				t.Errorf("%s(%v) = %v, want %v", name, d, got[k], want)
			}
		}
	}
}

func TestTransferTablesAreAccurate(t *testing.T) {
	r := rand.New(rand.NewPCG(19, 20))
	for _, name := range slices.Sorted(maps.Keys(transferFunctions)) {
		table := transferTables[name]()
		for range 5000 {
			d := float32(r.NormFloat64() * math.Exp(3*r.NormFloat64()))
			got, want := float64(table.at(d)), transferFunctions[name](float64(d))
			if math.Abs(got-want) > 1e-5 || got < 0 || got > 1 {
				t.Fatalf("%s(%v) = %v, want %v", name, d, got, want)
			}
		}
	}
}

// Package math differs between CPUs by about 1e-16. That changes no run, so long as
// no value that is rounded to seven decimals lies near a tie.
func TestRoundedValuesAreFarFromTies(t *testing.T) {
	check := func(name string, k int, x float64) {
		if _, fraction := math.Modf(math.Abs(x) * 1e7); !(math.Abs(fraction-0.5) > 1e-7) {
			t.Errorf("entry %d of %s is %v, which another CPU may round the other way", k, name, x)
		}
	}
	for name, g := range transferFunctions {
		for k := range len(transferTable{}) {
			check(name, k, g(tablePoint(k)))
		}
	}
	for k := range 1 << angleBits {
		check("the sines", k, sineOfAngle(k))
	}
	for k := -2 * spiralSteps; k <= spiralSteps; k++ {
		check("the spiral", k, whale{shape: 1}.spiral(float64(k)/spiralSteps))
	}
}

func TestInputChoosesVelocityOrPosition(t *testing.T) {
	// V3 is 0, 0.6 and 0.8 at 0, ±3/4 and ±4/3.
	p := &Population{
		Items:      2,
		Positions:  []Bits{bitsOf("01"), bitsOf("00"), bitsOf("10")},
		Velocities: []float32{0.75, -1, 9, 9, 1. / 3, -4. / 3},
	}
	ofVelocity := []float64{0.6, math.Sqrt(0.5), math.Sqrt(0.1), 0.8}
	ofPosition := []float64{0.6, 0, 0.8, 0.8}
	for _, c := range []struct {
		input     string
		positions bool
		want      []float64
	}{
		{"proposed", false, ofVelocity},
		{"proposed", true, ofPosition},
		{"velocity", true, ofVelocity},
		{"position", false, ofPosition},
	} {
		p.ProposesPositions = c.positions
		got := make([]float32, 4)
		mustMake(t, binarizers, "binarizer.kind=two-step binarizer.function=v3 binarizer.input="+c.input).Binarize(p, []int32{0, 1, 4, 5}, got)
		if !slices.EqualFunc(got, c.want, func(a float32, b float64) bool { return math.Abs(float64(a)-b) < 1e-5 }) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestRulesMatchNumPy(t *testing.T) {
	figures := readFieldFigures(t)
	if len(figures.Rules) == 0 {
		t.Fatal("no rule has figures")
	}
	for text, want := range figures.Rules {
		p := figures.Moves[len(figures.Moves)-1].population(&Rand{7})
		rule := mustMake(t, transitions, text)
		flips := rule.Flips(p, rule.Candidates(p), figures.Chances)
		if !slices.IsSorted(flips) {
			t.Errorf("%s: the flips do not ascend", text)
		}
		for _, bit := range flips {
			p.Positions[int(bit)/p.Items].Flip(int(bit) % p.Items)
		}
		for k, position := range p.Positions {
			if !slices.Equal(position, bitsOf(want[k])) {
				t.Errorf("%s: particle %d differs at %v", text, k, slices.Collect(position.Differing(bitsOf(want[k]))))
			}
		}
	}
}

func TestStaticRuleAtItsBorders(t *testing.T) {
	p := fieldMove{Positions: []string{"1100"}, Best: "0000"}.population(nil)
	rule := mustMake(t, transitions, "transition=static transition.alpha=0.5")
	if got := rule.Flips(p, rule.Candidates(p), []float32{0.5, 0.51, 0.75, 0.76}); !slices.Equal(got, []int32{0, 3}) {
		t.Errorf("bits %v flip, want 0 and 3", got)
	}
}

func TestComplementHasTheReleasedSettings(t *testing.T) {
	s, err := Resolve(settings("transition=complement"))
	if err != nil || len(s.under("transition.")) > 0 {
		t.Errorf("it resolves to %v (%v)", s, err)
	}
}
