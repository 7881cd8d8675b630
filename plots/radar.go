package plots

import (
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Axis is a spoke of a radar, with the values at its centre and at its tip.
type Axis struct {
	Name     string
	Min, Max float64
}

// RadarPanel is one radar.
type RadarPanel struct {
	Title  string
	Axes   []Axis
	Series []Series
	// Radii[series][axis] runs from 0, for Axis.Min, to 1, for Axis.Max. Values
	// beyond are clamped, and NaN counts as 0.
	Radii [][]float64
}

// Radars draws one or more radars, each with its own legend. Axes run clockwise
// and show their ranges. A radius of 0 is the very centre, so the areas drawn
// are proportional to the areas that the radii enclose.
func Radars(panels []RadarPanel) *Figure {
	mostColumns := 3
	for _, panel := range panels {
		if len(panel.Radii) != len(panel.Series) || !allOfLength(panel.Radii, len(panel.Axes)) {
			return mismatched("a radar's axes, series and radii")
		}
		if len(panel.Axes) > 4 {
			mostColumns = 2 // to leave room for labels at the sides
		}
	}
	columns := balancedColumns(len(panels), mostColumns)
	width := contentWidth / vg.Length(columns)

	f := &Figure{}
	cells := make([]block, len(panels))
	for i, panel := range panels {
		title := f.fit(panel.Title, titleSize+1, width-8, 2)
		cells[i] = stack(title.centred(ink), space(3), f.radar(panel, width), f.legend(panel.Series, lineKey, width))
		if columns > 1 {
			cells[i] = framed(cells[i])
		}
	}
	f.body = grid(cells, columns, width, 3)
	return f
}

// A spoke is an axis laid out about the origin.
type spoke struct {
	direction   vg.Point
	caption     block
	captionSize vg.Point
}

// sideways spokes have their captions beside their tips, the others above or below.
func (s spoke) sideways() bool {
	return math.Abs(float64(s.direction.Y)) < 0.55
}

const captionGap = 5

func (s spoke) captionCentre(radius vg.Length) vg.Point {
	centre := s.direction.Scale(radius)
	if s.sideways() {
		centre.X += vg.Length(math.Copysign(float64(s.captionSize.X/2+captionGap), float64(centre.X)))
	} else {
		centre.Y += vg.Length(math.Copysign(float64(s.captionSize.Y/2+captionGap), float64(centre.Y)))
	}
	return centre
}

func (f *Figure) spokes(axes []Axis, width vg.Length) []spoke {
	spokes := make([]spoke, len(axes))
	step := 360 / float64(len(axes))
	first := 0.0
	if len(axes) == 4 {
		// Spokes to the corners need no room for captions at the sides.
		first = -step / 2
	}
	for i, axis := range axes {
		name := f.fit(axis.Name, labelSize, max(68, width/4), 3)
		span := oneLine(axis.rangeText(), noteSize)
		caption := stack(name.centred(ink), span.centred(mutedInk))
		spokes[i] = spoke{bearing(first + step*float64(i)), caption, vg.Point{X: max(name.width(), span.width()), Y: caption.height}}
	}
	return spokes
}

func (f *Figure) radar(panel RadarPanel, width vg.Length) block {
	if len(panel.Axes) == 0 {
		return space(0)
	}
	spokes := f.spokes(panel.Axes, width)
	radius := min(0.36*width, 110)
	for _, s := range spokes {
		for radius > 20 && vg.Length(math.Abs(float64(s.captionCentre(radius).X)))+s.captionSize.X/2 > width/2-4 {
			radius--
		}
	}
	var top, bottom vg.Length
	rim := make([]vg.Point, len(spokes))
	for i, s := range spokes {
		rim[i] = s.direction
		y := s.captionCentre(radius).Y
		top, bottom = max(top, y+s.captionSize.Y/2), min(bottom, y-s.captionSize.Y/2)
	}

	return block{top - bottom, func(c draw.Canvas) {
		centre := vg.Point{X: c.Center().X, Y: c.Max.Y - top}
		for _, share := range []vg.Length{0.25, 0.5, 0.75, 1} {
			strokePolygon(c, gridLine, place(rim, centre, share*radius))
		}
		for _, s := range spokes {
			c.StrokeLines(draw.LineStyle{Color: rgb(0x999999), Width: 0.5}, []vg.Point{centre, centre.Add(s.direction.Scale(radius))})
			corner := centre.Add(s.captionCentre(radius)).Sub(s.captionSize.Scale(0.5))
			s.caption.paint(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(s.captionSize)}})
		}
		panel.paintPolygons(c, centre, place(rim, centre, radius))
	}}
}

func (panel RadarPanel) paintPolygons(c draw.Canvas, centre vg.Point, tips []vg.Point) {
	polygons := make([][]vg.Point, len(panel.Series))
	for i, s := range panel.Series {
		for axis, radius := range panel.Radii[i] {
			if math.IsNaN(radius) {
				radius = 0
			}
			polygons[i] = append(polygons[i], between(centre, tips[axis], vg.Length(min(max(radius, 0), 1))))
		}
		c.FillPolygon(s.tint(min(0.1, 0.3/float64(len(polygons)))), polygons[i])
	}
	for i, s := range panel.Series {
		strokePolygon(c, s.line(), polygons[i])
		for _, corner := range polygons[i] {
			s.paintMarker(c, corner)
		}
	}
}

// rangeText shows both ends with the decimals that give their distance two
// significant digits, or with fewer if those are exact.
func (a Axis) rangeText() string {
	if !finite(a.Min) || !finite(a.Max) {
		return "no range"
	}
	if extentOf([]float64{a.Min, a.Max}).isPoint() {
		return "all " + formatNumber(a.Min, exactDecimals(a.Min, 5))
	}
	most := decimalsOf(math.Abs(a.Max-a.Min) / 10)
	decimals := max(exactDecimals(a.Min, most), exactDecimals(a.Max, most))
	return formatNumber(a.Min, decimals) + " to " + formatNumber(a.Max, decimals)
}

// exactDecimals is the fewest decimals, up to most, that write v exactly.
func exactDecimals(v float64, most int) int {
	for decimals := range most {
		if parsed, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', decimals, 64), 64); parsed == v {
			return decimals
		}
	}
	return most
}
