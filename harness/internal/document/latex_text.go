package document

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/lists"
	"golang.org/x/text/unicode/norm"
)

// ems is a width in units of the font size.
type ems float64

// longestWord is how wide a word of running text may be before it may break.
const longestWord ems = 20

// A glyph is the LaTeX for one character, and about how wide it is set.
type glyph struct {
	source string
	width  ems
}

// latexGlyphs takes a single line. Accents join the letter that they follow.
func latexGlyphs(line string) []glyph {
	var glyphs []glyph
	for _, r := range norm.NFC.String(line) {
		parts := []rune(norm.NFD.String(string(r)))
		base, known := latexGlyph(r)
		if accent, isAccent := latexAccents[parts[len(parts)-1]]; isAccent && !known {
			last := len(glyphs) - 1
			if len(parts) == 1 && last >= 0 && len(glyphs[last].source) == 1 {
				glyphs[last] = accented(accent, glyphs[last])
				continue
			}
			if letter, known := latexGlyph(parts[0]); known && len(parts) == 2 {
				base = accented(accent, letter)
			}
		}
		glyphs = append(glyphs, base)
	}
	return glyphs
}

func accented(accent string, letter glyph) glyph {
	switch {
	case strings.HasPrefix(letter.source, "$"):
		// A text accent cannot sit on math. Greek's is the acute.
		letter.source = `$\acute{` + strings.Trim(letter.source, "$") + "}$"
	case letter.source == "i" && accent != `\d` && accent != `\c`:
		letter.source = accent + `{\i}`
	default:
		letter.source = accent + "{" + letter.source + "}"
	}
	return letter
}

// latexGlyph also says whether the glyph is the character or its stand-in. The
// widths are Computer Modern's, rounded up.
func latexGlyph(r rune) (g glyph, known bool) {
	g = glyph{string(r), 0.56}
	switch {
	case unicode.IsDigit(r):
		g.width = 0.52
	case strings.ContainsRune(" .,:;!'|()[]-ijlft", r):
		g.width = 0.38
	case strings.ContainsRune("MW—…", r):
		g.width = 1.06
	case unicode.IsUpper(r) || unicode.IsSymbol(r) || strings.ContainsRune("mw%&#@", r):
		g.width = 0.83
	}
	if source, ok := latexSymbols[r]; ok {
		g.source = source
	} else if source, ok := latexMath[r]; ok {
		g.source = "$" + source + "$"
	} else if r > unicode.MaxASCII {
		return glyph{fmt.Sprintf("{[U+%04X]}", r), 5}, false
	}
	return g, true
}

func latexWidth(text string) ems {
	return lists.Sum(latexGlyphs(printableLine(text)), func(g glyph) ems { return g.width })
}

// latexText escapes text, and lets a word break before it grows wider than limit.
func latexText(text string, limit ems) string {
	return joinGlyphs(latexGlyphs(printableLine(text)), limit)
}

// latexCode escapes a line for the typewriter font of our own preamble, which
// has every ASCII character, a straight quote at 13 and a backtick at 18.
func latexCode(line string) string {
	var glyphs []glyph
	for _, r := range norm.NFC.String(line) {
		source := string(r)
		switch {
		case r > unicode.MaxASCII:
			g := latexGlyphs(source)[0]
			glyphs = append(glyphs, glyph{`\textrm{` + g.source + "}", g.width})
			continue
		case r == ' ':
			source = `\ `
		case r == '\'':
			source = `\symbol{13}`
		case r == '`':
			source = `\symbol{18}`
		case latexSymbols[r] != "":
			source = fmt.Sprintf(`\symbol{%d}`, r)
		}
		glyphs = append(glyphs, glyph{source, 0.53})
	}
	return joinGlyphs(glyphs, longestWord)
}

func joinGlyphs(glyphs []glyph, limit ems) string {
	var (
		text     strings.Builder
		word     ems
		previous string
	)
	for _, g := range glyphs {
		word += g.width
		switch {
		case strings.HasSuffix(g.source, " "):
			word = 0
		case word > limit:
			text.WriteString(`\allowbreak{}`)
			word = g.width
		case g.source == previous && strings.Contains("-',", previous):
			text.WriteString("{}") // or -- would be set as a dash
		}
		text.WriteString(g.source)
		previous = g.source
	}
	return text.String()
}

// abridged shortens text that is set in a box, which cannot break across pages.
func abridged(text string) string {
	const most = 2000
	runes := []rune(text)
	if len(runes) > most {
		return string(runes[:most]) + " […]"
	}
	return text
}
