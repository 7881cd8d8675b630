package report

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	runsHeader    = "instance,algorithm,run,seed,value,best_known,gap_percent,evaluations,items"
	shownFailures = 5
)

// A runLog writes the files that have a row for each run, and notes the runs
// that a reader must hear of.
type runLog struct {
	*experiment
	runsFile, timingsFile *csvFile
	itemText              []byte // reused, because a full grid writes a hundred million items

	exemplified map[int]bool    // the algorithms that have a failure in the synopsis
	newBests    map[int]newBest // by instance
	flagged     flaggedRuns
}

// A newBest is the best of the runs that beat a best-known value.
type newBest struct {
	value  *big.Rat
	fields []any
}

func (e *experiment) newRunLog() *runLog {
	return &runLog{
		experiment: e, exemplified: map[int]bool{}, newBests: map[int]newBest{}, flagged: flaggedRuns{},
		runsFile:    e.folder.csv("runs.csv", runsHeader),
		timingsFile: e.folder.csv("timings.csv", "instance,algorithm,run,seconds,seconds_to_best"),
	}
}

func (l *runLog) visit(d *analysis.Dataset, run analysis.Run) {
	in, name := l.spec.Instances[run.Row], l.spec.Algorithms[run.Algorithm].Name
	if run.Outcome == nil {
		l.synopsis.Missing++
		return
	}
	if run.Failure != "" {
		l.synopsis.Failed++
		l.folder.csv("failures.csv", "instance,algorithm,run,seed,failure").row(in.Name, name, run.Number, run.Seed, run.Failure)
		if !l.exemplified[run.Algorithm] && len(l.exemplified) < shownFailures {
			l.exemplified[run.Algorithm] = true
			example := fmt.Sprintf("%s on %s, run %d (seed %d): %s", name, in.Name, run.Number, run.Seed, run.Failure)
			l.synopsis.Failures = append(l.synopsis.Failures, example)
		}
		return
	}
	for _, flag := range timingFlags(run) {
		l.flagged[flag] = append(l.flagged[flag], run.Algorithm)
		l.folder.csv("timings-flagged.csv", "instance,algorithm,run,seed,flag").row(in.Name, name, run.Number, run.Seed, flag)
	}
	value := in.Value(run.Value)
	gap := sixPlaces(d.Gap(run.Row, analysis.Float(value)))
	fields := []any{in.Name, name, run.Number, run.Seed, value, in.BestKnown, gap, run.Evaluations, l.itemList(run.Items)}
	l.runsFile.row(fields...)
	l.timingsFile.row(in.Name, name, run.Number, sixPlaces(run.Seconds), sixPlaces(run.SecondsToBest))
	toBeat := cmp.Or(l.newBests[run.Row].value, in.BestKnown)
	if toBeat != nil && value.Cmp(toBeat) > 0 {
		l.newBests[run.Row] = newBest{value, fields}
	}
}

func (l *runLog) itemList(items []int) string {
	l.itemText = l.itemText[:0]
	for _, item := range items {
		l.itemText = append(l.itemText, ' ')
		l.itemText = strconv.AppendInt(l.itemText, int64(item), 10)
	}
	return strings.TrimPrefix(string(l.itemText), " ")
}

// warnAbout opens the report with what is unusual about its runs.
func (e *experiment) warnAbout(l *runLog) {
	if len(l.newBests) > 0 {
		file := e.folder.csv("new-best.csv", runsHeader)
		var found []string
		for _, row := range slices.Sorted(maps.Keys(l.newBests)) {
			file.row(l.newBests[row].fields...)
			in := e.spec.Instances[row]
			found = append(found, fmt.Sprintf("%s: %s against %s", in.Name, exact(l.newBests[row].value), exact(in.BestKnown)))
		}
		e.warn("NEW BEST: a verified solution beats the best-known value on %s (%s). The solutions are in new-best.csv.",
			plural(len(l.newBests), "instance"), strings.Join(lists.AtMost(found, 10), "; "))
	}
	if e.synopsis.Missing > 0 {
		e.warn("INCOMPLETE: %s of %s runs are missing. Figures marked † lack runs.", count(e.synopsis.Missing), count(e.spec.Size()))
	}
	if e.synopsis.Failed > 0 {
		e.warn("FAILED: %s of %s runs failed, and are in no average. Figures marked † lack runs. "+
			"failures.csv lists them, and running the spec again retries them.", count(e.synopsis.Failed), count(e.spec.Size()))
		for _, example := range e.synopsis.Failures {
			e.main.add(document.Code{Text: example})
		}
	}
	e.warnAboutTiming(l.flagged)
}
