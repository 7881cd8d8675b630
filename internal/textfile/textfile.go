// Package textfile is the one place that reads and decodes users' text files.
// Whatever a file's packing, encoding and line ends, callers get UTF-8 with LF.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// An Error is a fault in a user's file.
type Error struct {
	File    string
	Line    int // from 1; 0 for the file as a whole
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

// Errorf returns an *Error with a formatted message.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Message: fmt.Sprintf(format, args...)}
}

// Read is ReadBytes and then Decode. Every error is an *Error.
func Read(path string, maxBytes int64) (text string, notices []string, err error) {
	raw, err := ReadBytes(path, maxBytes)
	if err != nil {
		return "", nil, err
	}
	return Decode(path, raw)
}

// ReadBytes reads a file or pipe, and unpacks it if it is a gzip archive. It may
// have maxBytes, before and after.
func ReadBytes(path string, maxBytes int64) ([]byte, error) {
	raw, err := readLimited(path, maxBytes)
	if err == nil && bytes.HasPrefix(raw, []byte(gzipSignature)) {
		raw, err = gunzip(raw, maxBytes)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return nil, Errorf(path, 0, "%v", err)
	}
	return raw, nil
}

// Stem is a file's name without its folder, a closing .gz and its extension.
func Stem(path string) string {
	name := filepath.Base(path)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = WithoutExtension(name)
	}
	return WithoutExtension(name)
}

// WithoutExtension leaves a name such as ".gz" whole.
func WithoutExtension(name string) string {
	extension := filepath.Ext(name)
	if extension == name {
		return name
	}
	return strings.TrimSuffix(name, extension)
}

func readLimited(path string, maxBytes int64) ([]byte, error) {
	tooLarge := fmt.Errorf("the file is larger than the limit of %s", formatSize(maxBytes))
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case info.Mode()&fs.ModeDevice != 0:
		return nil, errors.New("this is a device, not a file")
	case info.Size() > maxBytes:
		return nil, tooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()

	// A pipe has no size, and a file may grow.
	raw, err := readAll(io.LimitReader(file, maxBytes+1), info.Size())
	if int64(len(raw)) > maxBytes {
		return nil, tooLarge
	}
	return raw, err
}

func readAll(source io.Reader, expectedSize int64) ([]byte, error) {
	if expectedSize == 0 {
		return io.ReadAll(source)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, expectedSize+bytes.MinRead))
	_, err := buffer.ReadFrom(source)
	return buffer.Bytes(), err
}

func formatSize(size int64) string {
	switch {
	case size%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", size>>20)
	case size%(1<<10) == 0:
		return fmt.Sprintf("%d KiB", size>>10)
	}
	return fmt.Sprintf("%d bytes", size)
}
