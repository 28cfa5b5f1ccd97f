// Package benchmarks measures the simulator as a whole, and holds it against
// other simulators. It has tests and benchmarks only:
//
//	go test ./benchmarks -run '^$' -bench . -benchtime 1x
//
// A benchmark fails when results disagree or costs grow too fast. The speed
// against SimPy is only reported. Speed is counted in the CPU time
// of the whole process, garbage collection included.
package benchmarks
