package job

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
)

// A Command is an external solver.
type Command struct {
	Args   []string `json:"args"`   // with placeholders
	Format string   `json:"format"` // of the instance file: orlib or lp
	Site   Site     `json:"-"`
}

// A Site is what running a command needs, but its results do not depend on.
type Site struct {
	Dir     string   // the working directory
	Program string   // Args[0], found
	Files   []string // those that Method.Revision is the digest of
	Timeout float64  // seconds
}

// DigestFiles returns a digest of the files' contents.
func DigestFiles(paths []string) (string, error) {
	all := sha256.New()
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		one := sha256.New()
		_, err = io.Copy(one, file)
		_ = file.Close()
		if err != nil {
			return "", err
		}
		all.Write(one.Sum(nil))
	}
	return fmt.Sprintf("%x", all.Sum(nil)), nil
}

// PlaceholderName is the pattern of what stands between a placeholder's braces.
const PlaceholderName = `[A-Za-z_][A-Za-z0-9_]*`

var placeholder = regexp.MustCompile(`\{\{|\}\}|\{` + PlaceholderName + `\}`)

// Expand replaces each {name} in an argument by value(name), and {{ and }} by
// single braces. What is put in is not expanded again.
func Expand(argument string, value func(name string) string) string {
	return placeholder.ReplaceAllStringFunc(argument, func(match string) string {
		if match == "{{" || match == "}}" {
			return match[:1]
		}
		return value(strings.Trim(match, "{}"))
	})
}

// Arguments returns what follows the program, with the values put in.
func (c *Command) Arguments(values map[string]string) []string {
	var arguments []string
	for _, argument := range c.Args[1:] {
		arguments = append(arguments, Expand(argument, func(name string) string { return values[name] }))
	}
	return arguments
}

// Placeholders returns the values that the method gives to placeholders: its
// budget and its parameters.
func (m *Method) Placeholders() map[string]string {
	values := map[string]string{}
	for setting, value := range m.Settings {
		_, name, _ := strings.Cut(setting, ".")
		values[name] = value
	}
	return values
}
