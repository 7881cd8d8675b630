package spec

import (
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/textfile"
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

func (n *node) isScalar() bool      { return n != nil && n.kind == yaml.ScalarNode }
func (n *node) is(text string) bool { return n.isScalar() && n.text == text }

// ancestor returns the key that stands so many levels above this one, as far as
// the file nests them.
func (n *node) ancestor(levels int) *node {
	for levels -= strings.Count(n.text, "."); levels > 0 && n.parent != nil; levels -= strings.Count(n.text, ".") + 1 {
		n = n.parent
	}
	return n
}

func (n *node) errorf(format string, args ...any) error {
	return errorAt(n.file, n.line, format, args...)
}

// errorAt leaves out the middle of a message that quotes a very long value.
func errorAt(file string, line int, format string, args ...any) error {
	const kept = 500
	message := fmt.Sprintf(format, args...)
	if len(message) > 2*kept {
		message = strings.ToValidUTF8(message[:kept]+"…"+message[len(message)-kept:], "")
	}
	return textfile.Errorf(file, line, "%s", message)
}

// A converter expands aliases and merges, within the limits.
type converter struct {
	file         string
	nodes, bytes int
}

func (c *converter) convert(y *yaml.Node, depth int) (*node, error) {
	n := &node{file: c.file, line: y.Line, kind: y.Kind, text: y.Value}
	c.nodes++
	if c.nodes > maxNodes {
		return nil, n.errorf("the spec has more than %d values once its aliases are expanded", maxNodes)
	}
	c.bytes += len(y.Value)
	if c.bytes > maxExpandedBytes {
		return nil, n.errorf("the spec has more than %d MiB of text once its aliases are expanded", maxExpandedBytes>>20)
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
			lines[f.key.text] = f.key.line
			n.fields = append(n.fields, f)
		}
	}
	n.items = nil
	if len(n.fields) > maxKeys {
		return n.errorf("this mapping has more than %d keys", maxKeys)
	}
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
