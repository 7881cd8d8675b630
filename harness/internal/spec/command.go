package spec

import (
	"errors"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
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

// commandResolver reads an external solver, and adds its parameters to raw. It
// reads the solver's files, but never executes them.
func (r *reader) commandResolver(item *node, raw rawSettings) resolver {
	before := r.failures
	preset := item.get("preset")
	if preset != nil {
		r.fail(preset, "an algorithm has a `preset` or a `command`, not both; to replace a part of the preset, put the command under `swarm:` or `binarizer:`")
	}
	description, _ := solver.Describe(nil)
	budget := slices.DeleteFunc(description.Params, func(p solver.Param) bool { return !isBudget(p.Name) })
	valid := slices.Concat(paramNames(budget), r.readParameters(item.get("parameters"), raw))
	solverProgram := r.readProgram(item, job.WholeSolver)
	solverProgram.command.Format = r.choice(item, "instance_format", "orlib", "lp")
	failed := r.failures > before

	return func(raw rawSettings) (Algorithm, bool) {
		before := r.failures
		r.checkNames(raw, valid)
		if failed || r.failures > before {
			return Algorithm{}, false
		}
		method := &job.Method{Settings: raw.settings()}
		for _, param := range budget {
			if f, given := raw[param.Name]; given {
				canonical, err := param.Parse(f.value.text)
				if err != nil {
					r.fail(f.value, "%s: %v", param.Name, err)
				}
				method.Settings[param.Name] = canonical
			}
		}
		method.Command = solverProgram.commandFor(method)
		method.Revision = r.digestFiles(item.get("command"), method)
		return Algorithm{Method: method}, r.failures == before
	}
}

// A program is a command as a spec gives it, before a sweep sets its parameters.
type program struct {
	*reader
	role    job.Role
	entry   *node // the mapping that has its `command`
	command job.Command
	timeout float64 // or 0
}

func (r *reader) readProgram(entry *node, role job.Role) program {
	return program{r, role, entry, r.readCommand(entry), r.number(entry, "timeout", 0, 0.001, 1e7)}
}

// commandFor completes the command for a method's budget and parameters.
func (p program) commandFor(method *job.Method) *job.Command {
	command := p.command
	switch {
	case p.timeout > 0:
		command.Site.Timeout = p.timeout
	case method.Seconds() > 0:
		command.Site.Timeout = 1.1*method.Seconds() + 2 // time to start, and to print
	default:
		command.Site.Timeout = defaultTimeout
	}
	p.checkPlaceholders(method)
	command.Site.Files = slices.Concat(command.Site.Files, p.namedFiles(method))
	return &command
}

// digestFiles reads each list of files once, however many settings a sweep has.
func (r *reader) digestFiles(at *node, method *job.Method) string {
	files := strings.Join(method.Files(), "\x00")
	if r.digests[files] == "" {
		digest, err := job.DigestFiles(method.Files())
		if err != nil {
			r.fail(at, "%v", err)
		}
		r.digests[files] = digest
	}
	return r.digests[files]
}

var reservedPlaceholders = []string{"instance", "seed", "iterations", "evaluations", "seconds"}

var parameterName = regexp.MustCompile(`^` + job.PlaceholderName + `$`)

func (r *reader) readParameters(n *node, raw rawSettings) (names []string) {
	if n == nil {
		return nil
	}
	if n.kind != yaml.MappingNode {
		r.fail(n, "parameters must be a mapping of names to values")
	}
	for _, f := range n.fields {
		r.checkParameterName(f.key, f.key.text)
		r.flatten(raw, "parameters.", f)
		names = append(names, "parameters."+f.key.text)
	}
	return names
}

func (r *reader) checkParameterName(at *node, name string) {
	if slices.Contains(reservedPlaceholders, name) {
		r.fail(at, "{%s} is a placeholder of the harness; choose another name", name)
	}
	if !parameterName.MatchString(name) {
		r.fail(at, "a parameter's name has letters, digits and _ only, and does not begin with a digit")
	}
}

// readCommand returns a command whose files are the program and those under `files`.
func (r *reader) readCommand(item *node) (command job.Command) {
	list := item.get("command")
	if list.kind != yaml.SequenceNode || len(list.items) == 0 {
		r.fail(list, `command must be a list of arguments, such as [python3, solve.py, "{instance}"]; no shell reads it`)
		return command
	}
	command.Args = r.texts(list, "an argument")
	r.needsFiles = true
	site := &command.Site
	site.Dir, _ = filepath.Abs(r.dir)
	site.Program = r.findProgram(list.items[0])
	site.Files = []string{site.Program}
	r.noteMissingScripts(list.items)
	for _, pattern := range item.get("files").list() {
		paths := glob(pathFrom(escapeGlob(site.Dir), r.text(pattern, "a file")))
		if len(paths) == 0 {
			r.fail(pattern, "no file matches %s; for a folder's files, write FOLDER/*", r.path(pattern.text))
		}
		site.Files = append(site.Files, paths...)
	}
	return command
}

// findProgram leaves symbolic links as they are: virtual environments and version
// managers go by the name that they were called with.
func (r *reader) findProgram(n *node) string {
	program := n.text
	onPath := !strings.ContainsAny(program, `/\`)
	if !onPath {
		program, _ = filepath.Abs(r.path(program))
	}
	found, err := exec.LookPath(program)
	if err == nil {
		return found
	}
	hint := ""
	first, _, spaced := strings.Cut(n.text, " ")
	switch {
	case onPath && isFile(r.path(program)):
		hint = "; one beside the spec is written ./" + program
	case isFile(program):
		hint = "; make it executable, or put its interpreter first"
	case spaced:
		hint = "; no shell splits it, so make " + first + " and each argument an item of the list"
	}
	r.fail(n, "cannot run the program %q: %v%s", n.text, errors.Unwrap(err), hint)
	return ""
}

// namedFiles returns the files that the arguments name, alone or after an =,
// once the parameters are put in.
func (p program) namedFiles(method *job.Method) (files []string) {
	values := method.Placeholders(p.role)
	values["instance"] = "\x00" // no file that is there before the run
	values["seed"] = "\x00"
	arguments := p.command.Arguments(values)
	if p.role != job.WholeSolver { // a part is sent all its parameters
		for _, name := range slices.Sorted(maps.Keys(method.Parameters(p.role))) {
			arguments = append(arguments, values[name])
		}
	}
	for _, argument := range arguments {
		_, afterFlag, _ := strings.Cut(argument, "=")
		for _, path := range []string{argument, afterFlag} {
			if !filepath.IsAbs(path) {
				path = filepath.Join(p.command.Site.Dir, path)
			}
			if !processFile.MatchString(path) && isFile(path) {
				files = append(files, path)
			}
		}
	}
	return files
}

// processFile matches paths that mean another file to the solver than to the harness.
var processFile = regexp.MustCompile(`^/(dev/(std|fd/)|proc/)`)

func (p program) checkPlaceholders(method *job.Method) {
	valid := append([]string{"instance", "seed"}, slices.Sorted(maps.Keys(method.Placeholders(p.role)))...)
	before := p.failures
	used := map[string]bool{}
	for _, argument := range p.entry.get("command").items[1:] {
		job.Expand(argument.text, func(name string) string {
			used[name] = true
			switch {
			case name == "instance" && p.role != job.WholeSolver:
				p.fail(argument, "a %s gets no {instance} file; the instance is in the first message that it is sent", p.role)
			case slices.Contains(valid, name):
			case slices.Contains(reservedPlaceholders, name):
				p.fail(argument, "{%s} needs a budget: {%[1]s: ...}", name)
			default:
				p.fail(argument, "%v; a literal brace is written twice", suggest.Unknown("placeholder", name, valid))
			}
			return ""
		})
	}
	// A sweep over such a parameter would compare the solver with itself.
	parameters := p.entry.get("parameters")
	if parameters != nil && p.failures == before {
		for _, f := range parameters.fields {
			if !used[f.key.text] {
				p.fail(f.key, `the solver never gets this parameter; add "{%s}" to its command, `+
					"or if the program is no whole solver, put both under `swarm:` or `binarizer:`", f.key.text)
			}
		}
	}
}
