package lists

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	compared "github.com/google/go-cmp/cmp"
)

func TestFunctionsLeaveTheirListAsItIs(t *testing.T) {
	original := []string{"bb", "a", "cc", "a", "ddd"}
	words := slices.Clone(original)
	length := func(word string) int { return len(word) }
	long := func(word string) bool { return len(word) > 1 }
	for name, c := range map[string]struct{ got, want any }{
		"Map":          {Map(words, strings.ToUpper), []string{"BB", "A", "CC", "A", "DDD"}},
		"Map of none":  {Map(nil, length), []int{}},
		"Keep":         {Keep(words, long), []string{"bb", "cc", "ddd"}},
		"Keep of none": {Keep(words[1:2], long), []string(nil)},
		"Without":      {Without(words, "a", "ddd", "e"), []string{"bb", "cc"}},
		"Distinct":     {Distinct(words), []string{"bb", "a", "cc", "ddd"}},
		"DistinctBy":   {DistinctBy(words, length), []string{"bb", "a", "ddd"}},
		"Count":        {Count(words, long), 3},
		"Sum":          {Sum(words, length), 9},
		"Total":        {Total([]float64{1, 1e20, -1e20, 2}), 2.0},
		"Pick":         {Pick(words, []int{4, 0}), []string{"ddd", "bb"}},
		"AtMost":       {AtMost(words, 2), []string{"bb", "a"}},
		"AtMost more":  {AtMost(words, 6), original},
		"Places":       {Places(3), []int{0, 1, 2}},
		"Ranked":       {Ranked(words, cmp.Compare), []int{1, 3, 0, 2, 4}},
	} {
		if diff := compared.Diff(c.want, c.got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
	if !slices.Equal(words, original) {
		t.Errorf("the list became %q", words)
	}
}

// The order of equal items is part of every run's result.
func TestRankedKeepsTheOrderOfManyEquals(t *testing.T) {
	parities := Map(Places(1000), func(k int) int { return k % 2 })
	order := Ranked(parities, cmp.Compare)
	if !slices.IsSorted(order[:500]) || !slices.IsSorted(order[500:]) || order[500] != 1 {
		t.Errorf("the order is %v", order)
	}
}
