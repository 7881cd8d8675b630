package solver

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/decimal"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/suggest"
)

// maxListed bounds a list of binarizers, and so what a run stores of its choices.
const maxListed = 20

var errNoBinarizer = errors.New(`name a binarizer, with any settings after it, such as "b-rand probability=0.1"`)

// BinarizerList is the Parser of a setting that lists registered binarizers, such
// as "db-scan, b-rand probability=0.1". Their revisions become part of a run's.
func BinarizerList(text string) (string, error) {
	listed, err := parseBinarizers(text)
	if err != nil {
		return "", err
	}
	var names []string
	for _, b := range listed {
		if slices.Contains(names, b.name) {
			return "", fmt.Errorf("%s is listed twice", b.name)
		}
		names = append(names, b.name)
	}
	return strings.Join(names, ", "), nil
}

// NewBinarizers makes the binarizers of a setting that was declared with
// BinarizerList, and returns the name that each has in the list.
func NewBinarizers(list string) (names []string, made []Binarizer, err error) {
	listed, err := parseBinarizers(list)
	if err != nil {
		return nil, nil, err
	}
	for _, b := range listed {
		binarizer, err := b.kind.New(b.settings)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", b.name, err)
		}
		names = append(names, b.name)
		made = append(made, binarizer)
	}
	return names, made, nil
}

// A listedBinarizer is one member of a BinarizerList.
type listedBinarizer struct {
	name     string // the kind's, then the settings that are not at their defaults
	kind     Kind[Binarizer]
	settings Settings // complete
}

func parseBinarizers(text string) ([]listedBinarizer, error) {
	var members []string
	for part := range strings.SplitSeq(text, ",") {
		part = strings.TrimSpace(part)
		first, _, _ := strings.Cut(part, " ")
		if len(members) > 0 && decimal.Is(first) { // a list of numbers goes on
			members[len(members)-1] += "," + part
		} else {
			members = append(members, part)
		}
	}
	if len(members) > maxListed {
		return nil, fmt.Errorf("list at most %d binarizers", maxListed)
	}
	listed := make([]listedBinarizer, len(members))
	for k, member := range members {
		words := strings.Fields(member)
		if len(words) == 0 {
			return nil, errNoBinarizer
		}
		kind, known := binarizers.kinds[words[0]]
		if !known {
			return nil, withPlugInHint(suggest.Unknown("binarizer", words[0], binarizers.names()))
		}
		b, err := resolveListed(kind, words[1:])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", member, err)
		}
		listed[k] = b
	}
	return listed, nil
}

// resolveListed reads settings that are written NAME=VALUE.
func resolveListed(kind Kind[Binarizer], pairs []string) (listedBinarizer, error) {
	b := listedBinarizer{name: kind.Name, kind: kind, settings: Settings{}}
	if slices.ContainsFunc(kind.Params, Param.listsBinarizers) {
		return b, errors.New("a binarizer that lists others cannot be listed itself")
	}
	names := lists.Map(kind.Params, func(param Param) string { return param.Name })
	given := Settings{}
	for _, pair := range pairs {
		name, value, paired := strings.Cut(pair, "=")
		_, twice := given[name]
		switch {
		case pair == "to":
			return b, errors.New("a listed binarizer's settings cannot follow a schedule")
		case !paired:
			return b, fmt.Errorf("write %q as NAME=VALUE with no spaces, or put a comma before it", pair)
		case !slices.Contains(names, name):
			return b, suggest.Unknown("setting", name, names)
		case twice:
			return b, fmt.Errorf("%s is given twice", name)
		}
		given[name] = value
	}
	for _, param := range kind.Params {
		text, err := param.resolve(given)
		if err != nil {
			return b, err
		}
		if text != "" {
			b.settings[param.Name] = text
		}
		usual, _ := param.resolve(nil)
		if text != usual {
			b.name += " " + param.Name + "=" + strings.ReplaceAll(text, ", ", ",")
		}
	}
	return b, nil
}

// listsBinarizers asks the Parser, as a function cannot be looked into.
func (p Param) listsBinarizers() bool {
	if p.Parse == nil {
		return false
	}
	_, err := p.Parse(",")
	return errors.Is(err, errNoBinarizer)
}

// listedRevisions is the part of a run's revision that covers listed binarizers.
// It spells out their settings, as their names omit defaults, which may change.
func listedRevisions(params []Param, s Settings) string {
	var revisions strings.Builder
	for _, param := range params {
		if !param.listsBinarizers() {
			continue
		}
		text, _ := param.resolve(s) // Resolve reports what is wrong
		listed, _ := parseBinarizers(text)
		for _, b := range listed {
			revisions.WriteString(" " + b.kind.Name + "@" + b.kind.Revision)
			for _, name := range slices.Sorted(maps.Keys(b.settings)) {
				revisions.WriteString(";" + name + "=" + strings.ReplaceAll(b.settings[name], " ", ""))
			}
		}
	}
	return revisions.String()
}
