package analysis

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
)

type values = func(row, run int) int

// fine is constructed with a best-known value of a million, so that the default
// margin is 100 units of profit.
func fine(instances, runs int, columns ...values) *Dataset {
	d := constructed(instances, runs, columns...)
	for row, in := range d.Instances {
		d.Instances[row] = Instance{in.Name, in.Group, big.NewRat(1e6, 1), BestKnown}
	}
	return d
}

const margin = 100

func base(_, run int) int { return 900_000 + run }

func plus(shift func(row int) int) values {
	return func(row, run int) int { return base(row, run) + shift(row) }
}

func by(shift int) values { return plus(func(row int) int { return shift + row }) }

var everyRelation = sync.OnceValues(func() (*spec.Spec, error) { return spec.Load("testdata/relations.yaml", 0) })

// newCheck returns a check of column a, as a spec would give it.
func newCheck(relation, b string) spec.Check {
	s, err := everyRelation()
	if err != nil {
		panic(err)
	}
	checks := s.Claims[0].Checks
	check := checks[slices.IndexFunc(checks, func(c spec.Check) bool { return c.Relation.Key == relation })]
	check.Pair = spec.Pair{A: "a", B: b}
	return check
}

func claimOf(checks ...spec.Check) spec.Claim { return spec.Claim{Checks: checks} }

func TestEveryVerdict(t *testing.T) {
	mixed := func(size int) values { return plus(func(row int) int { return (size + row) * (1 - row%2*2) }) }
	oneBadInstance := plus(func(row int) int { return -100_000 * max(0, 1-row) })
	scattered := func(size int) values { return func(row, run int) int { return 900_000 + run*(size+row) } }
	for _, c := range []struct {
		name, relation string
		a, b           values
		tolerance      float64
		want           Verdict
	}{
		{"always a little better", "beats", by(1), base, 0, Reproduced},
		{"mixed", "beats", mixed(500), base, 0, NotReproduced},
		{"equal", "beats", base, base, 0, NotReproduced},
		{"five wins and five ties", "beats", plus(func(row int) int { return row % 2 }), base, 0, Inconclusive},
		{"always worse, within the margin", "beats", by(-margin), base, 0, NotReproduced},
		{"always worse, beyond it", "beats", by(-2 * margin), base, 0, Contradicted},
		{"equal", "does_not_differ_from", base, base, 0, Reproduced},
		{"always better, within the margin", "does_not_differ_from", by(margin / 2), base, 0, Reproduced},
		{"mixed, beyond the margin", "does_not_differ_from", mixed(5 * margin), base, 0, NotReproduced},
		{"far apart on one instance", "does_not_differ_from", oneBadInstance, base, 0, NotReproduced},
		{"always better", "does_not_differ_from", by(2 * margin), base, 0, Contradicted},
		{"always worse", "does_not_differ_from", by(-2 * margin), base, 0, Contradicted},
		{"narrower", "less_dispersed_than", base, scattered(2), 0, Reproduced},
		{"as wide", "less_dispersed_than", by(1), base, 0, NotReproduced},
		{"a little wider", "less_dispersed_than", scattered(2), base, 0, NotReproduced},
		{"much wider", "less_dispersed_than", scattered(5 * margin), base, 0, Contradicted},
		{"equal", "reaches", base, base, 0, Reproduced},
		{"better", "reaches", by(5 * margin), base, 0, Reproduced},
		{"short by just the tolerance", "reaches", plus(func(int) int { return -200 }), base, 0.02, Reproduced},
		{"level, but too noisy to tell", "reaches", mixed(20 * margin), base, 0.02, NotReproduced},
		{"short on one instance", "reaches", oneBadInstance, base, 0.02, NotReproduced},
		{"short, within the margin", "reaches", by(-margin), base, 0, NotReproduced},
		{"always short", "reaches", by(-3 * margin), base, 0.02, Contradicted},
	} {
		check := newCheck(c.relation, "b")
		check.Tolerance = c.tolerance
		if got := fine(10, 5, c.a, c.b).Judge(claimOf(check)).Verdict(); got != c.want {
			t.Errorf("%s, %s: %s, want %s", c.relation, c.name, got, c.want)
		}
	}
}

func TestDataThatCannotSettleACheck(t *testing.T) {
	check := newCheck("beats", "b")
	inGroup := check
	inGroup.Group = "1"
	lacking := fine(10, 5, by(1), base)
	lacking.Columns[1].Cells[3].Lacking = 1
	for reason, j := range map[string]Judgement{
		"fewer than 5 runs":          fine(10, 4, by(1), base).Judge(claimOf(check)),
		"fewer than 6 instances":     fine(10, 5, by(1), base).Judge(claimOf(check, inGroup)),
		"runs failed or are missing": lacking.Judge(claimOf(check)),
	} {
		if j.Verdict() != Inconclusive || j.Lack != reason {
			t.Errorf("%s (%s), want inconclusive (%s)", j.Verdict(), j.Lack, reason)
		}
	}
}

