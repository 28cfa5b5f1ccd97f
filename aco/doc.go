// Package aco solves one [shop.Problem] with an ant colony.
//
// [Solve] runs a [Variant] within a budget. A [Colony] is the same loop taken an
// iteration at a time, and can carry its pheromone from one problem to the next.
//
// [Hybrid] is the variant to use for good schedules. The others each follow a paper:
//
//   - [Zhou], for job shops that are rescheduled as jobs arrive
//   - [Zhang], for choosing process plans and machines along with the sequence
//   - [Kumar], for flexible manufacturing with tools
//   - [Lin], for flow shops of two machines only
//   - [Santos], for backward scheduling on one stage only, under the span objective
//
// A variant that cannot handle a problem, or its size, returns a [Refusal].
package aco
