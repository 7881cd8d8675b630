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
	if strings.Contains(strings.Join(names, ""), ",") {
		return strings.Join(names, "; ")
	}
	return strings.Join(names, ", ")
}
