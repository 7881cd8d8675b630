package data

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	planHeader = "Project,Benefit,Cost,Staff hours\n"
	planTop    = "Choir,5,100,10\nCafé,7,250.5,30\n"
	planEnd    = "Roof,11,400,15\n"
	planItems  = planTop + planEnd
	planLimits = "Budget,,600,40\n"
	plan       = planHeader + planItems + planLimits
)

var planInstance = &Instance{Profits: []int64{5, 7, 11}, Weights: [][]int64{{1000, 2505, 4000}, {10, 30, 15}}, Capacities: []int64{6000, 40}}

func planWith(pairs ...string) string { return replace(pairs...)(plan) }

// planWithRow has a further row after its second item.
func planWithRow(row string) string { return planHeader + planTop + row + "\n" + planEnd + planLimits }

var plans = []struct{ text, said string }{
	{plan, `x: read as a table of items (layout csv), n = 3, m = 2; "Benefit" is maximised, with limits on "Cost" and "Staff hours"`},
	{planWith("Benefit", "Expected profit (€)"), `"Expected profit (€)" is maximised`},
	{planWith("Benefit", "NPV"), `"NPV" is maximised`},
	{planWith("Benefit", "Impact score"), `"Impact score" is maximised`},
	{planWith("Benefit", "Value", "Cost", "Score"), `"Value" is maximised, with limits on "Score"`},
	{",," + replace("\n", "\n,,")(plan), `"Benefit" is maximised`},
	{replace(",", ",,")(plan), `"Benefit" is maximised`},
	{"Setting,Value\nYear,2026\n" + plan, `"Benefit" is maximised`},

	{planWithRow("Subtotal youth,12,350.5,40"), `rows left out: "Subtotal youth" (line 4)`},
	{planWithRow("Youth total,12,350.50,"), `"Youth total" (line 4)`},
	{planWithRow("Total cost,,350.5,"), `"Total cost" (line 4)`},
	{planWithRow("Average so far,6,175.3,20"), `"Average so far" (line 4)`},
	{planWithRow("Max,7,250.5,30"), `rows left out: "Max" (line 4)`},
	{planWithRow("Lowest cost,5,100,"), `"Lowest cost" (line 4)`},
	{plan + "Total,23,750.5,55\nMin.,5,100,10\nMAXIMUM,11,400.00,30\n", `"Total" (line 6), "Min." (line 7) and "MAXIMUM" (line 8)`},
	{planWithRow("Buildings,,,"), `"Buildings" (line 4)`},
	{planHeader + planItems + "Total adults,18,650.5,45\n" + planLimits, `"Total adults" (line 5)`},
	{planHeader + planTop + "Total A,12,350.5,40\n" + planEnd + "Total B,11,400,15\nGrand total 2026,23,750.5,55\n" + planLimits,
		`"Total A" (line 4), "Total B" (line 6) and "Grand total 2026" (line 7)`},

	{planWith(",100,", ",€100,", "250.5", `"€250.50"`, "400", "€ 400", "600", "600 EUR"), `"Cost" is in €`},
	{"Project;Score;Cost;Time\na;5;100 €;10 h\nb;7;250,50\u00A0€;30h\nc;11;400 €;15 hours\nlimit;;600;40 h\n", `"Cost" is in € and "Time" is in h`},
	{planWith(",30\n", ",30 h\n"), `"Staff hours" is in h`},
	{planWith("600", "$600"), `"Cost" is in $`},

	{planWith(planLimits, "Total budget,,600,\nHours available,,-,40\n"), ""},
	{planWith("Budget", "Budget 2026"), ""},
	{planWith("Budget", "We have"), ""},
	{planWith(planLimits, "Budget,600\nHours available,40\n"), `"Hours available" (40, line 6) is the limit on "Staff hours"`},
	{"Budget:,600\nMax staff hours: 40\n\n" + planHeader + planItems, `"Budget:" (600, line 1) is the limit on "Cost"`},
	{planWith("hours\n", "hours,,Budget,600\n", ",10\n", ",10,,Hours limit,40\n", planLimits, ""), `"Hours limit" (40, line 2)`},
	{planWith(",10\n", ",10,,Max cost,600\n", planLimits, ",,,,,Max hours,40\n"), `"Max hours" (40, line 5)`},
	{planWith("hours\n", "hours,,Limits\n", ",10\n", ",10,,Budget,600\n", ",30\n", ",30,,Max hours,40\n", planLimits, ""), `"Max hours" (40, line 3)`},
	{"Budget,900\n" + plan, `x:2: warning: these are not used as limits, since every column of numbers has one: "Budget" (900, line 1)`},
	{"Project,profit,Cost,Hours\n1,5,100,10\n2,7,250.5,30\n3,11,400,15\ncapacity,,600,40\n", `left out, as they have no limit: "Project"`},
	{"profit,Cost,Hours,Lasts\n5,100,10,2 weeks\n7,250.5,30,1 day\n11,400,15,3 weeks\nlimit,600,40,\n", `left out, as they have no limit: "Lasts"`},
}

