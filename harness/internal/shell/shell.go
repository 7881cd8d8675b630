// Package shell writes commands that a POSIX shell reads back word for word.
package shell

import (
	"regexp"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

var plain = regexp.MustCompile(`^[A-Za-z0-9_./:,+@%-][A-Za-z0-9_./:,+@%=-]*$`)

// Join quotes the words that need it, and joins them with spaces.
func Join(words ...string) string { return strings.Join(lists.Map(words, quoted), " ") }

func quoted(word string) string {
	if plain.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
