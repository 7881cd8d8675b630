// Package lists has the few functions on slices that package slices lacks. None
// changes the list that it is given.
package lists

import (
	"cmp"
	"slices"
)

// Map converts each element. The result is never nil.
func Map[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for k, element := range list {
		converted[k] = convert(element)
	}
	return converted
}

// Keep returns the elements that pass a test, or nil if none does.
func Keep[List ~[]T, T any](list List, test func(T) bool) (kept List) {
	for _, element := range list {
		if test(element) {
			kept = append(kept, element)
		}
	}
	return kept
}

// Without returns the elements that are not among the unwanted ones.
func Without[T comparable](list []T, unwanted ...T) []T {
	return Keep(list, func(element T) bool { return !slices.Contains(unwanted, element) })
}

// Distinct returns the first of each set of equal elements.
func Distinct[T comparable](list []T) []T {
	return DistinctBy(list, func(element T) T { return element })
}

// DistinctBy returns the first element that has each key.
func DistinctBy[T any, Key comparable](list []T, key func(T) Key) []T {
	seen := map[Key]bool{}
	return Keep(list, func(element T) bool {
		first := !seen[key(element)]
		seen[key(element)] = true
		return first
	})
}

// Count counts the elements that pass a test.
func Count[T any](list []T, test func(T) bool) (count int) {
	for _, element := range list {
		if test(element) {
			count++
		}
	}
	return count
}

// Sum adds a measure of each element, in their order.
func Sum[T any, N ~int | ~int64 | ~float64](list []T, measure func(T) N) (sum N) {
	for _, element := range list {
		sum += measure(element)
	}
	return sum
}

// Total adds numbers in their order. gonum's floats.Sum picks its order by CPU.
func Total[N ~int | ~int64 | ~float64](numbers []N) N { return Sum(numbers, func(n N) N { return n }) }

// Pick returns the elements at some places.
func Pick[T any](list []T, places []int) []T {
	return Map(places, func(k int) T { return list[k] })
}

// AtMost returns the start of a list.
func AtMost[T any](list []T, n int) []T { return list[:min(len(list), n)] }

// Places returns 0, 1, … n−1.
func Places(n int) []int {
	places := make([]int, n)
	for k := range places {
		places[k] = k
	}
	return places
}

// Ranked returns the places of a list's elements, from the lowest. Equals keep their order.
func Ranked[T any](list []T, compare func(a, b T) int) []int {
	order := Places(len(list))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(compare(list[i], list[j]), i-j) })
	return order
}
