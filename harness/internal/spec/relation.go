package spec

import (
	"math"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Relation is what a check says of A and B: that A's lead, in points of gap,
// lies in some range. One rule judges them all, so a new one is a row below.
type Relation struct {
	Key        string   // as specs spell it
	Verb       string   // as reports word it
	indicators []string // the first is the default
	tolerant   bool     // it takes a tolerance
	claims     func(margin, tolerance float64) Range
}

// A Range is the leads that a check claims.
type Range struct {
	Low, High float64
	Open      bool // it excludes its ends
}

var valueIndicators = []string{"avg", "best", "worst"}

var relations = []*Relation{
	{Key: "beats", Verb: "beats", indicators: valueIndicators, claims: ahead},
	{Key: "does_not_differ_from", Verb: "does not differ from", indicators: valueIndicators, claims: level},
	{Key: "less_dispersed_than", Verb: "is less dispersed than", indicators: []string{"std"}, claims: ahead},
	{Key: "reaches", Verb: "reaches", indicators: valueIndicators, tolerant: true, claims: notBehind},
}

var relationKeys = lists.Map(relations, func(r *Relation) string { return r.Key })

func ahead(_, _ float64) Range             { return Range{Low: 0, High: math.Inf(1), Open: true} }
func level(margin, _ float64) Range        { return Range{Low: -margin, High: margin} }
func notBehind(_, tolerance float64) Range { return Range{Low: -tolerance, High: math.Inf(1)} }

// Claimed is the range in which the check says that A's lead lies.
func (c Check) Claimed() Range { return c.Relation.claims(c.Margin, c.Tolerance) }
