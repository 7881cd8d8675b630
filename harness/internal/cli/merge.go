package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

func (a *app) mergeCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "merge [STORE...]",
		Short: "Verify other stores and add their runs",
		Long: "Merge rechecks every run of the given stores, and adds it to the output folder's store. With no\n" +
			"arguments it takes those that --shard left in that folder. Order and repetition do not matter.",
		Example: "  mkpbench merge\n  mkpbench merge laptop/runs.sqlite server/runs.shard-*.sqlite --out results",
		RunE: func(c *cobra.Command, sources []string) error {
			if len(sources) == 0 {
				sources = plan.ShardStores(a.out)
				if len(sources) == 0 {
					return badInputf("%s has no shard stores; name the stores to merge, or their folder with --out", a.out)
				}
			}
			if err := checkSources(sources, a.storePath()); err != nil {
				return err
			}
			return store.With(a.storePath(), func(runs *store.Store) error {
				merged, err := runs.Merge(c.Context(), sources...)
				if err != nil {
					return err
				}
				return a.showMerged(a.stdout, merged)
			})
		},
	}
	a.outFlag(c)
	return c
}

func checkSources(sources []string, target string) error {
	var errs []error
	targetInfo, _ := os.Stat(target)
	for _, source := range sources {
		switch info, err := os.Stat(source); {
		case err != nil:
			errs = append(errs, err)
		case info.IsDir():
			errs = append(errs, fmt.Errorf("%s is a folder; name a store, such as %s", source, filepath.Join(source, store.FileName)))
		case os.SameFile(info, targetInfo):
			errs = append(errs, fmt.Errorf("%s is the store that is being merged into; leave it out, or choose another --out", source))
		}
	}
	return badInput(errors.Join(errs...))
}

// showMerged returns an error if the merge met faults.
func (a *app) showMerged(w io.Writer, merged store.Merged) error {
	for _, fault := range merged.Faults {
		fmt.Fprintln(a.stderr, printable(fault.Error()))
	}
	fmt.Fprintf(w, "Verified %s, of which %d %s new.\n",
		english.Count(merged.Read, "run"), merged.Added, english.Agree(merged.Added, "was", "were"))
	if len(merged.Faults) > 0 {
		return errors.New("some stores had the faults shown above; all that was sound is merged")
	}
	return nil
}
