package plots

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// outlinedText draws text as filled glyph outlines. vgpdf's own text knows only
// Windows-1252, and vgimg's blurs when rotated and omits missing glyphs, where
// an outline shows the font's empty box.
type outlinedText struct{ vg.Canvas }

func (c outlinedText) FillString(face font.Face, origin vg.Point, text string) {
	var (
		buffer   sfnt.Buffer
		path     vg.Path
		previous sfnt.GlyphIndex
	)
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	for _, r := range text {
		// The font is embedded, so these fail only for want of an entry, and
		// then their zero results are right: the empty box, and no kerning.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		kerning, _ := face.Face.Kern(&buffer, previous, glyph, em, 0)
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, 0)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)

		origin.X += vg.Length(kerning) * scale
		appendGlyph(&path, segments, origin, scale)
		origin.X += vg.Length(advance) * scale
		previous = glyph
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

func appendGlyph(path *vg.Path, segments sfnt.Segments, origin vg.Point, scale vg.Length) {
	var pen vg.Point
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
		case sfnt.SegmentOpQuadTo:
			// PDF has only cubic curves, and vgpdf does not convert.
			path.CubeTo(between(pen, p[0], 2.0/3), between(p[1], p[0], 2.0/3), p[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
		}
		pen = (*path)[len(*path)-1].Pos
	}
}

// between is the point the given share of the way from a to b.
func between(a, b vg.Point, share vg.Length) vg.Point {
	return a.Add(b.Sub(a).Scale(share))
}
