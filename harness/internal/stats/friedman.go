package stats

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/stat/distuv"
)

// FriedmanResult is the outcome of a Friedman test.
type FriedmanResult struct {
	// ChiSquare is the tie-corrected statistic, and P its upper tail under χ²
	// with one degree of freedom fewer than there are algorithms.
	ChiSquare, P float64
	// MeanRanks has one entry per algorithm; rank 1 is the largest value.
	MeanRanks []float64
	// Blocks counts the instances.
	Blocks int

	residualSquares float64 // of each rank's distance from its algorithm's mean
}

// Friedman tests whether the algorithms rank alike across instances, given
// blocks[instance][algorithm]. All blocks must have the same length. With no
// blocks, one algorithm, or every block tied throughout, P is 1.
func Friedman(blocks [][]*big.Rat) FriedmanResult {
	result := FriedmanResult{P: 1, Blocks: len(blocks)}
	if len(blocks) == 0 {
		return result
	}
	k := len(blocks[0])
	rankSums := make([]int, k)
	var totalSquares float64
	for _, block := range blocks {
		ranks, _ := doubledRanks(block, func(a, b *big.Rat) int { return compareFractions(b, a) })
		for j, rank := range ranks {
			rankSums[j] += rank
			totalSquares += square(rank - (k + 1))
		}
	}

	var betweenSquares float64
	result.MeanRanks = make([]float64, k)
	for j, rankSum := range rankSums {
		result.MeanRanks[j] = float64(rankSum) / float64(2*len(blocks))
		betweenSquares += square(rankSum - len(blocks)*(k+1))
	}
	result.residualSquares = max(0, totalSquares-betweenSquares/float64(len(blocks))) / 4 // the ranks were doubled
	if betweenSquares > 0 {
		// Dividing by the observed spread of the ranks is the tie correction.
		result.ChiSquare = float64(k-1) * betweenSquares / totalSquares
		result.P = max(leastP, distuv.ChiSquared{K: float64(k - 1)}.Survival(result.ChiSquare))
	}
	return result
}

func square(n int) float64 {
	return float64(float64(n) * float64(n))
}

// Significant reports whether the algorithms differ at the 5% level.
func (r FriedmanResult) Significant() bool { return r.P < Alpha }

// ConoverDifference is how far two mean ranks must lie apart to differ at the 5%
// level, by Conover's test after Friedman's. It is not corrected for the number of
// pairs. With one block or one algorithm, it is infinite.
func (r FriedmanResult) ConoverDifference() float64 {
	blocks := float64(r.Blocks)
	freedom := (blocks - 1) * float64(len(r.MeanRanks)-1)
	if r.Blocks == 0 || freedom == 0 {
		return math.Inf(1)
	}
	t := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(1 - Alpha/2)
	return t * math.Sqrt(2*r.residualSquares/(blocks*freedom))
}
