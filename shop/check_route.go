package shop

import (
	"fmt"
	"slices"
	"strings"
)

// unmade is the position of a step that a job does not make.
const unmade = -1

// route checks which steps a job makes, and in what order.
func (c *checker) route(index int, made Schedule) {
	job, state := &c.Jobs[index], c.JobState(index)
	position := make([]int, len(job.Operations)) // 0: before the schedule began
	for step := range position {
		if !job.Made(&state.Progress, step) {
			position[step] = unmade
		}
	}
	for i, a := range made {
		if position[a.Step] != unmade {
			c.report(RuleCoverage, c.operation(a)+" is made twice")
			continue
		}
		position[a.Step] = i + 1
	}
	r := routeCheck{job: job, position: position, whole: c.whole}
	if job.Network == nil {
		c.found = append(c.found, r.chain()...)
		return
	}
	r.choose(0, 0, slices.Clone(job.Network.roots))
	c.found = append(c.found, r.best...)
}

// A routeCheck holds one job's steps against its route.
type routeCheck struct {
	job      *Job
	position []int // by step: its place in the order of making, or unmade
	whole    bool

	// Of the ways through the choices tried so far, the one that fits best.
	tried bool
	best  []Violation
}

func (r *routeCheck) chain() []Violation {
	var missing []int
	var found []Violation
	for step, at := range r.position {
		if at == unmade {
			missing = append(missing, step)
		}
		if step > 0 {
			found = r.arc(found, step-1, step)
		}
	}
	return r.lacks(found, missing)
}

// arc appends a violation if step b is made without step a before it.
func (r *routeCheck) arc(found []Violation, a, b int) []Violation {
	at, bt := r.position[a], r.position[b]
	if bt == unmade || at == unmade && r.whole || at != unmade && at <= bt {
		return found
	}
	return append(found, Violation{RulePrecedence,
		fmt.Sprintf("job %s makes step %s before step %s", r.job.Label(), r.job.StepLabel(b), r.job.StepLabel(a))})
}

func (r *routeCheck) lacks(found []Violation, missing []int) []Violation {
	if !r.whole {
		return found
	}
	for _, step := range missing {
		found = append(found, Violation{RuleCoverage, fmt.Sprintf("job %s step %s is missing", r.job.Label(), r.job.StepLabel(step))})
	}
	return found
}

// choose tries every way on from the given choice of the i-th node in order.
func (r *routeCheck) choose(i, choice int, reached []bool) {
	n := r.job.Network
	for ; i < len(n.order); i, choice = i+1, 0 {
		v := n.order[i]
		if !reached[v] {
			continue
		}
		for _, w := range n.nodes[v].Next {
			reached[w] = true
		}
		if choice < len(n.nodes[v].Choices) {
			for _, w := range n.nodes[v].Choices[choice] {
				branch := slices.Clone(reached)
				branch[w] = true
				r.choose(i, choice+1, branch)
			}
			return
		}
	}
	if r.tried && len(r.best) == 0 {
		return
	}
	if found := r.plan(reached); !r.tried || len(found) < len(r.best) {
		r.tried, r.best = true, found
	}
}

// plan returns what the job does wrong, if it meant to follow the given nodes.
func (r *routeCheck) plan(reached []bool) []Violation {
	var found []Violation
	var missing []int
	var stray []string
	for step, at := range r.position {
		switch {
		case reached[step]:
			if at == unmade {
				missing = append(missing, step)
			}
			found = r.arcsFrom(found, step, step, reached, make([]bool, len(reached)))
		case at != unmade:
			stray = append(stray, r.job.StepLabel(step))
		}
	}
	if len(stray) > 0 {
		found = append(found, Violation{RuleCoverage,
			fmt.Sprintf("job %s makes more than one branch of a choice: step %s is outside its plan", r.job.Label(), strings.Join(stray, ", "))})
	}
	return r.lacks(found, missing)
}

// arcsFrom checks a step against the operations that follow node v in the plan.
func (r *routeCheck) arcsFrom(found []Violation, step, v int, reached, seen []bool) []Violation {
	for _, w := range r.job.Network.nodes[v].successors() {
		if !reached[w] || seen[w] {
			continue
		}
		seen[w] = true
		if w < len(r.position) {
			found = r.arc(found, step, w)
		} else {
			found = r.arcsFrom(found, step, w, reached, seen)
		}
	}
	return found
}
