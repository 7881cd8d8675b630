package spec

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// rawSettings are an algorithm's settings by dotted name, each with its place, before
// the solver has checked them.
type rawSettings map[string]field

// algorithmKeys are the keys of an algorithm that are not settings.
var algorithmKeys = append([]string{"name", "preset", "sweep", "description", "command"}, commandKeys...)

// flatten adds the settings under a key. A list of numbers becomes one text.
func (r *reader) flatten(raw rawSettings, prefix string, f field) {
	if len(prefix)+len(f.key.text) > maxNameBytes {
		r.fail(f.key, "%v", errLongName)
		return
	}
	name := prefix + f.key.text
	if f.value.kind == yaml.MappingNode {
		if len(f.value.fields) == 0 {
			r.fail(f.key, "%s is empty; leave it out", name)
		}
		for _, inner := range f.value.fields {
			r.flatten(raw, name+".", inner)
		}
		return
	}
	if name == "swarm" || name == "binarizer" { // `swarm: pso` is short for its kind
		name += ".kind"
	}
	if name == "transition.kind" { // stored runs know it by its short name
		name = "transition"
	}
	if first, doubled := raw[name]; doubled {
		r.fail(f.key, "duplicate key %q, first given on line %d", name, first.key.line)
	}
	text := strings.Join(r.texts(f.value, name), ", ")
	if len(text) > maxValueBytes {
		r.fail(f.value, "%s is longer than %d bytes", name, maxValueBytes)
	}
	raw[name] = field{f.key, &node{file: f.value.file, line: f.value.line, kind: yaml.ScalarNode, text: text}}
}

func (raw rawSettings) settings() solver.Settings {
	s := make(solver.Settings, len(raw))
	for name, f := range raw {
		s[name] = f.value.text
	}
	return s
}

func isBudget(name string) bool { return strings.HasPrefix(name, "budget.") }

// with returns raw under the overrides. A budget replaces the whole of the old one,
// and a change of kind drops the settings that the new kind does not have.
func (raw rawSettings) with(overrides rawSettings) rawSettings {
	merged := make(rawSettings, len(raw)+len(overrides))
	var newBudget, newKind bool
	for name := range overrides {
		newBudget = newBudget || isBudget(name)
		newKind = newKind || name == "solver" || name == "transition" || strings.HasSuffix(name, ".kind")
	}
	for name, f := range raw {
		if !newBudget || !isBudget(name) {
			merged[name] = f
		}
	}
	maps.Copy(merged, overrides)
	if newKind {
		if description, err := solver.Describe(merged.settings()); err == nil {
			valid := paramNames(description.Params)
			maps.DeleteFunc(merged, func(name string, _ field) bool {
				return overrides[name].key == nil && !slices.Contains(valid, name)
			})
		}
	}
	return merged
}

// varied is with for a sweep. Varying one limit of a budget keeps its others.
func (raw rawSettings) varied(overrides rawSettings) rawSettings {
	for name := range overrides {
		if isBudget(name) && raw[name].key == nil {
			return raw.with(overrides)
		}
	}
	kept := maps.Clone(overrides)
	for name, f := range raw {
		if isBudget(name) && kept[name].key == nil {
			kept[name] = f
		}
	}
	return raw.with(kept)
}

func paramNames(params []solver.Param) []string {
	return lists.Map(params, func(p solver.Param) string { return p.Name })
}

// readSettings reads an algorithm's mapping, on top of the spec's budget, on top of
// its preset.
func (r *reader) readSettings(n *node, budget rawSettings) rawSettings {
	own := rawSettings{}
	for _, f := range n.fields {
		if !slices.Contains(algorithmKeys, f.key.text) {
			r.flatten(own, "", f)
		}
	}
	var base rawSettings
	name := n.get("preset")
	if name != nil {
		base = r.preset(name)
	}
	return base.with(budget).with(own)
}

// checkNames reports each setting that is not among the valid ones.
func (r *reader) checkNames(raw rawSettings, valid []string) {
	for _, name := range slices.Sorted(maps.Keys(raw)) {
		switch {
		case slices.Contains(valid, name):
		case r.gaveUp():
			r.failures++
		default:
			r.add(raw.nameError(name, valid))
		}
	}
}

// nameError gives the nearest valid key at the depth where a setting's name goes wrong.
func (raw rawSettings) nameError(name string, valid []string) error {
	key := raw[name].key
	path := strings.Split(name, ".")
	candidates := slices.Concat(valid, algorithmKeys)
	for depth, step := range path {
		var siblings, inner []string
		for _, candidate := range candidates {
			first, rest, nested := strings.Cut(candidate, ".")
			siblings = append(siblings, first)
			if nested && first == step {
				inner = append(inner, rest)
			}
		}
		here := strings.Join(path[:depth+1], ".")
		switch {
		case !slices.Contains(siblings, step):
			return key.ancestor(len(path)-1-depth).errorf("%v%s", unknownKey(step, lists.Distinct(siblings), valid), raw.kindNote(path[:depth]))
		case len(inner) == 0 && slices.Contains([]string{"from", "to", "start", "end", "schedule"}, path[depth+1]):
			return key.errorf(`%s must be a single value; a schedule is written as "1 to 4"`, here)
		case len(inner) == 0:
			return key.errorf("%s must be a single value", here)
		}
		candidates = inner
	}
	return key.errorf("%s must be a mapping with keys such as %q", name, candidates[0])
}

// kindNote names the kind that decides which keys a mapping has. A preset or a
// sweep may have set it, far from the key.
func (raw rawSettings) kindNote(path []string) string {
	name := strings.Join(path, ".") + ".kind"
	if f, given := raw[name]; given {
		return fmt.Sprintf("; here %s is %s", name, f.value.text)
	}
	return ""
}

// unknownKey points out a right key in the wrong place, or else the nearest key.
func unknownKey(key string, siblings, settings []string) error {
	for _, setting := range settings {
		if parent, found := strings.CutSuffix(setting, "."+key); found {
			return fmt.Errorf("unknown key %q here; it belongs under %q, as %s", key, parent, setting)
		}
	}
	return unknown("key", key, siblings)
}

// blame reports a solver's error at the setting that caused it, if the spec gave it.
func (r *reader) blame(err error, raw rawSettings, algorithm *node) {
	if wrong, ok := errors.AsType[*solver.SettingError](err); ok {
		if f, given := raw[wrong.Name]; given && f.value.file == algorithm.file {
			algorithm = f.value
		}
		err = wrong
	}
	r.fail(algorithm, "%v", err)
}
