package sim

import "github.com/antshop/antshop/shop"

// A machine is a machine on the floor. It sets up for a job once it has taken it.
type machine struct {
	shop.Machine
	family   int
	activity activity
	since    shop.Time // when the activity began, or was last metered
	spent    [activities]shop.Time

	// The open time that its job still needed at since.
	needs [activities]shop.Time

	opens shop.Time // the last opening put on the agenda
}

type activity uint8

const (
	idle activity = iota
	settingUp
	working
	activities
)

// book brings the machine's times up to the given moment.
func (m *machine) book(now shop.Time) {
	if m.activity != idle {
		elapsed := m.Calendar.OpenTime(m.since, now)
		m.spent[m.activity] += elapsed
		m.needs[m.activity] -= elapsed
		m.since = now
	}
}

// complete books the rest of an activity that has come to its end.
func (m *machine) complete(a activity) {
	m.spent[a] += m.needs[a]
	m.activity, m.needs[a] = idle, 0
}

// expectedWork returns the open time until the machine is done with its job.
func (m *machine) expectedWork(now shop.Time) shop.Time {
	if m.activity == idle {
		return 0
	}
	return m.needs[settingUp] + m.needs[working] - m.Calendar.OpenTime(m.since, now)
}

// isOpen reports whether a machine is open. If not, it gets to pick when it opens.
func (f *Floor) isOpen(workcentre, machine int) bool {
	m := &f.centres[workcentre].machines[machine]
	opens := m.Calendar.NextOpen(f.Now())
	if opens > f.Now() && opens != m.opens {
		m.opens = opens
		f.agenda.Schedule(opens, opening.of(workcentre))
	}
	return opens == f.Now()
}

// start gives a job to a free machine.
func (f *Floor) start(j *Job, c *centre, machine int) {
	now, m := f.Now(), &c.machines[machine]
	c.occupy(machine)
	j.stage, j.machine = onMachine, machine
	j.Make(&j.progress, j.move.Step)
	if c.plain {
		j.since, m.since, m.activity, m.needs[working] = now, now, working, j.mode.Time
		f.agenda.Schedule(min(now+j.mode.Time, shop.Never), stepEnd.of(j.slot))
	} else {
		m.needs[settingUp], m.needs[working] = c.Setups.Between(m.family, j.mode.Family), m.Duration(j.mode.Time)
		f.beginPhase(j, m)
	}
	m.family = j.mode.Family
	f.notify(Started, j)
}

// beginPhase begins a job's setup or, if none is needed, its processing.
func (f *Floor) beginPhase(j *Job, m *machine) {
	end := setupEnd
	m.activity, m.since = settingUp, f.Now()
	if m.needs[settingUp] == 0 {
		end, m.activity, j.since = stepEnd, working, f.Now()
		if m.needs[working] > 0 {
			j.since = m.Calendar.NextOpen(j.since)
		}
	}
	f.agenda.Schedule(m.Calendar.Finish(f.Now(), m.needs[m.activity]), end.of(j.slot))
}

func (f *Floor) endSetup(j *Job) {
	m := &f.centres[j.station].machines[j.machine]
	m.complete(settingUp)
	f.beginPhase(j, m)
}

// finish frees the machine that has made a job's step, and sends the job on.
func (f *Floor) finish(j *Job) {
	c := &f.centres[j.station]
	c.machines[j.machine].complete(working)
	c.vacate(j.machine)
	if len(c.queue) > 0 {
		f.stir(j.station)
	}
	j.stage = held
	f.notify(Finished, j)
	j.since = f.Now()
	f.route(j)
}
