package document

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// printableLine makes text safe to show on a single line. Direction overrides count
// as control characters, because they can reorder the figures beside a name.
func printableLine(text string) string {
	var line strings.Builder
	for _, r := range strings.ReplaceAll(text, "\r\n", "\n") {
		switch {
		case strings.ContainsRune("\t\n\r\u2028\u2029", r):
			line.WriteByte(' ')
		case unicode.IsControl(r):
			fmt.Fprintf(&line, `\x%02x`, r)
		case unicode.Is(unicode.Bidi_Control, r):
			fmt.Fprintf(&line, `\u%04x`, r)
		default:
			line.WriteRune(r)
		}
	}
	return line.String()
}

func (c Code) lines() []string {
	text := strings.NewReplacer("\r\n", "\n", "\t", "    ").Replace(c.Text)
	return lists.Map(strings.Split(strings.TrimRight(text, "\n"), "\n"), printableLine)
}

// altText is the caption's first sentence; the whole caption follows the image.
func (f Figure) altText() string {
	sentence, _, _ := strings.Cut(f.Caption, ". ")
	return sentence
}

// relativeURL encodes a path so that it can name no scheme or host, and needs
// no further escaping in Markdown or HTML.
func relativeURL(path string) string {
	encoded := url.QueryEscape(strings.TrimLeft(path, "/"))
	return strings.NewReplacer("+", "%20", "%2F", "/").Replace(encoded)
}

// CSVText guards a user's text in a CSV cell: a leading apostrophe stops a
// spreadsheet from reading it as a formula. It is not for numbers, whose minus
// sign it would guard too.
func CSVText(s string) string {
	if s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0 {
		return "'" + s
	}
	return s
}
