package spec

import (
	"errors"
	"io"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

// maxSearchedBytes bounds a file that is parsed over and over, to mend its tabs or
// to find an error's line.
const maxSearchedBytes = 32 << 10

var (
	yamlError   = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)
	leadingTabs = regexp.MustCompile(`(?m)^ *\t[ \t]*`)
)

func parseYAML(file, text string) (*node, error) {
	documents, err := decodeYAML(text)
	if err != nil && leadingTabs.MatchString(text) {
		// YAML forbids indenting with tabs, but editors do it.
		tabbed := text
		text = expandTabs(tabbed, 2)
		documents, err = decodeYAML(text)
		for width := 4; err != nil && width <= 8 && len(text) <= maxSearchedBytes; width *= 2 {
			if wider, errWider := decodeYAML(expandTabs(tabbed, width)); errWider == nil {
				documents, err = wider, nil
			}
		}
	}
	switch {
	case err != nil:
		return nil, syntaxError(file, text, err)
	case len(documents) == 0:
		return nil, textfile.Errorf(file, 1, "the file is empty; `mkpbench init` writes a starter spec")
	case len(documents) > 1:
		return nil, textfile.Errorf(file, documents[1].Line, "a second YAML document begins here; give each spec its own file")
	}
	return (&converter{file: file}).convert(documents[0].Content[0], 0)
}

func expandTabs(text string, width int) string {
	return leadingTabs.ReplaceAllStringFunc(text, func(indent string) string {
		return strings.ReplaceAll(indent, "\t", strings.Repeat(" ", width))
	})
}

// decodeYAML returns the first two documents that are not empty.
func decodeYAML(text string) (documents []*yaml.Node, err error) {
	for decoder := yaml.NewDecoder(strings.NewReader(text)); len(documents) < 2; {
		document := &yaml.Node{}
		if err := decoder.Decode(document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if document.Content[0].Tag != "!!null" {
			documents = append(documents, document)
		}
	}
	return documents, nil
}

func splitError(err error) (line int, message string) {
	match := yamlError.FindStringSubmatch(err.Error())
	line, _ = strconv.Atoi(match[1])
	return line, match[2]
}

// syntaxError corrects yaml.v3's line. Some of its errors have none, and those of
// its parser count from 0 and point at the start of the enclosing block.
func syntaxError(file, text string, err error) error {
	line, message := splitError(err)
	search := line == 0
	hint := ""
	switch message {
	case "did not find expected key", "did not find expected '-' indicator":
		line++
		search = true
		hint = "; check the indentation"
	case "did not find expected ',' or ']'", "did not find expected ',' or '}'", "did not find expected node content":
		line++
	case "mapping values are not allowed in this context":
		hint = `; check the indentation, and quote text that has ": " in it`
	case "found character that cannot start any token":
		hint = "; quote text that begins with ` @ or %, and remove any ``` that was copied with the spec"
	}
	lines := strings.SplitAfter(strings.TrimRight(text, "\n"), "\n")
	if search && len(text) <= maxSearchedBytes {
		// The error is on the first line after which the file has it already.
		line = 1 + sort.Search(len(lines)-1, func(last int) bool {
			_, errPart := decodeYAML(strings.Join(lines[:last+1], ""))
			if errPart == nil {
				return false
			}
			_, partMessage := splitError(errPart)
			return partMessage == message
		})
	}
	line = min(max(line, 1), len(lines))
	for k := line; k >= max(line-1, 1); k-- { // the parser may stumble only on the next line
		if strings.Contains(lines[k-1], "\u00a0") {
			return errorAt(file, k, "not valid YAML: %s; replace the no-break space (U+00A0) on this line by a plain one", message)
		}
	}
	return errorAt(file, line, "not valid YAML: %s%s", message, hint)
}
