//go:build unix

package benchmarks

import (
	"syscall"
	"testing"
	"time"
)

// cpuTime returns the user and system time that all threads have used so far.
func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
