package scenarios

import (
	"slices"
	"strings"

	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// dockName is what files call the station where jobs enter and leave.
const dockName = "dock"

// A plant is the shop as a file states it.
type plant struct {
	names     []string // of the workcentres
	machines  []int
	transport [][]float64 // between stations, in their order; nil if there is none
}

// stations returns the names of the workcentres, and then the dock's.
func (p *plant) stations() []string { return append(slices.Clone(p.names), dockName) }

func (p *plant) shop() *shop.Shop {
	s := &shop.Shop{Workcentres: make([]shop.Workcentre, len(p.names))}
	for w, name := range p.names {
		s.Workcentres[w] = shop.Workcentre{Name: name, Machines: make([]shop.Machine, p.machines[w])}
	}
	for _, row := range p.transport {
		trips := make([]shop.Time, len(row))
		for to, time := range row {
			trips[to] = shop.Units(time)
		}
		s.Transport = append(s.Transport, trips)
	}
	return s
}

func readPlant(scenario yamldoc.Mapping) plant {
	var p plant
	taken, total := register{}, 0
	for _, item := range scenario.Need("workcentres").List(maxWorkcentres) {
		m := item.Called("a workcentre").Mapping("name", "machines")
		name, machines := taken.add("workcentres", m.Need("name")), 1
		if strings.EqualFold(name, dockName) {
			m.Get("name").Failf("a workcentre cannot be called %q: that is the station where jobs enter and leave", name)
		}
		if v := m.Get("machines"); v.Given() {
			machines = v.Int(1, maxMachines)
		}
		if total += machines; total > maxShopMachines {
			m.Get("machines").Failf("the shop has more than the limit of %d machines", maxShopMachines)
		}
		p.names, p.machines = append(p.names, name), append(p.machines, machines)
	}
	if v := scenario.Get("transport"); v.Given() {
		p.transport = readTransport(v, p.stations())
	}
	return p
}

// readTransport returns the table in the order of the given stations, whatever
// its order in the file.
func readTransport(v yamldoc.Value, stations []string) [][]float64 {
	m := v.Mapping("stations", "times")
	order := readStations(m.Need("stations"), stations)
	times := m.Need("times")
	rows := times.List(maxWorkcentres + 1)
	if len(rows) != len(order) {
		yamldoc.Blame(times, m.Get("stations")).Failf("the transport table needs a row for each of its %d stations, but has %d", len(order), len(rows))
	}
	if v.Failed() {
		return nil
	}
	table := make([][]float64, len(stations))
	for from := range table {
		table[from] = make([]float64, len(stations))
	}
	for i, row := range rows {
		from := order[i]
		cells := row.Called("a row of the transport table").List(maxWorkcentres + 1)
		if len(cells) != len(order) {
			row.Failf("the transport table's row for %q needs a time for each of the %d stations, but has %d", stations[from], len(order), len(cells))
			return nil
		}
		for j, cell := range cells {
			table[from][order[j]] = cell.Called("a transport time").Number(0, maxTime)
		}
		if table[from][from] != 0 {
			cells[i].Failf("the transport time from %q to itself must be 0: a job that stays makes no trip", stations[from])
		}
	}
	return table
}

// readStations returns the index of each station that is listed. All must be,
// save the dock.
func readStations(v yamldoc.Value, stations []string) []int {
	var order []int
	for _, item := range v.List(maxWorkcentres + 1) {
		station := item.Called("a station").Word("station", stations)
		if station >= 0 && slices.Contains(order, station) {
			item.Failf("the station %q is listed twice", stations[station])
		}
		order = append(order, station)
	}
	for w, name := range stations[:len(stations)-1] {
		if !slices.Contains(order, w) {
			v.Failf("the workcentre %q is missing from the stations of the transport table", name)
		}
	}
	return order
}
