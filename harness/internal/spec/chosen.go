package spec

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/lists"
	"gopkg.in/yaml.v3"
)

// chosenComment says whether the spec's instances are a fair test of what was chosen.
func (s *Spec) chosenComment() string {
	const origin = "Written by mkpbench, and replaced with its report, so edit a copy.\n"
	if len(s.Sweeps) == 0 && !slices.ContainsFunc(s.Races, func(r Race) bool { return s.Overlap(r) != "" }) {
		return origin + "These settings were picked by racing, on other instances than those below."
	}
	return origin + "These settings were picked on the instances below, where they look better than they are.\nTo measure them, name other instances."
}

// Chosen returns the text of a spec that runs some of s's algorithms as s does,
// so that their runs are in the store already. It works wherever it is saved.
func (s *Spec) Chosen(algorithms []Algorithm) ([]byte, error) {
	root := &yaml.Node{Kind: yaml.MappingNode, HeadComment: s.chosenComment()}
	put(root, "title", scalar("Recommended settings"))
	put(root, "description", scalar("The settings that the report "+s.Name+" recommends."))
	if s.directory != "" {
		put(root, "directory", scalar(s.directory))
	}
	put(root, "instances", s.root.get("instances").yaml())
	put(root, "runs", scalar(strconv.Itoa(s.Runs)))
	put(root, "seed", scalar(strconv.Itoa(s.Seed)))
	if s.Published != nil && s.Published.OwnBestKnown { // gaps are measured against it
		put(root, "published", s.root.get("published").yaml())
	}
	list := &yaml.Node{Kind: yaml.SequenceNode}
	taken := map[string]bool{}
	for _, algorithm := range algorithms {
		// A setting's name holds its values, which may be any text.
		for k := 1; taken[algorithm.Name] || !isAlgorithmName(algorithm.Name); k++ {
			algorithm.Name = fmt.Sprintf("chosen-%d", k)
		}
		taken[algorithm.Name] = true
		list.Content = append(list.Content, algorithm.yaml())
	}
	put(root, "algorithms", list)

	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode(root); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return text.Bytes(), err
}

func isAlgorithmName(text string) bool {
	return isName(text) && text == strings.TrimSpace(text) && !strings.HasSuffix(text, publishedSuffix)
}

// yaml spells out every setting. It names no preset, which could bring back a
// setting that a change of kind has dropped.
func (a Algorithm) yaml() *yaml.Node {
	entry := &yaml.Node{Kind: yaml.MappingNode}
	put(entry, "name", scalar(a.Name))
	for _, f := range a.entry.fields {
		key := f.key.text
		if key == "command" || key != "parameters" && slices.Contains(commandKeys, key) {
			put(entry, key, f.value.yaml())
		}
	}
	for _, role := range a.Method.PartRoles() {
		put(entry, string(role), partEntry(a.entry, role).yaml())
	}
	parameters := &yaml.Node{Kind: yaml.MappingNode}
	for _, name := range slices.Sorted(maps.Keys(a.Method.Settings)) {
		value := scalar(a.Method.Settings[name])
		if parameter, ok := strings.CutPrefix(name, "parameters."); ok {
			put(parameters, parameter, value)
		} else {
			put(entry, name, value)
		}
	}
	if len(parameters.Content) > 0 {
		put(entry, "parameters", parameters)
	}
	return entry
}

// yaml returns n with its aliases and merges written out.
func (n *node) yaml() *yaml.Node {
	if n.kind == yaml.ScalarNode {
		return scalar(n.text)
	}
	y := &yaml.Node{Kind: n.kind, Content: lists.Map(n.items, (*node).yaml)}
	for _, f := range n.fields {
		put(y, f.key.text, f.value.yaml())
	}
	return y
}

func put(mapping *yaml.Node, key string, value *yaml.Node) {
	mapping.Content = append(mapping.Content, scalar(key), value)
}

var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?$`)

// scalar reads back as the same text. Numbers go without quotes.
func scalar(text string) *yaml.Node {
	y := &yaml.Node{Kind: yaml.ScalarNode, Value: text}
	if !plainNumber.MatchString(text) {
		y.Tag = "!!str"
	}
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		y.Style = yaml.DoubleQuotedStyle
	}
	return y
}
