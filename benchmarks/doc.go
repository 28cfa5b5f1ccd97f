// Package benchmarks measures the simulator as a whole, and holds it against
// other simulators. It has tests and benchmarks only:
//
//	go test ./benchmarks -run '^$' -bench . -benchtime 1x
//
// AgainstJasima and AgainstSimPy fail if the intervals of time in system do not
// overlap. MemoryByHorizon fails if a run 100 times as long keeps 1 MB more, and
// LongQueues if an operation takes over five times as long in ten times the book.
// All other figures, the speed against SimPy among them, are only reported.
// Simulator is antshop's half of AgainstSimPy, for profiling.
//
// AgainstSimPy runs testdata/zhou1.py, and skips where SimPy is not installed.
// AgainstJasima does not run jasima, but holds figures that it gave.
//
// Speed is counted in the CPU time of the whole process, garbage collection included.
package benchmarks