func TestSpreadsheetsOfOnePlan(t *testing.T) {
	for _, c := range plans {
		file, err := parseText("x", c.text, ReadOptions{})
		if diff := cmp.Diff([]Entry{{"x", planInstance, 0}}, file.Entries); diff != "" {
			t.Errorf("%q: %v\n%s", c.text, err, diff)
		}
		said := strings.Join(append(file.Readings, file.Notices...), "\n")
		if !strings.Contains(said, c.said) || strings.Contains(said, "warning") != strings.Contains(c.said, "warning") {
			t.Errorf("%q:\n got %s\nwant %s", c.text, said, c.said)
		}
	}
}

func TestDoubtfulRowsStayItemsWithAWarning(t *testing.T) {
	for row, want := range map[string]string{
		"Total station,9,300,5":    `x:4: warning: "Total station" is read as an item`,
		"Total station,7,250.5,30": `x:4: warning: "Total station" is read as an item`,
		"Total station,6,175,20":   `x:4: warning: "Total station" is read as an item`,
		"Youth,12,350.5,40":        "x:4: warning: this row is read as an item, but it holds the sums",
		"Max,9,300,5":              `x:4: warning: "Max" is read as an item`,
		"Max,5,100,10":             `x:4: warning: "Max" is read as an item`,
		"Min,7,250.5,30":           `x:4: warning: "Min" is read as an item`,
		"Count,7,250.5,30":         `x:4: warning: "Count" is read as an item`,
		"Median,6,175.25,20":       `x:4: warning: "Median" is read as an item`,
		"Std. dev.,1,75,10":        `x:4: warning: "Std. dev." is read as an item`,
		"Pro Max,7,250.5,30":       `x:4: warning: "Pro Max" is read as an item`,
		"Pro Max,9,300,5":          "",
		"Standard,9,300,5":         "",
		"Budget,9,300,5":           "",
		"Summer camp,9,300,5":      "",
	} {
		file, err := parseText("x", planWithRow(row), ReadOptions{})
		if err != nil {
			t.Errorf("%s: %v", row, err)
			continue
		}
		got := strings.Join(file.Notices, "\n")
		if len(file.Entries[0].Instance.Profits) != 4 || !strings.HasPrefix(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: %q and %q, want 4 items and %q", row, file.Readings, got, want)
		}
	}
}

func TestOnlyDecimalsStandOutsideTheItems(t *testing.T) {
	for _, row := range []string{"optimum,12.0 €,", "Average,5.0 €,1.7 kg"} {
		file, err := parseText("x", "name,profit,weight\na,5,1\nb,7,2\nc,3,2\nlimit,,3\n"+row, ReadOptions{})
		if err != nil || len(file.Entries[0].Instance.Profits) != 3 {
			t.Errorf("%s: %q, %v", row, file.Readings, err)
		}
	}
}

