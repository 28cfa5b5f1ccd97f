// Package benchmarks measures the simulator as a whole, and holds it against
// other simulators. It has tests and benchmarks only:
//
//	go test ./benchmarks -run '^$' -bench . -benchtime 1x
//
// A benchmark fails when it misses its target. Speed is counted in the CPU time
// of the whole process, garbage collection included.
package benchmarks