func TestAContradictionIsCorrectedForTheChecks(t *testing.T) {
	// Six losses of six give p = 1/32: enough for one check, but not for two.
	d := fine(6, 5, by(-5*margin), base, by(-9*margin))
	wrong, right := newCheck("beats", "b"), newCheck("beats", "c")
	alone, both := d.Judge(claimOf(wrong)), d.Judge(claimOf(wrong, right))
	if alone.Verdict() != Contradicted || both.Verdict() != NotReproduced || !both.Unopposable || both.Held != 1 {
		t.Errorf("alone %s; with a second check %+v", alone.Verdict(), both.ClaimRuling)
	}
	joined := Join(d.Judge(claimOf(right)).ClaimRuling, alone.ClaimRuling)
	if joined.Leaning != NotReproduced || joined.Held != 1 || joined.Checks != 2 {
		t.Errorf("over two experiments: %+v", joined)
	}
}

func TestJoinedStabilityIsThatOfBothParts(t *testing.T) {
	part := ClaimRuling{Ruling: Ruling{Leaning: Reproduced, Shares: map[Verdict]float64{Reproduced: 0.9375, NotReproduced: 0.0625}}}
	joined := Join(part, part)
	if share, _ := joined.Stability(); part.Verdict() != Reproduced || joined.Verdict() != Inconclusive || share != 0.9375*0.9375 {
		t.Errorf("%+v", joined)
	}
}

func TestGapsGiveInstancesEqualWeight(t *testing.T) {
	// a leads by 5% on twenty small instances, and trails by 0.01% on twelve large ones.
	d := constructed(32, 5, func(row, _ int) int {
		if row < 20 {
			return 950
		}
		return 89_990_000
	}, func(row, _ int) int {
		if row < 20 {
			return 900
		}
		return 90_000_000
	})
	for row := 20; row < 32; row++ {
		d.Instances[row] = Instance{"large", "", big.NewRat(1e8, 1), BestKnown}
	}
	a, b := d.Columns[0], d.Columns[1]
	c := testFamily([]ColumnPair{{a, b}}, d.contrast, "avg", spec.AllGroups)[0]
	verdict := d.Judge(claimOf(newCheck("beats", "b"))).Verdict()
	if papers := d.valueContrast(ColumnPair{a, b}, "avg", spec.AllGroups); c.Winner() != a || verdict != Reproduced || papers.Effect >= 0 {
		t.Errorf("winner %v, verdict %s, effect on profit %v", c.Winner(), verdict, papers.Effect)
	}
	if diff := cmp.Diff((20*5-12*0.01)/32, c.MeanLead(), nearly); diff != "" {
		t.Error(diff)
	}
}

func TestAPlannedPairHasOneResult(t *testing.T) {
	// Seven wins of seven give p = 1/64, which survives three pairs but not six.
	d := fine(7, 1, by(900), by(600), by(300), base)
	var planned []ColumnPair
	for _, c := range d.Columns[1:] {
		planned = append(planned, ColumnPair{d.Columns[0], c})
	}
	test := d.EveryPair(d.Columns, planned, "avg")
	got := []float64{test(0, 1).PHolm, test(3, 0).PHolm, test(1, 2).PHolm}
	if diff := cmp.Diff([]float64{3.0 / 64, 3.0 / 64, 6.0 / 64}, got); diff != "" {
		t.Error(diff)
	}
}

// noisy has runs that vary by four margins, about as much as the paper's do.
func noisy(random *rand.Rand, lead int) values {
	return func(row, _ int) int { return 990_000 + 37*row + lead + int(4*margin*random.NormFloat64()) }
}

// nineChecks is the form of the paper's second claim.
func nineChecks() (claim spec.Claim) {
	for _, other := range []string{"b", "c", "d"} {
		best := newCheck("beats", other)
		best.Indicator = "best"
		claim.Checks = append(claim.Checks, best, newCheck("beats", other), newCheck("less_dispersed_than", other))
	}
	return claim
}

func simulated(random *rand.Rand, lead int) *Dataset {
	return fine(30, 10, noisy(random, lead), noisy(random, 0), noisy(random, 0), noisy(random, 0))
}

