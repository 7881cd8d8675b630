package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"
)

var decodings = map[string]string{
	"UTF-8":              "aé\n1\n",
	"UTF-8 with mark":    "\xef\xbb\xbfaé\n1\n",
	"CRLF and CR":        "aé\r\n1\r",
	"CRCRLF":             "aé\r\r\n1\r\r\n",
	"Ctrl-Z":             "aé\r\n1\r\n\x1a",
	"UTF-16LE with mark": "\xff\xfea\x00\xe9\x00\r\x00\n\x001\x00\n\x00",
	"UTF-16BE with mark": "\xfe\xff\x00a\x00\xe9\x00\n\x001\x00\n",
	"UTF-16LE":           "a\x00\xe9\x00\n\x001\x00\n\x00",
	"UTF-16BE":           "\x00a\x00\xe9\x00\n\x001\x00\n",
	"UTF-32LE":           "\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x001\x00\x00\x00\n\x00\x00\x00",
	"UTF-32BE":           "\x00\x00\xfe\xff\x00\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x001\x00\x00\x00\n",
}

func TestDecode(t *testing.T) {
	for name, text := range decodings {
		raw := []byte(text)
		if got, err := Decode("f", raw); got != "aé\n1\n" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		if string(raw) != text {
			t.Errorf("%s: the caller's bytes changed", name)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for raw, want := range map[string]string{
		"a\r\nb\xe9":           "f:2: the byte 0xE9 is not UTF-8: save the file as UTF-8",
		"PK\x03\x04\x14\x00":   "f: this is a workbook",
		"first\nsecond\x00":    "f:2: a NUL byte",
		"\xff\xfea\x00\n\x00b": "f:2: a damaged character",
	} {
		if _, err := Decode("f", []byte(raw)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", raw, err, want)
		}
	}
}

func TestRead(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "f")
	if err := os.WriteFile(path, []byte("caf\xe9\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, err := ReadTolerant(path, 6); got != "caf\xe9\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	refused := func(path string, limit int64, want string) {
		_, err := Read(path, limit)
		var fault *Error
		if !errors.As(err, &fault) || fault.File != path || !strings.Contains(fault.Message, want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
	refused(path, 6, "not UTF-8")
	refused(path, 5, "limit of 5 bytes")
	refused(folder, 1<<20, "folder")
	refused(path+"-absent", 6, "file")
	if runtime.GOOS != "windows" {
		refused("/dev/zero", 1<<40, "device")
	}
}

func FuzzDecode(f *testing.F) {
	for _, text := range decodings {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if text, _ := Decode("f", raw); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("decoded to %q", text)
		}
	})
}
