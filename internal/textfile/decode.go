package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ZipSignature starts a zip archive, and so an xlsx workbook.
const ZipSignature = "PK\x03\x04"

var binaryFormats = []struct {
	offset             int
	signature, message string
}{
	{0, ZipSignature, "this is a workbook or a zip archive, not text: save it as CSV, or unpack it"},
	{0, "\xd0\xcf\x11\xe0", "this is an old Office document (xls) or one with a password: save it as xlsx or CSV, without a password"},
	{0, gzipSignature, "this is a gzip archive inside another: unpack it"},
	{4, "1AY&SY", "this is a bzip2 archive: unpack it"},
	{0, "\xfd7zXZ\x00", "this is an xz archive: unpack it"},
	{0, "\x28\xb5\x2f\xfd", "this is a zstd archive: unpack it"},
	{0, "7z\xbc\xaf", "this is a 7z archive: unpack it"},
	{0, "Rar!\x1a", "this is a rar archive: unpack it"},
	{257, "ustar\x00", "this is a tar archive: unpack it"},
	{257, "ustar  \x00", "this is a tar archive: unpack it"},
	{0, "%PDF-", "this is a PDF document, not text"},
	{0, "SQLite format 3\x00", "this is an SQLite database, not text"},
}

// Decode turns UTF-8, UTF-16, UTF-32 or a legacy code page into UTF-8 with LF line
// ends, without a byte-order mark or a closing Ctrl-Z. Nothing in a file names its
// code page, so the guess comes with a notice, "file:line: message", for the user.
//
// Decode takes raw over, so that a large UTF-8 file is in memory only once.
func Decode(name string, raw []byte) (text string, notices []string, err error) {
	for _, format := range binaryFormats {
		if len(raw) > format.offset && bytes.HasPrefix(raw[format.offset:], []byte(format.signature)) {
			return "", nil, Errorf(name, 0, "%s", format.message)
		}
	}
	text, err = decodeUnicode(name, raw)
	if err != nil || utf8.ValidString(text) {
		return text, nil, err
	}
	text, notice := fromCodePage(name, text)
	return text, []string{notice}, nil
}

// decodeUnicode passes on the bytes of a code page as they are.
func decodeUnicode(name string, raw []byte) (string, error) {
	wide := wideEncoding(raw)
	if wide != nil {
		var err error
		// Room for the worst case, as growing would hold two copies.
		decoded := make([]byte, 0, len(raw)*3/2+utf8.UTFMax)
		if raw, _, err = transform.Append(wide.NewDecoder(), decoded, raw); err != nil {
			return "", Errorf(name, 0, "%v", err)
		}
	}
	raw = unifyLineEnds(raw)
	text := unsafe.String(unsafe.SliceData(raw), len(raw))
	at := strings.IndexByte(text, 0)
	if at >= 0 {
		return "", Errorf(name, lineAt(text, at), "a NUL byte: the file is binary or damaged, not text")
	}
	// The decoders put U+FFFD for what they cannot read.
	at = strings.Index(text, "\uFFFD")
	if at >= 0 && wide != nil {
		return "", Errorf(name, lineAt(text, at), "a damaged character: save the file as UTF-8")
	}
	text = strings.TrimLeft(text, "\uFEFF")
	body := strings.TrimRight(text, "\n")
	if strings.HasSuffix(body, "\x1a") {
		text = strings.TrimRight(body, "\x1a")
	}
	return text, nil
}

// wideEncoding recognises UTF-16 and UTF-32, and returns nil for anything else.
func wideEncoding(raw []byte) encoding.Encoding {
	// Without a mark, UTF-16 shows in the zero high bytes of ASCII characters.
	var zeros [2]int
	sample := raw[:min(len(raw), 1024)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostlyZero := func(parity int) bool {
		return zeros[parity] > len(sample)/4 && zeros[1-parity] <= zeros[parity]/8
	}
	starts := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), mostlyZero(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyZero(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// unifyLineEnds turns CRLF and CR into LF, in place. CRCRLF, which a CSV writer
// on Windows leaves in a file opened as text, is one line end too.
func unifyLineEnds(text []byte) []byte {
	out := text[:0]
	for {
		line, rest, found := bytes.Cut(text, []byte("\r"))
		out = append(out, line...)
		if !found {
			return out
		}
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			out = append(out, '\n')
		}
		text = rest
	}
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
