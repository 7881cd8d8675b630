package spec

import (
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/suggest"
)

// A vocabulary is the names that are valid somewhere, in order. A sweep makes
// them too many to search.
type vocabulary struct {
	names []string
	has   map[string]bool
}

func words(names ...string) vocabulary {
	v := vocabulary{lists.Distinct(names), map[string]bool{}}
	for _, name := range names {
		v.has[name] = true
	}
	return v
}

// known reports whether n's text is among the valid names.
func (r *reader) known(n *node, what string, valid []string) bool {
	if slices.Contains(valid, r.text(n, what)) {
		return true
	}
	if r.gaveUp() {
		r.failures++
	} else if n.isScalar() {
		r.fail(n, "%v", unknown(what, n.text, valid))
	}
	return false
}

// unknown names the nearest valid name. Edit distances are slow, so of many names
// it tries only those that begin and end most like the given one.
func unknown(what, name string, valid []string) error {
	const tried = 100
	if len(valid) > tried {
		likeness := make(map[string]int, len(valid))
		for _, other := range valid {
			likeness[other] = sharedEnds(name, other) - max(len(other)-len(name), 0)
		}
		likeliestFirst := func(a, b string) int { return likeness[b] - likeness[a] }
		valid = slices.SortedStableFunc(slices.Values(valid), likeliestFirst)[:tried]
	}
	return suggest.Unknown(what, name, valid)
}

// sharedEnds counts the bytes that a and b share at their start and at their end.
func sharedEnds(a, b string) int {
	shorter := min(len(a), len(b))
	start := 0
	end := 0
	for start < shorter && a[start] == b[start] {
		start++
	}
	for start+end < shorter && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	return start + end
}

// choices returns the distinct valid names in a list, or fallback if it is absent.
func (r *reader) choices(n *node, what string, valid vocabulary, fallback ...string) []string {
	if n == nil {
		return fallback
	}
	if len(n.list()) == 0 {
		r.fail(n, "the list is empty; name at least one %s", what)
	}
	var chosen []string
	seen := map[string]bool{}
	for _, item := range n.list() {
		switch {
		case r.gaveUp():
			return nil
		case seen[item.text]:
			r.fail(item, "%s %q is listed twice", what, item.text)
		case valid.has[item.text] && item.isScalar() || r.known(item, what, valid.names):
			seen[item.text] = true
			chosen = append(chosen, item.text)
		}
	}
	return chosen
}
