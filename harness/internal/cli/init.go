package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/examples/python"
	"github.com/mkpbench/mkpbench/harness/internal/shell"
)

//go:embed starter.yaml
var starter []byte

func (a *app) initCommand() *cobra.Command {
	var inPython bool
	command := &cobra.Command{
		Use:     "init [FILE]",
		Short:   "Write a commented starter spec",
		Long:    "Init writes a small spec to edit, by default experiment.yaml. It never overwrites a file.",
		Example: "  mkpbench init my.yaml\n  mkpbench init --python mine/swarm.yaml",
		Args:    takes(0, 1, "at most one file name"),
		RunE: func(_ *cobra.Command, args []string) error {
			return a.writeStarter(argumentOr(args, 0, "experiment.yaml"), inPython)
		},
	}
	command.Flags().BoolVar(&inPython, "python", false, "start from a swarm and a binarizer in Python, and write their scripts beside the spec")
	return command
}

func (a *app) writeStarter(path string, inPython bool) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	text := starter
	var scripts []string
	if inPython { // embedded files are always there
		text, _ = python.Files.ReadFile("python-swarm.yaml")
		scripts, _ = fs.Glob(python.Files, "*.py")
	}
	err := writeNew(path, text)
	if errors.Is(err, fs.ErrExist) {
		return badInputf("%s exists already, and was left as it is; name another file", path)
	} else if err != nil {
		return err
	}
	for _, name := range scripts {
		script := filepath.Join(filepath.Dir(path), name)
		text, _ := python.Files.ReadFile(name)
		err := writeNew(script, text)
		switch {
		case errors.Is(err, fs.ErrExist):
			fmt.Fprintf(a.stdout, "%s exists already, and was left as it is.\n", script)
		case err != nil:
			return err
		default:
			fmt.Fprintf(a.stdout, "Wrote %s.\n", script)
		}
	}
	fmt.Fprintf(a.stdout, "Wrote %s. Edit it, then: mkpbench run %s\n", path, shell.Join(path))
	return nil
}

// writeNew fails with fs.ErrExist rather than overwrite a file.
func writeNew(path string, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	return errors.Join(err, file.Close())
}
