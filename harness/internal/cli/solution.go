package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// A solution is what solve prints.
type solution struct {
	Instance    string        `json:"instance"`
	Algorithm   string        `json:"algorithm"`
	Seed        int           `json:"seed"`
	Value       json.Number   `json:"value"`
	BestKnown   json.Number   `json:"best_known,omitempty"`
	LPBound     json.Number   `json:"lp_bound,omitempty"`
	GapPercent  float64       `json:"gap_percent"`
	Evaluations int           `json:"evaluations"`
	Items       []int         `json:"items"`
	Optimal     bool          `json:"optimal"`
	UpperBound  json.Number   `json:"upper_bound"`
	ItemNames   []string      `json:"item_names,omitzero"`
	Capacities  []capacityUse `json:"capacities"`
	ItemPlaces  []string      `json:"item_places,omitzero"`

	reference string // what the gap is measured against, in words
	proof     string
}

type capacityUse struct {
	Name     string      `json:"name"`
	Used     json.Number `json:"used"`
	Capacity json.Number `json:"capacity"`
}

func (a *app) printSolution(o *solveOptions, in spec.Instance, algorithm spec.Algorithm, outcome job.Outcome) error {
	row, err := analysis.InstanceOf(in)
	if err != nil {
		return err
	}
	answer := analysis.AnswerOf(in.Instance, outcome.Result)
	value := in.Value(outcome.Value)
	s := solution{
		Instance: in.Name, Algorithm: analysis.Label(algorithm.Name, algorithm.Reconstruction), Seed: o.seed,
		Value: json.Number(in.Instance.Format(outcome.Value)), GapPercent: row.Gap(analysis.Float(value)),
		Evaluations: outcome.Evaluations, Items: append([]int{}, outcome.Items...),
		Optimal: answer.Optimal, UpperBound: json.Number(in.Instance.Format(answer.Bound)),
		ItemNames: labelsOf(outcome.Items, in.Legend.Items), Capacities: capacityUses(in, answer.Used),
		ItemPlaces: labelsOf(outcome.Items, in.Legend.Places), proof: proofText(in, outcome, answer),
	}
	s.setReference(row)
	if row.Source == analysis.BestKnown && value.Cmp(row.Reference) > 0 {
		fmt.Fprintf(a.stderr, "NEW BEST: this verified solution of %s beats %s. Keep it: solve stores nothing.\n", in.Name, s.reference)
	}
	if row.Source == analysis.BestKnown && in.Value(answer.Bound).Cmp(row.Reference) < 0 {
		fmt.Fprintf(a.stderr, "No solution of %s reaches %s. Check that value, and how the file was read.\n", printable(in.Name), s.reference)
	}
	if o.json {
		return json.NewEncoder(a.stdout).Encode(s)
	}
	_, err = io.WriteString(a.stdout, printable(s.text()))
	return err
}

func (s *solution) setReference(row analysis.Instance) {
	places, _ := row.Reference.FloatPrec()
	number := row.Reference.FloatString(places)
	if row.Source == analysis.LPBound {
		s.LPBound = json.Number(number)
		s.reference = "the LP bound " + number + ", as no best value is known"
	} else {
		s.BestKnown = json.Number(number)
		s.reference = "the best-known value " + number
	}
}

// labelsOf picks the items' names or places from the file's. It returns nil if the
// file has none.
func labelsOf(items []int, all []string) []string {
	if all == nil {
		return nil
	}
	return lists.Map(items, func(j int) string { return cmp.Or(all[j], fmt.Sprint("item ", j)) })
}

func capacityUses(in spec.Instance, used []int64) []capacityUse {
	uses := make([]capacityUse, len(used))
	for i, capacity := range in.Instance.Capacities {
		uses[i] = capacityUse{
			Name:     fmt.Sprint("constraint ", i),
			Used:     json.Number(in.Legend.Format(i, used[i])),
			Capacity: json.Number(in.Legend.Format(i, capacity)),
		}
		if in.Legend.Constraints != nil {
			uses[i].Name = cmp.Or(in.Legend.Constraints[i], uses[i].Name)
		}
	}
	return uses
}

func proofText(in spec.Instance, outcome job.Outcome, answer analysis.Answer) string {
	switch {
	case answer.Optimal:
		return "yes, this solution is optimal"
	case outcome.Stop == solver.StopLate:
		return "no, the search overran its time"
	}
	return "no, the best solution may be worth up to " + in.Instance.Format(answer.Bound-outcome.Value) + " more"
}

func (s *solution) text() string {
	var text strings.Builder
	field := func(label string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&text, "%-6s %s\n", label, line)
			label = ""
		}
	}
	fmt.Fprintf(&text, "%s by %s, seed %d\n", s.Instance, s.Algorithm, s.Seed)
	field("value", s.Value.String())
	field("gap", fmt.Sprintf("%.4f%% to %s", s.GapPercent, s.reference))
	field("items", strings.Trim(fmt.Sprint(s.Items), "[]"))
	if len(s.Items) > 0 {
		field("", "(these count the items from 0, in their order)")
	}
	field("names", s.namesAndPlaces()...)
	uses := lists.Map(s.Capacities, func(use capacityUse) string { return fmt.Sprintf("%s: %s of %s", use.Name, use.Used, use.Capacity) })
	field("uses", uses...)
	field("bound", s.UpperBound.String())
	field("proved", s.proof)
	if s.Optimal && s.LPBound != "" && s.GapPercent > 0 {
		field("", "(no selection can close the gap above: the LP bound allows fractions of items)")
	}
	return text.String()
}

func (s *solution) namesAndPlaces() []string {
	switch {
	case s.ItemPlaces == nil:
		return s.ItemNames
	case s.ItemNames == nil:
		return s.ItemPlaces
	}
	lines := make([]string, len(s.ItemNames))
	for k, name := range s.ItemNames {
		lines[k] = fmt.Sprintf("%s (%s)", name, s.ItemPlaces[k])
	}
	return lines
}
