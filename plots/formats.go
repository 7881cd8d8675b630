package plots

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/color"
	"image/png"
	"io"
	"regexp"
	"slices"

	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

const pngDPI = 200

func (f *Figure) writePNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(figureWidth, f.height()), vgimg.UseDPI(pngDPI))
	f.paint(outlinedText{canvas})
	var file bytes.Buffer
	if err := png.Encode(&file, canvas.Image()); err != nil {
		return err
	}
	const endOfHeader = 33
	_, err := w.Write(slices.Insert(file.Bytes(), endOfHeader, resolutionChunk()...))
	return err
}

// resolutionChunk is the PNG chunk from which word processors and LaTeX take
// the printed size.
func resolutionChunk() []byte {
	const pixelsPerMetre, unitIsMetre = pngDPI * 10000 / 254, 1
	chunk := []byte("\x00\x00\x00\x09pHYs")
	chunk = binary.BigEndian.AppendUint32(chunk, pixelsPerMetre)
	chunk = binary.BigEndian.AppendUint32(chunk, pixelsPerMetre)
	chunk = append(chunk, unitIsMetre)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}

func (f *Figure) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(figureWidth, f.height())
	f.paint(canvas)
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return err
	}
	// Few readers have Liberation Sans, but these have the same metrics.
	const family = `style="font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(file.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

var pdfDate = regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`)

func (f *Figure) writePDF(w io.Writer) error {
	canvas := vgpdf.New(figureWidth, f.height())
	f.paint(outlinedText{pdfCanvas{canvas}})
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return err
	}
	// Blanking the dates in place keeps the file's byte offsets valid.
	_, err := w.Write(pdfDate.ReplaceAllFunc(file.Bytes(), func(date []byte) []byte {
		return bytes.Repeat([]byte(" "), len(date))
	}))
	return err
}

// pdfCanvas corrects vgpdf, which reads premultiplied channels as plain ones
// and so turns translucent colours grey.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) SetColor(clr color.Color) {
	if plain, ok := clr.(color.NRGBA); ok {
		clr = color.RGBA(plain)
	}
	c.Canvas.SetColor(clr)
}
