// Package rules holds the dispatching rules: policies that give each waiting
// job a score and start the job with the least.
//
// Ties go to the job that entered the queue first, then to the older job. A
// built-in rule picks from a long queue in about logarithmic time.
package rules

import (
	"slices"
	"strconv"

	"github.com/antshop/antshop/sim"
)

// A Score ranks a waiting job: the least goes first. It must not be NaN. Once a
// job has left, its memory may serve another: remember jobs by ID.
type Score func(f *sim.Floor, j *sim.Job) float64

// A Rule is a dispatching rule. It holds no state, so runs may share it.
type Rule struct {
	name, summary string
	score         Score // nil draws lots
	drift         *drift
	dueDates      bool
}

var table = []Rule{
	{"fifo", "first in the queue, first out", fifo, fixed, false},
	{"fasfs", "first at the shop, first served", fasfs, fixed, false},
	{"lifo", "last in the queue, first out", lifo, fixed, false},
	{"random", "any waiting job, each as likely as the next", nil, nil, false},
	{"spt", "shortest processing time", spt, fixed, false},
	{"lpt", "longest processing time", lpt, fixed, false},
	{"lwkr", "least work remaining", lwkr, fixed, false},
	{"mwkr", "most work remaining", mwkr, fixed, false},
	{"winq", "least work in the next queue", winq, byNextQueue, false},
	{"pt+winq", "least processing time plus work in the next queue", ptWINQ, byNextQueue, false},
	{"2pt+winq+npt", "least sum of twice the processing time, work in the next queue and next processing time", twoPTWINQNPT, byNextQueue, false},
	{"edd", "earliest due date", edd, fixed, true},
	{"slack", "least time to spare before the due date", leastSlack, fixed, true},
	{"cr", "least critical ratio: time left over work left", cr, byRatio, true},
	{"mdd", "earliest modified due date", mdd, bySlack(slack, nil), true},
	{"mod", "earliest modified operation due date", mod, bySlack(operationSlack, nil), true},
	ATC(usualLookAhead),
}

// All returns the built-in rules.
func All() []Rule { return slices.Clone(table) }

// Named returns the built-in rule of the given name.
func Named(name string) (Rule, bool) {
	i := slices.IndexFunc(table, func(r Rule) bool { return r.name == name })
	if i < 0 {
		return Rule{}, false
	}
	return table[i], true
}

// usualLookAhead is the k of the rule named "atc".
const usualLookAhead = 2

// ATC returns the apparent tardiness cost rule with the look-ahead k, which
// must be positive. A small k leans to least slack, a large one to weighted
// shortest processing time.
func ATC(k float64) Rule {
	name := "atc"
	if k != usualLookAhead {
		name += ":k=" + strconv.FormatFloat(k, 'g', -1, 64)
	}
	return Rule{name, "greatest apparent tardiness cost", lookAhead(k).atc, bySlack(slack, lookAhead(k).slope), true}
}

// Custom returns a rule of your own. It scores the whole queue at every pick.
func Custom(name, summary string, score Score) Rule {
	return Rule{name: name, summary: summary, score: score}
}

// Name returns the name that selects the rule as a policy.
func (r Rule) Name() string { return r.name }

// Summary says in a line which job goes first.
func (r Rule) Summary() string { return r.summary }

// NeedsDueDates reports whether the rule ranks jobs by their due dates. Jobs
// without one then go last.
func (r Rule) NeedsDueDates() bool { return r.dueDates }

// New returns a policy that follows the rule, for one run.
func (r Rule) New() sim.Policy {
	if r.score == nil {
		return &lottery{}
	}
	return &dispatcher{score: r.score, drift: r.drift}
}
