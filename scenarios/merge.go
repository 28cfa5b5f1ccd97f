package scenarios

import (
	"strconv"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A fatedSource merges the order book with the random arrivals, and gives each
// job its fate. An order goes before an arrival of the same moment.
type fatedSource struct {
	scenario *Scenario
	ordered  int // how many of the orders have been given

	arrivals *source // nil when there are no more
	arrival  shop.Job

	ofOrders, ofArrivals lottery
	fate                 sim.Fate
	made                 int
}

func (s *Scenario) fatedSource(stream streams) *fatedSource {
	f := &fatedSource{scenario: s, ofOrders: s.lottery(stream, "orders"), ofArrivals: s.lottery(stream, "arrivals")}
	if s.jobTypes != nil {
		f.arrivals = s.arrivalSource(stream)
		f.drawArrival()
	}
	return f
}

func (f *fatedSource) drawArrival() {
	var ok bool
	switch f.arrival, ok = f.arrivals.Next(); {
	case !ok:
		f.arrivals = nil
	case f.scenario.hasOrders(): // a bare number could be the name of an order
		f.arrival.Name = f.arrivals.last.name + " #" + strconv.Itoa(f.arrival.ID)
	}
}

func (f *fatedSource) Next() (job shop.Job, ok bool) {
	switch orders := f.scenario.orders.jobs; {
	case f.ordered < len(orders) && (f.arrivals == nil || orders[f.ordered].Release <= f.arrival.Release):
		job = f.nextOrder()
	case f.arrivals != nil:
		job, f.fate = f.arrival, f.ofArrivals.draw(&f.arrival)
		f.drawArrival()
	default:
		return job, false
	}
	f.made++
	job.ID = f.made
	horizon := f.scenario.run.Horizon
	return job, horizon == 0 || job.Release <= horizon
}

func (f *fatedSource) nextOrder() shop.Job {
	s, j := f.scenario, f.ordered
	f.ordered++
	f.fate = f.ofOrders.draw(&s.orders.jobs[j])
	known := s.foreseen(j)
	f.fate.Running = known.Running
	if known.Cancelled && (!f.fate.Cancelled || known.CancelAt < f.fate.CancelAt) {
		f.fate.Cancelled, f.fate.CancelAt = true, known.CancelAt
	}
	return s.orders.jobs[j]
}

func (f *fatedSource) Fate() sim.Fate { return f.fate }
