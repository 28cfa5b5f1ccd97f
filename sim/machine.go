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
	setup, processing shop.Time

	opens shop.Time // the last opening put on the agenda
}

type activity uint8

const (
	idle activity = iota
	settingUp
	working
	activities
)

// turn books the open time since the last change and begins an activity.
func (m *machine) turn(now shop.Time, to activity) {
	elapsed := m.Calendar.OpenTime(m.since, now)
	m.spent[m.activity] += elapsed
	switch m.activity {
	case settingUp:
		m.setup -= elapsed
	case working:
		m.processing -= elapsed
	default:
	}
	m.activity, m.since = to, now
}

// expectedWork returns the open time until the machine is done with its job.
func (m *machine) expectedWork(now shop.Time) shop.Time {
	if m.activity == idle {
		return 0
	}
	return m.setup + m.processing - m.Calendar.OpenTime(m.since, now)
}

// isOpen reports whether a machine is open. If not, it gets to pick when it opens.
func (f *Floor) isOpen(workcentre, machine int) bool {
	m := &f.centres[workcentre].machines[machine]
	opens := m.Calendar.NextOpen(f.Now())
	if opens > f.Now() && opens != m.opens {
		m.opens = opens
		f.agenda.Schedule(opens, happening{kind: opening, workcentre: int32(workcentre)})
	}
	return opens == f.Now()
}

func (f *Floor) start(j *Job, machine int) {
	f.dequeue(j)
	c := &f.centres[j.station]
	m := &c.machines[machine]
	c.idle--
	j.stage, j.machine = onMachine, machine
	j.Make(&j.progress, j.move.Step)
	m.setup, m.processing = c.Setups.Between(m.family, j.mode.Family), m.Duration(j.mode.Time)
	m.family = j.mode.Family
	f.beginPhase(j, m)
	f.notify(Started, j)
}

// beginPhase begins a job's setup or, if none is needed, its processing.
func (f *Floor) beginPhase(j *Job, m *machine) {
	phase, work := settingUp, m.setup
	if work == 0 {
		phase, work = working, m.processing
		j.since = f.Now()
		if work > 0 {
			j.since = m.Calendar.NextOpen(j.since)
		}
	}
	m.turn(f.Now(), phase)
	f.agenda.Schedule(m.Calendar.Finish(f.Now(), work), happening{kind: phaseEnd, job: j})
}

func (f *Floor) endPhase(j *Job) {
	c := &f.centres[j.station]
	m := &c.machines[j.machine]
	wasSetup := m.activity == settingUp
	m.turn(f.Now(), idle)
	if wasSetup {
		f.beginPhase(j, m)
		return
	}
	c.idle++
	f.stir(j.station)
	j.stage = held
	f.notify(Finished, j)
	j.since = f.Now()
	f.route(j)
}
