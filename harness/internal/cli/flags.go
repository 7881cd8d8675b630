package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/report"
	"github.com/mkpbench/mkpbench/solver"
)

// A checkedFlag takes its text through a parser, as a spec's value would.
type checkedFlag struct {
	kind, text string
	parse      solver.Parser
	set        func(canonical string)
}

func (f *checkedFlag) Type() string   { return f.kind }
func (f *checkedFlag) String() string { return f.text }

func (f *checkedFlag) Set(text string) (err error) {
	if f.text, err = f.parse(text); err == nil {
		f.set(f.text)
	}
	return err
}

// intFlag adds a whole number, whose default is *target.
func intFlag(c *cobra.Command, target *int, name string, low, high int, usage string) {
	set := func(text string) { *target, _ = strconv.Atoi(text) }
	c.Flags().Var(&checkedFlag{"N", strconv.Itoa(*target), solver.Integer(low, high), set}, name, usage)
}

// textFlag adds a text, whose default is *target. Kind stands for it in the help.
func textFlag(c *cobra.Command, target *string, name, kind string, parse solver.Parser, usage string) {
	c.Flags().Var(&checkedFlag{kind, *target, parse, func(text string) { *target = text }}, name, usage)
}

// choiceFlag adds one of some words, whose default is *target.
func choiceFlag(c *cobra.Command, target *string, name string, choices []string, usage string) {
	textFlag(c, target, name, "NAME", solver.OneOf(choices...), usage+": "+strings.Join(choices, ", "))
}

func (a *app) outFlag(c *cobra.Command) {
	parse := func(text string) (string, error) {
		if text == "" {
			return "", errors.New("name a folder")
		}
		return text, nil
	}
	a.out = "results"
	textFlag(c, &a.out, "out", "DIR", parse, "the folder for the store and the reports")
}

// formatFlag adds --format, which may be repeated or take a list.
func formatFlag(c *cobra.Command, target *[]string, formats []string) {
	parse := func(text string) (string, error) {
		for format := range strings.SplitSeq(text, ",") {
			if _, err := solver.OneOf(append(slices.Clip(formats), report.NoFormats)...)(format); err != nil {
				return "", err
			}
		}
		return text, nil
	}
	add := func(text string) { *target = append(*target, strings.Split(text, ",")...) }
	c.Flags().Var(&checkedFlag{"LIST", "", parse, add}, "format",
		"formats to write besides Markdown and PNG: "+strings.Join(formats[2:], ", ")+"; later reports keep them, until "+report.NoFormats+" is given")
}

func shardFlag(c *cobra.Command, target *plan.Shard) {
	parse := func(text string) (string, error) {
		index, count, _ := strings.Cut(text, "/")
		var errIndex, errCount error
		target.Index, errIndex = strconv.Atoi(index)
		target.Count, errCount = strconv.Atoi(count)
		if errIndex != nil || errCount != nil || target.Index < 1 || target.Index > target.Count {
			return "", errors.New("write i/N with i from 1 to N, such as 2/8")
		}
		return text, nil
	}
	c.Flags().Var(&checkedFlag{"i/N", "", parse, func(string) {}}, "shard",
		"make only this part of the runs, into a store of its own for the merge command")
}

func decimalFlag(c *cobra.Command, target *string) {
	choiceFlag(c, target, "decimal", []string{"point", "comma"}, "the file's decimal mark, if it is ambiguous")
}

func readFlags(c *cobra.Command, options *data.ReadOptions) {
	choiceFlag(c, &options.Layout, "layout", data.Layouts(), "the file's layout, if it is ambiguous")
	decimalFlag(c, &options.Decimal)
}

// takes accepts from low to high arguments, and otherwise says what is wanted.
func takes(low, high int, what string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < low || len(args) > high {
			return fmt.Errorf("%s takes %s, and got %d", c.Name(), what, len(args))
		}
		return nil
	}
}

// argumentOr returns an optional argument, or else its default.
func argumentOr(args []string, place int, otherwise string) string {
	if place < len(args) {
		return args[place]
	}
	return otherwise
}
