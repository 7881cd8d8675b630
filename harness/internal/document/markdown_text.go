package document

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// blockMarker matches the start of a line that would open a heading, quote,
// list or rule.
var blockMarker = regexp.MustCompile(`^(?:[#>]|[-+](?:[ -]|$)|\d+[.)](?: |$))`)

// markdownLine renders a paragraph that begins a line.
func markdownLine(p Paragraph) string {
	line := markdownInline(p)
	if strings.HasPrefix(line, "[") && !startsWithLink(p.merged()) {
		// It could open a task box or a link definition.
		return `\` + line
	}
	if blockMarker.MatchString(line) {
		rest := strings.TrimLeft(line, "0123456789")
		return line[:len(line)-len(rest)] + `\` + rest
	}
	return line
}

func startsWithLink(spans Paragraph) bool {
	for _, span := range spans {
		if span.Link != "" || strings.TrimSpace(span.Text) != "" {
			return span.Link != ""
		}
	}
	return false
}

func markdownSpan(s Span) string { return markdownInline(Paragraph{s}) }

func markdownInline(p Paragraph) string {
	spans := p.merged()
	var line string
	for i, span := range spans {
		text := escapeMarkdown(span.Text, span.Link != "")
		if span.Link != "" {
			text = "[" + text + "](" + relativeURL(span.Link) + ")"
			if rest, wouldBeImage := strings.CutSuffix(line, "!"); wouldBeImage {
				line = rest + `\!`
			}
		}
		if span.Bold {
			text = embolden(text, line, spans[i+1:])
		}
		line += text
	}
	return strings.TrimSpace(line)
}

// embolden uses asterisks where CommonMark's flanking rules are sure to accept
// them, and a tag elsewhere.
func embolden(text, before string, after Paragraph) string {
	core := strings.TrimSpace(text)
	if core == "" {
		return text
	}
	leading, trailing, _ := strings.Cut(text, core)
	before += leading
	opens := before == "" || strings.IndexByte(" (", before[len(before)-1]) >= 0
	closes := trailing != "" || len(after) == 0 ||
		after[0] == Span{Text: after[0].Text} && strings.IndexByte(" .,:;)", after[0].Text[0]) >= 0
	if opens && closes {
		return leading + "**" + core + "**" + trailing
	}
	return leading + "<strong>" + core + "</strong>" + trailing
}

var entityName = regexp.MustCompile(`^#?\w+;`)

// escapeMarkdown escapes a character only where it could be markup, so that
// best_known, p < 0.05 and [−0.1, 0.3] read as they are in the source.
func escapeMarkdown(text string, inBrackets bool) string {
	text = printableLine(text)
	var escaped strings.Builder
	for i, r := range text {
		before, after := text[:i], text[i+utf8.RuneLen(r):]
		var special bool
		switch r {
		case '\\', '`', '*', '|', '~', '$':
			special = true
		case '_':
			previous, _ := utf8.DecodeLastRuneInString(before)
			next, _ := utf8.DecodeRuneInString(after)
			special = !isAlphanumeric(previous) || !isAlphanumeric(next)
		case '<':
			special = !strings.HasPrefix(after, " ")
		case '&':
			special = entityName.MatchString(after)
		case '[':
			special = inBrackets
		case ']':
			special = inBrackets || strings.HasPrefix(after, "(")
		case ':':
			special = strings.HasPrefix(after, "//")
		case '.':
			special = strings.HasSuffix(before, "www")
		}
		if special {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

func isAlphanumeric(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r)
}
