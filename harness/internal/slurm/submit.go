package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
)

var (
	// A site's wrapper may print lines of its own, or drop --parsable.
	receipt = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$`)
	// Slurm words a lost answer as it does a refusal, though it may have taken the job.
	refusal    = regexp.MustCompile(`(?i)submission failed|invalid|option|mutually exclusive|unable to open`)
	lostAnswer = regexp.MustCompile(`(?i)timed out|time-?out|socket|contact|connect|communication|zero bytes|message|signal:`)
)

// Submit freezes the batch and queues it. What sbatch has to say goes to
// warnings, or into the error. Only a batch that was surely refused is removed.
func (s *Submission) Submit(ctx context.Context, warnings io.Writer) error {
	b := s.Batch
	b.User = currentUser()
	if err := b.freeze(s.jobs, b.Script(s.options)); err != nil {
		b.removeUnused()
		return err
	}
	noteIgnoredVariables(warnings)
	answer, errSubmit := call(ctx, b.Dir, warnings, "sbatch", b.arguments(s.options)...)
	receipts := receipt.FindAllStringSubmatch(answer, -1)
	var errFind error
	if receipts == nil {
		errFind = s.cluster.findJob(ctx, b)
	} else {
		last := receipts[len(receipts)-1]
		b.JobID = last[1]
		b.Cluster = cmp.Or(last[2], b.Cluster)
	}
	if b.JobID != "" && errSubmit != nil {
		fmt.Fprintf(warnings, "%v\nSlurm has taken the job all the same.\n", errSubmit)
	}
	if b.JobID != "" || errSubmit == nil {
		return b.saveManifest()
	}
	refused := errFind == nil && refusal.MatchString(errSubmit.Error()) && !lostAnswer.MatchString(errSubmit.Error())
	if (refused || errors.Is(errSubmit, missingCommand("sbatch"))) && b.removeUnused() {
		return errSubmit
	}
	return fmt.Errorf("%w\nSlurm may have taken the job all the same, so %s is kept. Repeat the command in %.0f minutes: "+
		"it looks for the job before it submits another", errSubmit, b.Dir, maxDelay.Minutes())
}

// removeUnused removes the batch unless a task has written anything.
func (b *Batch) removeUnused() bool {
	return os.Remove(b.path(tasksFolder)) == nil && os.RemoveAll(b.Dir) == nil
}

func noteIgnoredVariables(warnings io.Writer) {
	for _, name := range reservedVariables {
		if _, set := os.LookupEnv(name); !set {
			continue
		}
		advice := ""
		if name == clustersVariable {
			advice = " To use another cluster, set SLURM_CLUSTERS, which all of Slurm's commands follow."
		}
		fmt.Fprintf(warnings, "%s is ignored, as mkpbench must control that option.%s\n", name, advice)
	}
}

func currentUser() string { return strconv.Itoa(os.Getuid()) }
