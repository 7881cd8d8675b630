package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// An Algorithm is a method under the name that one experiment gives it.
type Algorithm struct {
	Name           string
	Method         *job.Method
	Reconstruction bool
	Undecided      bool // it stands for the winner of a race that has none yet, and cannot be run

	entry *node // under `algorithms`
}

// A resolver checks raw settings and makes them a method. It returns false after an error.
type resolver func(rawSettings) (Algorithm, bool)

func (r *reader) readAlgorithms(list, budget *node) {
	if !r.affordable(list, budget) {
		return
	}
	shared := rawSettings{}
	before := r.failures
	if budget != nil && r.mapping(budget, "budget", "iterations", "evaluations", "seconds") && r.failures == before {
		for _, f := range budget.fields {
			r.flatten(shared, "budget.", f)
		}
	}
	lines := map[string]int{}
	for _, item := range list.list() {
		if r.gaveUp() {
			return
		}
		for _, algorithm := range r.readAlgorithm(item, shared) {
			if first, doubled := lines[algorithm.Name]; doubled {
				r.fail(item, "duplicate algorithm name %q, first used on line %d; give each its own `name`", algorithm.Name, first)
				break
			}
			lines[algorithm.Name] = item.line
			r.spec.Algorithms = append(r.spec.Algorithms, algorithm)
		}
		if len(r.spec.Algorithms) > maxAlgorithms {
			r.fail(item, "%v", errTooManyAlgorithms)
			return
		}
	}
	r.fitsPlan(list, int64(len(r.spec.Algorithms)))
}

// readAlgorithm returns the algorithm that an item gives, or those of its sweep.
func (r *reader) readAlgorithm(item *node, budget rawSettings) []Algorithm {
	before := r.failures
	if item.kind == yaml.ScalarNode {
		item = &node{file: item.file, line: item.line, kind: yaml.MappingNode, fields: []field{{&node{text: "preset"}, item}}}
	} else if item.kind != yaml.MappingNode {
		r.fail(item, "an algorithm must be a preset's name, or a mapping with keys such as \"preset\"")
		return nil
	}
	r.text(item.get("description"), "description")
	raw := r.readSettings(item, budget)
	if r.failures > before {
		return nil
	}
	var resolve resolver
	if item.get("command") != nil {
		resolve = r.commandResolver(item, raw)
	} else {
		parts := r.readParts(item, raw)
		if r.failures > before {
			return nil
		}
		resolve = func(raw rawSettings) (Algorithm, bool) { return r.resolveWithParts(item, parts, raw) }
	}
	base, ok := resolve(raw)
	if !ok {
		return nil
	}
	base.entry = item
	base.Name = cmp.Or(r.name(item.get("name"), "name"), r.text(item.get("preset"), "preset"))
	switch {
	case base.Name == "":
		r.fail(item, "an algorithm needs a `name`, or a `preset` to take one from")
	case strings.HasSuffix(base.Name, publishedSuffix):
		r.fail(item, "only a published column's name may end in%s", publishedSuffix)
	case item.get("preset") == nil && !base.Method.RunsPrograms() &&
		raw["solver"].key == nil && raw["swarm.kind"].key == nil && raw["binarizer.kind"].key == nil:
		r.fail(item, "say what %q is: give it a `preset`, a `command`, or a `solver`, `swarm` or `binarizer`", base.Name)
	case item.get("sweep") != nil:
		return r.readSweep(item.get("sweep"), base, raw, resolve)
	}
	return []Algorithm{base}
}

// resolveInGo is the resolver of the settings that package solver reads.
func (r *reader) resolveInGo(item *node, raw rawSettings) (Algorithm, bool) {
	before := r.failures
	for _, key := range commandKeys {
		if item.get(key) != nil {
			r.fail(item.get(key), "%q is for an algorithm with a `command`", key)
		}
	}
	given := raw.settings()
	description, err := solver.Describe(given)
	if err == nil {
		r.checkNames(raw, paramNames(description.Params))
	}
	if r.failures > before {
		return Algorithm{}, false
	}
	settings, err := solver.Resolve(given)
	if err != nil {
		r.blame(err, raw, item)
	}
	method := &job.Method{Settings: settings, Revision: description.Revision}
	return Algorithm{Method: method, Reconstruction: description.Reconstruction}, err == nil
}

// ResolvePreset returns a preset under overrides that are written NAME=VALUE.
func ResolvePreset(name string, overrides []string) (Algorithm, error) {
	given := func(flag, text string) *node { return &node{file: flag, kind: yaml.ScalarNode, text: text} }
	item := &node{file: "--set", kind: yaml.MappingNode, fields: []field{{&node{text: "preset"}, given("--algorithm", name)}}}
	for _, override := range overrides {
		key, value, found := strings.Cut(override, "=")
		if !found || slices.Contains(algorithmKeys, key) {
			return Algorithm{}, fmt.Errorf("--set %s: write a setting as NAME=VALUE, such as binarizer.epsilon=0.1", override)
		}
		item.fields = append(item.fields, field{given("--set", key), given("--set", value)})
	}
	r := newReader("")
	algorithms := r.readAlgorithm(item, nil)
	if err := r.err(); err != nil {
		return Algorithm{}, err
	}
	return algorithms[0], nil
}
