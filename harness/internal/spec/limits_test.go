package spec

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// repeated writes a text count times, with each %d counting from 0.
func repeated(count int, text string) string {
	var all strings.Builder
	for k := range count {
		all.WriteString(strings.ReplaceAll(text, "%d", strconv.Itoa(k)))
	}
	return all.String()
}

// grid is an algorithm with a×b settings.
func grid(name string, a, b int) string {
	return fmt.Sprintf("- {name: %s, preset: tf-cs, sweep: {mode: grid, values: {budget.iterations: [%s], perturbation.stagnation: [%s]}}}\n", name, repeated(a, "1%d,"), repeated(b, "1%d,"))
}

func excessiveSpecs() map[string]struct{ spec, want string } {
	laughs := "a0: &a0 [x, x]\n"
	for k := range 9 {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", k+1, strings.Repeat(fmt.Sprintf("*a%d,", k), 9))
	}
	long := strings.Repeat("x", 200_000)
	many := thenAlgorithm + repeated(200, "- {name: a%d, preset: baaa}\n") + repeated(200, "- {name: b%d, preset: baaa}\n")
	as, bs := "&as ["+repeated(100, "a%d,")+"]", "&bs ["+repeated(100, "b%d,")+"]"
	return map[string]struct{ spec, want string }{
		"file size":           {valid + strings.Repeat("#", maxFileBytes), "larger than the limit of 512 KiB"},
		"nesting":             {valid + "title: " + strings.Repeat("[", 40) + strings.Repeat("]", 40), "nested more than 32 deep"},
		"unclosed nesting":    {valid + "title: " + strings.Repeat("[", 500_000), "max depth"},
		"alias of itself":     {valid + "title: &a [*a]", "an alias contains itself"},
		"aliases of aliases":  {laughs, "more than 200000 values"},
		"values":              {valid + "title: [" + strings.Repeat("a,", 250_000) + "]", "more than 200000 values"},
		"aliases of a text":   {thenSetting + "  description: &a " + long + "\n  particles: [" + strings.Repeat("*a,", 50_000) + "]", "more than 4 MiB of text"},
		"keys":                {valid + repeated(40_000, "k%d: 1\n"), "more than 1000 keys"},
		"a long key":          {thenSetting + "  ? " + long + "\n  : {" + repeated(1000, "k%d: 1,") + "}", "name is longer than 400 bytes"},
		"a long swept key":    {thenAxis + "      ? " + long + "\n      : {" + repeated(1000, "k%d: [1],") + "}", "name is longer than 400 bytes"},
		"a long value":        {thenSetting + "  particles: " + long, "longer than 4096 bytes"},
		"a long wrong number": {valid + "runs: " + long, "is not a number"},
		"a class, over again": {thenInstance + strings.Repeat("- cb.30.500\n", 40_000), "already listed"},
		"one, under new names": {
			"runs: 1000\n" + thenInstance + repeated(12_000, "- {file: cb.30.500/0, name: n%d}\n"), "has 12000000 runs",
		},
		"instances":        {thenInstance + "- many.dat\n- more.dat\n- my/one.dat", "limit of 20000 instances"},
		"algorithms":       {thenAlgorithm + strings.Repeat("- baaa\n", 20_001), "limit of 20000 algorithms"},
		"a grid":           {thenAlgorithm + grid("x", 5000, 5000), "limit of 20000 algorithms"},
		"grids together":   {thenAlgorithm + grid("x", 100, 100) + grid("y", 100, 100) + "- baaa", "limit of 20000 algorithms"},
		"axes":             {thenAxis + repeated(1000, "      k%d: [1]\n"), "at most 32 settings"},
		"a heavy grid":     {thenAlgorithm + strings.Replace(grid("x", 100, 100), "preset: tf-cs", "command: [sh, "+long+"]", 1), "limit of 32 MiB"},
		"plan":             {"runs: 1000000\ninstances: cb.30.500\nalgorithms: baaa", "has 30000000 runs"},
		"plan of a grid":   {"runs: 501\n" + thenAlgorithm + grid("x", 200, 100), "has 10020000 runs"},
		"plan of a sweep":  {"runs: 1000000\n" + thenAxis + "      particles: [" + repeated(10, "1%d,") + "]", "has 11000000 runs"},
		"tests":            {many + "report: {tests: [&t {a: " + as + ", b: " + bs + "}, " + strings.Repeat("*t,", 500) + "]}", "limit of 20000 tests"},
		"checks":           {many + "claims: {text: t, checks: [&c {a: " + as + ", beats: " + bs + "}, " + strings.Repeat("*c,", 500) + "]}", "limit of 100000 checks"},
		"claims by sweeps": {thenAlgorithm + "- baaa\n" + grid("x", 30, 30) + "claims: [&c {text: t, each_setting_of: x, checks: {a: x, beats: baaa}}, " + strings.Repeat("*c,", 10_000) + "]", "limit of 100000 checks"},
		"wrong names":      {thenAlgorithm + grid("x", 30, 30) + "report: {columns: [" + repeated(50_000, "y%d,") + "]}", `unknown column "y0"`},
	}
}

// Allocation bounds both memory and time, and does not vary with the machine's load.
func TestLimitsAreCheap(t *testing.T) {
	path := populate(t, t.TempDir())
	for _, name := range []string{"many.dat", "more.dat"} {
		save(t, strings.TrimSuffix(path, "s.yaml")+name, "10000\n"+strings.Repeat("2 1 0\n6 5\n3 2\n4\n", 10_000))
	}
	for name, c := range excessiveSpecs() {
		t.Run(name, func(t *testing.T) {
			save(t, path, c.spec)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := Load(path, 0)
			runtime.ReadMemStats(&after)
			if got := fmt.Sprint(err); !strings.HasPrefix(got, path+":") || !strings.Contains(got, c.want) || len(got) > 15_000 {
				t.Errorf("got %.500s (%d bytes), want %s", got, len(got), c.want)
			}
			if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 200e6 {
				t.Errorf("refusing it allocated %d MB", allocated/1e6)
			}
		})
	}
}

func TestAtTheLimitOfThePlan(t *testing.T) {
	// One of the ten values is the preset's own, so the sweep has ten settings.
	s := mustLoad(t, "runs: 1000000\n"+thenAxis+"      particles: ["+repeated(10, "3%d,")+"]")
	same(t, "size", s.Size(), maxPlan)
}
