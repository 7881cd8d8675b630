// Package stats holds the rank statistics that reports use. It takes plain
// numbers and does no I/O.
//
// Ties decide the outcome of a rank test, so paired data arrive as exact
// rationals: 0.3 − 0.2 and 1.2 − 1.1 tie here, as they do not in floating
// point. Ranks are kept doubled, which makes every midrank an integer, and
// exact p-values count arrangements of those integers. All tests are two-sided.
//
// Products that feed a sum are wrapped in float64(), which stops the compiler
// from fusing the two into one instruction with a different rounding.
package stats

// Alpha is the level of every test and confidence interval.
const Alpha = 0.05
