package spec

import (
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/suggest"
	"github.com/mkpbench/mkpbench/solver"
)

// commandKeys are the keys that go with `command` only.
var commandKeys = []string{"parameters", "files", "timeout", "instance_format"}

// defaultTimeout is for a command with no budget in seconds.
const defaultTimeout = 600

// commandResolver reads an external solver, and adds its parameters to d. It
// reads the solver's files, but never executes them.
func (r *reader) commandResolver(item *node, d draft) resolver {
	before := r.failures
	if preset := item.get("preset"); preset != nil {
		r.fail(preset, "an algorithm has a `preset` or a `command`, not both")
	}
	description, _ := solver.Describe(nil)
	budget := slices.DeleteFunc(description.Params, func(p solver.Param) bool { return !isBudget(p.Name) })
	valid := slices.Concat(paramNames(budget), r.readParameters(item.get("parameters"), d))
	command, revision := r.readCommand(item)
	timeout := r.number(item, "timeout", 0, 0.001, 1e7)
	failed := r.failures > before

	return func(d draft) (Algorithm, bool) {
		before := r.failures
		r.checkNames(d, valid)
		if failed || r.failures > before {
			return Algorithm{}, false
		}
		own := command
		method := &job.Method{Settings: d.settings(), Revision: revision, Command: &own}
		for _, param := range budget {
			if f, given := d[param.Name]; given {
				var err error
				if method.Settings[param.Name], err = param.Parse(f.value.text); err != nil {
					r.fail(f.value, "%s: %v", param.Name, err)
				}
			}
		}
		switch seconds := method.Settings.Float("budget.seconds"); {
		case timeout > 0:
			own.Site.Timeout = timeout
		case seconds > 0:
			own.Site.Timeout = 1.1*seconds + 2 // time to start, and to print
		default:
			own.Site.Timeout = defaultTimeout
		}
		r.checkPlaceholders(item.get("command"), method)
		return Algorithm{Method: method}, r.failures == before
	}
}

var reservedPlaceholders = []string{"instance", "seed", "iterations", "evaluations", "seconds"}

func (r *reader) readParameters(n *node, d draft) (names []string) {
	if n == nil {
		return nil
	}
	if n.kind != yaml.MappingNode {
		r.fail(n, "parameters must be a mapping of names to values")
	}
	for _, f := range n.fields {
		if slices.Contains(reservedPlaceholders, f.key.text) {
			r.fail(f.key, "{%s} is a placeholder of the harness; choose another name", f.key.text)
		}
		if job.Expand("{"+f.key.text+"}", func(string) string { return "" }) != "" {
			r.fail(f.key, "a parameter's name has letters, digits and _ only")
		}
		r.flatten(d, "parameters.", f)
		names = append(names, "parameters."+f.key.text)
	}
	return names
}

func (r *reader) readCommand(item *node) (command job.Command, revision string) {
	list := item.get("command")
	if list.kind != yaml.SequenceNode || len(list.items) == 0 {
		r.fail(list, `command must be a list of arguments, such as [python3, solve.py, "{instance}"]; no shell reads it`)
		return command, ""
	}
	for _, argument := range list.items {
		command.Args = append(command.Args, r.text(argument, "an argument"))
	}
	command.Format = r.choice(item, "instance_format", "orlib", "lp")
	site := &command.Site
	site.Dir, _ = filepath.Abs(r.dir)
	inDir := func(path string) string {
		absolute, _ := filepath.Abs(r.path(path))
		return absolute
	}
	program := command.Args[0]
	if strings.ContainsAny(program, `/\`) {
		program = inDir(program)
	}
	var err error
	if site.Program, err = exec.LookPath(program); err != nil {
		r.fail(list.items[0], "cannot run the program: %v; one beside the spec is written ./NAME", err)
		return command, ""
	}
	site.Files = []string{site.Program}
	for _, argument := range command.Args[1:] {
		_, afterFlag, _ := strings.Cut(argument, "=")
		for _, path := range []string{inDir(argument), inDir(afterFlag)} {
			if isFile(path) {
				site.Files = append(site.Files, path)
			}
		}
	}
	for _, pattern := range item.get("files").list() {
		paths, _ := filepath.Glob(inDir(r.text(pattern, "a file")))
		if paths = slices.DeleteFunc(paths, func(p string) bool { return !isFile(p) }); len(paths) == 0 {
			r.fail(pattern, "no file matches %s", r.path(pattern.text))
		}
		site.Files = append(site.Files, paths...)
	}
	if revision, err = job.DigestFiles(site.Files); err != nil {
		r.fail(list, "%v", err)
	}
	return command, revision
}

func (r *reader) checkPlaceholders(list *node, method *job.Method) {
	values := method.Placeholders()
	valid := append([]string{"instance", "seed"}, slices.Sorted(maps.Keys(values))...)
	for _, argument := range list.items[1:] {
		job.Expand(argument.text, func(name string) string {
			if slices.Contains(valid, name) {
				return ""
			}
			if slices.Contains(reservedPlaceholders, name) {
				r.fail(argument, "{%s} needs a budget: {%[1]s: ...}", name)
			} else {
				r.fail(argument, "%v; a literal brace is written twice", suggest.Unknown("placeholder", name, valid))
			}
			return ""
		})
	}
}
