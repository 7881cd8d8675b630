package spec

import (
	"cmp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Sweep is a family of algorithms that differ in some parameters.
type Sweep struct {
	Name       string // of the algorithm that is swept
	BaseLabel  string // what the report calls that algorithm's own values
	Grid       bool   // every combination; else one parameter at a time
	Parameters []SweptParameter
	Settings   []Setting
	Base       int // the setting that changes nothing, or -1 if a grid lacks it
}

// A SweptParameter is one axis of a sweep.
type SweptParameter struct {
	Name, Short string
	Base        string   // its value in the algorithm that is swept
	Values      []string // as resolved
}

// A Setting is one member of a sweep.
type Setting struct {
	Algorithm int    // in Spec.Algorithms
	Suffix    string // its name is the sweep's, then this
	Values    []string
}

// Levels returns the values that the settings give a parameter. One at a time,
// the base's is among them even if the spec does not list it.
func (s Sweep) Levels(parameter int) []string {
	p := s.Parameters[parameter]
	if s.Grid || slices.Contains(p.Values, p.Base) {
		return p.Values
	}
	// Among rising numbers, the base's goes in its place.
	base, _ := sweptNumber(p.Base)
	place := 0
	for k, value := range p.Values {
		if x, err := sweptNumber(value); err == nil && x < base {
			place = k + 1
		}
	}
	return slices.Insert(slices.Clone(p.Values), place, p.Base)
}

// Changes returns the parameters in which a setting differs from the base.
func (s Sweep) Changes(setting int) []int {
	differs := func(p int) bool { return s.Settings[setting].Values[p] != s.Parameters[p].Base }
	return lists.Keep(lists.Places(len(s.Parameters)), differs)
}

// Shows reports whether a setting is evidence on a parameter. All of a grid's
// are. One at a time, those are that change no other parameter.
func (s Sweep) Shows(setting, parameter int) bool {
	return s.Grid || len(lists.Without(s.Changes(setting), parameter)) == 0
}

type axis struct {
	name   string
	values []field
}

func (r *reader) readAxes(prefix string, n *node) (axes []axis) {
	for _, f := range n.fields {
		name := prefix + f.key.text
		switch {
		case len(name) > maxNameBytes:
			r.fail(f.key, "%v", errLongName)
		case name != "parameters" && slices.Contains(algorithmKeys, name):
			r.fail(f.key, "%q cannot be swept; only settings and parameters can", name)
		case f.value.kind == yaml.MappingNode && len(f.value.fields) > 0:
			axes = append(axes, r.readAxes(name+".", f.value)...)
		case name == "parameters":
			r.fail(f.value, "parameters must map names to lists, such as {depth: [1, 2, 3]}")
		case f.value.kind != yaml.SequenceNode || len(f.value.items) == 0:
			r.fail(f.value, "%s needs a list of values to sweep, such as [1, 2, 3]", name)
		default:
			axes = append(axes, r.readAxis(prefix, f))
		}
	}
	return axes
}

func (r *reader) readAxis(prefix string, list field) (a axis) {
	for _, value := range list.value.items {
		if value.kind == yaml.MappingNode {
			r.fail(value, "a swept value cannot be a mapping")
			continue
		}
		one := rawSettings{}
		r.flatten(one, prefix, field{list.key, value})
		for name, f := range one {
			a.name = name
			a.values = append(a.values, f)
		}
	}
	return a
}

func (r *reader) readSweep(n *node, base Algorithm, raw rawSettings, resolve resolver) []Algorithm {
	before := r.failures
	if !r.mapping(n, "sweep", "values", "mode", "base_label", "max_runs", "tune_on") {
		return nil
	}
	mode := r.choice(n, "mode", "one-at-a-time", "grid", "race")
	for _, key := range []string{"max_runs", "tune_on"} {
		if mode != "race" && n.get(key) != nil && r.failures == before {
			r.fail(n.get(key), "%s goes with `mode: race` only", key)
		}
	}
	sweep := Sweep{
		Name: base.Name, Base: -1, Grid: mode == "grid",
		BaseLabel: cmp.Or(r.name(n.get("base_label"), "base_label"), "Base value"),
	}
	values := r.required(n, "values")
	if r.failures > before {
		return nil
	}
	axes := r.readAxes("", values)
	if len(axes) == 0 && r.failures == before {
		r.fail(values, "values must map settings to lists, such as {binarizer.epsilon: [0.1, 0.3]}")
	}
	if len(axes) > maxAxes {
		r.fail(values, "a sweep varies at most %d settings", maxAxes)
	}
	if r.failures > before {
		return nil
	}
	e := expansion{reader: r, sweep: sweep, axes: axes, base: base, raw: raw, resolve: resolve}
	if mode == "race" {
		return e.readRace(n)
	}
	e.expand()
	r.spec.Sweeps = append(r.spec.Sweeps, e.sweep)
	return e.algorithms
}

// An expansion makes the algorithms of one sweep.
type expansion struct {
	*reader
	sweep      Sweep
	axes       []axis
	base       Algorithm
	raw        rawSettings
	resolve    resolver
	algorithms []Algorithm
}

// nameParameters leaves their values to be resolved. It returns false after an error.
func (e *expansion) nameParameters() bool {
	for k, a := range e.axes {
		last := func(a axis) string { return a.name[strings.LastIndex(a.name, ".")+1:] }
		parameter := SweptParameter{Name: a.name, Short: strings.TrimSuffix(a.name, ".kind"), Base: e.base.Method.Settings[a.name]}
		if last(a) != "kind" && !slices.ContainsFunc(e.axes, func(b axis) bool { return b.name != a.name && last(a) == last(b) }) {
			parameter.Short = last(a)
		}
		if slices.ContainsFunc(e.axes[:k], func(b axis) bool { return b.name == a.name }) {
			e.fail(a.values[0].key, "%s is swept twice", a.name)
			return false
		}
		parameter.Values = make([]string, len(a.values))
		e.sweep.Parameters = append(e.sweep.Parameters, parameter)
	}
	return true
}

func (e *expansion) expand() {
	if !e.nameParameters() {
		return
	}
	if e.sweep.Grid {
		for _, choice := range Combinations(e.sweep.Parameters) {
			e.add(choice)
		}
	} else {
		choice := slices.Repeat([]int{-1}, len(e.axes))
		e.add(choice)
		for k, a := range e.axes {
			for choice[k] = range a.values {
				e.add(choice)
			}
			choice[k] = -1
		}
	}
	e.refuseRepeats()
}

func (e *expansion) refuseRepeats() {
	for k, parameter := range e.sweep.Parameters {
		seen := map[string]bool{}
		for v, value := range parameter.Values {
			if seen[value] && value != "" {
				e.fail(e.axes[k].values[v].value, "%s: the value %s is listed twice", parameter.Name, value)
				e.algorithms = nil // else their names would be reported too
			}
			seen[value] = true
		}
	}
}

// Combinations lists the settings of a grid, each as the places of its values. The
// last parameter changes fastest.
func Combinations(parameters []SweptParameter) (choices [][]int) {
	if len(parameters) == 0 {
		return [][]int{nil}
	}
	for first := range parameters[0].Values {
		for _, rest := range Combinations(parameters[1:]) {
			choices = append(choices, append([]int{first}, rest...))
		}
	}
	return choices
}

// resolveChoice makes the algorithm that takes value choice[k] of axis k, or the base's for -1.
func (e *expansion) resolveChoice(choice []int) (Algorithm, bool) {
	overrides := rawSettings{}
	for k, v := range choice {
		if v >= 0 {
			overrides[e.axes[k].name] = e.axes[k].values[v]
		}
	}
	algorithm, ok := e.resolve(e.raw.varied(overrides))
	algorithm.entry = e.base.entry
	return algorithm, ok
}

// add makes a choice one of the sweep's settings.
func (e *expansion) add(choice []int) {
	if e.gaveUp() {
		return
	}
	algorithm, ok := e.resolveChoice(choice)
	if !ok {
		return
	}
	setting := Setting{Algorithm: len(e.spec.Algorithms) + len(e.algorithms)}
	isBase := true
	for k, parameter := range e.sweep.Parameters {
		value := parameter.Base
		if choice[k] >= 0 {
			value = algorithm.Method.Settings[parameter.Name]
			parameter.Values[choice[k]] = value
			setting.Suffix += " " + parameter.Short + "=" + value
		}
		setting.Values = append(setting.Values, value)
		isBase = isBase && value == parameter.Base
	}
	if isBase && e.sweep.Base >= 0 {
		return
	}
	if isBase {
		e.sweep.Base = len(e.sweep.Settings)
	}
	algorithm.Name = e.sweep.Name + setting.Suffix
	e.sweep.Settings = append(e.sweep.Settings, setting)
	e.algorithms = append(e.algorithms, algorithm)
}
