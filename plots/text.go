package plots

import (
	"image/color"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	titleSize vg.Length = 9
	labelSize vg.Length = 8
	noteSize  vg.Length = 7
)

// Horizontal anchors, as the share of a line's width left of its position.
const (
	alignLeft   = 0
	alignCentre = 0.5
	alignRight  = 1
)

// fonts is private so that a program's changes to gonum's defaults, such as a
// LaTeX text handler, cannot alter a figure.
var fonts = font.NewCache(liberation.Collection())

func sans(size vg.Length) font.Face {
	return fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, size)
}

func textStyle(size vg.Length) text.Style {
	return text.Style{Color: ink, Font: sans(size).Font, Handler: text.Plain{Fonts: fonts}}
}

// A label is text broken into lines.
type label struct {
	lines []string
	size  vg.Length
}

func oneLine(line string, size vg.Length) label {
	return label{[]string{line}, size}
}

// fit breaks a caller's text into at most maxLines lines of the given width.
// If it must cut, it cuts the middle: generated names differ at their ends.
func (f *Figure) fit(original string, size, width vg.Length, maxLines int) label {
	face := sans(size)
	runes := printable(original)
	if missing := missingGlyphs(face, runes); missing != "" {
		f.warn("The figure's font lacks %q in %q; PNG and PDF show boxes instead.", missing, original)
	}
	// No line holds this many visible characters, and the bound keeps the
	// search for a fit short.
	const longestLine = 200
	for keep := min(len(runes), longestLine*maxLines); ; keep-- {
		shown := runes
		if keep < len(runes) {
			shown = slices.Concat(runes[:keep/2], []rune("…"), runes[len(runes)-(keep+1)/2:])
		}
		if lines := wrap(face, shown, width); len(lines) <= maxLines || keep == 0 {
			if keep < len(runes) {
				f.warn("%q is shortened to %q in the figure.", original, string(shown))
			}
			return label{lines, size}
		}
	}
}

// printable composes accents, which the canvases cannot position, and turns
// control characters, which XML forbids, into spaces.
func printable(s string) []rune {
	words := strings.FieldsFunc(norm.NFC.String(s), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Noncharacter_Code_Point)
	})
	return []rune(strings.Join(words, " "))
}

func missingGlyphs(face font.Face, runes []rune) string {
	var missing []rune
	for _, r := range runes {
		if glyph, _ := face.Face.GlyphIndex(nil, r); glyph == 0 && !slices.Contains(missing, r) {
			missing = append(missing, r)
		}
	}
	return string(missing)
}

// wrap fills lines greedily, breaking after a separator unless that would
// leave most of the line empty.
func wrap(face font.Face, runes []rune, width vg.Length) []string {
	var lines []string
	for len(runes) > 0 {
		end, afterSeparator := 0, 0
		for used := vg.Length(0); end < len(runes); end++ {
			if used += face.Width(string(runes[end])); used > width && end > 0 {
				break
			}
			if strings.ContainsRune(" -_,/", runes[end]) {
				afterSeparator = end + 1
			}
		}
		if end < len(runes) && afterSeparator >= end/3 && afterSeparator > 0 {
			end = afterSeparator
		}
		lines = append(lines, strings.TrimSpace(string(runes[:end])))
		runes = runes[end:]
	}
	return lines
}

func (l label) String() string {
	return strings.Join(l.lines, "\n")
}

func (l label) width() vg.Length {
	face := sans(l.size)
	var widest vg.Length
	for _, line := range l.lines {
		widest = max(widest, face.Width(line))
	}
	return widest
}

func (l label) lineHeight() vg.Length {
	return 1.2 * l.size
}

func (l label) height() vg.Length {
	return l.lineHeight() * vg.Length(len(l.lines))
}

// paint centres the lines vertically on at.
func (l label) paint(c draw.Canvas, at vg.Point, anchor vg.Length, clr color.Color) {
	face := sans(l.size)
	c.SetColor(clr)
	baseline := at.Y + l.height()/2 - 0.93*l.size
	for _, line := range l.lines {
		c.FillString(face, vg.Point{X: at.X - anchor*face.Width(line), Y: baseline}, line)
		baseline -= l.lineHeight()
	}
}

// centred sets the label as a block of its own.
func (l label) centred(clr color.Color) block {
	return block{l.height(), func(c draw.Canvas) { l.paint(c, c.Center(), alignCentre, clr) }}
}
