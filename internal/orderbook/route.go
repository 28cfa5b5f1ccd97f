package orderbook

import (
	"math"
	"slices"
	"strings"

	"github.com/antshop/antshop/shop"
)

// routes is the store that all jobs' steps and modes are cut from.
type routes struct {
	steps []Step
	modes []Mode
}

type status int

const (
	unstated status = iota
	waiting
	running
	done
	dropped
)

func (r *reader) status(row int) status {
	switch strings.Join(strings.FieldsFunc(strings.ToLower(r.cell(colStatus, row)), func(b rune) bool { return b == ' ' || b == '-' || b == '_' }), "") {
	case "":
		return unstated
	case "waiting", "open", "planned", "released", "queued", "ready", "pending", "new", "todo", "notstarted", "scheduled", "created":
		return waiting
	case "running", "inprogress", "inprocess", "started", "active", "wip":
		return running
	case "done", "complete", "completed", "finished", "closed":
		return done
	case "cancelled", "canceled", "skipped", "deleted":
		return dropped
	}
	r.failf(row, "status is %.60q; write waiting, running, done or cancelled, or pass over the column with --set orders.columns.status=none", r.cell(colStatus, row))
	return unstated
}

// route gives a job the steps that are left of it.
func (r *reader) route(job *Job, rows []entry, store *routes) {
	from, quantity := len(store.steps), r.sharedQuantity(rows)
	for alternatives := range runs(rows, func(a, b entry) bool { return a.step == b.step }) {
		next := len(store.steps) == from
		modes, state, row := r.step(alternatives, quantity, next, store)
		switch {
		case state == dropped, state == done && next:
			continue
		case state != waiting && !next:
			before := store.steps[len(store.steps)-1]
			r.failf(row, "step %s of job %q is begun or done, but step %s on line %d is not done", r.cell(colStep, row), job.Name, before.Name, before.Modes[0].Line)
			return
		case state == running && job.Release > 0:
			r.failf(row, "job %q is running at time zero, but is not released until %s; move time zero as in --set start=DATE, or mend the release", job.Name, r.clock.Format(job.Release))
		}
		job.Running = job.Running || state == running
		store.steps = append(store.steps, Step{Name: r.stepName(alternatives), Modes: modes})
	}
	job.Steps = slices.Clip(store.steps[from:])
}

// stepName also refuses 1.1 beside 1.10, which are not meant as one step.
func (r *reader) stepName(rows []entry) string {
	first := rows[0]
	cell := r.cell(colStep, first.row)
	for _, e := range rows[1:] {
		if other := r.cell(colStep, e.row); other != cell && e.step != math.Trunc(e.step) {
			r.failf(e.row, "step %q is the same number as %q on line %d; number the steps 10, 20 and so on", other, cell, r.lines[first.row])
		}
	}
	return decimal(first.step)
}

// sharedQuantity returns the quantity of a job's rows that state none.
func (r *reader) sharedQuantity(rows []entry) float64 {
	if !slices.ContainsFunc(rows, func(e entry) bool { return r.cell(colQuantity, e.row) == "" }) {
		return 1
	}
	quantity, found := agreed(r, colQuantity, rows, func(c column, row int) float64 {
		x, _ := r.number(c, row)
		return x
	})
	if !found {
		return 1
	}
	return quantity
}

// step reads the rows of one step, and returns its state and the row that
// shows it. Once one alternative is begun, the others no longer count.
func (r *reader) step(rows []entry, quantity float64, next bool, store *routes) (modes []Mode, state status, row int) {
	from := len(store.modes)
	state = dropped
	for _, e := range rows {
		switch mode, s := r.mode(e.row, quantity, next); {
		case s == dropped, s == waiting && (state == running || state == done), s == done && state == done:
		case s == waiting:
			store.modes, state = append(store.modes, mode), waiting
		case state == running || state == done:
			r.failf(e.row, "this step is also begun on line %d; only one of its alternatives can be", r.lines[row])
		default:
			if store.modes, state, row = store.modes[:from], s, e.row; s == running {
				store.modes = append(store.modes, mode)
			}
		}
	}
	modes = slices.Clip(store.modes[from:])
	r.checkAlternatives(modes)
	return modes, state, row
}

// maxAlternatives bounds the rows of one step.
const maxAlternatives = 1000

func (r *reader) checkAlternatives(modes []Mode) {
	if len(modes) > maxAlternatives {
		r.failLine(modes[maxAlternatives].Line, "the step has more alternatives than the limit of %d; is the step column the right one?", maxAlternatives)
		return
	}
	for i, m := range modes {
		for _, twin := range modes[:i] {
			if twin.Workcentre == m.Workcentre {
				r.failLine(m.Line, "line %d already has this job and step at %q; drop one, or give it a step of its own", twin.Line, m.Workcentre)
				return
			}
		}
	}
}

// mode reads one row. Without a status, what remains tells it: nothing means
// done, and less than the whole means running if the step is the job's next.
func (r *reader) mode(row int, quantity float64, next bool) (Mode, status) {
	mode := Mode{Workcentre: r.cell(colWorkcentre, row), Family: r.cell(colFamily, row), Line: r.lines[row]}
	state := r.status(row)
	if state == done || state == dropped {
		return mode, state
	}
	if r.cell(colTime, row) == "" {
		r.failf(row, "the row has no time")
	}
	if own, given := r.number(colQuantity, row); given {
		quantity = own
	}
	mode.Time = r.duration(colTime, row, quantity)
	if r.cell(colRemaining, row) != "" {
		whole := mode.Time
		switch mode.Time = r.duration(colRemaining, row, 1); {
		case state == unstated && mode.Time == 0 && (whole > 0 || next):
			state = done
		case state == unstated && mode.Time < whole && next:
			state = running
		case state == waiting && mode.Time == 0:
			mode.Time = whole // exports fill the column with 0 until a step begins
		}
	}
	if state = max(state, waiting); state == waiting && r.cell(colSetup, row) != "" {
		if mode.Time += r.duration(colSetup, row, 1); mode.Time > shop.MaxTime {
			r.failf(row, "time and setup add up to more than the limit of %s", shop.MaxTime)
		}
	}
	return mode, state
}
