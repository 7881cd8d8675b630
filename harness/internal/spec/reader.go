package spec

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/decimal"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// maxErrors are reported for one spec.
const maxErrors = 10

// A reader builds a Spec from nodes. It goes on after an error, so that one
// attempt shows several; a method that fails returns a harmless value.
type reader struct {
	spec     *Spec
	dir      string // paths are relative to it
	errors   []error
	failures int // also counts errors that repeat or are not shown
	presets  map[string]rawSettings
	cache    instanceCache
	digests  map[string]string // of programs' files, by their list

	needsFiles bool // the spec names a program, or a file that is not built in
}

func newReader(dir string) *reader {
	return &reader{spec: &Spec{}, dir: dir, presets: map[string]rawSettings{}, cache: instanceCache{}, digests: map[string]string{}}
}

func (r *reader) add(err error) {
	r.failures++
	if len(r.errors) < maxErrors && !slices.ContainsFunc(r.errors, func(e error) bool { return e.Error() == err.Error() }) {
		r.errors = append(r.errors, err)
	}
}

func (r *reader) fail(n *node, format string, args ...any) { r.add(n.errorf(format, args...)) }

func (r *reader) err() error { return errors.Join(r.errors...) }

// gaveUp reports that more errors would not be shown, so looking is wasted time.
func (r *reader) gaveUp() bool { return len(r.errors) >= maxErrors || r.failures >= 5*maxErrors }

// mapping checks that n is a mapping with no keys but the given ones.
func (r *reader) mapping(n *node, what string, keys ...string) bool {
	if n.kind != yaml.MappingNode {
		r.fail(n, "%s must be a mapping with keys such as %q", what, keys[0])
		return false
	}
	for _, f := range n.fields {
		r.known(f.key, "key", keys)
	}
	return true
}

// required returns the value of a key that must be there, or nil.
func (r *reader) required(n *node, key string) *node {
	value := n.get(key)
	if value == nil {
		r.fail(n, "%q is missing", key)
	} else if value.kind == 0 || len(value.list()) == 0 {
		r.fail(value, "%q is empty", key)
		return nil
	}
	return value
}

// text returns a scalar's text, or "" for an absent node.
func (r *reader) text(n *node, what string) string {
	switch {
	case n == nil:
	case n.kind == yaml.ScalarNode:
		return n.text
	case n.kind == 0:
		r.fail(n, "%s has no value", what)
	default:
		r.fail(n, "%s must be a single value, not a list or a mapping; quote text that has { [ or \": \" in it", what)
	}
	return ""
}

func (r *reader) texts(list *node, what string) []string {
	return lists.Map(list.list(), func(item *node) string { return r.text(item, what) })
}

// name is text for one line of a table.
func (r *reader) name(n *node, what string) string {
	text := strings.TrimSpace(r.text(n, what))
	if n.isScalar() && !isName(text) {
		r.fail(n, "%s must be one line of 1 to %d bytes", what, maxNameBytes)
	}
	return text
}

func isName(text string) bool {
	return text != "" && len(text) <= maxNameBytes && !strings.ContainsFunc(text, unicode.IsControl)
}

// value returns the checked text under key, or fallback.
func (r *reader) value(n *node, key, fallback string, parse solver.Parser) string {
	n = n.get(key)
	text := r.text(n, key)
	if n.isScalar() {
		canonical, err := parse(text)
		if err == nil {
			return canonical
		}
		r.fail(n, "%s: %v", key, err)
	}
	return fallback
}

func (r *reader) integer(n *node, key string, fallback, low, high int) int {
	x, _ := strconv.Atoi(r.value(n, key, strconv.Itoa(fallback), solver.Integer(low, high)))
	return x
}

func (r *reader) number(n *node, key string, fallback, low, high float64) float64 {
	x, _ := strconv.ParseFloat(r.value(n, key, decimal.Format(fallback), solver.Number(low, high)), 64)
	return x
}

// choice returns one of the choices; the first is the default.
func (r *reader) choice(n *node, key string, choices ...string) string {
	return r.value(n, key, choices[0], solver.OneOf(choices...))
}

// path resolves a path in the spec.
func (r *reader) path(text string) string { return pathFrom(r.dir, text) }

// pathFrom takes backslashes as Windows writes them.
func pathFrom(dir, text string) string {
	text = filepath.FromSlash(strings.ReplaceAll(text, `\`, "/"))
	if filepath.IsAbs(text) {
		return text
	}
	return filepath.Join(dir, text)
}
