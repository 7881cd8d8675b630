package plots

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legendKey is the sample of a series that stands before its name.
type legendKey struct {
	width vg.Length
	paint func(c draw.Canvas, s Series, centre vg.Point)
}

var (
	markerKey = legendKey{8, func(c draw.Canvas, s Series, centre vg.Point) { s.paintMarker(c, centre) }}
	lineKey   = legendKey{20, func(c draw.Canvas, s Series, centre vg.Point) {
		c.StrokeLine2(s.line(), centre.X-10, centre.Y, centre.X+10, centre.Y)
		s.paintMarker(c, centre)
	}}
)

// legend lists the series in reading order, in as many columns as fit the width.
func (f *Figure) legend(series []Series, key legendKey, width vg.Length) block {
	const keyGap, columnGap = 2.5, 8
	entries := make([]block, len(series))
	var widest vg.Length
	for i, s := range series {
		name := f.fit(s.Name, labelSize, width-key.width-keyGap-columnGap, 3)
		widest = max(widest, name.width())
		entries[i] = block{max(name.height(), name.lineHeight()), func(c draw.Canvas) {
			left, middle := c.Min.X+columnGap/2, c.Center().Y
			key.paint(c, s, vg.Point{X: left + key.width/2, Y: middle})
			name.paint(c, vg.Point{X: left + key.width + keyGap, Y: middle}, alignLeft, ink)
		}}
	}
	entryWidth := key.width + keyGap + widest + columnGap
	return stack(space(6), grid(entries, balancedColumns(len(series), int(width/entryWidth)), entryWidth, 2))
}
