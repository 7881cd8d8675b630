package report

import (
	"slices"
	"strings"
)

// atMost returns the start of a list.
func atMost[T any](list []T, n int) []T { return list[:min(len(list), n)] }

// keep returns a new list of the elements that pass a test.
func keep[T any](list []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !test(element) })
}

// joinWithAnd gives "a, b and c".
func joinWithAnd(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// joinSome gives "a, b, and 3 more" if there is no room for all the names.
func joinSome(names []string, room int, separator string) string {
	text := strings.Join(atMost(names, room), separator)
	if len(names) > room {
		text += separator + "and " + count(len(names)-room) + " more"
	}
	return text
}
