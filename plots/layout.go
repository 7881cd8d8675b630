package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A block is a part of a figure that knows its height. It paints from the top
// of the canvas that it is given.
type block struct {
	height vg.Length
	paint  func(draw.Canvas)
}

func space(height vg.Length) block {
	return block{height, func(draw.Canvas) {}}
}

// stack sets blocks one under another.
func stack(blocks ...block) block {
	var height vg.Length
	for _, b := range blocks {
		height += b.height
	}
	return block{height, func(c draw.Canvas) {
		for _, b := range blocks {
			c.Min.Y = c.Max.Y - b.height
			b.paint(c)
			c.Max.Y = c.Min.Y
		}
	}}
}

// grid sets blocks in centred rows of equally wide cells.
func grid(cells []block, columns int, cellWidth, rowGap vg.Length) block {
	var rows []block
	for row := range slices.Chunk(cells, columns) {
		var height vg.Length
		for _, cell := range row {
			height = max(height, cell.height)
		}
		if len(rows) > 0 {
			rows = append(rows, space(rowGap))
		}
		rows = append(rows, block{height, func(c draw.Canvas) {
			c.Min.X = c.Center().X - cellWidth*vg.Length(columns)/2
			for _, cell := range row {
				c.Max.X = c.Min.X + cellWidth
				c.Min.Y = c.Max.Y - cell.height
				cell.paint(c)
				c.Min.X = c.Max.X
			}
		}})
	}
	return stack(rows...)
}

// balancedColumns is the fewest columns that hold n cells in as few rows as
// the given most would: four cells make two rows of two, not three and one.
func balancedColumns(n, most int) int {
	n, most = max(n, 1), max(most, 1)
	rows := (n + most - 1) / most
	return (n + rows - 1) / rows
}

// framed draws a faint box around b, which keeps neighbours' legends apart.
func framed(b block) block {
	padded := stack(space(4), b, space(4))
	return block{padded.height, func(c draw.Canvas) {
		box := draw.Crop(c, 1.5, -1.5, 0, 0)
		c.SetLineStyle(gridLine)
		c.Stroke(box.Path())
		padded.paint(c)
	}}
}
