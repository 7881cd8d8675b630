package report

import "github.com/mkpbench/mkpbench/harness/internal/document"

func (e *experiment) DiagnosticsSection() {
	t := document.NewTable("What each binarizer did, averaged over iterations, runs and instances.",
		"Algorithm", "#Clusters per iteration", "#Outlier share (%)", "#Mean transition probability")
	for _, c := range e.listed(2 * maxRows) {
		mean := c.Diagnostics()
		probability := decimals(mean.Probability, 4)
		if mean.Clusters > 0 || mean.OutlierShare > 0 {
			t.Add(c.Label(), decimals(mean.Clusters, 3), decimals(100*mean.OutlierShare, 4), probability)
		} else if mean.Probability > 0 {
			t.Add(c.Label(), absent, absent, probability)
		}
	}
	if len(t.Rows) > 2*maxRows {
		t = truncate(t, "")
		t.Caption += " They have the lowest mean gaps."
	}
	if len(t.Rows) > 0 {
		e.main.heading("What the binarizers did")
		e.main.add(t)
		e.main.terms(
			"Clusters", "are groups of similar velocities. With one cluster and no outliers, every bit gets the same probability, whatever its velocity.",
			"Outliers", "are the velocities that fall in no cluster.",
			"The transition probability", "is the chance that a bit changes, among the bits that could.")
	}
	e.choices()
}
