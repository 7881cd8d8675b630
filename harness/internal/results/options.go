package results

import (
	"fmt"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// Options settle what a table leaves open, and override the guesses.
type Options struct {
	Decimal  string // "point", "comma", or "" to go by the evidence
	Metric   string // which of several to read
	Minimize bool   // makes a column of minima the best values
	// Roles has entries NAME=ROLE, where NAME is a heading, "column 3" or a row's label.
	Roles []string
}

// RoleNames lists what Options.Roles may assign.
const RoleNames = "instance, algorithm, run, group, metric, best_known, value, best, avg, worst, std or ignore"

var rolesByName = map[string]role{
	"instance": instanceRole, "algorithm": algorithmRole, "run": runRole, "group": groupRole, "metric": metricRole,
	"bestknown": bestKnownRole, "value": valueRole, "best": bestRole, "avg": avgRole, "worst": worstRole, "std": stdRole,
	"ignore": ignoredRole,
}

// An override is the user's word on a column or a row.
type override struct {
	name string
	role role
	used bool
}

func (c *collector) parseOverrides() error {
	for _, entry := range c.options.Roles {
		at := strings.LastIndex(entry, "=")
		r := rolesByName[key(entry[at+1:])]
		if at < 1 || r == noRole {
			return fmt.Errorf("--read %s: write NAME=ROLE, where the role is %s", sheet.Quote(entry), RoleNames)
		}
		c.overrides = append(c.overrides, override{name: strings.TrimSpace(entry[:at]), role: r})
	}
	return nil
}

// override returns the role that the user gave a name, if any.
func (c *collector) override(name string) role {
	for k := range c.overrides {
		o := &c.overrides[k]
		if strings.EqualFold(o.name, name) {
			o.used = true
			return o.role
		}
	}
	return noRole
}

func (c *collector) checkOverrides() error {
	for _, o := range c.overrides {
		if !o.used {
			return fmt.Errorf("%s: --read names %s, which is no heading and no row's label, or is named twice", c.File, sheet.Quote(o.name))
		}
	}
	return nil
}
