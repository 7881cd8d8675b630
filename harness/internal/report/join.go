package report

import (
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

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
	text := strings.Join(lists.AtMost(names, room), separator)
	if len(names) > room {
		text += separator + "and " + count(len(names)-room) + " more"
	}
	return text
}

// firstAndLast lists as many names as there is room for, and always the last.
func firstAndLast(names []string, room int) string {
	if len(names) > room {
		names = slices.Concat(names[:room-1], []string{"…"}, names[len(names)-1:])
	}
	return strings.Join(names, ", ")
}

// valueList joins a parameter's values, and leaves out the middle of a long list.
func valueList(values []string) string {
	if len(values) > listedValues {
		values = slices.Concat(values[:listedValues-2], []string{"…"}, values[len(values)-1:])
	}
	if slices.ContainsFunc(values, func(value string) bool { return strings.Contains(value, ",") }) {
		return strings.Join(values, "; ")
	}
	return strings.Join(values, ", ")
}