func TestNoEffectIsSeldomAContradiction(t *testing.T) {
	t.Parallel()
	const trials = 200
	// A deficit of just the margin is the hardest case that must not count.
	for _, lead := range []int{0, -margin} {
		random := rand.New(rand.NewPCG(1, 1))
		contradicted := 0
		for range trials {
			// Resampling can only withdraw a verdict, so it is left out for speed.
			d := simulated(random, lead)
			var weighed []evidence
			for _, check := range nineChecks().Checks {
				c := d.contrast(ColumnPair{d.Column(check.A), d.Column(check.B)}, check.Indicator, check.Group)
				weighed = append(weighed, weigh(check, c.Leads, stats.MaxExactPairs))
			}
			if _, verdict := decide(weighed); verdict == Contradicted {
				contradicted++
			}
		}
		t.Logf("lead %d: contradicted in %d of %d", lead, contradicted, trials)
		if contradicted > trials/20 {
			t.Fail()
		}
	}
}

func TestFiveMarginsAreFound(t *testing.T) {
	t.Parallel()
	const trials = 20
	random := rand.New(rand.NewPCG(2, 2))
	found := map[Verdict]int{}
	for range trials {
		found[simulated(random, -5*margin).Judge(nineChecks()).Verdict()]++
		found[simulated(random, 5*margin).Judge(claimOf(nineChecks().Checks[:2]...)).Verdict()]++
	}
	t.Logf("of %d each way: %v", trials, found)
	if min(found[Contradicted], found[Reproduced]) < trials*9/10 {
		t.Fail()
	}
}

func TestAMarginalVerdictIsInconclusiveUntilMoreRunsSettleIt(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 3))
	claim := claimOf(newCheck("beats", "b"))
	// This lead is 2.4 standard errors, so a third of seeds miss it.
	const lead, trials = 80, 30
	doubted, settled := 0, 0
	for range trials {
		j := fine(30, 10, noisy(random, lead), noisy(random, 0)).Judge(claim)
		if j.Verdict() != Inconclusive {
			continue
		}
		doubted++
		if j.RunsToSettle <= 10 {
			t.Fatalf("%+v", j.Ruling)
		}
		if fine(30, j.RunsToSettle, noisy(random, lead), noisy(random, 0)).Judge(claim).Verdict() == Reproduced {
			settled++
		}
	}
	t.Logf("%d of %d are in doubt, and the advised runs settle %d", doubted, trials, settled)
	if doubted < trials/2 || settled < doubted*2/3 {
		t.Fail()
	}
}

func TestSingleRunsAreResampledByInstance(t *testing.T) {
	check := newCheck("beats", "b")
	check.MinRuns = 1
	// Eight wins and the two smallest losses give p = 0.01, which two more losses undo.
	narrow := plus(func(row int) int { return []int{-1, -2, 3, 4, 5, 6, 7, 8, 9, 10}[row] })
	if j := fine(10, 1, narrow, base).Judge(claimOf(check)); j.Leaning != Reproduced || j.Verdict() != Inconclusive {
		t.Errorf("a narrow win: %+v", j.Ruling)
	}
	if j := fine(10, 1, by(1), base).Judge(claimOf(check)); j.Verdict() != Reproduced {
		t.Errorf("ten wins: %+v", j.Ruling)
	}
}

func TestPrintedRowsAreJudgedApartFromOurs(t *testing.T) {
	table, _ := paperTable(t, 3)
	d := fine(30, 5, base, base, base)
	for row, name := range table.Instances {
		d.Instances[row] = Instance{name, "", table.BestKnown[row].Value, BestKnown}
	}
	d.Columns[0].Algorithm, d.Columns[1].Algorithm = "db-scan-cs", "b-rand3-cs"
	d.addPublished(table)
	claim := claimOf(newCheck("beats", "c"), newCheck("beats", "b"), newCheck("less_dispersed_than", "b"))
	ours := d.Judge(claim)
	printed := d.JudgePrinted(claim)
	if len(printed.Findings) != 1 || printed.Findings[0].Check != claim.Checks[1] {
		t.Fatalf("the paper prints neither c nor std, but the findings are %+v", printed.Findings)
	}
	// The published mean gaps are 0.1167 and 0.9360.
	theirs := printed.Findings[0]
	if printed.Verdict() != Reproduced || math.Abs(theirs.Contrast.MeanLead()-0.8193) > 1e-4 {
		t.Errorf("printed rows: %s, by %v", printed.Verdict(), theirs.Contrast.MeanLead())
	}
	if ours.Verdict() != NotReproduced || !ours.Findings[1].Excludes(theirs) || theirs.Excludes(theirs) {
		t.Errorf("ours: %s, by %v", ours.Verdict(), ours.Findings[1].Contrast.Lead())
	}
}
