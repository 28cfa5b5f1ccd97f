package benchmarks

import (
	"runtime"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

// A heapGauge notes the largest live heap that it sees during a run.
type heapGauge struct {
	every int // jobs
	peak  uint64
}

func (g *heapGauge) Notice(_ *sim.Floor, e sim.Event) {
	if e.Kind == sim.Left && e.Job.ID%g.every == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		g.peak = max(g.peak, stats.HeapAlloc)
	}
}

func BenchmarkMemoryByHorizon(b *testing.B) {
	peak := func(horizon int) float64 {
		gauge := heapGauge{every: horizon / 4}
		c := replication(b, load(b, "zhou-1", 0, float64(horizon)), "fifo", 0)
		c.Observers = []sim.Observer{&gauge}
		run(b, c)
		return float64(gauge.peak) / 1e6
	}
	for b.Loop() {
		short, long := peak(10_000), peak(1_000_000)
		b.ReportMetric(short, "MB-at-10000h")
		b.ReportMetric(long, "MB-at-1000000h")
		if long > short+1 { // a ninth of a byte for each further job
			b.Errorf("the live heap grows from %.2f to %.2f MB", short, long)
		}
	}
}

// orderBook returns jobs of holthaus, ten steps each, all released at once and
// due at any time until they can all be done.
func orderBook(b *testing.B, count int) (*shop.Shop, []shop.Job) {
	s := load(b, "holthaus", 0, 100*float64(count))
	source, dates := s.Source(0), sim.Stream(1, 0, "due dates")
	jobs := make([]shop.Job, count)
	for i := range jobs {
		jobs[i], _ = source.Next()
		jobs[i].Release, jobs[i].Due = 0, shop.Units(float64(dates.IntN(25*count)))
	}
	return s.Shop(), jobs
}

// With ten times the orders, a rule that scanned its queues would take ten times
// as long over each operation.
func BenchmarkLongQueues(b *testing.B) {
	for _, rule := range rules.All() {
		b.Run(rule.Name(), func(b *testing.B) {
			cost := func(count int) (seconds, bytes float64) {
				plant, jobs := orderBook(b, count)
				var before, after runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&before)
				start := cpuTime(b)
				run(b, sim.Config{Shop: plant, Source: sim.Orders(jobs), Policy: rule.New()})
				seconds = (cpuTime(b) - start).Seconds()
				runtime.ReadMemStats(&after)
				return seconds, float64(after.TotalAlloc - before.TotalAlloc)
			}
			for b.Loop() {
				small, smallBytes := cost(10_000)
				large, largeBytes := cost(100_000)
				b.ReportMetric(largeBytes/smallBytes/10, "memory-growth-per-operation")
				growth := large / small / 10
				b.ReportMetric(large, "cpu-s/million-operations")
				b.ReportMetric(growth, "growth-per-operation")
				if growth > 5 {
					b.Errorf("an operation takes %.1f times as long in the larger book", growth)
				}
			}
		})
	}
}
