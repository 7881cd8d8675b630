package slurm_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestBadUsage(t *testing.T) {
	l := newLab(t, gatedSpec)
	for command, want := range map[string]string{
		"run my.yaml --partition long":                               "--partition needs --executor slurm",
		"reproduce --dry-run":                                        "--dry-run needs --executor slurm",
		"run my.yaml --shard 1/2 --detach":                           "--detach needs --executor slurm",
		"run my.yaml --shard 1/2 --executor slurm":                   "--shard is for machines without Slurm",
		"run my.yaml --shard 0/2":                                    "from 1 to N",
		"run my.yaml --shard 3/2":                                    "from 1 to N",
		"run my.yaml --shard 2":                                      "from 1 to N",
		"run my.yaml --executor slurm --account a#b":                 "one word",
		"run my.yaml --executor slurm --sbatch-option mem=2G":        "such as --mem=2G",
		"run my.yaml --executor slurm --sbatch-option --array=1-2":   "must control sbatch's --array",
		"run my.yaml --executor slurm --sbatch-option -Jmine":        "must control sbatch's -J",
		"run my.yaml --executor slurm --sbatch-option -c4 --dry-run": "own --cpus-per-task",
		"merge":               "no shard stores",
		"merge absent.sqlite": "absent.sqlite",
		"merge .":             "is a folder",
		"slurm stats":         "unknown command",
	} {
		l.start(strings.Fields(command)...).expect(2, want)
	}
	l.expectAbsent("results")
}

func TestWithoutSlurm(t *testing.T) {
	l := newLab(t, gatedSpec)
	l.start("run", "my.yaml", "--executor", "slurm").expect(1, "there is no scontrol on the PATH")
	l.start("slurm", "status").expect(1, "nothing was submitted")
	l.expectAbsent("results")
}

func TestDryRunPrintsTheScript(t *testing.T) {
	l := newLab(t, gatedSpec)
	p := l.start("run", "my.yaml", "--executor", "slurm", "--dry-run", "--out", "it's here", "--partition", "long", "--account", "lab",
		"--time", "1:00:00", "--cpus-per-task", "2", "--throttle", "3", "--runs-per-task", "2",
		"--sbatch-option", "--mem=2G", "--sbatch-option=-C avx2").expect(0, "12 runs in 6 tasks")
	got := regexp.MustCompile(`\d{8}-\d{6}-\w{6}`).ReplaceAllString(p.stdout.String(), "B")
	want := `#!/bin/sh
#SBATCH --job-name=mkpbench-B
#SBATCH --array=0-5%3
#SBATCH --cpus-per-task=2
#SBATCH --partition=long
#SBATCH --account=lab
#SBATCH --time=1:00:00
#SBATCH --output=tasks/%a.log
#SBATCH --open-mode=append
#SBATCH --mem=2G
#SBATCH -C avx2
exec '`
	if !strings.HasPrefix(got, want) || !strings.Contains(got, `it'\''s here`) || !strings.Contains(got, "slurm task --jobs 2 ") {
		t.Errorf("got\n%s", got)
	}
	l.expectAbsent("it's here")
}

func TestShardsRunSideBySideAndMerge(t *testing.T) {
	l := newLab(t, gatedSpec)
	const out = "out [1]*"
	shard := func(i int) *process { return l.start("run", "my.yaml", "--out", out, "--shard", fmt.Sprint(i, "/3")) }
	for _, p := range []*process{shard(1), shard(2)} {
		p.expect(0, "is complete")
	}
	shard(1).expect(0, " 0 to compute")
	l.start("merge", "--out", out).expect(0)
	l.start("report", "my.yaml", "--out", out).expect(1, "runs are missing")
	// What is stored has changed since the others ran, and the parts must not have.
	shard(3).expect(0)
	l.expectEachMadeOnce()
	l.start("merge", "--out", out).expect(0, "Verified 12 runs")
	l.start("merge", "--out", out).expect(0, "Verified 12 runs, of which 0 were new")
	l.start("merge", "--out", out, out+"/runs.sqlite").expect(2, "being merged into")
	l.start("report", "my.yaml", "--out", out).expect(0)
	l.expectAsLocal(out, "12 runs")

	l.must(os.Truncate(l.path(out+"/runs.shard-1-of-3.sqlite"), 5000))
	l.start("merge", out+"/runs.shard-1-of-3.sqlite", "local/runs.sqlite").expect(1, "damaged", "12 were new")
}
