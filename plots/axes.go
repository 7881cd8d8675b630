package plots

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"
)

// newPlot returns empty axes in the house style, with a grid at labelled ticks.
func newPlot(x, y scale) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	setAxis(&p.X, x)
	setAxis(&p.Y, y)
	// The offsets centre digits on their ticks, and keep them clear of the axis.
	p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = draw.XCenter, -1.15
	p.Y.Tick.Label.XAlign, p.Y.Tick.Label.YAlign = draw.XRight, -0.53
	p.Add(gridLines{x.ticks, y.ticks})
	return p
}

func setAxis(axis *plot.Axis, s scale) {
	axis.Min, axis.Max = s.low, s.high
	axis.Scale = s.mapping
	axis.Padding = 0
	axis.LineStyle = axisLine
	axis.Label.TextStyle = textStyle(titleSize)
	axis.Label.TextStyle.XAlign = draw.XCenter
	axis.Label.Padding = 4
	axis.Tick.Marker = plot.ConstantTicks(s.ticks)
	axis.Tick.Label = textStyle(labelSize)
	axis.Tick.LineStyle = axisLine
	axis.Tick.Length = 3
}

type gridLines struct{ x, y []plot.Tick }

// Plot implements plot.Plotter.
func (g gridLines) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	for _, tick := range g.x {
		if !tick.IsMinor() {
			c.StrokeLine2(gridLine, toX(tick.Value), c.Min.Y, toX(tick.Value), c.Max.Y)
		}
	}
	for _, tick := range g.y {
		if !tick.IsMinor() {
			c.StrokeLine2(gridLine, c.Min.X, toY(tick.Value), c.Max.X, toY(tick.Value))
		}
	}
}
