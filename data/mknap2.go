package data

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mkpbench/mkpbench/internal/sheet"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

const mknap2Name = "mknap2"

// A problem is the text under a line "problem NAME", as in OR-Library's
// mknap2.txt. The prose above the first, with its example, is no instance.
type problem struct {
	name, text string
	line       int // of the heading
}

// splitProblems stops once there are too many.
func splitProblems(text string) []problem {
	// Far quicker than looking at each line of a large file.
	if !strings.Contains(text, "roblem") && !strings.Contains(text, "ROBLEM") {
		return nil
	}
	var problems []problem
	s := scanner{rest: text, line: 1, delimiter: anyDelimiter}
	for s.skipSeparators(); s.rest != "" && len(problems) <= maxInstances; s.skipSeparators() {
		fromHeading := len(s.rest)
		name, found := problemName(s)
		s.skipLine()
		if !found {
			continue
		}
		if len(problems) > 0 {
			previous := &problems[len(problems)-1]
			previous.text = previous.text[:len(previous.text)-fromHeading]
		}
		problems = append(problems, problem{name, s.rest, s.line})
	}
	return problems
}

func problemName(s scanner) (name string, found bool) {
	const keyword = "problem"
	s.rest = strings.TrimPrefix(s.rest, `"`)
	if len(s.rest) < len(keyword) || !strings.EqualFold(s.rest[:len(keyword)], keyword) {
		return "", false
	}
	if !strings.EqualFold(strings.TrimSuffix(s.next().Text, `"`), keyword) || s.atLineStart() {
		return "", false
	}
	name = strings.TrimSuffix(s.next().Text, `"`)
	if strings.HasSuffix(strings.ToLower(name), ".dat") {
		name = textfile.WithoutExtension(name)
	}
	return name, s.atLineStart()
}

// looksLikeMknap2 tells headings from a title that happens to be "Problem 1".
func looksLikeMknap2(text string) bool {
	problems := splitProblems(text)
	if len(problems) != 1 {
		return len(problems) > 1
	}
	s := scanner{rest: problems[0].text, delimiter: anyDelimiter}
	return strings.HasPrefix(s.next().Text, "+++")
}

func (r reader) readMknap2(text string) ([]Entry, error) {
	problems := splitProblems(text)
	switch {
	case len(problems) == 0:
		return nil, r.errorf(0, `the layout %s needs a line "problem NAME" above each instance`, mknap2Name)
	case len(problems) > maxInstances:
		return nil, r.errorf(problems[maxInstances].line, "the instances exceed the limit of %d", maxInstances)
	}
	readings := make([]reading, len(problems))
	lines, earlierWeights := map[string]int{}, 0
	for k, p := range problems {
		if first, doubled := lines[p.name]; doubled {
			return nil, r.errorf(p.line, "problem %s is also on line %d", sheet.Quote(p.name), first)
		}
		lines[p.name] = p.line
		var err error
		if readings[k], err = r.outlineProblem(p, earlierWeights); err != nil {
			return nil, err
		}
		earlierWeights += readings[k].outlines[0].items * readings[k].outlines[0].constraints
	}
	entries := make([]Entry, len(problems))
	for k, p := range problems {
		var err error
		if entries[k], err = r.fill(readings[k].numbers, readings[k].outlines[0], r.stem()+"/"+p.name); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func (r reader) outlineProblem(p problem, earlierWeights int) (reading, error) {
	if !utf8.ValidString(p.name) || strings.ContainsFunc(p.name, unicode.IsControl) {
		return reading{}, r.errorf(p.line, "the name %s is not printable UTF-8: save the file as UTF-8", sheet.Quote(p.name))
	}
	start, found := findNumbers(p.text, p.line)
	if !found {
		return reading{}, r.errorf(p.line, "problem %s has no numbers", sheet.Quote(p.name))
	}
	numbers := r.stream(start)
	// A block in the single layout has as many numbers, and would be misread.
	if !numbers.headerEndsLine(sac94) {
		return reading{}, r.errorf(start.line, `problem %s must start with "m n" on a line of their own`, sheet.Quote(p.name))
	}
	block, err := r.outline(numbers, sac94, earlierWeights)
	if err == nil && !r.named && block.agreement() == contradicted {
		err = r.contradiction(block)
	}
	return block, err
}