func TestFaultyPlansGetARemedy(t *testing.T) {
	const noLimits = planHeader + planItems
	for _, c := range []struct{ text, want string }{
		{planWithRow("Subtotal youth,13,300,41"), `x:4: this row is labelled as a summary, "Subtotal youth"`},
		{planWithRow("Total youth,12,300,40"), `x:4: this row is labelled as a summary, "Total youth"`},
		{planWithRow(",12,350.5,40"), "x:4: this row has no name and holds the sums"},
		{noLimits + ",7.67,250.17,18.33\n" + planLimits, "x:5: this row has no name and holds the means"},

		{planWith("Benefit", "People helped"), `x:1: this table has the columns "Project", "People helped", "Cost" and "Staff hours", but`},
		{planWith("Benefit", "Risk score"), `rename that one to "profit"`},
		{planWith("Cost", "Revenue"), `x:1: each of the columns "Benefit" and "Revenue" could be the one to maximise`},

		{planWith(",100,", ",€100,", "250.5", "$250.5"), `x:3: column "Cost" has "$250.5" here, but "€100" on line 2: write all`},
		{planWith(",30\n", ",30 min\n"), `x:3: column "Staff hours" has "30 min" here, but "10" on line 2`},
		{planWith(",40\n", ",5 days\n"), `x:5: column "Staff hours" has "5 days" here`},
		{planWith("Cost", "Cost (k€)", "600", "€600"), `x:5: column "Cost (k€)" has "€600" here`},
		{planWith("600", "1.5m"), `x:5: column "Cost" has "1.5m" here`},
		{planWith("400", "0.4k"), `x:4: "0.4k" in column "Cost" has a multiplier: write the number in full`},
		{planWith("600", "€1m"), `x:5: "€1m" in column "Cost" has a multiplier`},
		{planWith("400", "300-400"), `x:4: "300-400" in column "Cost" is not a number: write one number`},

		{noLimits, "\n  limit,,<most Cost>,<most Staff hours>\n"},
		{replace(",", ";")(noLimits + "Budget,,600,\n"), "\n  limit;;;<most Staff hours>\n"},
		{"Budget,600\nMax hours per project,40\n" + noLimits, `which column is meant by "Max hours per project" (40, line 2)`},
		{"Budget,600\nBudget 2025,500\nMax hours,40\n" + noLimits, `no limit is given for "Cost"`},
		{"Budget,2026\nMax hours,40\n" + noLimits, `no limit is given for "Cost"`},
		{"Budget,60,000\nMax hours,40\n" + noLimits, `no limit is given for "Cost"`},
		{"Budget,600\nMax hours,40\n" + replace("Cost", "Volunteer hours")(noLimits), `no limit is given for "Volunteer hours" and "Staff hours"`},
		{"name,cost,hours,profit\na,900,30,10\nb,800,20,8\nlimit,1,500,250\n", `x:4: the row "limit" is no row of limits`},
		{plan + "Max cost,,500,\n", `x:6: column "Cost" also has a limit on line 5`},
		{planWith("Budget", "Budget spent"), "\n  limit,,<most Cost>,<most Staff hours>\n"},

		{"3 9\nGewicht Wert\n5 1\n6 2\n7 3\n", `x:2: the heading "Gewicht Wert" does not say which number`},
		{"4 9\nprofit weight\n5 1\n6 2\n7 3\n", "x:5: the data ends after 3 of 4 items"},
		{"4\n9\n\n5,1\n6,2\n7,3\n", "x:6: the data ends after 3 of 4 items"},
	} {
		if _, err := parse(c.text, ReadOptions{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q:\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestPairsWithAHeadingOrCommas(t *testing.T) {
	want := []Entry{{"x", &Instance{Profits: []int64{5, 6, 7}, Weights: [][]int64{{1, 2, 3}}, Capacities: []int64{4}}, 0}}
	for _, text := range []string{
		"3 4\nprofit weight\n5 1\n6 2\n7 3\n",
		"3,4\nWeight (kg),Value\n1,5\n2,6\n3,7\n",
		"3\n4\n\nv w\n5 1\n6 2\n7 3\n",
		"3 4\nitem profit weight\n1 5 1\n2 6 2\n3 7 3\n",
		"\n3\n4\n\n5,1\n6,2\n7,3\n",
		"3\n4\n5, 1\n6, 2\n7, 3",
		",\n3,\n4,\n,\n5,1\n6,2\n7,3\n",
	} {
		got, err := parse(text, ReadOptions{})
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}
