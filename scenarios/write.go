package scenarios

import (
	"bytes"
	"fmt"

	"github.com/antshop/antshop/internal/shopfile"
	"github.com/antshop/antshop/internal/yamldoc"
)

// YAML returns the scenario as a file that [Parse] reads back to the same
// scenario, with overrides applied and defaults spelt out. Files that differ
// only in comments, layout or the order of keys give the same bytes.
func (s *Scenario) YAML() []byte {
	var w writer
	w.line("version: %d", version)
	w.line("name: %s", yamldoc.Text(s.name))
	if s.description != "" {
		w.line("description: %s", yamldoc.Text(s.description))
	}
	w.line("time_unit: %s", s.unit.name)
	w.line("day_length: %s", number(s.dayLength))
	w.plant(s.plant)
	w.line("\njob_types:")
	for _, t := range s.jobTypes {
		t.write(&w, s.plant.Names)
	}
	w.line("\narrivals: {rate: %s, lot: %d}", number(s.arrivals.rate), s.arrivals.lot)
	s.writeRun(&w)
	w.line("\npolicies: %s", yamldoc.FlowList(s.policies, yamldoc.Text))
	return w.Bytes()
}

type writer struct{ bytes.Buffer }

func (w *writer) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

func number(x float64) string { return yamldoc.Number(x) }

func (w *writer) plant(p *shopfile.Plant) {
	w.line("\nworkcentres:")
	for i, name := range p.Names {
		w.line("  - {name: %s, machines: %d}", yamldoc.Text(name), p.Machines(i))
	}
	if p.Transport == nil {
		return
	}
	w.line("\ntransport:")
	w.line("  stations: %s", yamldoc.FlowList(p.Stations(), yamldoc.Text))
	w.line("  times:  # row: from, column: to")
	for _, row := range p.Transport {
		w.line("    - %s", yamldoc.FlowList(row, number))
	}
}

func (t *jobType) write(w *writer, workcentres []string) {
	w.line("  - name: %s", yamldoc.Text(t.name))
	w.line("    share: %s", number(t.share))
	if t.hasDue {
		w.line("    due_factor: %s", number(t.dueFactor))
	}
	t.route.write(w, workcentres)
}

func (r fixedRoute) write(w *writer, workcentres []string) {
	w.line("    route:")
	for _, line := range r.Lines(workcentres, distribution.String) {
		w.line("      %s", line)
	}
}

func (r randomRoute) write(w *writer, _ []string) {
	w.line("    random_route:")
	if r.least == r.most {
		w.line("      steps: %d", r.most)
	} else {
		w.line("      steps: {min: %d, max: %d}", r.least, r.most)
	}
	if len(r.times) == 1 {
		w.line("      time: %v", r.times[0])
	} else {
		w.line("      times: %s", yamldoc.FlowList(r.times, distribution.String))
	}
}
