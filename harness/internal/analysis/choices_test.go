package analysis

import (
	"math"
	"testing"
)

func TestChoicesArePooledOverRuns(t *testing.T) {
	runs := []Choices{{"a": {3, 1}}, nil, {"a": {1}, "b": {4, 3}}}
	c := Choices{}
	for _, choices := range runs {
		c.add(choices)
	}
	if c.Share("a", 0, 1) != 0.5 || c.Share("a", 1, 2) != 0.25 || c.Share("b", 0, ChoicePeriods) != 7.0/12 || !math.IsNaN(c.Share("a", 2, 3)) {
		t.Errorf("wrong shares of %v", c)
	}
	if runs[0]["a"][0] != 3 {
		t.Error("the sum changed a run")
	}
}
