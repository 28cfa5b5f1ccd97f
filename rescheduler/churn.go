package rescheduler

import "slices"

// churn returns the least share of the old plan's remaining operations that
// must be moved to get the new plan's lanes. An operation that changes lanes, or
// whose branch is no longer taken, has moved. New operations count for nothing.
func churn(old, next *plan) float64 {
	if len(old.entries) == 0 {
		return 0
	}
	stayed := 0
	var ranks []int
	for w, lanes := range old.lanes {
		for i, l := range lanes {
			ranks = ranks[:0]
			for _, op := range l {
				if e, ok := next.entries[op]; ok && e.workcentre == w && e.lane == i {
					ranks = append(ranks, e.rank)
				}
			}
			stayed += longestRise(ranks)
		}
	}
	return 1 - float64(stayed)/float64(len(old.entries))
}

// longestRise returns the length of the longest rising subsequence of values,
// which it overwrites.
func longestRise(values []int) int {
	ends := values[:0] // by length: the least value that ends a rise so long
	for _, v := range values {
		if i, _ := slices.BinarySearch(ends, v); i < len(ends) {
			ends[i] = v
		} else {
			ends = append(ends, v)
		}
	}
	return len(ends)
}
