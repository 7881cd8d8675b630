// Package shell writes commands that a POSIX shell reads back word for word.
package shell

import (
	"regexp"
	"strings"
)

var plain = regexp.MustCompile(`^[A-Za-z0-9_./:,+@%-][A-Za-z0-9_./:,+@%=-]*$`)

// Join quotes the words that need it, and joins them with spaces.
func Join(words ...string) string {
	quoted := make([]string, len(words))
	for k, word := range words {
		quoted[k] = word
		if !plain.MatchString(word) {
			quoted[k] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
