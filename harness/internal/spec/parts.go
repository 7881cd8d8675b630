package spec

import (
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/schedule"
	"github.com/mkpbench/mkpbench/solver"
)

// partKeys are the keys of a part that are not settings.
var partKeys = []string{"command", "files", "timeout"}

// roleFields returns what an algorithm says under a role, nested or dotted.
func roleFields(item *node, role job.Role) (fields []field) {
	for _, f := range item.fields {
		if f.key.text == string(role) {
			fields = append(fields, f.value.fields...)
		} else if rest, ok := strings.CutPrefix(f.key.text, string(role)+"."); ok {
			key := *f.key
			key.text = rest
			fields = append(fields, field{&key, f.value})
		}
	}
	return fields
}

// partEntry returns the mapping of a part's partKeys, or nil if no program has the
// role. Beside a `kind`, a `command` can only be a parameter of that kind.
func partEntry(item *node, role job.Role) *node {
	entry := &node{file: item.file, line: item.line, kind: yaml.MappingNode, fields: roleFields(item, role)}
	if entry.get("command") == nil || entry.get("kind") != nil || item.get(string(role)).isScalar() {
		return nil
	}
	entry.fields = slices.DeleteFunc(entry.fields, func(f field) bool { return !slices.Contains(partKeys, f.key.text) })
	return entry
}

// A part is a program that serves as the swarm or the binarizer.
type part struct {
	program
	parameters rawSettings
}

// readParts reads the algorithm's parts, if it has any. It reads their files, but
// never executes them.
func (r *reader) readParts(item *node, raw rawSettings) (parts []part) {
	for _, role := range []job.Role{job.Swarm, job.Binarizer} {
		entry := partEntry(item, role)
		command := raw[string(role)+".command"]
		if entry != nil {
			parts = append(parts, r.readPart(item, entry, role, raw))
		} else if command.key != nil && !raw.declares(string(role)+".command") {
			r.fail(command.key, "a %s has a `kind` or a `command`, not both", role)
		}
	}
	for _, key := range []string{"parameters", "files", "timeout"} {
		if len(parts) > 0 && item.get(key) != nil {
			r.fail(item.get(key), "%q belongs under %q, beside its `command`", key, parts[0].role)
		}
	}
	return parts
}

// declares reports whether the kinds that raw chooses have a setting of this name.
func (raw rawSettings) declares(name string) bool {
	description, _ := solver.Describe(raw.settings())
	return slices.Contains(paramNames(description.Params), name)
}

// readPart takes out of raw the preset's settings for the role, and the partKeys.
func (r *reader) readPart(item, entry *node, role job.Role, raw rawSettings) part {
	own := rawSettings{}
	for _, f := range roleFields(item, role) {
		if !slices.Contains(partKeys, f.key.text) {
			r.flatten(own, string(role)+".", f)
		}
	}
	maps.DeleteFunc(raw, func(name string, _ field) bool { return role.Owns(name) && own[name].key == nil })
	p := part{r.readProgram(entry, role), rawSettings{}}
	for _, name := range slices.Sorted(maps.Keys(own)) {
		if parameter, ok := strings.CutPrefix(name, role.ParameterPrefix()); ok {
			r.checkParameterName(own[name].key, parameter)
			p.parameters[name] = own[name]
		} else if name+"." == role.ParameterPrefix() {
			r.fail(own[name].key, "parameters must be a mapping of names to values")
		}
	}
	return p
}

// resolveWithParts leaves the settings that no part owns to resolveInGo.
func (r *reader) resolveWithParts(item *node, parts []part, raw rawSettings) (Algorithm, bool) {
	if len(parts) == 0 {
		return r.resolveInGo(item, raw)
	}
	before := r.failures
	rest := maps.Clone(raw)
	parameters := rawSettings{}
	for _, p := range parts {
		maps.Copy(parameters, p.takeParameters(rest))
	}
	algorithm, ok := r.resolveInGo(item, rest)
	if !ok || r.failures > before {
		return Algorithm{}, false
	}
	method := algorithm.Method
	method.Parts = map[job.Role]*job.Command{}
	for _, p := range parts {
		if method.Settings[string(p.role)+".kind"] == "" {
			r.fail(p.entry.get("command"), "the solver %s has no %s; start from a preset such as db-scan-cs", method.Settings["solver"], p.role)
		}
		maps.DeleteFunc(method.Settings, func(name, _ string) bool { return p.role.Owns(name) }) // the default kind's
	}
	maps.Copy(method.Settings, parameters.settings())
	for _, p := range parts {
		p.resolveSchedules(parameters, method)
		method.Parts[p.role] = p.commandFor(method)
	}
	method.PartsDigest = r.digestFiles(parts[0].entry.get("command"), method)
	method.Revision, _ = method.GoRevision() // resolveInGo has checked the kinds
	return algorithm, r.failures == before
}

// resolveSchedules gives those of the part's parameters that follow a schedule
// their canonical spelling.
func (p part) resolveSchedules(parameters rawSettings, method *job.Method) {
	for _, short := range slices.Sorted(maps.Keys(method.Parameters(p.role))) {
		name := p.role.ParameterPrefix() + short
		given := parameters[name].value
		if !schedule.Looks(given.text) {
			continue
		}
		canonical, err := schedule.Allow(schedule.AnyNumbers)(given.text)
		if err != nil {
			p.fail(given, "%s: %v", name, err)
		} else if strings.Contains(strings.Join(p.command.Args, " "), "{"+short+"}") {
			p.fail(given, "%s follows a schedule, so it cannot be an argument; it is sent in each iteration", name)
		}
		method.Settings[name] = canonical
	}
}

// takeParameters moves the part's settings out of raw, and checks their names.
func (p part) takeParameters(raw rawSettings) rawSettings {
	taken := maps.Clone(p.parameters) // a sweep drops them where it changes another role's kind
	for name, f := range raw {
		if p.role.Owns(name) {
			taken[name] = f
			delete(raw, name)
		}
	}
	valid := slices.Sorted(maps.Keys(p.parameters))
	for _, key := range partKeys {
		name := string(p.role) + "." + key
		if f, swept := taken[name]; swept {
			p.fail(f.key, "%q cannot be swept; only settings and parameters can", name)
		}
		valid = append(valid, name)
	}
	if len(p.parameters) == 0 {
		valid = append(valid, p.role.ParameterPrefix()+"NAME")
	}
	p.checkNames(taken, valid)
	return taken
}
