// Package schedule reads settings that change over a run, such as "0.5 to 4", and
// gives their values. The solver's settings and programs' parameters share it.
package schedule

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/internal/decimal"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// Revision is in the key of every run that has a schedule, and of no other.
const Revision = "schedule@1"

// A Parser checks one value of a setting, and returns its canonical spelling.
type Parser = func(text string) (string, error)

// AnyNumbers is the Parser of a setting whose range is not known.
func AnyNumbers(text string) (string, error) {
	for part := range strings.SplitSeq(text, ", ") {
		if _, err := decimal.Parse(strings.TrimSuffix(part, "%")); err != nil {
			return "", err
		}
	}
	return text, nil
}

// LastStage ends a run's stages, which begin at 0 and are one percent of its
// budget apart. A schedule has one value in each, so all its values can be checked
// before the run, and a binarizer is not made again in every iteration.
const LastStage = 100

// StageAt returns the stage of a run that has spent this share of its budget.
func StageAt(progress float64) int { return int(math.Round(progress * LastStage)) }

// A Schedule is a setting that changes over a run, such as "0.5 to 4". It has a
// course for each number of the setting: one, unless the setting is a list.
type Schedule struct {
	courses []course
	parse   Parser // the setting's own
}

// A course passes through points that are evenly spaced over the run.
type course struct {
	points    []float64
	unit      string // "%" or none
	geometric bool   // by equal factors, not equal steps
}

// Looks reports whether a text has the word "to" beside a number.
func Looks(text string) bool {
	if !strings.Contains(text, "to") {
		return false
	}
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))
	return slices.Contains(words, "to") && decimal.Is(strings.TrimSuffix(words[0], "%"))
}

// Is is false for a text that the setting accepts as it stands, as a
// plug-in may give "1 to 5" a meaning of its own.
func Is(text string, parse Parser) bool {
	if parse == nil || !Looks(text) {
		return false
	}
	_, err := parse(text)
	return err != nil
}

var nearlySchedule = regexp.MustCompile(`^(from |[-+.\d]+%? *(?i:to|\.\.|->|→))`)

// Allow returns a Parser that accepts what parse does, and schedules of it.
func Allow(parse Parser) Parser {
	if parse == nil {
		return nil
	}
	return func(text string) (string, error) {
		if !Is(text, parse) {
			canonical, err := parse(text)
			if err != nil && nearlySchedule.MatchString(text) {
				err = fmt.Errorf("%w; for a schedule, %w", err, errForm)
			}
			return canonical, err
		}
		s, err := Parse(text, parse)
		if err == nil {
			err = s.checkPoints()
		}
		if err != nil {
			return "", fmt.Errorf("in the schedule %q: %w", text, err)
		}
		if !slices.ContainsFunc(s.courses, course.moves) {
			return parse(s.String())
		}
		return s.String(), nil
	}
}

func Parse(text string, parse Parser) (Schedule, error) {
	s := Schedule{parse: parse}
	for part := range strings.SplitSeq(text, ",") {
		c, err := parseCourse(part)
		if err != nil {
			return Schedule{}, err
		}
		s.courses = append(s.courses, c)
	}
	return s, nil
}

var errForm = errors.New(`write it as "1 to 4", "1 to 4 to 1" or "1 to 4 geometric"`)

func parseCourse(text string) (course, error) {
	var c course
	words := strings.Fields(strings.ReplaceAll(text, " %", "%"))
	if len(words) > 1 && words[len(words)-1] == "geometric" {
		c.geometric = true
		words = words[:len(words)-1]
	}
	if len(words)%2 == 0 {
		return c, errForm
	}
	if strings.HasSuffix(words[0], "%") {
		c.unit = "%"
	}
	for k := 0; k < len(words); k += 2 {
		if k > 0 && words[k-1] != "to" {
			return c, errForm
		}
		number, percentage := strings.CutSuffix(words[k], "%")
		point, err := decimal.Parse(number)
		switch {
		case err != nil:
			return c, err
		case math.IsInf(point, 0):
			return c, fmt.Errorf("%s is too large", number)
		case percentage != (c.unit == "%"):
			return c, errors.New("either all its numbers are percentages, or none")
		case c.geometric && point <= 0:
			return c, errors.New("a geometric schedule needs numbers above 0")
		case point == 0:
			point = 0 // not -0
		}
		c.points = append(c.points, point)
	}
	if len(c.points) > LastStage+1 {
		return c, fmt.Errorf("a run has room for at most %d points", LastStage+1)
	}
	return c, nil
}

// checkPoints sees that the setting accepts each number that was written.
func (s Schedule) checkPoints() error {
	if len(s.courses) > 1 {
		if _, err := s.parse(s.spell(func(c course) string { return c.format(c.points[0]) })); err != nil {
			return fmt.Errorf("a comma separates the numbers of a list, and decimals take a point: %w", err)
		}
	}
	for k := 0; slices.ContainsFunc(s.courses, func(c course) bool { return k < len(c.points) }); k++ {
		text := s.spell(func(c course) string { return c.format(c.points[min(k, len(c.points)-1)]) })
		if _, err := s.parse(text); err != nil {
			return err
		}
	}
	return nil
}

// At returns the setting's canonical text in a stage. A setting that refuses the
// exact value, as one for whole numbers does, is offered the nearest whole number.
func (s Schedule) At(stage int) (string, error) {
	text, err := s.parse(s.spell(func(c course) string { return c.format(c.at(stage)) }))
	if err == nil {
		return text, nil
	}
	return s.parse(s.spell(func(c course) string { return c.format(math.Round(c.at(stage))) }))
}

// String returns the canonical spelling.
func (s Schedule) String() string { return s.spell(course.String) }

func (s Schedule) spell(each func(course) string) string {
	return strings.Join(lists.Map(s.courses, each), ", ")
}

func (c course) moves() bool { return slices.Min(c.points) < slices.Max(c.points) }

func (c course) format(x float64) string { return decimal.Format(x) + c.unit }

func (c course) String() string {
	if !c.moves() {
		return c.format(c.points[0])
	}
	text := strings.Join(lists.Map(c.points, c.format), " to ")
	if c.geometric {
		text += " geometric"
	}
	return text
}

func (c course) at(stage int) float64 {
	place := stage * (len(c.points) - 1)
	from := c.points[place/LastStage]
	if place%LastStage == 0 {
		return from
	}
	to := c.points[place/LastStage+1]
	share := float64(place%LastStage) / LastStage
	x := from + float64((to-from)*share)
	if c.geometric {
		x = from * math.Pow(to/from, share)
	}
	// Ten digits leave out those in which one CPU's power differs from another's.
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 9, 64), 64)
	return min(max(x, min(from, to)), max(from, to))
}
