package spec

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

// Limits on a YAML file, far above what an experiment needs.
const (
	maxFileBytes = 512 << 10
	maxDepth     = 32
	maxNodes     = 200_000 // after aliases are expanded
)

// A node is a YAML value with its place. Scalars stay text, so that YAML's own
// guesses (2.7 as 2, 010 as 8, no as false) never apply.
type node struct {
	file string
	line int
	kind yaml.Kind // 0 for a null

	text   string
	items  []*node
	fields []field
	parent *node // of a key: the key that its mapping stands under
}

type field struct{ key, value *node }

// get returns a mapping's value for key, or nil.
func (n *node) get(key string) *node {
	if n != nil {
		for _, f := range n.fields {
			if f.key.text == key {
				return f.value
			}
		}
	}
	return nil
}

// ancestor returns the key that stands so many levels above this one, as far as
// the file nests them.
func (n *node) ancestor(levels int) *node {
	for levels -= strings.Count(n.text, "."); levels > 0 && n.parent != nil; levels -= strings.Count(n.text, ".") + 1 {
		n = n.parent
	}
	return n
}

func (n *node) errorf(format string, args ...any) error {
	return textfile.Errorf(n.file, n.line, format, args...)
}

var (
	yamlError   = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	leadingTabs = regexp.MustCompile(`(?m)^ *\t[ \t]*`)
)

func parseYAML(file, text string) (*node, error) {
	root, err := decodeYAML(file, text)
	if err != nil && leadingTabs.MatchString(text) {
		// YAML forbids indenting with tabs, but editors do it.
		root, err = decodeYAML(file, leadingTabs.ReplaceAllStringFunc(text, func(indent string) string {
			return strings.ReplaceAll(indent, "\t", "  ")
		}))
	}
	if err != nil {
		return nil, err
	}
	return (&converter{file: file}).convert(root, 0)
}

func decodeYAML(file, text string) (*yaml.Node, error) {
	var first, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&first)
	if errors.Is(err, io.EOF) {
		return nil, textfile.Errorf(file, 1, "the file is empty; `mkpbench init` writes a starter spec")
	}
	if err == nil {
		err = decoder.Decode(&second)
		if errors.Is(err, io.EOF) || err == nil && second.Content[0].Tag == "!!null" {
			return first.Content[0], nil
		}
		if err == nil {
			return nil, textfile.Errorf(file, second.Line, "a second YAML document begins here; give each spec its own file")
		}
	}
	line, message := 1, err.Error()
	if match := yamlError.FindStringSubmatch(message); match != nil {
		line, _ = strconv.Atoi(match[1])
		message = match[2]
	}
	if name, unknown := strings.CutPrefix(message, "unknown anchor '"); unknown { // it comes with no line
		before, _, _ := strings.Cut(text, "*"+strings.TrimSuffix(name, "' referenced"))
		line = strings.Count(before, "\n") + 1
	}
	return nil, textfile.Errorf(file, max(line, 1), "not valid YAML: %s", message)
}

// A converter expands aliases and merges, within the limits.
type converter struct {
	file  string
	nodes int
}

func (c *converter) convert(y *yaml.Node, depth int) (*node, error) {
	n := &node{file: c.file, line: y.Line, kind: y.Kind, text: y.Value}
	if c.nodes++; c.nodes > maxNodes {
		return nil, n.errorf("the spec has more than %d values once its aliases are expanded", maxNodes)
	}
	if depth > maxDepth {
		return nil, n.errorf("the spec is nested more than %d deep, or an alias contains itself", maxDepth)
	}
	if y.Kind == yaml.AliasNode {
		return c.convert(y.Alias, depth+1)
	}
	if y.Tag == "!!null" {
		n.kind = 0
	}
	for _, child := range y.Content {
		item, err := c.convert(child, depth+1)
		if err != nil {
			return nil, err
		}
		n.items = append(n.items, item)
	}
	if y.Kind == yaml.MappingNode {
		return n, n.pairUp()
	}
	return n, nil
}

// pairUp turns a mapping's items into fields. Its own keys win over merged ones.
func (n *node) pairUp() error {
	var merged []field
	lines := map[string]int{}
	for pair := range slices.Chunk(n.items, 2) {
		key, value := pair[0], pair[1]
		if key.kind != yaml.ScalarNode {
			return key.errorf(`a key must be plain text; if this is a placeholder, quote it: "{name}"`)
		}
		if first, doubled := lines[key.text]; doubled {
			return key.errorf("duplicate key %q, first given on line %d", key.text, first)
		}
		lines[key.text] = key.line
		if key.text != "<<" {
			for _, inner := range value.fields {
				inner.key.parent = key
			}
			n.fields = append(n.fields, field{key, value})
			continue
		}
		for _, source := range value.list() {
			if source.kind != yaml.MappingNode {
				return key.errorf("<< merges mappings only")
			}
			merged = append(merged, source.fields...)
		}
	}
	for _, f := range merged {
		if _, given := lines[f.key.text]; !given {
			lines[f.key.text], n.fields = f.key.line, append(n.fields, f)
		}
	}
	n.items = nil
	return nil
}

// list returns a sequence's items. A lone value is a list of one.
func (n *node) list() []*node {
	switch {
	case n == nil:
		return nil
	case n.kind == yaml.SequenceNode:
		return n.items
	}
	return []*node{n}
}
